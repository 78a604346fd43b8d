// How a workflow's paths are read on a laptop, where there is only the student's repository.
import { join } from 'node:path'
import { gradingSteps } from '../../src/cli/workflow'
import { hostWith } from '../support/host'
import { folder } from '../support/world'

async function read(checkouts, inputs) {
  const steps = [
    ...checkouts.map((each) => ({ uses: 'actions/checkout@v7', with: each })),
    { uses: 'school/grader@v1', with: { tests: 'course/tests', ...inputs } },
    { uses: 'actions/checkout@v7', with: { path: 'src' } },
  ]
  const workflow = JSON.stringify({ env: { DIR: 'student' }, jobs: { grade: { steps } } })
  const root = folder({ '.github/workflows/grade.yml': workflow, 'src/a.py': '', 'checks/aTest.py': '' })
  const [step] = await gradingSteps(root, hostWith())
  return { root, ...step }
}

const STUDENT = { path: 'student' }
const COURSE = { repository: 'course/tests', path: 'course' }

test.each([
  [[{}], 'src', 'src'],
  [[], '${{ github.workspace }}/src', 'src'],
  [[STUDENT], 'student', '.'],
  [[STUDENT], undefined, '.'],
  [[{ path: './student/' }], 'student\\src\\', 'src'],
  [[{ path: 'a/b' }], 'a', '.'],
  [[{ path: '${{ env.DIR }}' }], '${{ github.workspace }}/student/src', 'src'],
  [[{ path: '${{github.event.repository.name}}' }], '${{ github.event.repository.name }}/src', 'src'],
  [[{ ...STUDENT, repository: '${{ github.repository }}' }, COURSE], 'student/src', 'src'],
  [[{ repository: 'course/tests' }, STUDENT], undefined, '.'],
  [[{ ...STUDENT, repository: 'class/hw1-ada' }], 'student/src', 'src'],
  [[STUDENT], 'students', 'students'],
])('after the checkouts %j, the path %s is %s', async (checkouts, path, expected) => {
  const step = await read(checkouts, { path })
  expect(step.path).toBe(join(step.root, expected))
})

test('files lose the folder of the checkout where path does not have it', async () => {
  expect((await read([STUDENT], { files: 'student/src/a.py, b.py' })).selection.files).toEqual([
    'src/a.py',
    'b.py',
  ])
  expect((await read([STUDENT], { path: 'student', files: 'student/a' })).selection.files).toEqual([
    'student/a',
  ])
})

test("a folder of tests in the student's checkout is found in the repository", async () => {
  const { root, tests } = await read([STUDENT], { tests: './student/checks' })
  expect(tests).toEqual({ kind: 'local', path: join(root, 'checks') })
})

test.each([
  [COURSE, './course', 'HEAD'],
  [{ ...COURSE, ref: 'refs/tags/v1.0' }, '${{ github.workspace }}/course/tests', 'v1.0'],
  [{ repository: 'course/tests', ref: 'v2' }, 'tests', 'v2'],
])('tests in the checkout %j come from that repository', async (checkout, tests, ref) => {
  expect((await read([checkout, STUDENT], { tests })).tests).toEqual({
    kind: 'github',
    repo: 'course/tests',
    ref,
  })
})

test.each([
  [COURSE, './course/2026/fall', /course\/2026\/fall, in a checkout of course\/tests: clone that too/],
  [{ path: 'course', ref: 'checks' }, './course', /a checkout of this repository's checks: clone/],
  [{ ...COURSE, ref: '${{ vars.REF }}' }, './course', /course\/tests@\$\{\{ vars.REF }}, which only GitHub/],
  [COURSE, 'course/tests@${{ vars.REF }}', /`tests` is course\/tests@\$\{\{ vars.REF }}, which only GitHub/],
])('with %j, the tests %s cannot be had, and the error says what to do', async (checkout, tests, message) => {
  await expect(read([STUDENT, checkout], { tests })).rejects.toThrow(message)
})
