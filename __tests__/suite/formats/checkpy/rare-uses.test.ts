// The corners of the names that tests use, and a teacher's mistakes with them.
import { join } from 'node:path'
import { complaints, gradeWritten, readCases } from '../../../support/cases'
import { grade, gradeCases, ROOT, testFile, verdicts } from '../../../support/world'

const CASES = readCases(join(ROOT, '__tests__/fixtures/checkpy/rare-uses.txt'))

describe('a test gives its verdict', () => {
  let run
  beforeAll(async () => (run = await gradeWritten(CASES, '')))

  test.each(CASES)('$name', ({ name, expected: [letters] }) => {
    const file = run.file(name)
    expect(verdicts(file) === letters ? letters : complaints(file)).toBe(letters)
    expect(file.tests.filter(({ unconfirmed }) => unconfirmed)).toEqual([])
  })
})

describe("a teacher's mistake is named, and gives no grade", () => {
  const chain = (steps) => `a = test()(declarative.${steps})`
  const MISTAKES = {
    noParentheses: ['@test\ndef a(): pass', /write @test\(\) with parentheses/],
    bareLiteral: ['@test()\n@literal\ndef a(): pass', /write @literal\(\) with parentheses/],
    noFunction: ['a = test()(5)', /a test must be a function, not 5/],
    negativePoints: ['@test(points=-1)\ndef a(): pass', /points must be a number from 0/],
    textTimeout: ['@test(timeout="5")\ndef a(): pass', /timeout must be a number of seconds, not '5'/],
    noTest: ['def helper(): pass\n@passed(helper)\ndef a(): pass', /helper is not a test/],
    setOfCases: ['@test(cases={1, 2})\ndef a(n): pass', /cases must be a list or a dict, not a set/],
    pairsOfCases: ['@test(cases={1: 2})\ndef a(n, m): pass', /for pairs, write cases=/],
    noCases: ['@test(cases=[])\ndef a(n): pass', /cases must have from 1 to/],
    raisesText: [
      'from checkpy import raises\n@test()\ndef a(): raises("KeyError")',
      /raises\(\) takes kinds of exception/,
    ],
    textPriority: ['@test("adds")\ndef a(): pass', /priority must be a number, not 'adds'/],
    noInit: [chain('class_("Box").method("put").call()'), /needs an init\(\) step/],
    noMethod: [chain('class_("Box").init().call()'), /needs a method\(\) step/],
  }
  const code = 'class Box:\n    def put(self): pass'
  let run
  beforeAll(async () => {
    const cases = Object.entries(MISTAKES).map(([name, [test]]) => [name, { test, code }])
    run = await gradeCases(Object.fromEntries(cases))
  })

  test.each(Object.keys(MISTAKES))('%s', (name) => {
    expect([run.file(name).status, complaints(run.file(name))]).toEqual([
      'error',
      expect.stringMatching(MISTAKES[name][1]),
    ])
  })
})

test('a missing file keeps its maximum, also if the tests use it while they load', async () => {
  const uses = {
    script: 'lines = runScript().stdout.splitlines()',
    plot: 'heights = plotOf().y',
    source: 'source = static.getSource()',
    subclass: 'class Mine(getModule().Base): pass',
    loop: 'for line in outputOf().split(): pass',
  }
  const suite = Object.entries(uses).map(([name, line]) => [
    `tests/${name}Test.py`,
    testFile(`from checkpy import plotOf, runScript\n${line}\n@test(points=3)\ndef a(): pass`),
  ])
  const { results } = await grade(Object.fromEntries(suite), { 'notes.txt': '' }, { args: ['-m', 'tests'] })
  expect(results.files.map(({ name, status, maxPoints }) => [name, status, maxPoints])).toEqual(
    Object.keys(uses)
      .sort()
      .map((name) => [`${name}.py`, 'missing', 3]),
  )
})
