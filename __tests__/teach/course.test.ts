// From an installed package to a graded push.
import { cpSync, existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { commit, git, playGitHub } from '../support/github'
import { exec, folder, nodePath, read, ROOT, VENV, write } from '../support/world'

const ACTION = 'school/checkpy-action@v1'
/** One runs all of `verify`, on the oldest Node. The others leave out its repeats and variants. */
const INSTALLS = [
  { from: 'a tarball', npm: 10, major: 20, verify: [] },
  { from: 'a tarball', npm: 12, major: 24 },
  { from: 'a git URL', npm: 10, major: 20 },
  { from: 'a git URL', npm: 12, major: 24 },
]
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
  const workflows = [course, join(course, 'student'), onServer, join(onServer, 'student'), ROOT].flatMap(
    (root) =>
      readdirSync(join(root, '.github/workflows')).map((name) => join(root, '.github/workflows', name)),
  )
  expect(workflows).toHaveLength(8)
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
    hub = await playGitHub(ROOT)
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

  test('the regrade workflow refuses unless it is private, and then pins the tests, fans out and merges', async () => {
    const course = await initialised()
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
    // GitHub's artifact service is not here, so a folder stands in for it.
    const artifacts = folder()
    const copies = {
      upload: `cp -r "\${{ inputs.path }}" "${artifacts}/\${{ inputs.name }}"`,
      download: `mkdir "\${{ inputs.path }}"; cp -r "${artifacts}"/\${{ inputs.pattern }}/* "\${{ inputs.path }}"`,
    }
    const standIns = Object.entries(copies).flatMap(([verb, run]) => {
      const [address] = new RegExp(`actions/${verb}-artifact@\\w+`).exec(
        read(course, '.github/workflows/regrade.yml'),
      )
      const manifest = {
        name: verb,
        inputs: { name: {}, path: {}, pattern: {} },
        runs: { using: 'composite', steps: [{ run, shell: 'bash' }] },
      }
      return ['--local-repository', `${address}=${folder({ 'action.yml': JSON.stringify(manifest) })}`]
    })
    const regrade = (repository) => {
      const event = JSON.stringify({ repository, inputs: { org: 'class', prefix: 'hw2-' } })
      const settings = ['-e', join(folder({ event }), 'event'), '-s', 'CLASS_TOKEN=class-token']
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
  })

  test("the project's example job passes", async () => {
    const { status, stdout } = await act(project, 'push', '-j', 'examples')
    expect([status, stdout.match(/Score: \S+/g)]).toEqual([0, ['Score: 20/20', 'Score: 11/20']])
  })
})
