// From an installed package to a graded push.
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { commit, git } from '../support/github'
import { postsIn } from '../support/github-posts'
import { playClass } from '../support/return'
import { exec, folder, nodePath, read, ROOT, VENV, write } from '../support/world'

const ACTION = 'school/checkpy-action@v1'
/** One runs all of `verify`, on the oldest Node. The others leave out its repeats and variants. */
const INSTALLS = [
  { from: 'a tarball', npm: 10, major: 20, verify: [] },
  { from: 'a tarball', npm: 12, major: 24 },
  { from: 'a git URL', npm: 10, major: 20 },
  { from: 'a git URL', npm: 12, major: 24 },
]
const DAILY = ['--daily', '--org', 'class', '--prefix', 'hw1-']
const installs = {}
const project = folder()

/** Runs an installed command, as its `#!/usr/bin/env node` finds the Node of that version. */
function command(name, args, { from = 'a tarball', npm = 12, major = 24, env, ...options } = {}) {
  const PATH = `${dirname(nodePath(major))}:${VENV}:/usr/bin:/bin`
  return exec(join(installs[`${from} ${npm}`], 'bin', name), args, { ...options, env: { PATH, ...env } })
}

/** Those of the README's own command, with a repository on disk in place of its address. */
function gitInstallArguments() {
  const [, words] = /^npm install --global (.*git\+https:.*)/m.exec(read(ROOT, 'README.md'))
  return words.split(' ').map((word) => (word.startsWith('git+') ? `git+file://${project}` : word))
}

async function initialised(...args) {
  const course = folder()
  await command('checkpy-teach', ['init', course, '--action', ACTION, '--tests', 'course/tests', ...args])
  return course
}

beforeAll(async () => {
  for (const name of git(ROOT, 'ls-files', '-co', '--exclude-standard').split('\n')) {
    if (existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(project, name))
  }
  commit(project)
  const packed = folder()
  await exec('npm', ['pack', '--pack-destination', packed], { cwd: project })
  const sources = { 'a tarball': [join(packed, readdirSync(packed)[0])], 'a git URL': gitInstallArguments() }
  const install = async ({ from, npm }) => {
    const [prefix, cli] = [folder(), join(ROOT, `.cache/npm${npm}/node_modules/npm/bin/npm-cli.js`)]
    const env = { PATH: `${dirname(nodePath(24))}:/usr/bin:/bin`, HOME: folder() }
    const args = [cli, 'install', '--global', '--offline', '--prefix', prefix, ...sources[from]]
    expect(await exec(nodePath(24), args, { env })).toMatchObject({ status: 0 })
    installs[`${from} ${npm}`] = prefix
  }
  await Promise.all(INSTALLS.map(install))
})

test.each(INSTALLS)(
  'from $from by npm $npm on Node $major, init gives a repo that verifies and grades',
  async ({ verify = ['--repeat', '1', '--variants', '0'], ...how }) => {
    const cwd = folder()
    expect(await command('checkpy-teach', ['init'], { ...how, cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('replace OWNER'),
    })
    expect(await command('checkpy-teach', ['verify', ...verify], { ...how, cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('0 problems, 0 warnings'),
    })
    expect(
      (await command('checkpy', ['--tests', '..'], { ...how, cwd: join(cwd, 'solutions') })).stdout,
    ).toContain('3/3 points')
  },
)

test("the generated workflows and the project's own pass the schema and zizmor", async () => {
  const course = await initialised('--files', 'hello.py')
  const onServer = await initialised('--enterprise-server')
  const daily = [await initialised(...DAILY), await initialised(...DAILY, '--enterprise-server')]
  const workflows = [
    course,
    join(course, 'student'),
    onServer,
    join(onServer, 'student'),
    ...daily,
    ROOT,
  ].flatMap((root) =>
    readdirSync(join(root, '.github/workflows')).map((name) => join(root, '.github/workflows', name)),
  )
  expect(workflows).toHaveLength(14)
  expect(
    await exec('check-jsonschema', ['--builtin-schema', 'vendor.github-workflows', ...workflows]),
  ).toMatchObject({ status: 0 })
  expect(
    await exec('check-jsonschema', [
      '--builtin-schema',
      'vendor.github-actions',
      join(ROOT, 'action.yml'),
      join(ROOT, 'setup/action.yml'),
    ]),
  ).toMatchObject({ status: 0 })
  expect(await exec('zizmor', ['--offline', '--quiet', ...workflows])).toMatchObject({ status: 0 })
})

describe('under act', () => {
  let hub
  // act copies an action for every step that uses it, so this has only the files that run.
  const action = folder()
  beforeAll(async () => {
    hub = await playClass()
    for (const name of ['action.yml', 'setup', 'dist'])
      cpSync(join(project, name), join(action, name), { recursive: true })
  })
  afterAll(() => hub.close())

  // Offline, and with no Docker: the action comes from this checkout, and GitHub is on loopback.
  function act(cwd, ...args) {
    commit(cwd)
    git(cwd, 'config', 'remote.origin.url', 'https://github.com/class/hw1-student')
    const options = [
      '-P',
      'ubuntu-latest=-self-hosted',
      '--action-offline-mode',
      '--no-cache-server',
      '--container-daemon-socket',
      '-',
      '--local-repository',
      `${ACTION}=${action}`,
    ]
    const settings = ['--env', `GITHUB_API_URL=${hub.url}`, '-s', 'GITHUB_TOKEN=write-token']
    const env = {
      PATH: `${dirname(nodePath(24))}:${VENV}:/usr/bin:/bin`,
      HOME: folder(),
      ACT_DISABLE_VERSION_CHECK: '1',
    }
    return exec('act', [...args, ...options, ...settings], { cwd, env })
  }

  /** The flags that put a script in place of an action. */
  function standIn(course, workflow, name, run) {
    const [address, inner = ''] = new RegExp(`${name}(/\\w+)?@\\w+`).exec(
      read(course, `.github/workflows/${workflow}.yml`),
    )
    const inputs = { name: {}, path: {}, pattern: {} }
    const manifest = (script) =>
      JSON.stringify({ name, inputs, runs: { using: 'composite', steps: [{ run: script, shell: 'bash' }] } })
    const files = Object.entries(inner ? run : { '.': run }).map(([path, script]) => [
      `${path}/action.yml`,
      manifest(script),
    ])
    return ['--local-repository', `${address.replace(inner, '')}=${folder(Object.fromEntries(files))}`]
  }

  test("the test repo's workflow verifies, and the student's grades against its private release", async () => {
    const course = await initialised()
    const student = write(folder(), { 'hello.py': 'input()\nprint("Hello, Ada!")' })
    cpSync(join(course, 'student'), student, { recursive: true })
    expect(await act(course, 'push', '-j', 'verify')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('0 problems'),
    })

    git(course, 'tag', 'v1.0.0')
    hub.repos['course/tests'] = { folder: course, releases: ['v1.0.0'], token: 'tests-token' }
    expect(await act(student, 'push', '-s', 'TESTS_TOKEN=tests-token')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Score: 1/3 points'),
    })
    expect(hub.checkRuns).toMatchObject([
      { head_sha: git(student, 'rev-parse', 'HEAD'), annotations: [{ path: 'hello.py', start_line: 2 }] },
    ])
    expect(hub.violations).toEqual([])
  })

  test('the regrade workflow refuses unless it is private, and then pins the tests, fans out, merges and returns', async () => {
    const course = write(await initialised(), { 'lists/my class.csv': 'username\na\nb\nc\nd\ne\n' })
    commit(course)
    git(course, 'tag', 'v1.0.0')
    hub.repos['course/tests'] = { folder: course, releases: ['v1.0.0'] }
    for (const name of 'abcde') {
      hub.repos[`class/hw2-${name}`] = {
        folder: folder({ 'hello.py': name === 'a' ? read(course, 'solutions/hello.py') : '' }),
        token: 'class-token',
      }
      commit(hub.repos[`class/hw2-${name}`].folder)
    }
    // This student's right answer comes a minute after the deadline.
    const late = hub.repos['class/hw2-b']
    const before = git(late.folder, 'rev-parse', 'HEAD')
    const after = commit(write(late.folder, { 'hello.py': read(course, 'solutions/hello.py') }))
    late.pushes = [{ timestamp: '2026-12-18T23:00:00Z', before, after }]
    // GitHub's artifact service is not here, so a folder stands in for it.
    const artifacts = folder()
    const copies = {
      upload: `cp -r "\${{ inputs.path }}" "${artifacts}/\${{ inputs.name }}"`,
      download: `mkdir "\${{ inputs.path }}"; cp -r "${artifacts}"/\${{ inputs.pattern || inputs.name }}/* "\${{ inputs.path }}"`,
    }
    const standIns = Object.entries(copies).flatMap(([verb, run]) =>
      standIn(course, 'regrade', `actions/${verb}-artifact`, run),
    )
    const regrade = (repository) => {
      const choices = {
        due: '2026-12-18 23:59 Europe/Amsterdam',
        roster: 'lists/my class.csv',
        return: 'true',
      }
      const event = JSON.stringify({ repository, inputs: { org: 'class', prefix: 'hw2-', ...choices } })
      const settings = ['-e', join(folder({ event }), 'event'), '-s', 'CLASS_TOKEN=course-bot']
      return act(course, 'workflow_dispatch', ...settings, ...standIns)
    }
    hub.requests.length = 0
    for (const repository of [{ private: false }, { private: true, visibility: 'internal' }]) {
      expect(await regrade(repository)).toMatchObject({
        status: 1,
        // act can lose what a step prints just before it ends, so workflows.test.ts reads the message.
        stdout: expect.stringContaining('Failure - Main Refuse unless this repository is private'),
      })
    }
    expect([hub.requests, readdirSync(artifacts)]).toEqual([[], []])
    expect(await regrade({ private: true, visibility: 'private' })).toMatchObject({ status: 0 })
    expect(read(artifacts, 'grades/grades.csv').match(/^\w,\d,3/gm)).toEqual([
      'a,3,3',
      'b,0,3',
      'c,0,3',
      'd,0,3',
      'e,0,3',
    ])
    expect(read(artifacts, 'grades/import.csv')).toMatch(/^a,3/m)
    expect([...'abcde'].map((name) => postsIn(hub.repos[`class/hw2-${name}`]).length)).toEqual([
      1, 1, 1, 1, 1,
    ])
    expect([late.statuses, hub.violations]).toMatchObject([[{ sha: before, state: 'failure' }], []])
  })

  test('the daily workflow grades and writes only where a student has pushed', async () => {
    const course = await initialised(...DAILY)
    commit(course)
    git(course, 'tag', 'v1.0.0')
    hub.repos['course/tests'] = { folder: course, releases: ['v1.0.0'], token: 'tests-token' }
    // The repo that act runs in. It is a template only to keep it out of the class.
    hub.repos['class/hw1-student'] = { visibility: 'private', isTemplate: true }
    const [ada, bob] = ['ada', 'bob'].map((name) => hub.addStudent(name, { 'hello.py': `# ${name}` }))
    const cache = folder()
    const standIns = standIn(course, 'daily', 'actions/cache', {
      restore: `cp -a "${cache}/." "$RUNNER_TEMP"`,
      save: `cp -a "$RUNNER_TEMP/feedback" "${cache}"`,
    })
    // Each run has a new home, as on GitHub, where its path is always the same.
    const home = join(folder(), 'home')
    const daily = () => {
      rmSync(home, { recursive: true, force: true })
      hub.requests.length = 0
      return act(
        course,
        'schedule',
        '-s',
        'CLASS_TOKEN=course-bot',
        '--env',
        `XDG_CACHE_HOME=${home}`,
        ...standIns,
      )
    }
    expect(await daily()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Graded 2; 0 unchanged'),
    })
    const sha = commit(write(bob.folder, { 'hello.py': read(course, 'solutions/hello.py') }))
    expect(await daily()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Graded 1; 1 unchanged'),
    })
    expect(hub.writes().map(({ line }) => line)).toEqual([
      'PATCH /repos/class/hw1-bob/issues/1',
      `POST /repos/class/hw1-bob/statuses/${sha}`,
    ])
    expect([ada, bob].flatMap(postsIn).map(({ body }) => /## Feedback .*: (\S+)/.exec(body)[1])).toEqual([
      '0/3',
      '3/3',
    ])
  })

  test("the project's example job passes", async () => {
    const { status, stdout } = await act(project, 'push', '-j', 'examples')
    expect([status, stdout.match(/Score: \S+/g)]).toEqual([0, ['Score: 20/20', 'Score: 11/20']])
  })
})
