// Which files of a pytest suite the student's process may not read.
import { basename, join } from 'node:path'
import { isInside } from '../../../common/files'
import { filesUnder } from '../../files'
import { SOLUTIONS, type Suite } from '../../suite'
import { CONFTEST, conventionalStem } from './pairing'

/**
 * The files to hide in a pytest suite: its tests, conftest.py and model solutions. A suite in CheckPy's
 * format may give a test_x.py to the student's code on purpose, so there it stays readable.
 */
export function privateFiles({ tests, root, testsFolder }: Suite): (path: string) => boolean {
  const ofPytest = tests.filter(({ format }) => format === 'pytest')
  if (ofPytest.length === 0) return () => false
  const named = ofPytest.flatMap(({ paths }) => paths.map((path) => basename(path)))
  // Such suites often lie beside the model solution.
  const solutions = ofPytest.flatMap(({ stem }) => [stem, `${stem}.py`])
  const isAllPytest = ofPytest.length === tests.length
  return (path) => {
    const name = basename(path).normalize()
    // An editor's backup, such as .test_x.py.swp or test_x.py~, counts as the file itself.
    const original = name.replace(/^[.#]+|(?<=\.py).+/g, '')
    if (!isInside(path, testsFolder) || path === testsFolder) return false
    if ([CONFTEST, ...named].some((each) => each.normalize() === original)) return true
    if (isAllPytest && conventionalStem(original)) return true
    if (!solutions.includes(name) && path !== join(root, SOLUTIONS)) return false
    const isCode = [path, ...filesUnder(path)].some((each) => each.endsWith('.py'))
    return isCode && !tests.some((test) => isInside(test.path, path))
  }
}
