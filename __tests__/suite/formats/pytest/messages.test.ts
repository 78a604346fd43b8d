// What a student reads of a pytest suite, and a teacher of a mistake in one.
import { grade } from '../../../support/world'

const CODE = `
  def add(a, b):
      return a * b
  def divide(a, b):
      return a / b
  def letters():
      return ["a", "c"]
  def greet(name):
      print("hello", name)`

const CHECKS = {
  'assert add(1, 2) == 3': /^add\(1, 2\) returned 2\nExpected: 3\nActual: {3}2\nwork.py, line 1/,
  'self.assertEqual(3, add(1, 2), "adds")':
    /^adds\nadd\(1, 2\) returned 2\nExpected: 3\nActual: {3}2\nwork.py, line 1/,
  'self.assertListEqual(letters(), ["a", "b"])': /first difference is at \[1\]: expected "b", actual "c"/,
  'self.assertCountEqual(["b", "a"], letters())':
    /Expected: \['b', 'a'\], in any order\nActual: {3}\['a', 'c'\]/,
  'self.assertAlmostEqual(divide(1, 4), 0.3, delta=0.01)': /Expected: 0.3 \(within 0.01\)\nActual: {3}0.25/,
  'self.assertAlmostEqual(divide(1, 4), 0.3, 2)': /Expected: 0.3 \(to 2 decimal places\)/,
  'self.assertRegex(letters()[0], "b+")': /Expected: text that matches the pattern b\+/,
  'self.assertRaisesRegex(ArithmeticError, "b is 0", divide, 1, 0)':
    /pattern .*b is 0.*\nActual: {3}"division by zero"/,
  'self.assertTrue(add(1, 2) == 3)': /^add\(1, 2\) returned 2(?![^]*== 3)/,
  'self.assertGreater(add(1, 2), 2)': /Expected: more than 2/,
  'self.assertIn("b", letters())': /Expected: to contain "b"/,
  'self.assertIsNone(add(1, 2))': /Expected: None\nActual: {3}2/,
  'self.assertFalse(add(1, 2))': /Expected: False\nActual: {3}2/,
  'self.assertIsInstance(add(1, 2), (str, list))': /Expected: a value of type str or list/,
  'self.assertEqual(greet("Ada"), "hello Ada")': /If what it prints is its answer, use return/,
  'self.assertRaises(ValueError, divide, 1, 2)':
    /^divide\(1, 2\) returned 0.5\nExpected: it raises ValueError/,
  'with pytest.raises(KeyError): greet("Ada")': /Expected: it raises KeyError\nActual: {3}it raised nothing/,
  'with pytest.raises(ArithmeticError, match="b is 0"): divide(1, 0)':
    /pattern 'b is 0'\nActual: {3}"division by zero"/,
  'with self.subTest(): divide(1, 0)':
    /^Called divide\(1, 0\)\nZeroDivisionError: division by zero\nwork.py, line 4/,
  'try: divide(1, 0)\n        except Exception: self.fail("crashed")':
    /^crashed\nCalled divide\(1, 0\)\nZeroDivisionError.*\nwork.py, line 4/,
  'pytest.fail("in my words")': /^in my words$/,
}
const FAULTS = {
  fixture: ['def test_a(nothing): pass', /there is no fixture nothing/],
  marker: ['@pytest.mark.checkpy(points="two")\ndef test_a(): pass', /points must be a number from 0/],
  option: ['@pytest.mark.checkpy(point=2)\ndef test_a(): pass', /checkpy\(points=2, timeout=5\)/],
  cases: ['@pytest.mark.parametrize("n", [1])\ndef test_a(): pass', /uses no argument 'n'/],
  syntax: ['def test_a(:', /test_syntax.py, line 3: SyntaxError/],
  name: ['def test_a(): assert nobody', /test_name.py, line 3: NameError/],
  library: ['import no_such_library\ndef test_a(): pass', /The tests import no_such_library/],
  coroutine: ['async def test_a(): pass', /async def functions are not natively supported/],
}
let run

beforeAll(async () => {
  const methods = Object.keys(CHECKS).map((line, at) => `    def test_${100 + at}(self):\n        ${line}\n`)
  const faulty = Object.entries(FAULTS).map(([name, [text]]) => [
    name,
    `import pytest\nimport ${name}\n${text}`,
  ])
  run = await grade(
    {
      'tests/work_test.py': `import pytest, unittest\nfrom work import *\nclass Work(unittest.TestCase):\n${methods.join('')}`,
      'tests/test_names.py': `
        try:
            from names import area, volume, weight
        except ImportError:
            raise ImportError("something is missing") from None
        def test_a(): pass
        def test_b(): pass`,
      'tests/test_parts.py': 'from parts.first import one, two\ndef test_a(): pass',
      'tests/test_described.py': `
        import pytest
        @pytest.mark.parametrize("text, count", [("a b", 2)])
        def test_words(text, count):
            """counts
            words

            A note for the teacher."""
        @pytest.mark.parametrize("n", [0], ids=["nothing"])
        def test_named(n): pass
        class TestOne:
            def test_same(self): pass
        class TestTwo:
            def test_same(self): pass`,
      ...Object.fromEntries(faulty.map(([name, text]) => [`tests/test_${name}.py`, text])),
    },
    {
      'work.py': CODE,
      'names.py': 'def area(): pass\ndef volum(): pass\nweight = 1',
      'parts/first.py': 'one = 1',
      'described.py': '',
      ...Object.fromEntries(faulty.map(([name]) => [`${name}.py`, ''])),
    },
  )
})

test.each(Object.keys(CHECKS).map((line, at) => [line, at]))('%s', (line, at) => {
  expect(run.file('work').tests[at]).toMatchObject({
    status: 'failed',
    message: expect.stringMatching(CHECKS[line]),
  })
})

test('the one missing name is named, and the maximum stays', () => {
  expect(run.file('names')).toMatchObject({
    status: 'graded',
    maxPoints: 2,
    problem: { message: expect.stringMatching(/named volume\.\n.*you have volum\b/), location: { line: 2 } },
  })
})

test('in a package, so is its file', () => {
  expect(run.file('parts').problem.message).toMatch(/^parts\/first.py has nothing named two\./)
})

test('a test is described by its docstring or its name, with its parameters', () => {
  expect(run.file('described').tests.map(({ name, description }) => [name, description])).toEqual([
    ['test_words[a b-2]', "counts words (text='a b', count=2)"],
    ['test_named[nothing]', 'test_named (nothing)'],
    ['TestOne::test_same', 'TestOne::test_same'],
    ['TestTwo::test_same', 'TestTwo::test_same'],
  ])
})

test.each(Object.keys(FAULTS))("a mistake in the tests is no student's zero: %s", (name) => {
  const { status, problem, tests } = run.file(name)
  expect([status, (problem ?? tests[0]).message]).toEqual(['error', expect.stringMatching(FAULTS[name][1])])
})
