import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  checkpy,
  COURSE,
  example,
  exec,
  folder,
  freshHome,
  ROOT,
  start,
  startCommand,
  testFile,
  until,
  write,
} from '../support/world'

const wrong = { cwd: example('wrong') }
const says = (word) => testFile(`@test()\ndef a(): "${word}"`)

describe('output', () => {
  test('has smiley lines, and the status is 0 unless --min-score says otherwise', async () => {
    const run = await checkpy(['--tests', COURSE, 'greet'], wrong)
    expect(run).toMatchObject({ status: 0, stderr: '' })
    expect(run.stdout).toMatch(
      /^Testing: greet.py\n:\) greets Ada by name\n:\( says how old[^]*\nScore: 1\/3 points \(33.33%\)\n$/,
    )
    expect(await checkpy(['--tests', COURSE, 'greet', '--silent', '--min-score', '34'], wrong)).toEqual({
      status: 1,
      stdout: '',
      stderr: '',
    })
  })

  test.each(['--module=tests/objects', './stack.py', '../wrong/stack'])(
    '%s selects the stack',
    async (args) => {
      const { stdout } = await checkpy(['--tests', COURSE, '--json', ...args.split(' ')], wrong)
      expect(JSON.parse(stdout)).toMatchObject([
        { name: 'stack.py', nTests: 2, nPassed: 1, nFailed: 1, nRun: 2 },
      ])
    },
  )

  test('--output-limit bounds the output that is kept', async () => {
    const suite = folder({ 'aTest.py': testFile('@test()\ndef a(): outputOf()') })
    const cwd = folder({ 'a.py': 'print("x" * 4999)' })
    const runs = await Promise.all(
      [[], ['--output-limit', '0'], ['--output-limit', '51']].map((args) =>
        checkpy(['--tests', suite, '--json', ...args], { cwd }),
      ),
    )
    expect(runs.map(({ stdout }) => JSON.parse(stdout)[0].results[0].output.length)).toEqual([999, 5000, 51])
  })

  test('has colour on a terminal', async () => {
    const command = [process.execPath, join(ROOT, 'dist/checkpy.js'), '--tests', COURSE, 'greet']
    const { stdout } = await exec(
      'python3',
      ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', ...command],
      wrong,
    )
    expect(stdout).toContain('\x1b[32m:) greets Ada by name\x1b[0m')
  })

  test('appears as it comes', async () => {
    const suite = folder({
      'aTest.py': `${says('quick')}\n@test(timeout=170)\ndef b(): __import__("time").sleep(170)`,
    })
    const run = startCommand('checkpy', ['--tests', suite], { cwd: folder({ 'a.py': '' }) })
    await until(() => run.stdout.includes(':) quick'))
    run.child.kill('SIGINT')
    expect((await run.done).status).toBe(130)
  })

  test('--junit is XML with the right counts, whatever was printed', async () => {
    const cwd = folder({ 'greet.py': 'print("<&\\0\\x1b]]>\\ud800")' })
    await checkpy(['--tests', COURSE, 'greet', 'stack', '--junit', 'out/junit.xml'], { cwd })
    const program =
      'import xml.etree.ElementTree as x; r = x.parse("out/junit.xml").getroot(); print(r.get("tests"), r.get("failures"), *(len(r.findall(f".//{n}")) for n in ("testcase", "failure", "skipped")))'
    expect((await exec('python3', ['-c', program], { cwd })).stdout).toBe('5 3 5 3 2\n')
  })

  test('two tests for one file are a warning', async () => {
    const suite = folder({ 'tests/aTest.py': says('top'), 'tests/b/aTest.py': says('deep') })
    const run = await checkpy(['--tests', suite, 'a'], { cwd: folder({ 'a.py': '' }) })
    expect(run).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(':) top'),
      stderr: expect.stringMatching(/^Warning: .*modules tests and b/),
    })
  })
})

test.each([
  [['--tests', COURSE, '--python', 'no-such-python'], /Python was not found.*install Python 3.9/],
  [['--tests', COURSE, '--python', join(folder({ old: '' }), 'old')], /did not start as Python/],
  [['--tests', COURSE, 'gret'], /No test found for gret.py. Did you mean greet.py/],
])('%j says what to do', async (args, message) => {
  const { status, stdout, stderr } = await checkpy(args, {
    cwd: folder({ 'greet.py': '' }),
    env: freshHome(),
  })
  expect([status, stdout + stderr]).toEqual([2, expect.stringMatching(message)])
})

test('a Python that is too old is named as such', async () => {
  const cwd = folder()
  const pretends =
    'import runpy, sys; sys.version_info = (3, 8); sys.version = "3.8.1"; runpy.run_path(sys.argv[1], run_name="__main__")'
  writeFileSync(join(cwd, 'old'), `#!/bin/sh\nexec python3 -c '${pretends}' "$@"`, { mode: 0o755 })
  expect((await checkpy(['--tests', COURSE, 'greet', '--python', './old'], { cwd })).stderr).toMatch(
    /is Python 3.8.1, which is too old: install/,
  )
})

test('--watch grades again on a save, and not on its own report', async () => {
  const cwd = folder({ 'greet.py': '' })
  const run = startCommand('checkpy', ['--tests', COURSE, '--watch', '--report', 'results.json'], { cwd })
  await until(() => run.stderr.includes('Watching'))
  cpSync(join(example('right'), 'greet.py'), join(cwd, 'greet.py'))
  await until(() => run.stdout.includes('3/3'))
  await start('sleep', ['1']).done
  run.child.kill('SIGINT')
  expect((await run.done).stdout.match(/\d\/3/g)).toEqual(['0/3', '3/3'])
})

test('--watch drops a run in progress when a file is saved', async () => {
  const tests = folder({
    'tests/aTest.py': testFile('@test()\ndef a(): pass\n@test(timeout=600)\ndef b(): outputOf()'),
  })
  const cwd = folder({ 'a.py': 'while True: pass' })
  const run = startCommand('checkpy', ['--tests', tests, '--watch'], { cwd })
  await until(() => run.stdout.includes(':) a'))
  write(cwd, { 'a.py': 'pass' })
  await until(() => run.stderr.includes('Watching'))
  run.child.kill('SIGINT')
  const { stdout } = await run.done
  expect(stdout.match(/\d\/2|:[(S]/g)).toEqual(['2/2'])
})
