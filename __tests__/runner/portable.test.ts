// This file also runs on macOS and Windows, where it needs only Node and Python.
import { readdirSync } from 'node:fs'
import { COURSE, example, folder, grade, gradeCases, teach, verdicts } from '../support/world'

const temp = folder()
const forced = process.platform === 'linux' ? { CHECKPY_PORTABLE: '1' } : {}
const env = { ...process.env, ...forced, TMPDIR: temp, TEMP: temp, TMP: temp }

test('the examples get the same grades without fork', async () => {
  const runs = await Promise.all(['right', 'wrong'].map((name) => grade(COURSE, example(name), { env })))
  expect(runs.map(({ results }) => results.points)).toEqual([20, 11])
  expect(runs[0].stderr).toContain('without the full sandbox')
  expect((await grade(COURSE, example('right'), { env, args: ['--sandbox', 'required'] })).status).toBe(2)
})

test('verify also says that the sandbox is missing', async () => {
  const { stderr } = await teach(['verify', COURSE, '--sandbox', 'auto', '--files', 'greet.py'], { env })
  expect(stderr).toContain('without the full sandbox')
})

test('a loop or a crash costs one test, and leaves no folder', async () => {
  const test = '@test(timeout=2)\ndef a(): outputOf()\n@test()\ndef b(): pass'
  const { file } = await gradeCases(
    { loop: { test, code: '#\nwhile True: pass' }, crash: { test, code: 'import os; os._exit(0)' } },
    { env },
  )
  expect([verdicts(file('loop')), file('loop').tests[0].location.line, verdicts(file('crash'))]).toEqual([
    'TP',
    2,
    'FP',
  ])
  expect(readdirSync(temp)).toEqual([])
})

test('that path needs neither fork nor resource', async () => {
  const test =
    'import sys\n@test()\ndef a(): assert not {"resource", "checkpy_worker.server"} & set(sys.modules)'
  const { file } = await gradeCases({ a: { test } }, { env, args: ['--sandbox', 'off'] })
  expect(verdicts(file('a'))).toBe('P')
})
