// Whole messages, from facts to text. Read them in __outputs__/. That Python sends such facts is
// tested in messages.test.ts and truthful.test.ts.
import { join } from 'node:path'
import { scoreEvent, scoreTermination } from '../../src/grading/outcomes'
import { expectGolden } from '../support/golden'
import {
  at,
  called,
  compared,
  failure,
  NONE,
  raised,
  raisedByStudent,
  ran,
  locatorFor,
  termination,
  TEST_FILE,
  text,
  value,
} from './facts'

const F = 'def f(x):\n    return x + 3'
const prints = (expected, actual) => ({ facts: compared(ran(actual), text(expected)) })
const gives = (expected, actual, check = {}) => ({
  code: F,
  facts: compared(called('f(2)', actual), expected, check),
})
const crashes = (code, type, message = '', more = {}, step = ran('', { finished: false })) => ({
  code,
  facts: { step, exception: raisedByStudent(code, type, message, more) },
})
const imports = (module, code = `import ${module}`) =>
  crashes(code, 'ModuleNotFoundError', `No module named '${module}'`, {
    missing: { kind: 'module', name: module },
  })
const because = (cause, code = '', facts = {}) => ({
  code,
  facts: { cause, exception: raised('AssertionError'), ...facts },
})
const lacks = (what, name, code, names = [], owner = null) =>
  because({ kind: 'missingName', what, name, names, owner }, code)
const asks = (given, code, step, facts = {}) =>
  because({ kind: 'input', given }, code, {
    step: { ...step, finished: false },
    exception: raisedByStudent(code, 'InputError'),
    ...facts,
  })
const looked = (check, part, actual, more = {}) => ({
  code: F,
  facts: {
    step: actual.text ? ran(actual.text) : called('f(2)', actual),
    compared: { check, part, actual, ...more },
  },
})
const inTests = (type, message, more = {}) => ({ facts: { exception: raised(type, message, more) } })
const stopped = (reason, trace = {}, more = {}) => ({
  code: 'while True:\n    pass',
  ended: termination(reason, { step: failure({ step: ran() }).step, stack: [at(2)], ...trace }, more),
})
const numbers = (odd?) => Array.from({ length: 40 }, (_, n) => `${n === odd ? 'oops' : n}\n`).join('')
const table = (columns, ...rows) => ({ columns, rows, start: 0, rowCount: rows.length })
const NOTEBOOK = {
  path: 'hello.ipynb',
  cells: [
    { first: 0, length: 2 },
    { first: 2, length: 1 },
  ],
  origins: [
    [1, 1, '1 / 0'],
    [1, 2, 'total = 1'],
    [2, 1, 'print(total)'],
  ].map(([cell, line, source], n) => ({ cell, line, source, fileLine: 10 + n })),
}

const GROUPS = {
  texts: {
    'a trailing space': prints('a\nb\n', 'a\nb \n'),
    'no last newline': prints('a\nb\n', 'a\nb'),
    'a tab': prints('a b\n', 'a\tb\n'),
    'letter case': prints('Hi\n', 'hi\n'),
    'a no-break space': prints('a b\n', 'a\xa0b\n'),
    'a Cyrillic letter': prints('cat\n', 'c\u0430t\n'),
    punctuation: prints('Hello, world!\n', 'Hello world\n'),
    'a point in a number, which is no punctuation': prints('1.5\n', '15\n'),
    'an empty line': prints('a\nb\n', 'a\n\nb\n'),
    'one line among many': prints(numbers(), numbers(20)),
    'a part in other case': {
      facts: compared(ran('hello\n'), text('Hello'), { op: 'in', actualIsLeft: false }),
    },
    'nothing, under a main guard': {
      ...prints('a\n', ''),
      code: 'if __name__ == "__main__":\n    print("a")',
    },
    'nothing, from a function that is never called': {
      ...prints('a\n', ''),
      code: 'def main():\n    print("a")',
    },
    'nothing, from a notebook that only shows its value': {
      ...prints('3\n', ''),
      code: 'a = 1\ntotal = a + 2\ntotal',
      program: NOTEBOOK,
    },
    'a typo in a print': {
      code: 'x = 5\nprint("totl:", x)',
      facts: {
        ...prints('total: 5\n', 'totl: 5\n').facts,
        printed: { at: at(2), word: 'totl', isInPlace: true },
      },
    },
    'a wrong value in a print that is right': {
      code: 'x = 5\nprint("total:", x)',
      facts: {
        ...prints('total: 6\n', 'total: 5\n').facts,
        printed: { at: at(2), word: '', isInPlace: true },
      },
    },
  },
  values: {
    'another number': gives(value(4), value(5)),
    'in a function that uses a constant': {
      ...gives(value(4), value(5)),
      code: 'def f(x):\n    return x + RATE\nRATE = 3',
    },
    'in a function that calls another': {
      ...gives(value(4), value(5)),
      code: 'def f(x):\n    return g(x)\ndef g(x): return 5',
    },
    'text for a number': gives(value(4), text('4')),
    'a bound': gives(value(3), value(5), { op: '>=', actualIsLeft: false }),
    'an item': gives(value('[1, 2]', 'list'), value('[1, 3]', 'list'), {
      element: { path: '[1]', expected: value(2), actual: value(3) },
    }),
    'two values of unknown origin': gives(value(4), value(5), {
      isSure: false,
      actualText: 'a',
      expectedText: 'b',
    }),
    'printed, not returned': {
      code: 'def f(x):\n    print(4)',
      facts: compared(called('f(2)', NONE, { output: text('4\n') }), value(4)),
    },
    "the teacher's words": { ...gives(value(4), value(5)), said: '\x1b[31mSquare it.\x1b[0m' },
    'a bare no': {
      code: F,
      facts: { step: called('f(2)', value(5)), otherSteps: [called('f(1)', value(4))] },
    },
    'assertlib: a range': looked('between', { kind: 'returned' }, value(5)),
    'assertlib: a number': looked('exact', { kind: 'line', line: 1 }, text('sum: 5'), {
      expectedText: 'sum: 731',
    }),
    'a forbidden construct': {
      code: 'squares = [n * n for n in range(3)]',
      facts: {
        ...compared(ran(), value('ListComp'), { op: 'not in', actualIsLeft: false, construct: 'ListComp' }),
        step: undefined,
        at: at(1),
      },
    },
  },
  errors: {
    'a position': crashes('[1][1]', 'IndexError', 'list index out of range'),
    'a key': crashes('{}["a"]', 'KeyError', "'a'"),
    "the student's own raise": crashes('raise IndexError("full")', 'IndexError', 'full'),
    'a misspelt name': crashes('total = 1\nprint(totla)', 'NameError', "name 'totla' is not defined", {
      names: ['total'],
    }),
    'a name that comes later': {
      ...crashes('if found: pass', 'NameError', "name 'found' is not defined"),
      code: 'if found: pass\nfound = 1',
    },
    'a forgotten import': crashes('np.zeros(2)', 'NameError', "name 'np' is not defined"),
    'a missing colon': crashes('if x', 'SyntaxError', "expected ':'", {
      syntax: { at: at(1), column: 5, source: 'if x' },
    }),
    'a missing data file': crashes(
      'open("C:/me/a.csv")',
      'FileNotFoundError',
      "[Errno 2] No such file or directory: 'C:/me/a.csv'",
    ),
    'quit()': crashes('quit("bye")', 'SystemExit', 'bye'),
    'raise SystemExit': crashes('raise SystemExit(0)', 'SystemExit', '0'),
    'exit() under a condition': crashes('if True:\n    exit(1)', 'SystemExit', '1'),
    'a package': imports('cv2'),
    Colab: imports('google', 'from google.colab import drive'),
    'an exported notebook': crashes(
      'get_ipython().system("ls")',
      'NameError',
      "name 'get_ipython' is not defined",
    ),
    'a value that the test cannot use': {
      code: F,
      facts: {
        step: called('f(2)', value(5)),
        exception: raised('TypeError', "object of type 'int' has no len()"),
      },
    },
    'another file': inTests('MissingRequiredFiles', '', { required: ['a.txt', 'b.txt'] }),
    'a cell that did not run': {
      code: '1 / 0\ntotal = 1\nprint(total)',
      program: NOTEBOOK,
      facts: {
        step: ran(),
        skippedCells: [[1, 'ZeroDivisionError: division by zero']],
        cause: { kind: 'missingName', what: 'function or variable', name: 'total', names: [] },
      },
    },
  },
  causes: {
    'a misspelt function': lacks('function', 'square', 'def sqaure(x): pass', ['sqaure']),
    'the next of a series': lacks('function', 'step2', 'def step1(): pass', ['step1']),
    'an indented function': lacks('function', 'f', 'def main():\n    def f(): pass', ['main']),
    'a variable for a function': lacks('function', 'area', 'area = 3', ['area']),
    'a local variable': lacks('function or variable', 'total', 'def main():\n    total = 1', ['main']),
    'a method': lacks('method', 'peek', 'class Stack:\n    def push(self): pass', ['push'], 'Stack'),
    'a crash above the def, which the test ignored': because(
      { kind: 'missingName', what: 'function', name: 'f', names: [] },
      '[][0]\ndef f(): pass',
      { swallowed: raisedByStudent('[][0]', 'IndexError', 'list index out of range') },
    ),
    'other parameters': because(
      { kind: 'parameters', name: 'f', expected: ['a', 'b'], found: ['x'], at: at(1) },
      F,
    ),
    'too much input': asks(['1'], 'input()\ninput()', ran('', { stdin: ['1'] })),
    'input while loading': asks([], 'input()', ran(), { wantedFunction: 'f' }),
    'input beside arguments': asks([], 'input()', ran('', { argv: ['hello.py', '10'] })),
    'no error': because({ kind: 'raises', names: ['ValueError'], match: null }, F, {
      step: called('f(-1)', value(2)),
    }),
    'another file written': because(
      { kind: 'notWritten', name: 'out.csv', written: ['Out.csv'], wasThere: false },
      '',
      { step: ran() },
    ),
    'a cell of a table': because({
      kind: 'table',
      problem: 'cell',
      expected: table(['day', 'mm'], ["'Mon'", '3']),
      actual: table(['day', 'mm'], ["'Mon'", '30']),
      column: 'mm',
      wanted: '3',
      found: '30',
    }),
  },
  terminations: {
    'a timeout': stopped('timeout'),
    'a timeout while printing': stopped('timeout', { printing: true }),
    "a timeout on the test's line": stopped('timeout', { step: null, stack: [[TEST_FILE, 4]] }),
    memory: stopped('ended', {}, { exceeded: 'memory' }),
    'too much output': stopped('ended', { outputLimit: 2 ** 23 }),
    'os._exit()': stopped('ended', { stack: [] }, { code: 3 }),
    'a segmentation fault': stopped('ended', {}, { signal: 11 }),
  },
  faults: {
    'an undefined name': inTests('NameError', "name 'outptuOf' is not defined", { isMistake: true }),
    'a syntax error': inTests('SyntaxError', 'invalid syntax', {
      isMistake: true,
      syntax: { at: [TEST_FILE, 2], column: 7, source: 'def a(:\n' },
    }),
    'a download': inTests('DownloadError', 'http://127.0.0.1/a.csv answered 404', {
      missing: { kind: 'download', name: '', isNeededByTests: true },
    }),
    'a program': inTests('FileNotFoundError', '', {
      missing: { kind: 'program', name: 'mypy', isNeededByTests: true },
    }),
    'a well-known package': inTests('ModuleNotFoundError', '', {
      missing: { kind: 'module', name: 'PIL', isNeededByTests: true },
    }),
    'an unknown module': inTests('ModuleNotFoundError', '', {
      missing: { kind: 'module', name: 'helpers', isNeededByTests: true },
    }),
    'a package that the tests prepare for': inTests('ModuleNotFoundError', '', {
      origin: 'student',
      missing: { kind: 'expectedPackage', name: 'numpy' },
    }),
  },
}

function score({ code = 'pass', program, facts, ended, said = '' }) {
  const locator = locatorFor(code, program)
  if (ended) return scoreTermination({}, ended, locator)
  const event = { passed: false, failure: failure(facts), message: said, output: '', notes: [] }
  return scoreEvent({}, event, locator, { outputLimit: 0, withTracebacks: false })
}

const golden = (name) => join(__dirname, '__outputs__', `${name}.txt`)

test.each(Object.keys(GROUPS))('%s', (group) => {
  const entries = Object.entries(GROUPS[group]).map(([name, each]) => {
    const { status, cause, location, message } = score(each).result
    const line = location ? `${location.file}:${location.line}` : 'no line'
    return `=== ${name}\n[${status}; ${line}; ${cause}]\n${message}\n`
  })
  expectGolden(golden(group), entries.join('\n'))
})

test('the teacher reads of "the solution", without hints', () => {
  const all = Object.values({ ...GROUPS, faults: {} }).flatMap((group) => Object.entries(group))
  const entries = all.flatMap(([name, each]) => {
    const { result, forTeacher } = score(each)
    const isSame = forTeacher.text === result.message && forTeacher.topics.length === 0
    return isSame
      ? []
      : `=== ${name}\n${forTeacher.text}\n${forTeacher.topics.map((topic) => `[advice: ${topic}]\n`).join('')}`
  })
  expectGolden(golden('for-the-teacher'), entries.join('\n'))
})

test("the teacher's own words and the program's output are not taken for ours", () => {
  const said = 'Check that your code greets.\nHint: ask your teacher.'
  const { forTeacher } = score({ ...prints('a\nb\n', 'Your code\nran out of memory\n'), said })
  expect(forTeacher.text).toContain(said)
  expect(forTeacher.text).toContain('+ Your code\n')
  expect(forTeacher.topics).toEqual([])
})

test("the student's line is quoted also if the test's line has a name that ends alike", () => {
  const exception = raised('TypeError', 'f() takes 1 positional argument but 2 were given', {
    testAt: ['/course/tests/test_hello.py', 12],
  })
  expect(score({ code: F, facts: { exception } }).result.message).toMatch(
    /test_hello.py, line 12[^]*\nhello.py, line 1:\n {4}def f\(x\):$/,
  )
})

test('an argument with the word "returned" stays as it is in the cause', () => {
  const calls = [{ text: 'f("she returned it")', returned: value(5) }]
  const { cause } = score({ facts: compared(ran(), value(4), { calls, isDirect: false }) }).result
  expect(cause).toBe('f("she returned it") returns 5')
})
