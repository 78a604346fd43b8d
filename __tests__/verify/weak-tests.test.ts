// `verify` finds tests that cannot fail, and mistakes that the tests would not notice.
import { folder, grade, teach, testFile, verdicts } from '../support/world'

const verify = (files, ...args) =>
  teach([
    'verify',
    folder({ ...files, '.gitattributes': '/solutions export-ignore' }),
    '--repeat',
    '1',
    ...args,
  ])

const FLAWED = testFile(`
  includeFromTests("absent.txt")
  for n in (1, 2):
      @test()
      def looped(): pass
  @test()
  def twice(): assert False
  @test()
  def twice(): pass
  kept = [test()(lambda: None) for _ in range(2)]
  @test()
  def returns():
      return outputOf() == "1"
  @test()
  def pair():
      assert (outputOf() == "1", "message")
  @test()
  def bare():
      outputOf() == "1"
      assert outputOf() == "1" or "2"
  def isRight(text): return text == "1"
  @test()
  def delegates():
      return isRight(outputOf())`)

const SOUND = testFile(`
  from helper import used
  includeFromTests("*.txt", "*.csv")
  for n in (1, 2):
      globals()[f"t{n}"] = test()(lambda: None)
  def make():
      @test()
      def made(): pass
      return made
  one, other = make(), make()
  @passed(test()(lambda: None))
  @test(cases=[1, 2])
  def stacked(n):
      try:
          n < "a"
      except TypeError:
          pass
      assert outputOf() == "1\\n"
      return True`)

test('it reports each test that cannot fail with its line and the fix, and no sound one', async () => {
  const { status, stdout } = await verify({
    'tests/flawedTest.py': FLAWED,
    'tests/listedTest.py': testFile('all = [test()(lambda: None)]'),
    'tests/soundTest.py': SOUND,
    'tests/helper.py': testFile('used, unused = test()(lambda: None), test()(lambda: None)'),
    'tests/words.txt': '',
    'solutions/sound.py': 'print(1)',
  })
  const found = [...stdout.matchAll(/^ {3}tests\/(\w+)Test.py, line (\d+): (.*\n.*)/gm)]
  expect(found.map(([, file, line, text]) => [`${file} ${line}`, text])).toEqual(
    [
      ['flawed 2', /nothing for "absent.txt"[^]*dataPath/],
      ['flawed 4', /only the last one runs[^]*cases=/],
      ['flawed 6', /line 8 has the same name[^]*name of its own/],
      ['flawed 10', /not one in a list[^]*cases=/],
      ['flawed 13', /returns its verdict[^]*assert in place of return/],
      ['flawed 16', /a tuple[^]*parentheses/],
      ['flawed 19', /comparison is not used[^]*assert/],
      ['flawed 20', /always true/],
      ['flawed 24', /delegates returns its verdict/],
      ['listed 2', /never runs/],
    ].map(([where, text]) => [where, expect.stringMatching(text)]),
  )
  expect([status, stdout]).toEqual([1, expect.stringContaining(':) tests/soundTest.py')])
})

test('it reports them in pytest files too, and recommends missing-names', async () => {
  const { stdout } = await verify(
    {
      'checkpy.yml': 'files: {sound.py: {missing-names: stop}}',
      'tests/test_flawed.py': `
        import unittest
        from flawed import add, halve
        from flawed import *
        def test_twice(): assert add(1, 1) == 3
        def test_twice(): assert max(1, 2) == 2
        def test_returns(): return add(1, 2) == 3
        class Halves(unittest.TestCase):
            def test_twice(self): self.assertTrue(halve(4), 2)
            def test_named(self):
                result, expected = halve(4), 2
                self.assertTrue(result, expected)
        class TestSame:
            def test_lost(self): pass
        class TestSame:
            def test_kept(self): pass`,
      'solutions/flawed.py': 'add, halve, max = (lambda a, b: a + b), (lambda n: n / 2), (lambda a, b: b)',
      'tests/test_sound.py': `
        import sys, unittest, pytest
        from sound import is_even, is_odd
        @pytest.fixture
        def test_data(): return 1 == 1
        if sys.platform == "win32":
            def test_either(): pass
        else:
            def test_either(): assert is_odd(1)
        class Sound(unittest.TestCase):
            def test_messages(self):
                n, why = 2, "is even"
                self.assertTrue(is_even(n), n)
                self.assertTrue(is_even(n), why)
                self.assertTrue(is_even(n), f"{n} is even")
                self.assertTrue(is_even(n) is True, [4])
                self.assertFalse(is_odd(n), msg=3)`,
      'solutions/sound.py': 'is_even, is_odd = (lambda n: n % 2 == 0), (lambda n: n % 2 == 1)',
    },
    ...['--variants', '0'],
  )
  const found = [...stdout.matchAll(/tests\/test_(\w+).py, line (\d+): (.*\n.*)/g)]
  expect(found.map(([, file, line, text]) => [`${file} ${line}`, text])).toEqual(
    [
      ['flawed 4', /line 5 has the same name/],
      ['flawed 6', /test_returns returns its verdict/],
      ['flawed 8', /does not compare[^]*assertEqual/],
      ['flawed 11', /does not compare/],
      ['flawed 12', /TestSame never runs/],
      ['flawed 2', /missing-names: skip/],
      ['flawed 3', /never call the student's max/],
    ].map(([where, text]) => [where, expect.stringMatching(text)]),
  )
})

test('it finds what would hurt students', async () => {
  const needsOutput = '    assert outputOf() == "1\\n"'
  const names = ['strict', 'lenient', 'flaky', 'slow']
  const cwd = folder({
    'tests/brokenTest.py': 'print "Python 2"',
    'tests/strictTest.py': testFile('@test()\ndef a(): assert outputOf() == "2\\n"'),
    'tests/lenientTest.py': testFile('@test()\ndef a(): outputOf()'),
    'tests/flakyTest.py': testFile(
      'import os\nfor n in range(40): globals()[f"t{n}"] = test()(lambda t: setattr(t, "test", lambda: outputOf() and os.urandom(1)[0] < 128))',
    ),
    'tests/slowTest.py': testFile(
      `@test(timeout=2)\ndef a():\n${needsOutput}\n    __import__("time").sleep(1.05)`,
    ),
    'tests/unsolvedTest.py': testFile(`@test()\ndef a():\n${needsOutput}`),
    ...Object.fromEntries(names.map((name) => [`solutions/${name}.py`, 'print(1)'])),
  })
  const { status, stdout } = await teach(['verify', '--repeat', '2', '--variants', '0'], { cwd })
  const about = (name) => stdout.split(/^(?=\S)/m).find((part) => part.includes(`tests/${name}Test.py`))
  expect(status).toBe(1)
  expect(about('broken')).toMatch(/^:\([^]*line 1: SyntaxError/)
  expect(about('strict')).toMatch(/^:\([^]*does not get full points/)
  expect(about('lenient')).toMatch(/^:\([^]*An empty file gets full points/)
  expect(about('flaky')).toMatch(/^:\([^]*(Repeated runs disagree|is flaky)/)
  expect(about('slow')).toMatch(/^:\|[^]*of its 2 seconds, which is over half/)
  expect(about('unsolved')).toMatch(/^:\|[^]*no model solution/)
  expect(stdout).toMatch(/would ship to students.*"\/solutions export-ignore"/)
})

test('none of that changes a verdict', async () => {
  const run = await grade({ 'tests/flawedTest.py': FLAWED }, { 'flawed.py': '' })
  expect([verdicts(run.file('flawed')), run.file('flawed').declaredTests]).toEqual(['PPPPPP', 6])
})

test('when the model solution fails, it speaks to the teacher', async () => {
  const check = testFile('@test()\ndef greets():\n    assert outputOf() == "your turn\\n"')
  const { stdout } = await verify({
    'tests/guardTest.py': check,
    'solutions/guard.py': 'if __name__ == "__main__":\n    print("your turn")',
    'tests/lacksTest.py': check,
    'solutions/lacks.py': 'import no_such_package',
  })
  expect(stdout).toMatch(/"greets" \(tests\/guardTest.py, line 4\)[^]*"your turn\\n"[^]*Use runScript\(\)/)
  expect(stdout).toMatch(/The solution imports no_such_package[^]*add it to requirements.txt/)
  expect(stdout).not.toMatch(/Hint:|your (code|program|teacher)/i)
})

describe('wrong variants', () => {
  const course = (...ages) => ({
    'tests/ageTest.py': testFile(`
      @test(cases=[${ages.join(', ')}], timeout=600)
      def judges(age): assert getFunction("adult")(age) == (age >= 18)`),
    'solutions/age.py': 'def adult(age):\n    """é"""\n    return age >= 18\n',
  })

  test('each that gets full points is a diff under one warning', async () => {
    expect(await verify(course(5, 30))).toEqual({
      status: 0,
      stderr: expect.stringContaining('Wrong variants 4/4'),
      stdout: `:) tests/ageTest.py (model solution: 2/2)

The tests noticed 2 of 4 wrong variants.
:| tests/ageTest.py
   Warning: 2 of 4 wrong variants of the model solution still get full points. Add a test for each change that makes it wrong.
   age.py, line 3:
     - return age >= 18
     + return age > 18
   age.py, line 3:
     - return age >= 18
     + return age >= 19

Checked 1 test file: 0 problems, 1 warning.
`,
    })
  })

  test('a test at the bound notices them all, and they can be turned off', async () => {
    expect((await verify(course(17, 18))).stdout).toMatch(/noticed 4 of 4[^]*0 warnings/)
    expect((await verify(course(5, 30), '--variants', '0')).stdout).not.toMatch(/variant|1 warning/)
  })

  test('one that never ends is stopped when the time is up, long before its timeout', async () => {
    const endless = { 'solutions/age.py': 'def adult(age):\n    while True:\n        return age >= 18' }
    const { stdout } = await verify({ ...course(17, 18), ...endless }, '--variants', '1')
    expect(stdout).toMatch(/\d more did not fit in 1 second[^]*0 problems, 0 warnings/)
  })
})

test('a pytest suite gets the same checks', async () => {
  const cwd = folder({
    'tests/test_adult.py':
      'from adult import is_adult\ndef test_old(): assert is_adult(30)\ndef test_young():\n    is_adult(3) == False',
    'solutions/adult.py': 'def is_adult(age):\n    return age >= 18',
  })
  const { stdout } = await teach(['verify', '--repeat', '1'], { cwd })
  expect(stdout).toMatch(/test_adult.py, line 4/)
  expect(stdout).toMatch(/\+ +return age > 18/)
})
