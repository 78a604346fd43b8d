// The action's inputs, as people type them.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { readActionInputs } from '../../src/settings/action-inputs'
import { hostWith } from '../support/host'
import { folder } from '../support/world'

const read = (inputs, host = hostWith()) =>
  readActionInputs((name) => ({ tests: 'course/tests', ...inputs })[name] ?? '', host)

test('by default, everything is graded in the sandbox, and must all pass', () => {
  const host = hostWith()
  expect(read({}, host)).toEqual({
    tests: { kind: 'github', repo: 'course/tests' },
    selection: { files: [] },
    path: host.cwd,
    sandbox: 'required',
    minScore: 100,
  })
})

test.each([
  [{ files: 'greet.py ,\r\n average\n\n' }, { selection: { files: ['greet.py', 'average'] } }],
  [{ files: '[greet.py, "average.py"]' }, { selection: { files: ['greet.py', 'average.py'] } }],
  [{ 'min-score': '55%' }, { minScore: 55 }],
  [{ 'min-score': '55,5' }, { minScore: 55.5 }],
  [{ sandbox: 'false' }, { sandbox: 'off' }],
])('%j is read as %j', (inputs, settings) => expect(read(inputs)).toMatchObject(settings))

test.each([
  [{ tests: '' }, /The `tests` input is missing/],
  [{ sandbox: 'on' }, /required, auto or off/],
  [{ 'min-score': '101' }, /from 0 to 100/],
])('%j is refused', (inputs, message) => expect(() => read(inputs)).toThrow(message))

test('a `path` that the student has made a link out of the repository is not followed', () => {
  const host = hostWith()
  symlinkSync(folder(), join(host.cwd, 'src'))
  expect(() => read({ path: 'src' }, host)).toThrow('leads out of the repository')
})
