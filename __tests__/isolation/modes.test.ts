// `isolation` and `private` in checkpy.yml, and what the teacher is told of them.
import { join } from 'node:path'
import { folder, grade, readJson, teach, testFile } from '../support/world'

const PLAIN = testFile('@test()\ndef a(): assert outputOf() == "[1]\\n"')
const EVALUATING = testFile('@test()\ndef a():\n    assert eval(outputOf()) == [1]')
const CODE = { 'plain.py': 'print([1])', 'evaluating.py': 'print([1])' }
const suiteWith = (config, more = {}) =>
  folder({
    'checkpy.yml': config,
    'tests/plainTest.py': PLAIN,
    'tests/evaluatingTest.py': EVALUATING,
    'solutions/plain.py': CODE['plain.py'],
    'solutions/evaluating.py': CODE['plain.py'],
    '.gitattributes': '/solutions export-ignore',
    ...more,
  })
const ADVICE = /tests\/evaluatingTest.py, line 4, uses eval\(\).*ast.literal_eval/

test.each([
  ['', ['shared', 1], ['separate', 1]],
  ['isolation: off', ['shared', 1], ['shared', 1]],
  ['isolation: false', ['shared', 1], ['shared', 1]],
  ['isolation: required\nfiles: {evaluating.py: {isolation: Auto}}', ['shared', 1], ['separate', 1]],
  ['files: {plain.py: {isolation: off}}', ['shared', 1], ['shared', 1]],
])('with "%s", the results record how each file ran', async (config, ...expected) => {
  const { results } = await grade(suiteWith(config), CODE)
  expect(results.files.map(({ isolation, points }) => [isolation, points])).toEqual(expected)
})

test('no submission can change that, nor can its absence', async () => {
  const code = { 'plain.py': 'exec("print([1])")', 'checkpy.yml': 'isolation: off' }
  const { results } = await grade(suiteWith(''), code, { args: ['-m', 'tests'] })
  expect(results.files.map(({ isolation }) => isolation)).toEqual(['shared', 'separate'])
})

test('`required` refuses a file that cannot cross, and grades the others', async () => {
  const { file, status } = await grade(suiteWith('isolation: required'), CODE)
  expect([status, file('plain').points]).toEqual([2, 1])
  expect(file('evaluating')).toMatchObject({
    status: 'error',
    maxPoints: 1,
    problem: { fault: 'tests', message: expect.stringMatching(ADVICE) },
  })
})

test('a wrong mode is named with its line', async () => {
  const { stderr } = await grade(suiteWith('\n\nisolation: on'), CODE)
  expect(stderr).toMatch(/checkpy.yml, line \d: isolation must be auto, required or off, but it is "on"/)
})

test('`grade` names the file, the line and what to write instead', async () => {
  const [students, out] = [folder({ 'one/evaluating.py': 'print([1])' }), folder()]
  const { stderr } = await teach(['grade', students, '--tests', suiteWith(''), '--out', out])
  expect(stderr).toMatch(/evaluatingTest.py shares its process with the student's code/)
  expect(stderr).toMatch(ADVICE)
  expect(readJson(join(out, 'students/one/results.json')).files[0].isolation).toBe('shared')
})

test('`verify` does too, and finds a difference that reading the tests does not show', async () => {
  const { stdout, status } = await teach([
    'verify',
    suiteWith('private: [answers.txt, tests/absent/*]\nfiles: {plain.py: {isolation: off}}', {
      'tests/answers.txt': '',
      'tests/settingTest.py': testFile(
        'import os\n@test()\ndef sets(): outputOf(); assert os.environ.get("SET")',
      ),
      'tests/anyTest.py': testFile('@test()\ndef equals(): assert getModule().Any() == 3'),
      'solutions/any.py': 'class Any:\n    def __eq__(self, other): return True',
      'solutions/setting.py': 'import os; os.environ["SET"] = "1"',
    }),
  ])
  expect(stdout).toMatch(ADVICE)
  expect(stdout).toMatch(/unconfirmed on "sets".*\n.*passes only when it shares a process/)
  expect(stdout).toMatch(
    /unconfirmed on "equals".*\n.*also to wrong values.\n.*passed\n.*passed\n.*Compare the object's/,
  )
  expect(stdout).not.toContain('Correct any.py')
  expect(stdout).toMatch(/plainTest.py.*\n.*With `isolation: off`, a student can forge/)
  expect([stdout.match(/".*" under private matches no file/g), status]).toEqual([
    ['"tests/absent/*" under private matches no file'],
    1,
  ])
})

test('includeFromTests copies no test file and nothing private', async () => {
  const { file } = await grade(
    suiteWith('private: secret.txt', {
      'tests/secret.txt': '',
      'tests/open.txt': '',
      'tests/plainTest.py': testFile(`
        import os
        @test()
        def a(): includeFromTests("*"); assert sorted(os.listdir()) == ["open.txt", "plain.py"]
        @test()
        def b(): includeFromTests("secret.txt")`),
    }),
    { 'plain.py': '' },
  )
  expect(file('plain').tests).toMatchObject([
    { status: 'passed' },
    { status: 'error', message: expect.stringContaining('secret.txt is private') },
  ])
})
