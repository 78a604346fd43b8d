// Every sentence is true, or is left out.
import { grade, gradeCases, testFile } from '../support/world'

const checks = (body, code) => ({ test: `@test()\ndef a():\n    ${body.replaceAll('\n', '\n    ')}`, code })
const old = (check, code) => ({
  test: `from checkpy import assertlib, lib\n@test()\ndef a(t): t.test = lambda: ${check}`,
  code,
})
const runs = (code) => checks('outputOf()', code)
const gives = (expected, value, imports = '') => ({
  test: `${imports}\n@test()\ndef a(): assert getFunction("f")() == ${expected}`,
  code: `${imports}\ndef f(): return ${value}`,
})
const FIRST = 'lib.getLine(outputOf(), 0)'
const CALL = 'getFunction("f")()'
const TABLES = 'import numpy as np, pandas as pd'

/** The case, what its message says, what it must not say, and the line that it points at. */
const CASES = {
  letterCase: [
    old(`assertlib.contains(${FIRST}, "s3cret word")`, 'print("S3cret word")'),
    /line 1 of the output: "S3cret word"\n.*other letter case/,
    /s3cret/,
    1,
  ],
  otherLine: [
    old(`assertlib.numberOnLine(731, ${FIRST})`, 'print("Total")\nprint(731)'),
    /is on line 2, but it must be on line 1/,
    /line 1:/,
  ],
  noNumber: [
    old(`assertlib.numberOnLine(731, ${FIRST})`, 'print("Total")'),
    /looks for a number there, and there is none/,
    /731/,
  ],
  otherNumber: [
    old(`assertlib.exact(${FIRST}, "sum: 731")`, 'x = 5\nprint("sum:", x)'),
    /words are right, but a number differs/,
    /731/,
  ],
  swapped: [
    old(`assertlib.exact([731], ${CALL})`, 'def f(): return [1, 2]'),
    /longer than the test expects/,
    /731/,
    1,
  ],
  order: [
    old(`assertlib.exact(${CALL}, [1, 2])`, 'def f(): return [2, 1]'),
    /right items, in another order/,
    /\[1, 2\]/,
    1,
  ],
  notTheStudents: [
    old(`assertlib.contains([731], ${CALL})`, 'def f(): return 5'),
    /f\(\) returned 5/,
    /731/,
    1,
  ],

  innocentPrint: [
    checks('assert outputOf() == "total: 6\\n"', 'x = 5\nprint("total:", x)'),
    /Actual/,
    /line \d/,
  ],
  innocentBranch: [
    checks('assert outputOf() == "big\\n"', 'if 1 > 2:\n    print("big")\nelse:\n    print("small")'),
    /Actual/,
    /line \d/,
  ],
  lonePrint: [
    checks('assert outputOf(stdinArgs=[1]) == "a\\n2\\n"', 'n = int(input())\nprint("a")\nprint(n)'),
    /line 3/,
    /Hint/,
    3,
  ],
  missingPrint: [checks('assert outputOf() == "one\\ntwo\\n"', 'print("two")'), /Expected/, /line \d:/],
  typo: [checks('assert outputOf() == "total: 5\\n"', 'x = 5\nprint("totl:", x)'), /line 2/, /Hint/, 2],

  hiddenSyntaxError: [
    checks('try: getFunction("f")\nexcept Exception: pass\nassert False, "no"', 'def f(): pass\nprint "a"'),
    /^no\n[^]*SyntaxError/,
    /Hint/,
    2,
  ],
  parsedSyntaxError: [
    checks(
      'import ast\ntry: ast.parse(static.getSource())\nexcept SyntaxError: ok = False\nassert ok, "no"',
      'x = (',
    ),
    /SyntaxError/,
    /Hint/,
    1,
  ],
  crashAboveDef: [
    checks('getFunction("f", ignoreExceptions=(Exception,))', '[][0]\ndef f(): pass'),
    /stopped before it had defined f:\nIndexError/,
    /add one/,
    1,
  ],
  crashAndNoDef: [
    checks('getFunction("f", ignoreExceptions=(Exception,))', '[][0]'),
    /has no function named f/,
    /stopped before/,
  ],

  arguments: [
    checks('outputOf(argv=["a.py", "-x"])', 'import argparse\nargparse.ArgumentParser().parse_args()'),
    /unrecognized arguments: -x/,
    /exit\(\)/,
    2,
  ],
  unittestMain: [
    runs('import unittest\nunittest.main(argv=["a"])'),
    /unittest.main\(\) ended the program/,
    /called exit/,
    2,
  ],
  frameKey: [runs('import pandas\npandas.DataFrame({"a": [1]})["b"]'), /no column or row/, /dictionary/, 2],
  libraryError: [runs('import random\nrandom.choice([])'), /random raised this/, /Positions start/, 2],
  variable: [checks('assert getModule().total == 1', 'x = 1'), /`total = …`/, /add one that starts/],
  variableCalled: [checks('getModule().area(1)', 'area = 3'), /not callable/, /def line do not fit/],
  ownFolder: [runs('from src.gone import f'), /src is a folder of yours/, /requirements/, 1],
  window: [runs('import turtle\nturtle.Turtle()'), /no screen/, /requirements|DISPLAY/, expect.any(Number)],
  awaitsEnd: [
    checks('outputOf(stdinArgs=[1])', 'try:\n    while True: input()\nexcept EOFError: pass'),
    /until input\(\) raises EOFError/,
    /too many/,
    2,
  ],
  thread: [
    checks(
      'assert outputOf() == "a\\n"',
      'import threading\ndef main(): print("a")\nthreading.Timer(5, main).start()',
    ),
    /started a thread/,
    /never called/,
  ],
  childProcess: [
    checks('assert outputOf() == "a\\n"', 'import os\nos.system("echo a")'),
    /started another process/,
    /never called/,
  ],

  debugPrint: [
    checks(`assert ${CALL} == 1`, 'def f(): print("x is 7"); return 2'),
    /Printed: {2}"x is 7\\n"/,
    /Hint/,
    1,
  ],
  importedCall: [
    checks('from importedCall import f\nxs = ([1], 2)\nassert f(xs) == 1', 'def f(x): x[0].clear()'),
    /f\(\(\[1\], 2\)\) returned/,
    /\[\]/,
    1,
  ],
  changedArray: [
    { ...checks('import numpy\nassert getFunction("f")(numpy.array([1, 2])) == 1', 'def f(x): x *= 0') },
    /f\(array\(\[1, 2\]\)\)/,
    /\[0, 0\]/,
    1,
  ],
  farIndex: [
    gives('approx(np.arange(3000.0))', 'np.arange(3000.0) * (np.arange(3000) != 2222)', TABLES),
    /at \[2222\]: expected 2222.0, actual 0.0/,
    /\.\.\./,
    2,
  ],
  frameCell: [
    {
      test: `${TABLES}\n@test()\ndef a(): assert ${CALL}.equals(pd.DataFrame({"a": [1, 3]}))`,
      code: `${TABLES}\ndef f(): return pd.DataFrame({"a": [1, 2]})`,
    },
    /Actual:\n {7}a\n {4}0 {2}1\n[^]*column 'a', row 1: expected 3, actual 2/,
    /does not say/,
    2,
  ],
  shape: [
    {
      test: `${TABLES}\n@test()\ndef a(): assert np.allclose(${CALL}, np.ones((2, 1)))`,
      code: `${TABLES}\ndef f(): return np.zeros(2)`,
    },
    /shape should be \(2, 1\), not \(2,\)/,
    /does not say/,
    2,
  ],
  hugeNumber: [gives('10**5000', '10**5000 + 7'), /differ by 7/, /Hint/, 1],
  notANumber: [gives('[float("nan")]', '[float("nan")]'), /not even to nan/, /Hint/, 1],
}

let run
beforeAll(async () => {
  const cases = Object.fromEntries(Object.entries(CASES).map(([name, [each]]) => [name, each]))
  run = await gradeCases(cases, { files: { 'src/other.py': '' } })
})

test.each(Object.keys(CASES))('%s', (name) => {
  const [, said, unsaid, line] = CASES[name]
  const [{ status, message, location }] = run.file(name).tests
  expect(message).toMatch(said)
  expect(message).not.toMatch(unsaid)
  expect([status, location?.line]).toEqual(['failed', line])
})

test('"the same problem" is said of one error, and not of one output', async () => {
  const twice = (check) =>
    testFile(['a', 'b'].map((name) => `@test()\ndef ${name}(t): t.test = lambda: ${check}`).join('\n'))
  const both = twice('"x" in outputOf()')
  const { stdout } = await grade(
    { 'tests/crashTest.py': both, 'tests/outputTest.py': both },
    { 'crash.py': '1 / 0', 'output.py': 'print(1)' },
  )
  expect(stdout.match(/The same problem|output\.py/g).slice(0, 2)).toEqual(['The same problem', 'output.py'])
  expect(stdout.match(/The same problem/g)).toHaveLength(1)
})
