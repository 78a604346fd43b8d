// Which files of a pytest suite the student's process may not read.
import { basename, join } from 'node:path'
import { isInside } from '../../../common/files'
import { SOLUTIONS, type Suite } from '../../suite'
import { conventionalStem } from './discovery'
import { CONFTEST } from './repository'

/**
 * The files to hide in a pytest suite: its tests, conftest.py and model solutions. A suite in CheckPy's
 * format may give a test_x.py to the student's code on purpose, so there it stays readable.
 */
export function privateFiles({
  tests,
  root,
  testsFolder,
  coursework,
  leftOut,
}: Suite): (path: string) => boolean {
  const ofPytest = tests.filter(({ format }) => format === 'pytest')
  if (ofPytest.length === 0) return () => false
  const testFiles = [
    ...ofPytest.flatMap(({ paths }) => paths),
    ...leftOut.map(({ path }) => path).filter((path) => isInside(path, testsFolder)),
  ]
  const names = new Set([CONFTEST, ...testFiles].map((path) => basename(path).normalize()))
  const solutions = new Set([...coursework, join(root, SOLUTIONS)])
  const isAllPytest = ofPytest.length === tests.length
  return (path) => {
    // An editor's backup, such as .test_x.py.swp or test_x.py~, counts as the file itself.
    const original = basename(path)
      .normalize()
      .replace(/^[.#]+|(?<=\.py).+/g, '')
    if (solutions.has(path)) return true
    if (isInside(path, join(root, 'data')) && !isInside(path, testsFolder)) return false
    return names.has(original) || (isAllPytest && conventionalStem(original) !== undefined)
  }
}
