// Work that is too large is refused with its reason, and folders that are no work are passed over.
import { mkdirSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { listSubmission, MAX_BYTES } from '../../src/submission/listing'
import { readProgram } from '../../src/submission/program'
import { filesUnder } from '../../src/suite/files'
import { notebook } from '../support/notebooks'
import { folder } from '../support/world'

/** The file is sparse, so it takes no space. */
function folderWith(name, bytes) {
  const root = folder({ [name]: '' })
  truncateSync(join(root, name), bytes)
  return root
}

test('a submission is refused from one byte past the limit', () => {
  const [fits, over] = [0, 1].map((more) => listSubmission(folderWith('data.csv', MAX_BYTES + more), []))
  expect([fits.refusal, over.refusal]).toEqual([undefined, expect.stringContaining('more than 256 MB')])
})

test.each([
  ['a.py', () => folderWith('a.py', 100 * 2 ** 20), /a.py is larger than \d+ MB/],
  ['a.ipynb', () => folder({ 'a.ipynb': notebook('x'.repeat(20 * 2 ** 20)) }), /more than \d+ MB of code/],
])('a huge %s is not run', async (path, make, message) => {
  const { defect } = await readProgram({ path, diskPath: join(make(), path) })
  expect(defect).toMatchObject({ isFatal: true, message: expect.stringMatching(message) })
})

test("an empty folder is kept, and a virtual environment of any name is nobody's work", () => {
  const root = folder({ 'a.py': '', 'tools/pyvenv.cfg': '', 'tools/lib/test_a.py': '' })
  mkdirSync(join(root, 'output'))
  expect(listSubmission(root, [])).toMatchObject({ files: [{ path: 'a.py' }], emptyFolders: ['output'] })
  expect(filesUnder(root)).toEqual([join(root, 'a.py')])
})
