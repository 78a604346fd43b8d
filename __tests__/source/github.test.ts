import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { Header } from 'tar'
import { runAction } from '../support/action'
import { commit, git, listen, playGitHub, replyWith } from '../support/github'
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
  ['course/tests@latest', 'v2.1'],
  [' https://github.com/course/tests.git ', 'v2.1'],
  ['https://github.com/course/tests/', 'v2.1'],
  ['https://github.com/course/tests/releases/tag/v2', 'v2'],
  ['course/tests@v2', 'v2'],
  ['course/tests@week/1', 'week/1'],
  ['course/tests@main', 'main'],
  ['course/tests@v1', 'v1.10.0'],
  ['course/tests@1.2', 'v1.2.0'],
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
const cut = (response, archive) =>
  response
    .writeHead(200, { 'content-length': archive.length })
    .write(archive.subarray(0, 99), () => response.destroy())
const stall = (response, archive) => response.writeHead(200).write(archive.subarray(0, 99))

test.each([
  ['a 502', /latest/, replyWith(502)],
  [
    'a secondary rate limit',
    /latest/,
    replyWith(403, { 'retry-after': 1 }, 'You have exceeded a secondary rate limit'),
  ],
  ['a rate limit on the archive', /tarball/, replyWith(429, { 'retry-after': 1 })],
  ['a cut download', /codeload/, cut],
])('%s that passes is retried', async (_, when, reply) => {
  hub.faults = [{ when, reply, times: 1 }]
  expect([(await pull('course/tests')).status, hub.faults[0].times]).toEqual([0, 0])
})

test.each([
  ['a 500', /latest/, replyWith(500), 3, /GitHub kept failing \(500\).*try again/],
  [
    'a rate limit',
    /latest/,
    replyWith(403, resetIn(1790), 'API rate limit exceeded'),
    1,
    /rate limit.*try again in \d+ minutes/,
  ],
  ['a cut download', /codeload/, cut, 3, /cut off: check the network/],
  ['half an archive', /codeload/, (response, archive) => response.end(archive.subarray(0, 99)), 3, /cut off/],
  ['a stalled download', /codeload/, stall, 3, /stalled: check the network/],
])(
  '%s that lasts ends in one sentence, and leaves nothing in the cache',
  async (_, when, reply, tries, sentence) => {
    const home = freshHome()
    hub.faults = [{ when, reply, times: 100 }]
    const failure = errorMessages(
      await pull('course/tests', {}, { ...home, CHECKPY_STALL_SECONDS: reply === stall ? '1' : '' }),
    )
    expect(failure).toMatch(sentence)
    expect(failure).not.toMatch(/\n|\. /)
    expect(100 - hub.faults[0].times).toBe(tries)
    expect(
      readdirSync(home.XDG_CACHE_HOME, { recursive: true }).filter((name) => name.includes(shas['v2.1'])),
    ).toEqual([])
  },
)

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

describe('an archive', () => {
  function serve(entries) {
    const blocks = [{ path: 'top/tests/helloTest.py', content: PASSING }, ...entries].flatMap(
      ({ content = '', ...fields }) => {
        const header = new Header({ type: 'File', mode: 0o644, size: content.length, ...fields })
        header.encode()
        return [header.block, Buffer.from(content.padEnd(Math.ceil(content.length / 512) * 512, '\0'))]
      },
    )
    hub.repos['course/tests'].archive = gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]))
  }

  test('cannot write outside the cache by a path', async () => {
    const decoy = folder()
    serve([{ path: `top/${'../'.repeat(9)}${decoy}/x`, content: 'x' }])
    expect(errorMessages(await pull('course/tests'))).toMatch(/a path that leads outside/)
    expect(readdirSync(decoy)).toEqual([])
  })

  test('cannot write or lead outside the cache by a link', async () => {
    const [decoy, home] = [folder({ secret: 's' }), freshHome()]
    serve([
      { path: 'top/out', type: 'SymbolicLink', linkpath: decoy },
      { path: 'top/out/x', content: 'x' },
      { path: 'top/tests/up', type: 'SymbolicLink', linkpath: '../..' },
      { path: 'top/tests/hard', type: 'Link', linkpath: join(decoy, 'secret') },
      { path: 'top/tests/inside.py', type: 'SymbolicLink', linkpath: 'helloTest.py' },
    ])
    expect((await pull('course/tests', {}, home)).status).toBe(0)
    const tests = readdirSync(home.XDG_CACHE_HOME, { recursive: true }).filter((name) =>
      name.includes(`${shas['v2.1']}/tests/`),
    )
    expect(tests.map((name) => name.split('/').pop()).sort()).toEqual(['helloTest.py', 'inside.py'])
    expect(existsSync(join(decoy, 'x'))).toBe(false)
  })

  test('is refused past its size and count', async () => {
    serve([{ path: 'top/huge', size: 2 ** 30 }])
    expect(errorMessages(await pull('course/tests'))).toMatch(/larger than 512 MB/)
    serve(Array.from({ length: 50_001 }, () => ({ path: 'top/same/', type: 'Directory' })))
    expect(errorMessages(await pull('course/tests'))).toMatch(/more than 50,000 files/)
  })
})
