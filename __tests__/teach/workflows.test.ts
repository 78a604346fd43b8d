// The scripts in the generated workflows, run by bash. course.test.ts runs whole workflows under act.
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { exec, folder, read, ROOT, teach, testFile, write } from '../support/world'

const workflowsIn = (root) => (name) => parse(read(root, '.github/workflows', `${name}.yml`))

async function initialised(args = [], env = {}) {
  const cwd = folder()
  const { stdout } = await teach(['init', '--action', 'school/grader@v1', ...args], { cwd, env })
  return { stdout, workflow: workflowsIn(cwd), student: () => workflowsIn(join(cwd, 'student'))('grade') }
}

/** `programs` are shell scripts that go on the PATH. */
function bash(script, programs, { env, cwd } = {}) {
  const bin = folder()
  for (const [name, text] of Object.entries(programs))
    writeFileSync(join(bin, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 })
  const all = {
    PATH: `${bin}:/usr/bin:/bin`,
    RUNNER_TEMP: folder(),
    GITHUB_OUTPUT: join(folder(), 'output'),
    ...env,
  }
  return exec('bash', ['-eo', 'pipefail', '-c', script], { cwd, env: all })
}

const DAILY = ['--daily', '--org', 'class', '--prefix', 'hw1-']
let course
beforeAll(async () => (course = await initialised(['--tests', 'course/tests', ...DAILY])))

test('with daily feedback, init hands the students nothing that reads the tests', () => {
  expect(course.stdout).not.toMatch(/TESTS_TOKEN|student\/\.github/)
})

test('init says who may read what, and the workflow has a route for private tests', async () => {
  const course = await initialised(['--tests', 'course/tests'])
  expect(course.stdout).toMatch(
    /secret TESTS_TOKEN[^]*solutions\/[^]*regrade.yml +Private[^]*"Accessible\s+from repos/,
  )
  expect(course.student().jobs.grade.steps[1].with['tests-token']).toBe('${{ secrets.TESTS_TOKEN }}')
})

test('the regrade workflow says why it refuses, and what to do', async () => {
  expect(await bash(course.workflow('regrade').jobs.resolve.steps[0].run, {})).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^::error .*::Nothing was graded.*Move .*regrade.yml to a private repository/,
    ),
  })
})

describe('the daily workflow', () => {
  const script = (name) =>
    course.workflow('daily').jobs.feedback.steps.find((step) => step.name?.startsWith(name)).run

  test.each([
    ['echo \'{"visibility": "private"}\'', 0],
    ['echo \'{"visibility": "internal"}\'', 1],
    ['echo \'{"visibility": "public"}\'', 1],
    ['exit 22', 22],
  ])('after the answer %s about its repository ends with %d', async (curl, status) => {
    expect((await bash(script('Refuse'), { curl })).status).toBe(status)
  })

  test("goes on if a student has no grade, but not with yesterday's results", async () => {
    const statusAfter = async (program) => {
      const env = { RUNNER_TEMP: folder({ 'feedback/report.html': '' }) }
      return (await bash(script('Grade'), { 'checkpy-teach': program }, { env })).status
    }
    expect(await statusAfter('touch "$RUNNER_TEMP/feedback/report.html"; exit 2')).toBe(0)
    expect(await statusAfter('exit 2')).toBe(1)
  })

  test.each([
    [0, 0, false],
    [1, 0, true],
    [2, 2, false],
  ])('turns the status %d of return into %d', async (given, expected, warns) => {
    const { status, stdout } = await bash(script('Send'), { 'checkpy-teach': `exit ${given}` })
    expect([status, stdout.includes('::warning')]).toEqual([expected, warns])
  })
})

describe('releasing', () => {
  const GH = `case "$2 $3" in
    "view --json") [ -n "$LATEST" ] && echo "$LATEST" || { echo "\${FAULT:-release not found}" >&2; exit 1; };;
    "view $LATEST") ;;
    view*) echo "release not found" >&2; exit 1;;
    create*) echo "created $*";;
  esac`
  async function release(tag, latest, fault = '') {
    const [{ run }] = course.workflow('release').jobs.release.steps
    const { status, stdout } = await bash(
      run,
      { gh: GH },
      { env: { GITHUB_REF_NAME: tag, LATEST: latest, FAULT: fault } },
    )
    return [status, /^created .*--generate-notes (.*)/m.exec(stdout)?.[1]]
  }

  test.each([
    ['v1.0.0', '', '--latest'],
    ['v1.10.0', 'v1.9.0', '--latest'],
    ['v2', 'v1.9.0', '--latest'],
    ['v2.0.0', 'v2.0.0-rc1', '--latest'],
    ['v1.9.1', 'v2.0.0', '--latest=false'],
    ['v1', 'v1.2.0', '--latest=false'],
    ['v2.0.0-rc1', 'v1.0.0', '--prerelease --latest=false'],
    ['very-new-tests', '', '--prerelease --latest=false'],
    ['v1.0.0', 'v1.0.0', undefined],
  ])('%s after "%s" is made with %s', async (tag, latest, flags) => {
    expect(await release(tag, latest)).toEqual([0, flags])
  })

  test('nothing is released while the latest release cannot be read', async () => {
    expect(await release('v1.9.1', '', 'HTTP 502')).toEqual([1, undefined])
  })

  test.each([
    ['v1.10.0', true],
    ['v1.2.5', false],
  ])("whether this project's release %s moves v1 is %s", async (TAG, moves) => {
    const [{ run }] = workflowsIn(ROOT)('release').jobs.tag.steps
    const gh = 'case "$*" in *--paginate*) printf "v2.0.0\\nv1.9.0\\nv1.2.4\\n";; *PATCH*) echo moved;; esac'
    const { status, stdout } = await bash(run, { gh }, { env: { TAG } })
    expect([status, stdout.includes('moved')]).toEqual([0, moves])
  })
})

describe('merging after a re-run', () => {
  const tests = folder({ 'aTest.py': testFile('@test()\ndef a(): assert outputOf() == "1\\n"') })
  const cwd = folder()
  beforeAll(async () => {
    const work = folder({ 'ada/a.py': 'print(1)', 'bob/a.py': 'print(2)' })
    const grade = (shard, attempt) =>
      teach(
        ['grade', work, '--tests', tests, '--shard', `${shard}/2`, '--out', `downloaded/${shard}/${attempt}`],
        { cwd },
      )
    await Promise.all([grade(1, 1), grade(2, 9)])
    write(work, { 'bob/a.py': 'print(1)' })
    await grade(2, 10)
  })
  function merge(result, where = cwd) {
    const { run } = course.workflow('regrade').jobs.merge.steps.find((step) => step.run)
    const programs = { 'checkpy-teach': `exec "${process.execPath}" "${ROOT}/dist/checkpy-teach.js" "$@"` }
    return bash(run, programs, { cwd: where, env: { SHARDS: result } })
  }

  test("takes each shard's last attempt", async () => {
    expect((await merge('success')).status).toBe(0)
    expect(read(cwd, 'grades/grades.csv').match(/^\w+,\d/gm)).toEqual(['ada,1', 'bob,1'])
  })

  test('gives no gradebook if a shard failed without leaving results', async () => {
    const { status, stdout } = await merge('failure')
    expect([status, existsSync(join(cwd, 'grades'))]).toEqual([1, false])
    expect(stdout).toContain('Re-run failed jobs')
  })

  test('says so if there are no results at all', async () => {
    expect(await merge('failure', folder())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('holds no results'),
    })
  })

  test('has artifacts that differ by attempt, and last as long as a job can be re-run', () => {
    const { name, 'retention-days': days } = course.workflow('regrade').jobs.grade.steps.at(-1).with
    expect([name.includes('github.run_attempt'), days > 30]).toEqual([true, true])
  })
})

test.each([
  ['the flag', ['--enterprise-server'], {}],
  ['its API', [], { GITHUB_API_URL: 'https://github.example/api/v3' }],
])('for Enterprise Server, known by %s, the workflows use only what it has', async (_, args, env) => {
  const all = [...args, '--tests', 'https://github.com/course/tests']
  const { workflow } = await initialised([...all, ...DAILY], env)
  const student = (await initialised(all, env)).student()
  const jobs = [workflow('regrade'), workflow('release'), workflow('daily'), student].flatMap((each) =>
    Object.values(each.jobs),
  )
  expect(new Set(jobs.map((job) => String(job['runs-on'])))).toEqual(new Set(['self-hosted,linux']))
  const artifacts = jobs.flatMap(({ steps }) => steps).filter(({ uses }) => uses?.includes('-artifact@'))
  expect(
    artifacts.map((step) => `${step.uses.slice(8, 31)} ${step.with.name} ${Object.keys(step.with)}`),
  ).toEqual([
    'upload-artifact@c24449f shards name,path,retention-days',
    'download-artifact@246d7 shards name,path',
    'upload-artifact@c24449f grades name,path',
    'download-artifact@246d7 grades name,path',
  ])
  expect(student.jobs.grade.steps[1].with.tests).toBe('github.com/course/tests')
})
