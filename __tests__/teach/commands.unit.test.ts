// What `checkpy-teach` does without grading: help, init, and showing progress.
import { existsSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { Progress } from '../../src/teach/progress'
import { run } from '../../src/teach/run'
import { hostWith } from '../support/host'
import { read, ROOT, write } from '../support/world'

async function teach(args, host = hostWith()) {
  // The templates lie in src/ as they do in the bundle.
  expect(await run({ ...host, bundle: join(ROOT, 'src') }, args)).toBe(0)
  return host.printed.join('')
}

test('each command has its own help', async () => {
  const commands = ['init', 'verify', 'grade', 'publish', 'return', 'merge', 'resolve']
  for (const name of commands)
    expect(await teach([name, '--help'])).toMatch(new RegExp(`^Usage: checkpy-teach ${name} `))
  expect((await teach(['--help'])).match(/(?<=^ {2})\w+(?= {2,})/gm)).toEqual(commands)
})

test('init never overwrites a file', async () => {
  const host = hostWith()
  const cwd = write(host.cwd, { 'checkpy.yml': 'timeout: 5', 'tests/mineTest.py': 'mine' })
  symlinkSync('nowhere', join(cwd, '.gitattributes'))
  expect((await teach(['init'], host)).match(/^Kept +\S+/gm)).toEqual([
    'Kept    checkpy.yml',
    'Kept    .gitattributes',
  ])
  expect([
    read(cwd, 'checkpy.yml'),
    readdirSync(join(cwd, 'tests')),
    existsSync(join(cwd, 'nowhere')),
  ]).toEqual(['timeout: 5', ['mineTest.py'], false])
})

describe('progress', () => {
  afterEach(() => jest.restoreAllMocks())

  /** The first student's results are reused, and each of the others takes two seconds. */
  function show(isTTY, env = {}) {
    const host = hostWith(env)
    host.stderr.isTTY = isTTY
    let now = 0
    jest.spyOn(performance, 'now').mockImplementation(() => now)
    const progress = new Progress(4, host)
    progress.advance(true)
    for (now = 2000; now <= 6000; now += 2000) progress.advance(false)
    return host.printed
  }

  test('on a terminal is a bar with the time left', () => {
    expect(show(true)).toEqual([
      '\r[------------------------] 0/4\x1b[K',
      '\r[######------------------] 1/4\x1b[K',
      '\r[############------------] 2/4, 4 s left\x1b[K',
      '\r[##################------] 3/4, 2 s left\x1b[K',
      '\r[########################] 4/4\x1b[K\n',
    ])
  })

  test.each([
    [false, {}],
    [true, { CI: 'true' }],
  ])('with isTTY %s and %j is plain lines', (isTTY, env) => {
    expect(show(isTTY, env).join('')).toBe(
      'Graded 1/4\nGraded 2/4, 4 s left\nGraded 3/4, 2 s left\nGraded 4/4\n',
    )
  })
})
