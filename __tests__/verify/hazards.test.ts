// The rarer things that `verify` finds in a course.
import { folder, teach, testFile } from '../support/world'

const ONE = 'assert outputOf() == "1\\n"'

/** The test file, and what `verify` must say of it. Each has a model solution that prints 1. */
const CASES = {
  coroutine: [`@test()\nasync def a(): ${ONE}`, /line 3: the body of a never runs/],
  generator: [`@test()\ndef a():\n    ${ONE}\n    yield`, /line 3: the body of a never runs/],
  alone: [
    `from checkpy import raises\n@test()\ndef a():\n    ${ONE}\n    raises(KeyError)`,
    /line 6: raises\(\) checks nothing/,
  ],
  lambda: ['a = test()(lambda: outputOf() == "1")', /line 2: this test returns its verdict/],
  pair: [
    '@test()\ndef a(): return outputOf() and outputOf() == "1", "wrong"',
    /line 3: a returns its verdict/,
  ],
  truth: [
    `def holds(): return True\n@test()\ndef a():\n    ${ONE}\n    return holds()`,
    /a returns a truth value/,
  ],
  typo: ['@test()\ndef a(): outptuOf()', /NameError: name 'outptuOf'(?![^]*tell your teacher)/],
  counted: [
    `for n in range(1 + len(static.getSource()) // 8): globals()[f"t{n}"] = test()(lambda: None)`,
    /The maximum depends on the submission: 2 for the model solution, 1 for an empty file/,
  ],
  exposed: ['@test(secret=True)\ndef a(): assert eval(outputOf() or "0") == 1', /can read the secret tests/],
}
let stdout

beforeAll(async () => {
  const files = Object.entries(CASES).flatMap(([name, [test]]) => [
    [`tests/${name}Test.py`, testFile(test)],
    [`solutions/${name}.py`, 'print(1)'],
  ])
  const cwd = folder({ ...Object.fromEntries(files), 'tests/pair.py': 'print(1)' })
  ;({ stdout } = await teach(['verify', '--repeat', '1', '--variants', '0'], { cwd }))
})

test.each(Object.keys(CASES))('%s', (name) => {
  const part = stdout.split(/^(?=\S)/m).find((each) => each.includes(`tests/${name}Test.py`))
  expect(part).toMatch(CASES[name][1])
})

test('a model solution among the tests is pointed out', () => {
  expect(stdout).toMatch(/look like model solutions.*: tests\/pair.py\./)
})
