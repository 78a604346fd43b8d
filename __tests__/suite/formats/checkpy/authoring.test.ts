// The parts of the test format that a teacher imports by name, and tables of cases.
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { folder, grade, gradeCases, ROOT, verdicts } from '../../../support/world'

const NAMES = 'from checkpy import assertFrame, dataPath, plotOf, raises, runScript\n'
/** A test for each body. */
const tests = (...bodies) =>
  NAMES + bodies.map((body, at) => `@test()\ndef t${at}():\n${body.replace(/^/gm, '    ')}\n`).join('')
const messages = (file) => file.tests.map(({ message }) => message)
const lines = (file) => file.tests.map(({ location }) => location?.line)

describe('cases', () => {
  let run
  beforeAll(async () => {
    const code = 'def double(n):\n    return abs(n) * 2'
    run = await gradeCases({
      table: {
        code,
        test: `
          @test(cases=[(1, 2), (-1, -2)], points=2)
          def doubles(n, expected):
              """double({n}) is {expected:.1f}, as in {1, 2}"""
              assert getFunction("double")(n) == expected
          @passed(doubles, hide=False)
          def later(): pass
          @failed(doubles)
          def hint(): pass
          @test(cases={"zero": 0})
          def named(n): assert getFunction("double")(n) == 0
          @passed(named)
          @test(cases=["a"])
          def plain(text): pass
          @literal()
          @test(cases=[3])
          def typed(n): assert double(n) == 7`,
      },
      broken: { code: 'def (', test: 'import broken\n@test(cases=range(3))\ndef t(n): pass' },
      short: { code, test: '@test(cases=[(1, 2), (3,)])\ndef t(a, b): pass' },
    })
  })

  test('each row is a test with its own description and points, and a table is one precondition', () => {
    const shown = run.file('table').tests.map((it) => [it.name, it.description, it.status, it.maxPoints])
    expect(shown).toEqual([
      ['doubles[1]', 'double(1) is 2.0, as in {1, 2}', 'passed', 2],
      ['doubles[2]', 'double(-1) is -2.0, as in {1, 2}', 'failed', 2],
      ['later', 'later', 'skipped', 1],
      ['hint', 'hint', 'passed', 0],
      ['named[1]', 'zero', 'passed', 1],
      ['plain[1]', "plain (text='a')", 'passed', 1],
      ['typed[1]', 'typed (n=3)', 'failed', 1],
    ])
    expect(messages(run.file('table')).at(-1)).toContain('>>> n = 3')
  })

  test("the maximum survives a syntax error, and a short row is the tests' fault", () => {
    expect(run.file('broken')).toMatchObject({ status: 'graded', maxPoints: 3 })
    expect(run.file('short').problem).toMatchObject({
      fault: 'tests',
      message: expect.stringContaining('case 2 must have one value for each parameter of t(a, b)'),
    })
  })
})

const CASES = {
  errors: {
    code: `
      class Low(Exception): pass
      class Account:
          def take(self, n):
              if n > 5: raise Low("too much")
      def root(x):
          if x < 0: raise ValueError("below zero")
          if x == 0: exit(2)
          return x`,
    test: tests(
      'with raises(ValueError, match="zero") as it: getFunction("root")(-1)\nassert str(it.value) == "below zero"',
      'with raises(getModule().Low): getModule().Account().take(6)',
      'with raises(KeyError, SystemExit): getFunction("root")(0)',
      'with raises(ValueError): getFunction("root")(1)',
      'with raises(TypeError): getFunction("root")(-1)',
      'with raises(ValueError, match="negative"): getFunction("root")(-1)',
      'with raises(Exception): getFunction("absent")(1)',
      'with raises(getModule().Account): pass',
    ),
  },
  early: { code: 'int("x")', test: tests('with raises(ValueError): getFunction("root")(-1)') },
  real: {
    code: `
      import multiprocessing, subprocess, sys, threading, time
      def square(x): return x * x
      def late():
          time.sleep(0.05)
          print("late")
      if __name__ == "__main__":
          print("Hi", input("Name: "), sys.argv[1:])
          print(sum(map(int, sys.stdin)))
          subprocess.run([sys.executable, "-c", "print('child')"])
          with multiprocessing.Pool(1) as pool: print(pool.map(square, [3]))
          threading.Thread(target=late).start()
          exit(0)`,
    test: tests(String.raw`run = runScript("a b", 1, stdinArgs=["Zoë", 1, 2])
assert run.dialogue == "Name: Zoë\nHi Zoë ['a b', '1']\n1\n2\n3\nchild\n[9]\nlate\n"
assert run.output == "Hi Zoë ['a b', '1']\n3\nchild\n[9]\nlate\n"
assert (run.status, run.errors, run.files) == (0, "", {})`),
  },
  writer: {
    code: `
      import os, sys
      name = input("Name? ")
      print("hello", name)
      open("same.txt", "w").write("same")
      if not os.path.lexists("link.txt"): os.symlink("handed.txt", "link.txt")
      sys.exit("no good")`,
    test: tests(
      'run = runScript(stdinArgs=["A"])\nassert (run.files, run.status, run.errors) == ({"same.txt": "same"}, 1, "no good\\n")',
      'assert runScript(stdinArgs=["A"]).files["handed.txt"] == "right"',
      'assert runScript(stdinArgs=["A"]).dialogue == "Name: A\\nhello A\\n"',
      'assert runScript(stdinArgs=["A"]).output == "Hello A\\n"',
      'runScript()',
    ),
  },
  crash: {
    code: 'def get(d):\n    return d["k"]\nget({})',
    test: tests('runScript()', 'with raises(KeyError): runScript()'),
  },
  killed: { code: 'import ctypes\nctypes.string_at(0)', test: tests('runScript()') },
  syntax: { code: 'x = 1\nx = = 2', test: tests('runScript()') },
  loop: {
    code: 'x = 0\nsum(range(10**13))',
    test: `${NAMES}@test(timeout=1.5)\ndef t(): runScript()\n@test()\ndef next(): pass`,
  },
  data: {
    code: 'def read(path): return open(path).read()',
    test: tests(
      'assert getFunction("read")(dataPath / "a.txt") == "A"',
      'includeFromTests(dataPath / "*.txt")\nassert getFunction("read")("a.txt") == "A"',
      'includeFromTests(dataPath)\nassert getFunction("read")("data/a.txt") == "A"',
    ),
  },
  book: { test: tests('assert runScript().output == "4\\n"') },
}

const NOTEBOOK = { nbformat: 4, metadata: {}, cells: [{ cell_type: 'code', source: 'display(2 + 2)' }] }

describe.each([
  ['separate', {}],
  ['shared', { suiteFiles: { 'checkpy.yml': 'isolation: off' } }],
  ['separate', { env: { CHECKPY_PORTABLE: '1' } }],
])('in a %s process, with %j', (isolation, options) => {
  let run
  beforeAll(async () => {
    const { book, ...cases } = CASES
    run = await gradeCases(cases, {
      ...options,
      suiteFiles: {
        ...options.suiteFiles,
        'data/a.txt': 'A',
        'tests/bookTest.py': `from checkpy import *\n${book.test}`,
      },
      files: { 'handed.txt': 'right', 'same.txt': 'same', 'book.ipynb': JSON.stringify(NOTEBOOK) },
    })
  })

  test('raises passes only for the expected error, from the call itself', () => {
    const file = run.file('errors')
    expect([file.isolation, verdicts(file), verdicts(run.file('early'))]).toEqual([
      isolation,
      'PPPFFFFF',
      'F',
    ])
    expect(messages(file).slice(3)).toEqual([
      expect.stringContaining('Expected: it raises ValueError\nActual:   it raised nothing'),
      expect.stringContaining('Expected: it raises TypeError\nActual:   it raised ValueError: below zero'),
      expect.stringContaining('with a message that matches "negative"'),
      expect.stringContaining('has no function named absent'),
      expect.stringContaining('Account is not an exception'),
    ])
  })

  test('a script runs as in Python, also from a notebook', () => {
    expect(['real', 'book'].map((name) => run.file(name).tests[0])).toMatchObject([
      { status: 'passed', message: '' },
      { status: 'passed', message: '' },
    ])
  })

  test('only files that it wrote count, and a difference has its line', () => {
    const file = run.file('writer')
    expect([verdicts(file), lines(file).slice(2)]).toEqual(['PFFFF', [2, 3, 2]])
    expect(messages(file)[1]).toContain('The handed.txt that was there before the program ran does not count')
    expect(messages(file)[4]).toContain('asked for input')
  })

  test("a crash or timeout in a script has the student's own line", () => {
    const files = ['crash', 'killed', 'syntax', 'loop'].map(run.file)
    expect(files.map((file) => [verdicts(file), lines(file)[0]])).toEqual([
      ['FP', 2],
      ['F', 2],
      ['F', 2],
      ['TP', 2],
    ])
    expect(messages(files[0])[0]).toContain("KeyError: 'k'")
  })

  test('data is read by its path, or put in the working folder', () => {
    expect(verdicts(run.file('data'))).toBe('PPP')
  })
})

test('tables and plots are compared by what they hold', async () => {
  const frame = (expected) => `assertFrame(getFunction("table")(), ${expected})`
  const run = await gradeCases({
    frames: {
      code: `
        import matplotlib.pyplot as plt, pandas as pd
        def table(): return pd.DataFrame({"c": ["a", "b"], "n": [0.1 + 0.2, None]}, index=[7, 3])
        def grouped(): return table().groupby("c")["n"].count()
        def bars():
            grouped().plot.bar(title="T")
            plt.clf()
        def two():
            _, (left, right) = plt.subplots(1, 2)
            left.plot([1, 2], [3, 4], label="up")
            right.scatter([5], [6])
            plt.close()`,
      test: tests(
        frame('{"n": [0.3, None], "c": ["a", "b"]}'),
        frame('{"c": ["b", "a"], "n": [None, 0.3]}, ordered=False'),
        'assertFrame(getFunction("grouped")(), {"c": ["a", "b"], "n": [1, 0]})',
        'p = plotOf(getFunction("bars"))\nassert (p.kind, p.title, p.x, p.y) == ("bar", "T", ["a", "b"], [1, 0])',
        'p = plotOf(getFunction("two"))\nassert [it.series for it in p.panels] == [[("line", "up", [1, 2], [3, 4])], [("scatter", "", [5], [6])]]',
        frame('{"c": ["a", "b"], "n": [0.3, 0]}'),
        frame('{"c": ["b", "a"], "n": [None, 0.3]}'),
        frame('{"c": ["a", "a"], "n": [0.3, 0.3]}, ordered=False'),
        frame('{"c": ["a"], "n": [0.3]}'),
        frame('{"c": ["a", "b"], "m": [0.3, None]}'),
        'assertFrame(getFunction("two")(), {"c": []})',
        'plotOf(getFunction("table"))',
      ),
    },
  })
  expect(verdicts(run.file('frames'))).toBe('PPPPPFFFFFFF')
  expect(messages(run.file('frames')).slice(5)).toEqual(
    [
      'row 2, column "n": expected 0.0, actual None',
      'the right rows, in the wrong order',
      "no row ['a', 0.3]",
      'has 2 rows, but it should have 1',
      'no column "m"',
      'Expected: a table (pandas DataFrame)\nActual:   None',
      'drew none',
    ].map((text) => expect.stringContaining(text)),
  )
})

test("a script gets the student's own random.py, and cannot read the tests", async () => {
  const run = await gradeCases(
    {
      own: { code: 'import random\nprint(random.FOUR)', test: tests('assert runScript().output == "4\\n"') },
      spy: {
        code: 'import sys\nopen(sys.argv[1])',
        test: tests('with raises(PermissionError): runScript(__file__)'),
      },
    },
    { files: { 'random.py': 'FOUR = 4' } },
  )
  expect(['own', 'spy'].map(run.file).map(verdicts)).toEqual(['P', 'P'])
})

test('the weather example gives its solutions full points', async () => {
  const suite = folder()
  cpSync(join(ROOT, 'examples/weather'), suite, { recursive: true })
  rmSync(join(suite, 'requirements.txt'))
  expect((await grade(suite, join(ROOT, 'examples/weather/solutions'))).results).toMatchObject({
    points: 12,
    maxPoints: 12,
  })
})
