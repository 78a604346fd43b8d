// Notice a file that the student changed, but of which the tests get the teacher's copy. That may be a
// mistake in who owns it, and then the grade is not the student's.
import { readFileSync, statSync } from 'node:fs'
import { posix, relative } from 'node:path'
import { readUnicode } from '../common/decode'
import { withSlashes } from '../common/files'
import { withReadPermission } from '../submission/permissions'
import type { Submission } from '../submission/submission'
import type { RunPlace } from '../suite/formats/test-format'
import { topFolder, type Suite, type TestFile } from '../suite/suite'

/** UTF-16 and Windows' line ends make a file larger, but not by more than this. */
const MOST_GROWTH = 4

function isSameText(ours: string, theirs: string): boolean {
  if (statSync(theirs).size > MOST_GROWTH * statSync(ours).size + 100) return false
  if (readFileSync(ours).equals(readFileSync(theirs))) return true
  const plain = (path: string): string => readUnicode(path).replace(/\s+$/gm, '').replace(/\r/g, '')
  return plain(ours) === plain(theirs)
}

/** Their paths in the submission. */
export function findUnusedCopies(
  suite: Suite,
  { work }: TestFile,
  { listing }: Submission,
  { root, folder }: RunPlace,
): string[] {
  const found = (work?.helpers ?? []).flatMap((helper) => {
    const names = [topFolder(suite), suite.testsFolder].map((top) => withSlashes(relative(top, helper)))
    const paths = [
      ...names.map((name) => posix.join(root, name)),
      posix.join(folder, posix.basename(names[0] ?? '')),
    ]
    const isPackage = helper.endsWith('__init__.py')
    const copy = paths
      .slice(0, isPackage ? 1 : undefined)
      .map((path) => listing.files.find((file) => file.path === path))
      .find(Boolean)
    return copy && !withReadPermission(copy.diskPath, () => isSameText(helper, copy.diskPath))
      ? copy.path
      : []
  })
  return [...new Set(found)]
}
