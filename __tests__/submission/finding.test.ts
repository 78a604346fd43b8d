import { zipped } from '../support/downloads'
import { notebook } from '../support/notebooks'
import { checkpy, folder, grade, teach, testFile } from '../support/world'

const SUITE = { 'tests/helloTest.py': testFile('@test()\ndef a(): assert outputOf() == "hi\\n"') }
const RIGHT = 'print("hi")'

test.each([
  [async () => ({ 'work.zip': await zipped({ 'week1/hello.py': RIGHT }) }), /inside "work.zip"/],
  [
    async () => ({ 'Copy of hello.ipynb': notebook(RIGHT) }),
    /"Copy of hello.ipynb".*rename it to hello.ipynb/,
  ],
])('work that is nearly there is pointed out, also if no file was named: %#', async (make, said) => {
  expect((await grade(SUITE, await make())).stderr).toMatch(said)
})

test('a notebook beside the graded file is mentioned, and so is one with the wrong name', async () => {
  const twin = await grade(SUITE, { 'hello.py': '', 'hello.ipynb': notebook(RIGHT) })
  expect(twin.stdout).toContain('hello.py was graded, and hello.ipynb was not')
  const misnamed = await grade(SUITE, { 'hello.py': notebook(RIGHT) })
  expect(misnamed.stdout).toMatch(/hello.py is a Jupyter notebook.*Rename it to hello.ipynb/)
})

test('a file that is named and exists is graded, wherever it lies', async () => {
  const cwd = folder()
  await teach(['init', '.'], { cwd })
  const solution = await checkpy(['--tests', '.', 'solutions/hello.py'], { cwd })
  expect(solution).toMatchObject({ status: 0, stdout: expect.stringContaining('(100%)') })
  const inVenv = await grade(SUITE, { 'venv/hello.py': RIGHT }, { args: ['venv/hello.py'] })
  expect(inVenv.file('hello').points).toBe(1)
})
