// From real tests and code to the message. Wording that needs no Python is in wording.unit.test.ts.
import { exec, folder, grade, gradeCases, testFile } from '../support/world'

const checks = (assertion, code) => ({
  test: `@test()\ndef a():\n    ${assertion.replaceAll('\n', '\n    ')}`,
  code,
})
const prints = (expected, code) => checks(`assert outputOf() == ${expected}`, code)
const gives = (expected, value) =>
  checks(`assert getFunction("f")(2) == ${expected}`, `# f\ndef f(x):\n    return ${value}`)
const runs = (code) => checks('outputOf()', code)

/** The case, what its message must say, and the line of the annotation, if one is to blame. */
const CASES = {
  actualLeft: [
    gives('4', '5'),
    'f(2) returned 5\nExpected: 4\nActual:   5\nactualLeft.py, line 2:\n    def f(x):',
    2,
  ],
  actualRight: [
    checks('assert 4 == getFunction("f")(2)', 'def f(x): return 5'),
    /Expected: 4\nActual: {3}5/,
    1,
  ],
  inVariables: [
    checks('one, other = 4, getFunction("f")(2)\nassert one == other', 'def f(x): return 5'),
    /Expected: 4\nActual: {3}5/,
    1,
  ],
  excerpt: [
    checks('one, other = "b", outputOf().split()[1]\nassert one == other', 'print("a")\nprint("c")'),
    /Expected: "b"\nActual: {3}"c"/,
    2,
  ],
  bound: [
    checks('assert 0 < 3 >= getFunction("f")(2)', 'def f(x): return 5'),
    /Expected: at most 3\nActual: {3}5/,
    1,
  ],
  contains: [
    checks('assert "Hello" in outputOf(stdinArgs=[1, "a b"])', 'print("hello")'),
    /with input 1, "a b"\nExpected: to contain "Hello"[^]*other letter case/,
    1,
  ],
  either: [
    checks('x = getFunction("f")(2)\nassert x == 1 or not x > 3', 'def f(x): return 5'),
    /Expected: 1[^]*Or else:\nExpected: at most 3/,
    1,
  ],
  teacherFirst: [
    checks('assert getFunction("f")(2) == 4, "Square it."', 'def f(x): return 5'),
    /^Square it.\nf\(2\) returned 5\nExpected: 4/,
    1,
  ],
  inHelper: [
    checks('import helper\nhelper.check(getModule().square)', 'def square(x): return 5'),
    /square\(2\) returned 5\nExpected: 4/,
    1,
  ],
  method: [
    checks('assert getModule().Box().size() == 1', 'class Box:\n    def size(self): return 0'),
    /size\(\) returned 0\nExpected: 1/,
  ],
  changedArgument: [
    checks('assert getFunction("f")([[1]]) == 1', 'def f(x): x[0].clear(); return 0'),
    /^f\(\[\[1\]\]\) returned 0/,
    1,
  ],

  trailingSpace: [
    prints('"a\\nb\\n"', 'print("a")\nprint("b ")'),
    /· is a space:\n {2}a\n- b\n\+ b·\nYours has a trailing space/,
    2,
  ],
  noNewline: [
    prints('"a\\n"', 'print("a", end="")'),
    /Expected: "a\\n"\nActual: {3}"a"\nYours is missing the newline/,
    1,
  ],
  longText: [
    gives('"x" * 50000 + "a" + "x" * 50000', '"x" * 50000 + "b" + "x" * 50000'),
    /Expected: ⟪…⟫"x{50}ax{49}"⟪…⟫\nActual: {3}⟪…⟫"x{50}bx{49}"⟪…⟫/,
    2,
  ],
  manyLines: [
    prints(
      '"".join(f"{n}\\n" for n in range(9000))',
      'for n in range(9000):\n    if n == 7000: print("oops")\n    else: print(n)',
    ),
    /⟪…⟫\n {2}6998\n {2}6999\n- 7000\n\+ oops\n/,
  ],
  listElement: [
    gives('[1, {"a": 2}]', '[1, {"a": 3}]'),
    /first difference is at \[1\]\['a'\]: expected 2, actual 3/,
    2,
  ],
  missingKey: [gives('{"a": 1, "b": 2}', '{"a": 1}'), /missing 2 at \['b'\]/, 2],
  brokenRepr: [gives('4', 'type("Odd", (), {"__repr__": lambda self: 1 / 0})()'), /Actual: {3}<Odd>/, 2],
  rawBytes: [
    prints('"a"', 'import sys\nsys.stdout.buffer.write(b"\\xff\\0\\x1b[2J")'),
    /Actual: {3}"\ufffd\\x00\\x1b\[2J"/,
  ],

  zeroDivision: [
    runs('def f():\n    return 1 / 0\nf()'),
    'Ran zeroDivision.py\nZeroDivisionError: division by zero\nzeroDivision.py, line 3:\n    f()\nzeroDivision.py, line 2, in f:\n    return 1 / 0\nThis line divides by zero. Check the value that you divide by, and handle the case where it is 0.',
    2,
  ],
  nearName: [runs('total = 1\nprint(totla)'), /Did you mean total\?/, 2],
  typeError: [runs('print("a" + 1)'), /mixes text and numbers/, 1],
  notANumber: [runs('int("1.5")'), /int\(\) needs text that is a whole number, and '1.5' is not/, 1],
  attribute: [runs('[].apend(1)'), /Did you mean append\?/, 1],
  inLibrary: [
    runs('import json\njson.loads("{")'),
    /^Ran inLibrary.py\nJSONDecodeError: .*\ninLibrary.py, line 2:\n {4}json.loads\("\{"\)\njson raised this/,
    2,
  ],
  recursion: [runs('def f(): f()\nf()'), /^(.*\n){6}.*base case.*$/, 1],
  indentation: [runs('if 1:\nprint(1)'), /must be indented/, 2],
  syntax: [runs('x = 1\nif x\n    pass'), /line 2:\n {4}if x\n {8}\^\nThis line needs a colon/, 2],
  ownAssert: [runs('assert 1 == 2, "mine"'), /AssertionError: mine\nownAssert.py, line 1/, 1],
  noPackage: [runs('import nosuchpackage'), /not installed here[^]*requirements.txt/, 1],
  conflict: [
    runs('x = 1\n<<<<<<< HEAD\nx = 2\n=======\nx = 3\n>>>>>>> main'),
    /merge-conflict markers from Git, starting on line 2/,
    2,
  ],

  parsedByName: [
    checks('import ast\nast.parse(open(file.name).read(), filename=file.name)', '#\nx = ('),
    /SyntaxError[^]*parsedByName.py, line 2/,
    2,
  ],
  evaluated: [checks('eval(outputOf())', 'print("1 +")'), /Printed: {2}"1 \+\\n"\nThe test could not go on/],
  evaluatedName: [checks('eval(outputOf() + "()")', 'print("nonsense", end="")'), /nonsense/],
  starImport: [
    { test: 'from starImport import *\n@test()\ndef a(): square(2)', code: 'def sqaure(x): pass' },
    /you have sqaure/,
    1,
  ],
  endless: [
    prints(
      '"a"',
      `# ${' #'.repeat(500_000)} "\ndef ${'x'.repeat(10)}(): print()\n${'y'.repeat(1_000_000)} = 1`,
    ),
    /never called/,
    2,
  ],

  printsInstead: [gives('4', 'print(4)'), /Hint: f\(\) returns nothing. If what it prints is its answer/, 2],
  misspelt: [
    checks('getFunction("square")', '#\n\ndef sqaure(x): pass'),
    /no function named square.\nHint: you have sqaure/,
    3,
  ],
  parameters: [
    checks('getFunction("f")(1, 2)', '#\ndef f(x): pass'),
    /Called f\(1, 2\)[^]*parameters in your def line/,
    2,
  ],
  topInput: [checks('getFunction("f")', 'def f(): pass\ninput()'), /before f\(\) can be tested/, 2],
  moreInput: [checks('outputOf(stdinArgs=[1])', 'input()\ninput()'), /more input than the 1 value/, 2],
  mainGuard: [
    prints('"a\\n"', '#\nif __name__ == "__main__":\n    print("a")'),
    /does not run the code under `if __name__/,
    2,
  ],
  bareExit: [runs('exit()'), /called exit\(\)/, 1],
  banned: [
    checks('import ast\nassert ast.Break not in static.AbstractSyntaxTree()', 'while 1:\n    break'),
    /uses `break`/,
    2,
  ],
  bannedCall: [
    checks('assert "sum" not in static.getFunctionCalls()', '# sum\nsummary = 1\nsum([])'),
    /uses `sum`/,
    3,
  ],
  rewritten: [
    checks(
      's = static.getSource()\nopen(file.name, "w").write(s[s.index("1 /"):])\noutputOf()',
      'x = 1\ny = 2\n1 / 0',
    ),
    /line 3/,
    3,
  ],
}

const SECRETS = {
  onlyMessage: checks('if outputOf() != "s3cret": raise AssertionError("Not yet.")', 'print("a")'),
  truthValue: checks('import checkpy\nassert checkpy.assertlib.exact(outputOf(), "s3cret")', 'print("a")'),
  ownCheck: checks('import helper\nassert helper.same(outputOf(), "s3cret"), "Not yet."', 'print("a")'),
  startsWith: checks('assert outputOf().startswith("s3cret")', 'print("a")'),
  oldStyle: {
    test: 'import checkpy\n@test()\ndef a(t): t.test = lambda: checkpy.assertlib.exact(outputOf(), "s3cret")',
    code: 'print("a")',
  },
}

let run
beforeAll(async () => {
  const cases = {
    ...Object.fromEntries(Object.entries(CASES).map(([name, [each]]) => [name, each])),
    ...SECRETS,
  }
  const helper =
    'def check(square):\n    assert square(2) == 4\ndef same(one, other):\n    return one == other'
  run = await gradeCases(cases, { suiteFiles: { 'tests/helper.py': helper } })
})

test.each(Object.keys(CASES))('%s is explained, on the right line', (name) => {
  const [, said, line] = CASES[name]
  const message = typeof said === 'string' ? said : expect.stringMatching(said)
  expect(run.file(name).tests).toMatchObject([{ status: 'failed', message }])
  expect(run.file(name).tests[0].location).toEqual(line && { file: `${name}.py`, line })
})

test.each(Object.keys(SECRETS))('%s shows what was printed, but not the answer', (name) => {
  expect(run.file(name).tests[0].message).toContain('Printed:  "a\\n"')
  expect(JSON.stringify(run.file(name))).not.toContain('s3cret')
})

test('no message shows a temporary folder, or holds a control character', () => {
  expect(run.stdout).not.toMatch(/checkpy-\w{6}\b|\p{Cc}(?<!\n)/u)
})

test("the student's own random.py hides Python's for the student, with a hint, but not for the test", async () => {
  const { file } = await gradeCases(
    {
      dice: checks(
        'import random\nassert random.randint(1, 1) == 1\noutputOf()',
        'import random\nrandom.randint(1, 6)',
      ),
    },
    { files: { 'random.py': 'x = 1' } },
  )
  expect(file('dice').tests[0].message).toMatch(
    /no attribute 'randint'[^]*your file random.py hides Python's own/,
  )
})

test('a test that did not run says which test it waits for, and --dev adds the traceback', async () => {
  const suite = {
    'tests/aTest.py': testFile('@test()\ndef a():\n    "it runs"\n    outputOf()\n@passed(a)\ndef b(): pass'),
  }
  const [plain, dev] = await Promise.all(
    [[], ['--dev']].map((args) => grade(suite, { 'a.py': '1 / 0' }, { args })),
  )
  expect(plain.file('a').tests[1]).toMatchObject({
    status: 'skipped',
    message: 'Not run until "it runs" passes.',
  })
  expect(plain.stdout).toContain('1 more test: not run until "it runs" passes.')
  expect([plain, dev].map(({ stdout }) => /Traceback[^]*aTest.py", line 5/.test(stdout))).toEqual([
    false,
    true,
  ])
})

test("an error in a test's own code is a fault, and the other tests keep their verdicts", async () => {
  const { file, status } = await gradeCases({
    typo: { test: '@test()\ndef a(): outptuOf()\n@test()\ndef b(): pass' },
    tool: checks('import subprocess\nsubprocess.run(["no-such-linter"])', ''),
  })
  expect([status, file('typo').status, file('typo').points]).toEqual([2, 'error', 1])
  expect(file('typo').tests[0]).toMatchObject({
    status: 'error',
    message: expect.stringMatching(/typoTest.py, line 3: NameError[^]*not in your code/),
  })
  expect(file('tool').tests[0].message).toMatch(/the program no-such-linter.*not installed.*requirements.txt/)
})

test("a missing package that the tests prepare for is the set-up's fault, not the student's", async () => {
  const bare = folder()
  await exec('python3', ['-m', 'venv', '--without-pip', bare])
  const test = 'monkeypatch.patchNumpy()\n@test()\ndef a(): outputOf()'
  const { file } = await gradeCases(
    { uses: { test, code: 'import numpy' }, avoids: { test } },
    { args: ['--python', `${bare}/bin/python`] },
  )
  expect([file('uses').status, file('uses').tests[0].message, file('avoids').points]).toEqual([
    'error',
    expect.stringMatching(/expect numpy.*requirements.txt/),
    1,
  ])
})

test("a timeout in the test's own code is not laid on the student's program", async () => {
  const { file } = await gradeCases({ a: { test: '@test(timeout=1)\ndef a():\n    while True: pass' } })
  expect(file('a').tests).toMatchObject([
    { status: 'timeout', message: expect.stringContaining('its own code, at tests/aTest.py, line 4') },
  ])
})
