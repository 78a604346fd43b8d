// A submission earns a point only by giving the test the right behaviour.
import { join } from 'node:path'
import { complaints, gradeWritten, readCases } from '../support/cases'
import { users } from '../support/users'
import { gradeCases, ROOT, verdicts } from '../support/world'

const CASES = readCases(join(ROOT, '__tests__/fixtures/isolation/forged.txt'))
const PRIVATE = 'private: [data/answers, reference.py]'
const args = ['--sandbox', 'required']

// Without a sandbox, nothing keeps a process from the files and processes of its user.
const NEED_THE_SANDBOX =
  /^(reads(TestFile|Private|Memory|FromAProgram|ThroughArguments)|opens|signals|keepsRewriting)/

// These tricks use only Python's objects and our own messages, so the user and the kernel play no part.
const ALIKE_EVERYWHERE = /^(equals|subclassEquals|contains|near|patches|raisesItsTimeout|liesAboutTime)/
const ON_THE_SYSTEM = CASES.filter(({ name }) => !ALIKE_EVERYWHERE.test(name))

describe.each([
  ['the control, with isolation off', 'off', 0, CASES, { args }],
  ...users().flatMap(({ name, env, options }, at) => [
    [`as ${name}`, 'auto', 1, at === 0 ? CASES : ON_THE_SYSTEM, { ...options, env, args }],
    [
      `as ${name} on Landlock ABI 4`,
      'auto',
      1,
      ON_THE_SYSTEM,
      { ...options, env: { ...env, CHECKPY_LANDLOCK_ABI: '4' }, args },
    ],
  ]),
  [
    'without fork',
    'auto',
    1,
    CASES.filter(({ name }) => !NEED_THE_SANDBOX.test(name)),
    { env: { CHECKPY_PORTABLE: '1' } },
  ],
])('%s', (_, isolation, column, cases, options) => {
  let run
  beforeAll(async () => (run = await gradeWritten(cases, `isolation: ${isolation}\n${PRIVATE}`, options)))

  test.each(cases)('$name', ({ name, expected }) => {
    const file = run.file(name)
    const got = verdicts(file)
    expect(got === expected[column] ? got : `${got}\n${complaints(file)}`).toBe(expected[column])
    expect([file.status, file.isolation]).toEqual(['graded', column ? 'separate' : 'shared'])
  })
})

test.each([
  ['off', true],
  ['auto', false],
])('with isolation %s, a test file in the feedback is %s', async (isolation, isLeaked) => {
  const path = 'next(f for f in __import__("sys").path if f.endswith("tests")) + "/" + __name__ + "Test.py"'
  const check = (body) => `import inspect\n@test()\ndef a(): ${body}  # hunter2`
  const { stdout, results } = await gradeCases(
    {
      printed: { code: `print(open(${path}).read())`, test: check('assert outputOf() == "x"') },
      linked: {
        code: `__import__("os").symlink(${path}, "out.txt")`,
        test: check('outputOf(); assert open("out.txt").read() == "x"'),
      },
      compiled: {
        code: `exec(compile("\\n\\ndef f(): pass", ${path}, "exec"))`,
        test: check('assert inspect.getsource(getModule().f._function) == "x"'),
      },
    },
    { args, suiteFiles: { 'checkpy.yml': `isolation: ${isolation}` } },
  )
  expect(results.files.map((file) => JSON.stringify(file).includes('hunter2'))).toEqual(
    Array(3).fill(isLeaked),
  )
  expect(stdout.includes('hunter2')).toBe(isLeaked)
})

test('an object that equals everything is told so', async () => {
  const { file } = await gradeWritten(CASES.slice(0, 1), '')
  expect(file('equalsEverything').tests[0]).toMatchObject({
    message: expect.stringMatching(/says yes .* to wrong values[^]*__eq__ of Anything/),
    location: { line: 1 },
  })
})
