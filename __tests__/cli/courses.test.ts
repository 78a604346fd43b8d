// The student's command, with tests from GitHub.
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run as runInProcess } from '../../src/cli/run'
import { commit, git, playGitHub } from '../support/github'
import { hostWith } from '../support/host'
import { checkpy, folder, freshHome, read, readJson, ROOT, testFile, write } from '../support/world'

const says = (word) => testFile(`@test()\ndef a(): "${word}"`)

let hub, published, env, cwd
const run = (...args) => checkpy(args, { cwd, env })
/** For setting a test up: the same command, without the time that a process takes to start. */
const prepare = async (...args) => expect(await runInProcess({ ...hostWith(env), cwd }, args)).toBe(0)
const release = (tag, files) => {
  commit(write(published, files))
  git(published, 'tag', tag)
  hub.repos['course/tests'].releases.unshift(tag)
}
const settingsFiles = () => {
  const sources = join(env.XDG_CONFIG_HOME, 'checkpy-action/sources')
  return readdirSync(sources).map((name) => join(sources, name))
}
const letTimePass = (minutes = 16) => {
  const memos = join(env.XDG_CACHE_HOME, 'checkpy-action/tests/refs')
  const named = existsSync(memos) ? readdirSync(memos).map((name) => join(memos, name)) : []
  const stored = existsSync(join(env.XDG_CONFIG_HOME, 'checkpy-action')) ? settingsFiles() : []
  for (const path of [...stored, ...named]) {
    const old = readJson(path)
    writeFileSync(path, JSON.stringify({ ...old, checkedAt: old.checkedAt - minutes * 60_000 }))
  }
}
const requestCount = () => hub.requests.splice(0).length + hub.siteRequests.splice(0).length

beforeEach(async () => {
  hub = await playGitHub(ROOT)
  ;[published, cwd] = [folder(), folder({ 'a.py': '' })]
  env = { ...freshHome(), GITHUB_API_URL: hub.url }
  hub.repos['course/tests'] = { folder: published, releases: [] }
  release('v1', { 'tests/aTest.py': says('first'), 'tests/oldTest.py': says('old') })
})
afterEach(() => hub.close())

test('-d says what was added, changed and removed', async () => {
  expect((await run('-d', 'course/tests')).stdout).toMatch(
    /^Added: tests\/aTest.py\nAdded: tests\/oldTest.py\nDownloaded course\/tests at v1/,
  )
  git(published, 'rm', '-q', 'tests/oldTest.py')
  release('v2', { 'tests/aTest.py': says('second'), 'tests/newTest.py': says('new') })
  expect((await run('-update')).stdout).toMatch(
    /^Changed: tests\/aTest.py\nAdded: tests\/newTest.py\nRemoved: tests\/oldTest.py\n/,
  )
  expect((await run('-l')).stdout).toMatch(/^GitHub: course\/tests at v2/)
})

test.each([
  ['without', {}],
  ['with', { GH_TOKEN: 'mine' }],
])('downloaded tests are checked every 15 minutes %s a token, silently', async (_, token) => {
  await prepare('-download', 'https://github.com/course/tests')
  Object.assign(env, token)
  release('v2', { 'tests/aTest.py': says('second') })
  requestCount()
  letTimePass(14)
  expect([(await run('a')).stdout, requestCount()]).toEqual([expect.stringContaining(':) first'), 0])
  letTimePass(1)
  expect(await run('a')).toMatchObject({ stdout: expect.stringContaining(':) second'), stderr: '' })
})

test('named tests are checked every 15 minutes, after -u, and in a job on every run', async () => {
  const word = async () => /:\) (\w+)/.exec((await run('--tests', 'course/tests', 'a')).stdout)[1]
  const publish = (tag) => release(tag, { 'tests/aTest.py': says(tag) })
  expect([await word(), hub.requests.length, requestCount()]).toEqual(['first', 0, 3])
  publish('v2')
  letTimePass(14)
  expect([await word(), requestCount()]).toEqual(['first', 0])
  letTimePass(1)
  expect(await word()).toBe('v2')
  publish('v3')
  expect((await run('-u')).stdout).toBe('The next run gets the newest tests of a workflow or of --tests.\n')
  expect(await word()).toBe('v3')
  publish('v4')
  env.GITHUB_ACTIONS = 'true'
  expect(await word()).toBe('v4')
})

test('a prefix works when the lab has used up the API, also where a tag is not released', async () => {
  for (const tag of ['v3.0.0', 'v3.1.0']) release(tag, { 'tests/aTest.py': says(tag) })
  hub.repos['course/tests'].releases.shift()
  const student = () => checkpy(['--tests', 'course/tests@v3', 'a'], { cwd, env: { ...env, ...freshHome() } })
  hub.anonymousRequestsLeft = 1
  const released = expect.stringContaining(':) v3.0.0')
  expect(await student()).toMatchObject({ stdout: released, stderr: '' })
  expect(await student()).toMatchObject({
    stdout: released,
    stderr: expect.stringMatching(
      /^Warning: .*whether v3.1.0 of course\/tests has been released. Using v3.0.0/,
    ),
  })
})

test('a private repo is not found without a token, rather than rate limited', async () => {
  hub.repos['course/tests'].token = 'secret'
  hub.anonymousRequestsLeft = 0
  expect((await run('-d', 'course/tests')).stderr).toMatch(
    /was not found.*if it is private, set GITHUB_TOKEN/,
  )
})

test("a 401 with which Git's route throttles a public repo is not taken for a missing one", async () => {
  hub.faults = [{ when: /info\/refs/, reply: (response) => response.writeHead(401).end() }]
  expect((await run('-d', 'course/tests')).status).toBe(0)
  hub.anonymousRequestsLeft = 0
  for (const tests of ['course/tests', 'course/tests@main'])
    expect((await run('-d', tests)).stderr).toMatch(/rate limit was reached.*try again in/)
})

test('the API takes over where the site cannot be read', async () => {
  const signInPage = (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<html>')
  hub.faults = [{ when: /^GET \/course/, reply: signInPage }]
  expect((await run('-d', 'course/tests')).stdout).toContain('Downloaded course/tests at v1')
  expect(hub.requests).toHaveLength(3)
})

test('a pinned tag never moves', async () => {
  await prepare('-d', 'course/tests@v1')
  release('v2', { 'tests/aTest.py': says('second') })
  git(published, 'tag', '-f', 'v1')
  letTimePass()
  expect((await run('-u')).stdout).toContain('pinned at v1')
  expect((await run('a')).stdout).toContain(':) first')
})

test('a server that never answers, or none at all, leaves the cached tests in use', async () => {
  await prepare('-d', 'course/tests')
  await run('--tests', 'course/tests')
  hub.faults = [{ when: /./, reply: () => undefined }]
  letTimePass()
  env.CHECKPY_STALL_SECONDS = '1000'
  expect(await run('a')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(':) first'),
    stderr: '',
  })
  await hub.close()
  expect(await run('--tests', 'course/tests')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('downloaded earlier (v1)'),
  })
})

test('settings are versioned, hold no token, and survive runs at the same time', async () => {
  hub.repos['course/tests'].token = 'hunter2'
  const folders = [1, 2, 3, 4].map(() => folder({ 'bTest.py': says('local') }))
  await Promise.all([
    run('-d', 'course/tests', '--gh-auth', 'me:hunter2'),
    ...folders.map((path) => run('-r', path)),
  ])
  expect(settingsFiles().map((path) => [readJson(path).version, read(path).includes('hunter2')])).toEqual(
    Array(5).fill([1, false]),
  )
})

test('-register stores an absolute path, and -clean removes only our downloads', async () => {
  write(cwd, { 'mine/bTest.py': says('local') })
  write(env.XDG_CACHE_HOME, { 'other-program/file': '' })
  await prepare('-d', 'course/tests', '-register', 'mine')
  await run('-clean')
  expect((await run('-list')).stdout).toBe(`Local: ${join(cwd, 'mine')}\n`)
  expect(readdirSync(env.XDG_CACHE_HOME, { recursive: true }).sort()).toEqual([
    'checkpy-action',
    'other-program',
    'other-program/file',
  ])
  expect((await checkpy(['b'], { cwd: folder({ 'b.py': '' }), env })).stdout).toContain(':) local')
})

test("with no arguments, it grades as the workflow's step does, from any folder of the repo", async () => {
  release('1.10', { 'tests/1.10/aTest.py': says('pinned'), 'tests/1.10/bTest.py': says('missing') })
  release('v3', { 'tests/1.10/aTest.py': says('newer') })
  const workflow = `
      env: {VERSION: "1.10"}
      jobs:
        grade:
          steps:
            - uses: actions/checkout@v7
            - uses: school/grader@v1
              with:
                tests: course/tests@\${{ env.VERSION }}
                module: "1.10"
                path: src
                tests-token: \${{ secrets.TESTS }}`
  const repo = folder({ '.github/workflows/grade.yml': workflow, 'src/a.py': '', 'a.py': 'not this one' })
  const { stdout } = await checkpy([], { cwd: join(repo, 'src'), env })
  expect(stdout).toMatch(/:\) pinned[^]*b.py was not found[^]*Score: 1\/2/)
  expect(existsSync(join(env.XDG_CONFIG_HOME, 'checkpy-action'))).toBe(false)
})

test('it follows a workflow that checks the student and the tests out into folders', async () => {
  const workflow = `
      jobs:
        grade:
          steps:
            - uses: actions/checkout@v7
              with: {path: student}
            - uses: actions/checkout@v7
              with: {repository: course/tests, path: course}
            - uses: school/grader@v1
              with: {tests: ./course, path: student/src, files: a.py}`
  commit(write(published, { 'tests/aTest.py': says('unreleased') }))
  const repo = folder({ '.github/workflows/grade.yml': workflow, 'src/a.py': '' })
  expect(await checkpy([], { cwd: repo, env })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(':) unreleased'),
  })
})
