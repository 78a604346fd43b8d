// checkpy.yml, requirements.txt and download().
import { readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { listen } from '../support/github'
import { makeWheel } from '../support/wheel'
import { folder, freshHome, grade, gradeCases, read, testFile, VENV, verdicts } from '../support/world'

const SEVEN = testFile('globals().update({f"t{n}": test()(lambda: None) for n in range(7)})')
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')

test('checkpy.yml spreads 100 points over seven tests', async () => {
  const { results, file } = await grade(
    { 'tests/aTest.py': SEVEN, 'checkpy.yml': 'files: {a.py: {points: 100}}' },
    { 'a.py': '' },
  )
  expect([results.points, results.maxPoints]).toEqual([100, 100])
  expect(file('a').tests.map(({ points }) => points)).toEqual(Array(7).fill(14.2857142857143))
})

describe('requirements.txt', () => {
  const wheels = folder()
  const USES_TOOL = testFile(`
    import subprocess, coursetool
    @test()
    def runs():
        assert subprocess.check_output(["coursetool"], text=True) == "from the wheel\\n"`)
  const requirements = (name) => `--no-index\r\n--find-links ${wheels}\r\n${name}  # café\r\n`
  beforeAll(() => makeWheel(wheels))

  test.each(['uv', 'pip'])('is installed once with %s, with its programs on the PATH', async (installer) => {
    const bin = folder()
    if (installer === 'uv') symlinkSync(join(VENV, 'uv'), join(bin, 'uv'))
    const options = {
      env: { ...freshHome(), PATH: bin, PIP_CONFIG_FILE: '/dev/null' },
      args: ['--python', join(VENV, 'python'), '--sandbox', 'required'],
    }
    const runs = []
    for (const saved of [utf16, Buffer.from]) {
      runs.push(
        await grade(
          { 'tests/aTest.py': USES_TOOL, 'requirements.txt': saved(requirements('coursetool')) },
          { 'a.py': '' },
          options,
        ),
      )
    }
    expect(runs.map(({ file, stderr }) => [verdicts(file('a')), stderr.includes('Installing')])).toEqual([
      ['P', true],
      ['P', false],
    ])
    const environments = join(options.env.XDG_CACHE_HOME, 'checkpy-action/environments')
    const [made] = readdirSync(environments).filter((name) => !name.endsWith('.ready'))
    expect(read(environments, made, 'pyvenv.cfg').includes('uv =')).toBe(installer === 'uv')
  })

  test("is never the student's, also with the tests inside the submission", async () => {
    const repo = folder({
      'tests/aTest.py': USES_TOOL,
      'a.py': '',
      'requirements.txt': requirements('coursetool'),
    })
    const { file, status } = await grade(join(repo, 'tests'), repo)
    expect([status, file('a').problem]).toEqual([
      2,
      {
        fault: 'setup',
        message: expect.stringMatching(
          /import coursetool.*not installed.*add coursetool to requirements.txt/,
        ),
      },
    ])
  })
})

describe('download()', () => {
  let server, run
  const asked = []
  beforeAll(async () => {
    server = await listen((request, response) => {
      asked.push([request.url, request.headers.authorization])
      if (request.url === '/moved') response.writeHead(302, { location: '/data' }).end()
      else if (request.url === '/away') response.writeHead(302, { location: `${server.url}/leak` }).end()
      else if (request.url === '/slow') setTimeout(() => response.end('42'), 1600)
      else if (request.url === '/huge') response.writeHead(200, { 'content-length': 2 ** 31 }).write('x')
      else response.writeHead(request.url === '/gone' ? 404 : 200).end('42')
    })
    const reads = 'assert open("d.txt").read() == "42"'
    const fetches = (url) =>
      `import checkpy\ncheckpy.download("d.txt", "${url}")\nprint(open("d.txt").read())`
    const follows = `@test()\ndef a(): download("d.txt", outputOf().strip()); ${reads}`
    const prints = '@test()\ndef a(): assert outputOf() == "42\\n"'
    const cases = {
      top: { test: `download("d.txt", "${server.url}/moved")\n@test()\ndef a(): ${reads}` },
      old: {
        test: `import checkpy\n@test()\ndef a(): outputOf(); checkpy.lib.require("d.txt", "${server.url}/moved"); ${reads}`,
      },
      slow: { test: `@test(timeout=1)\ndef a(): download("d.txt", "${server.url}/slow"); ${reads}` },
      computed: { test: `@test()\ndef a(): download("d.txt", "${server.url}/" + "computed"); ${reads}` },
      gone: { test: `download("d.txt", "${server.url}/gone")\n@test()\ndef a(): pass` },
      huge: { test: `@test()\ndef a(): download("d.txt", "${server.url}/huge")` },
      leak: { test: prints, code: fetches(`${server.url}/leak`) },
      executed: {
        test: '@test()\ndef a(): exec(open(file.name).read())',
        code: fetches(`${server.url}/leak`),
      },
      prefix: { test: follows, code: `print("${server.url}/mov")` },
      listed: { test: follows, code: `print("http://localhost:${server.port}/listed")` },
      away: { test: follows, code: `print("http://localhost:${server.port}/away")` },
    }
    run = await gradeCases(cases, {
      suiteFiles: { 'checkpy.yml': 'download-hosts: [localhost]' },
      env: { GITHUB_TOKEN: 'secret' },
    })
  })
  afterAll(() => server.close())

  test.each(['top', 'old', 'slow', 'computed', 'listed'])('serves the case "%s"', (name) => {
    expect(verdicts(run.file(name))).toBe('P')
  })

  test('fetches a URL once, with no token', () => {
    expect(asked.filter(([url]) => url === '/moved')).toHaveLength(1)
    expect(asked.filter(([, token]) => token)).toEqual([])
  })

  test("refuses the student's own URLs", () => {
    expect(
      ['leak', 'prefix', 'away'].map((name) => [run.file(name).status, verdicts(run.file(name))]),
    ).toEqual(Array(3).fill(['graded', 'F']))
    expect(asked.filter(([url]) => url === '/leak' || url === '/mov')).toEqual([])
  })

  test('reports a failure as a fault of the set-up', () => {
    expect(run.file('gone').problem).toMatchObject({
      fault: 'setup',
      message: expect.stringContaining('answered 404'),
    })
    expect(run.file('huge').tests).toMatchObject([
      { status: 'error', message: expect.stringContaining('larger than 100 MB') },
    ])
  })
})
