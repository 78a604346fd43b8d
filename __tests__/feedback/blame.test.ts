// The tests are at fault only if the fault is there whatever the student handed in.
import { join } from 'node:path'
import { readCases } from '../support/cases'
import { grade, ROOT, testFile } from '../support/world'

const [STUDENTS, TESTS] = ['students', 'tests'].map((name) =>
  readCases(join(ROOT, `__tests__/fixtures/blame/${name}.txt`)),
)
const CASES = [
  ...STUDENTS.map((each) => ({ ...each, status: 'graded' })),
  ...TESTS.map((each) => ({ ...each, code: each.code || 'def f(): return 1', status: 'error' })),
]

const isPytest = ({ name }) => name.startsWith('py')

function gradeTogether(cases, isolation) {
  const [suite, submission] = [{ 'checkpy.yml': `isolation: ${isolation}` }, {}]
  for (const { name, code, test, files } of cases) {
    if (isPytest({ name })) suite[`tests/test_${name}.py`] = test
    else suite[`tests/${name}Test.py`] = testFile(test)
    submission[`${name}.py`] = code
    for (const [path, text] of Object.entries(files))
      (path.startsWith('tests/') ? suite : submission)[path] = text
  }
  return grade(suite, submission)
}

describe.each(
  ['auto', 'off'].flatMap((isolation) => [
    ["CheckPy's format", isolation, CASES.filter((each) => !isPytest(each))],
    ['pytest', isolation, CASES.filter(isPytest)],
  ]),
)('%s with isolation: %s', (_, isolation, cases) => {
  let run
  beforeAll(async () => (run = await gradeTogether(cases, isolation)))

  test.each(cases)('$name is $status', ({ name, status, expected }) => {
    const { problem, tests, ...file } = run.file(name)
    const { message } = problem ?? tests.findLast((each) => each.status !== 'passed')
    expect([file.status, message]).toEqual([status, expect.stringMatching(expected.join(' '))])
  })
})
