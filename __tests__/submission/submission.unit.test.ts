// Which of a student's files is graded, and what they are told if there is none.
import { nearMiss } from '../../src/submission/names'
import { Submission } from '../../src/submission/submission'
import { zipped } from '../support/downloads'
import { folder } from '../support/world'

async function find(files) {
  const { file, explainAbsence } = new Submission(folder(files), []).find('hello')
  return file?.path ?? explainAbsence(new Set(['hello', 'hello_more']))
}
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']))

test.each([
  [['hello.py', 'old/hello.py'], 'hello.py'],
  [['hello.ipynb', 'hello.py'], 'hello.py'],
  [['week1/hello.py', '.history/hello.py', 'week1/.backup/hello.py'], 'week1/hello.py'],
  [['week1/hello.ipynb', '.virtual_documents/hello.py'], 'week1/hello.ipynb'],
  [['.work/hello.py'], '.work/hello.py'],
])('of %j, %s is graded', async (paths, chosen) => expect(await find(empty(...paths))).toBe(chosen))

test('equal candidates are listed', async () => {
  expect(await find(empty('a/hello.py', 'b/hello.py'))).toContain(
    'more than one hello.py: a/hello.py and b/hello.py',
  )
})

test.each([
  ...['Hello.py', 'hello.py.txt', 'hello (1).py', 'hello - Copy.py', 'helo.py', 'hello.py.py', 'hello'].map(
    (name) => [name, 'hello.py'],
  ),
  ['Copy of hello.ipynb', 'hello.ipynb'],
  ['hello-Copy1.ipynb', 'hello.ipynb'],
  ['hlelo.py', 'hello.py'],
  ['hello.docx', 'hello.py'],
  ['hello.py (1)', 'hello.py'],
  ['hello.ipynb (1).txt', 'hello.ipynb'],
])('%s is named as a near miss', async (name, right) => {
  expect(await find(empty(name))).toBe(
    `hello.py was not found, but there is a file "${name}". If that is your answer, rename it to ${right}.`,
  )
})

test("another exercise, or the student's own tests, are no near miss", () => {
  expect(nearMiss('exercise1', ['exercise2.py', 'test_exercise1.py', 'exercise1_notes.txt'])).toBeUndefined()
  expect(nearMiss('c2f', ['f2c.py'])).toBeUndefined()
})

test('the answer to another tested file is no near miss', async () => {
  expect(await find(empty('hello_more.py'))).toContain('hello.py was not found. Check')
})

test('with no file asked for, only copies of a program are pointed out', () => {
  const names = ['hello.py (1)', 'hello.py.rtf']
  const submission = new Submission(folder(empty(...names, 'hello.txt', 'hello.pyc', 'helo.py')), [])
  expect([...submission.findMisnamed(new Set(['hello'])).keys()].sort()).toEqual(names)
})

test('a long row of copy marks does not stall the search', () => {
  expect(nearMiss('hello', [`a${'  copy'.repeat(40)}x.py`])).toBeUndefined()
})

test.each([
  ['work.zip', 'week1/hello.py'],
  ['hello.zip', 'hello.py'],
])('%s is named if it holds %s', async (zip, path) => {
  expect(await find({ [zip]: await zipped(empty(path)) })).toContain(`it is inside "${zip}"`)
})

test('a zip without the file, or a broken one, is not mentioned', async () => {
  expect(await find({ 'a.zip': await zipped(empty('othello.py')), 'b.zip': 'PK\x01\x02' })).toContain(
    'hello.py was not found. Check',
  )
})

test('the reading of an encoding is called a guess only where it can matter', async () => {
  const files = { 'comment.py': 'x = 1  # café', 'text.py': '#\nx = "é"' }
  const saved = Object.entries(files).map(([name, text]) => [name, Buffer.from(text, 'latin1')])
  const submission = new Submission(folder(Object.fromEntries(saved)), [])
  const [comment, text] = await Promise.all(submission.listing.files.map((file) => submission.program(file)))
  expect(comment.notice).toMatch(/Windows-1252\. Python itself/)
  expect(text.notice).toMatch(/guess.*line 2/)
})
