// From real tests and code to the one sentence that sets a rarer mistake apart.
import { gradeCases } from '../support/world'

const checks = (body, code) => ({
  test: `import ast\nfrom checkpy import runScript\n@test()\ndef a():\n    ${body}`,
  code,
})
const runs = (code) => checks('outputOf()', code)
const prints = (expected, actual) => checks(`assert outputOf() == ${expected}`, `print(${actual}, end="")`)
const gives = (expected, actual) =>
  checks(`assert getFunction("f")() == ${expected}`, `def f(): return ${actual}`)
/** In the older style, whose messages must not give the answer away. */
const older = (check, code) => ({
  test: `from checkpy import assertlib, lib\n@test()\ndef a(t): t.test = lambda: assertlib.${check}`,
  code,
})
const RESULT = 'getFunction("f")()'

/** The case, what its message must say, and the line of the annotation where that matters. */
const CASES = {
  fromMath: [runs('sqrt(4)'), 'Add `from math import sqrt`'],
  unbound: [runs('n = 0\ndef f(): n += 1\nf()'), 'n is used before it has a value'],
  notAFloat: [runs('float("1,5")'), "float() needs text that is a number, and '1,5' is not"],
  notCallable: [runs('x = 2\nx(3 + 4)'), 'Parentheses follow a value (int)'],
  loopOverNumber: [runs('for n in 5: pass'), 'To count up to a number, use range()'],
  loopOverObject: [
    runs('class Box: pass\nfor n in Box(): pass'),
    /\(Box\) has no items to loop over or unpack.$/,
  ],
  itemOfNumber: [runs('n = 123\nn[0]'), /\(int\) has no positions or keys, so \[ \] cannot follow it.$/],
  itemOfSet: [runs('s = {1}\ns[0]'), /\(set\) has no positions[^]*list\(…\)/],
  removed: [runs('s = {1}\ns.remove(2)'), '2 is not in there, so it cannot be removed'],
  keyBeforeRemove: [
    runs('groups = {}\ngroups["a"].remove(2)'),
    "This line looks for 'a', and it is not there",
  ],
  placeholder: [runs('"{name}".format(nam=1)'), 'Check the names between { and }'],
  keyInFormat: [runs('ages = {}\n"{}".format(ages["Ada"])'), "This line looks for 'Ada'"],
  circular: [runs('import one'), 'still being imported, so it has no SIZE yet'],
  submodule: [runs('import json.nothing'), 'json has no module nothing'],
  libraryExits: [runs('import code\ncode.InteractiveInterpreter().runsource("exit()")'), /ended the program/],

  carriageReturn: [prints('"a\\n"', '"a\\r\\n"'), 'one has carriage returns'],
  noTab: [prints('"a\\tb"', '"a b"'), 'Yours is missing a tab'],
  spaces: [prints('"a b"', '"a  b"'), 'Only the spaces differ'],
  lineBreaks: [prints('"a b"', '"a\\nb"'), 'Only the spaces and line breaks differ'],
  accent: [prints('"\\u00e9"', '"e\\u0301"'), 'an accent is encoded differently'],
  caseAndSpaces: [prints('"A b"', '"ab"'), 'Only the letter case and the spaces differ'],
  extraItem: [gives('[1]', '[1, 2]'), 'Yours has an extra 2 at [1]'],
  extraInSet: [gives('{1}', '{1, 2}'), 'Yours has an extra 2'],
  closeDict: [
    gives('approx({"a": 1.0, "b": None})', '{"a": 2.0, "b": None}'),
    /Expected: \{'a': 1.0 ± .*'b': None\}/,
  ],
  noEquals: [
    checks(
      'assert getModule().Box() == getModule().Box()',
      'class Box:\n    def __repr__(self): return "Box()"',
    ),
    'Without an __eq__ method',
  ],

  undefined: [
    checks('assert "area" in static.getFunctionDefinitions()', 'def aera(): pass'),
    /no function named area[^]*you have aera/,
  ],
  unused: [
    checks('assert ast.While in static.AbstractSyntaxTree()', ''),
    'should use `while`, but it does not',
  ],
  forbiddenCall: [
    checks('assert "sorted" not in static.getFunctionCalls()', 'x = [1]\nsorted(x)'),
    'uses `sorted`, which is not allowed',
    2,
  ],
  namedConstruct: [
    checks(
      'tree = static.AbstractSyntaxTree(); found = [ast.For in tree, ast.While in tree]; raise AssertionError("while loops are forbidden")',
      'for n in []: pass\nwhile False: pass',
    ),
    'while loops are forbidden',
    2,
  ],
  namedLine: [checks('raise AssertionError("line 2 is too long")', 'a = 1\nb = 2'), 'line 2 is too long', 2],
  unclosed: [checks('static.removeComments(static.getSource())', 'x = 1\ny = ('), /SyntaxError/, 2],

  number: [
    older('between(lib.getNumbersFromString(lib.getLine(outputOf(), 1))[0], 771, 779)', 'print("a\\nb 5")'),
    /the number 5 in line 2 of the output.\nThat lies outside the range/,
  ],
  item: [older(`exact(${RESULT}[1], 777)`, 'def f(): return [1, 5]'), 'this part of what was returned: 5'],
  length: [older(`exact(len(${RESULT}), 777)`, 'def f(): return "a", "b"'), 'what was returned, which is 2'],
  word: [older('exact(outputOf().split()[1], "777")', 'print("a b")'), 'this part of the output: "b"'],
  otherType: [
    older(`exact(${RESULT}, 777)`, 'def f(): return [1]'),
    /That is a list.*, but the test expects .*int/,
  ],
  otherItem: [older(`exact(${RESULT}, [1, 777])`, 'def f(): return [1, 5]'), 'is at [1]'],
  otherSpaces: [older('contains(outputOf(), "a b")', 'print("a  b")'), 'with other spaces or line breaks'],
  otherCase: [older('match(outputOf(), "Hi|777")', 'print("hi")'), 'in other letter case'],
  noLine: [older('exact(lib.getLine(outputOf(), 3), "777")', 'print("a")'), 'needs line 4 of the output'],
  noCall: [
    older('fileContainsFunctionCalls(_fileName, "round")', 'x = 1'),
    'looked for `round` in your code',
  ],

  scriptFloods: [
    checks('runScript()', 'while True: print("x" * 10_000)'),
    /print\(\) in a loop|kept printing/,
  ],
  scriptRecurses: [checks('runScript()', 'def f(): f()\nf()'), 'base case', 1],
  threads: [
    runs(
      'import threading, time\nthreading.stack_size(65536)\nfor _ in range(2000):\n    threading.Thread(target=time.sleep, args=[60]).start()\ntime.sleep(60)',
    ),
    /more than \d+ threads/,
  ],
}

let run
beforeAll(async () => {
  const cases = Object.fromEntries(Object.entries(CASES).map(([name, [each]]) => [name, each]))
  run = await gradeCases(cases, {
    files: { 'one.py': 'import other\nSIZE = 1', 'other.py': 'import one\none.SIZE' },
  })
})

test.each(Object.keys(CASES))('%s', (name) => {
  const [, said, line] = CASES[name]
  const [{ status, message, location }] = run.file(name).tests
  expect(message).toMatch(said)
  expect(message).not.toContain('777')
  expect(status).toBe('failed')
  if (line) expect(location).toEqual({ file: `${name}.py`, line })
})
