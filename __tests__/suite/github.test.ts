import { readdirSync } from 'node:fs'
import { runAction } from '../support/action'
import { commit, git, listen, playGitHub, replyWith, SECONDARY_LIMIT } from '../support/github'
import { asGitHubCom } from '../support/github-com'
import { checkpy, folder, freshHome, ROOT, teach, testFile, write } from '../support/world'

const PASSING = testFile('@test()\ndef passes(): pass')
const published = folder()
const student = folder({ 'hello.py': '' })
const shas = {}
let hub

beforeAll(() => {
  for (const name of ['v1.2.0', 'v1.10.0', 'v10.0.0', 'v1.11.0', 'week/1', 'v2', 'v2.1', 'main']) {
    shas[name] = commit(write(published, { 'tests/helloTest.py': `${PASSING}# ${name}` }))
    if (name !== 'main') git(published, 'tag', ...(name === 'v2' ? ['-a', '-m', 'annotated'] : []), name)
  }
})
beforeEach(async () => {
  hub = await playGitHub(ROOT, '/api/v3')
  const releases = [{ tag_name: 'v1.11.0', prerelease: true }, 'v2.1', 'v2', 'v10.0.0', 'v1.2.0', 'v1.10.0']
  hub.repos['course/tests'] = { folder: published, releases }
})
afterEach(async () => {
  await hub.close()
  expect(hub.violations).toEqual([])
})

const pull = (tests, inputs = {}, env = {}) =>
  runAction(hub, student, { tests, 'check-name': '', ...inputs }, { env })
const errorMessages = ({ status, messages }) =>
  status === 2 ? messages('error').join('\n') : `status ${status}`

test.each([
  ['course/tests', 'v2.1'],
  ['https://github.com/course/tests/releases/tag/v2', 'v2'],
  ['course/tests@week/1', 'week/1'],
  ['course/tests@main', 'main'],
  ['course/tests@v1', 'v1.10.0'],
])('%s is the commit of %s', async (tests, ref) => {
  const { status, outputs } = await pull(tests)
  expect([status, outputs['tests-ref'], outputs['tests-sha']]).toEqual([0, ref, shas[ref]])
  expect(hub.requests.at(-1).line).toBe(`GET /repos/course/tests/tarball/${shas[ref]}`)
})

test('a short SHA is spelled out', async () => {
  expect((await pull(`course/tests@${shas.v2.slice(0, 8)}`)).outputs['tests-sha']).toBe(shas.v2)
})

test('a repo with no release falls back to its default branch, with a warning', async () => {
  hub.repos['course/tests'].releases = []
  const run = await pull('course/tests')
  expect([run.outputs['tests-sha'], run.messages('warning')]).toEqual([
    shas.main,
    [expect.stringContaining('has no release')],
  ])
})

test('a cached, pinned SHA makes no request, and two runs can fill the cache at once', async () => {
  const home = freshHome()
  const runs = await Promise.all([1, 2].map(() => pull(`course/tests@${shas.v2}`, {}, home)))
  hub.requests.length = 0
  runs.push(await pull(`course/tests@${shas.v2}`, {}, home))
  expect([runs.map(({ status }) => status), hub.requests]).toEqual([[0, 0, 0], []])
})

test('a private repo needs tests-token, which follows no redirect to another host', async () => {
  hub.repos['course/tests'].token = 'secret'
  expect(errorMessages(await pull('course/tests'))).toMatch(
    /^course\/tests was not found.*private.*`tests-token`/,
  )
  expect((await pull('course/tests', { 'tests-token': 'secret' })).status).toBe(0)
  expect(hub.downloads.map(({ authorization }) => authorization)).toEqual([undefined])
})

test('a token follows no redirect of the API to another host either', async () => {
  const seen = []
  const other = await listen((request, response) => {
    seen.push(request.headers.authorization)
    replyWith(200)(response)
  })
  hub.faults = [{ when: /releases\/latest/, reply: replyWith(301, { location: `${other.url}/moved` }) }]
  await pull('course/tests')
  await other.close()
  expect(seen).toEqual([undefined])
})

const resetIn = (seconds) => ({
  'x-ratelimit-remaining': 0,
  'x-ratelimit-reset': Math.ceil(Date.now() / 1000) + seconds,
})
const cut = (response) => response.destroy()
const stall = (response, archive) => response.writeHead(200).write(archive.subarray(0, 99))

// archive.unit.test.ts has the other ways in which a download can fail.
test('a failure that passes is retried, and one that lasts ends in one sentence and an empty cache', async () => {
  /** Each has a server of its own, so that their waits can overlap. */
  async function pullWith(faults, env = {}) {
    const [own, home] = [await playGitHub(ROOT), freshHome()]
    Object.assign(own, { repos: hub.repos, faults })
    const run = await runAction(
      own,
      student,
      { tests: 'course/tests', 'check-name': '' },
      { env: { ...home, ...env } },
    )
    await own.close()
    expect(errorMessages(run)).not.toMatch(/\n|\. /)
    const isCached = readdirSync(home.XDG_CACHE_HOME, { recursive: true }).some((name) =>
      name.includes(shas['v2.1']),
    )
    return [errorMessages(run), own.requests.filter(({ line }) => /latest/.test(line)).length, isCached]
  }
  const onLookup = (reply, times) => pullWith([{ when: /latest/, reply, times }])
  const downloads = [
    { when: /codeload/, reply: cut, times: 2 },
    { when: /codeload/, reply: stall },
  ]
  expect(
    await Promise.all([
      onLookup(replyWith(502), 1),
      onLookup(replyWith(403, { 'retry-after': 1 }, SECONDARY_LIMIT), 1),
      onLookup(replyWith(500)),
      onLookup(replyWith(403, resetIn(1790), 'API rate limit exceeded')),
      pullWith(downloads, { CHECKPY_STALL_SECONDS: '1' }),
    ]),
  ).toEqual([
    ['status 0', 2, true],
    ['status 0', 2, true],
    [expect.stringMatching(/GitHub kept failing \(500\).*try again/), 3, false],
    [expect.stringMatching(/rate limit.*try again in \d+ minutes/), 1, false],
    [expect.stringMatching(/stalled: check the network/), 1, false],
  ])
})

test('a bad token, a missing ref, an empty repo and a repo with no tests/ each name the fix', async () => {
  const bare = folder({ 'helloTest.py': PASSING })
  commit(bare)
  Object.assign(hub.repos, { 'course/bare': { folder: bare }, 'course/empty': {} })
  expect(errorMessages(await pull('course/tests', { 'tests-token': 'expired' }))).toMatch(
    /\(401\).*put a new one in `tests-token`/,
  )
  expect(errorMessages(await pull('course/tests@v9'))).toMatch(/has no tag, branch, commit or release "v9"/)
  expect(errorMessages(await pull('course/empty'))).toMatch(/is empty: push the tests/)
  expect(errorMessages(await pull('course/bare@main'))).toMatch(
    /has no tests\/ folder at main: put the test files there/,
  )
})

test('requests go through the proxy that the environment names', async () => {
  const { connect } = await import('node:net')
  const asked = []
  const proxy = await listen(() => undefined)
  proxy.server.on('connect', (request, client) => {
    asked.push(request.url)
    const upstream = connect(new URL(hub.url).port, '127.0.0.1', () =>
      client.write('HTTP/1.1 200 OK\r\n\r\n'),
    )
    for (const socket of [client, upstream]) socket.on('error', () => undefined)
    client.pipe(upstream).pipe(client)
  })
  const { status } = await pull(
    'course/tests',
    {},
    { GITHUB_API_URL: 'http://github.invalid/api/v3', http_proxy: proxy.url },
  )
  await proxy.close()
  expect([status, asked[0]]).toEqual([0, 'github.invalid:80'])
})

describe('on GitHub Enterprise, an address on github.com', () => {
  const ADDRESS = 'https://github.com/course/tests'
  const other = folder({ 'tests/helloTest.py': testFile('@test(points=7)\ndef passes(): pass') })
  let com, proxy, env
  beforeEach(async () => {
    com = await playGitHub(ROOT)
    commit(other)
    git(other, 'tag', '-f', 'v9')
    com.repos['course/tests'] = { folder: other, releases: ['v9'] }
    proxy = await asGitHubCom(com)
    env = {
      ...proxy.env,
      ...freshHome(),
      GITHUB_API_URL: hub.url,
      GITHUB_SERVER_URL: new URL(hub.url).origin,
    }
  })
  afterEach(() => Promise.all([proxy.close(), com.close()]))

  test("is read there, without the job's token", async () => {
    const { outputs, stdout } = await pull(ADDRESS, { 'tests-token': 'write-token' }, env)
    expect([outputs.points, [...proxy.hosts], com.requests, hub.requests]).toEqual([
      '7',
      ['github.com:443'],
      [],
      [],
    ])
    expect(stdout).toContain('Tests: github.com/course/tests@v9')
    expect((await pull('course/tests', {}, env)).outputs.points).toBe('1')
  })

  test('is read with tests-token if it is private', async () => {
    com.repos['course/tests'].token = 'for-github-com'
    expect((await pull(ADDRESS, { 'tests-token': 'for-github-com' }, env)).outputs.points).toBe('7')
    expect([...proxy.hosts]).toEqual(['api.github.com:443'])
  })

  test('stays there when it is stored or pinned', async () => {
    const options = { cwd: student, env: { ...env, GITHUB_TOKEN: 'for-enterprise' } }
    await checkpy(['-d', ADDRESS], options)
    expect((await checkpy(['-u', '-l'], options)).stdout).toMatch(
      /up to date at v9.*\nGitHub: github.com\/course/,
    )
    const pinned = (await teach(['resolve', '--tests', ADDRESS], options)).stdout.trim()
    expect((await checkpy(['--tests', pinned], options)).stdout).toContain('7/7 points')
    expect([com.requests, hub.requests, hub.siteRequests]).toEqual([[], [], []])
  })
})
