// Point out the pytest files of a suite that have no effect on a grade, or not the intended one.
import { dirname, join } from 'node:path'
import { readUnicode } from '../../../common/decode'
import { isFile, isInside } from '../../../common/files'
import { formatList } from '../../../common/text'
import { filesUnder } from '../../files'
import { CONFTEST, conventionalStem, isPytestFile } from './pairing'
import { nameInRepo, type Suite, type TestFile } from '../../suite'

export function warnings(suite: Suite): string[] {
  const { root, testsFolder, searched } = suite
  const tests = suite.tests.filter(({ format }) => format === 'pytest')
  const counted = new Set(tests.flatMap(({ paths }) => paths))
  const ignored = filesUnder(searched).filter((path) => !counted.has(path) && isPytestFile(path))
  const names = ignored.map((path) => nameInRepo(suite, path))
  const found: string[] = []
  if (ignored[0]) {
    const example = `files: {${conventionalStem(ignored[0])}.py: {tests: [${names[0]}]}}`
    found.push(
      `These pytest files do not count towards any grade: ${formatList(names)}. To grade with one, name it in checkpy.yml, as in \`${example}\`.`,
    )
  }
  found.push(...tests.flatMap((test) => mispairing(suite, test)))
  const outer = join(root, CONFTEST)
  const isOutside = counted.size > 0 && isFile(outer) && !isInside(outer, testsFolder)
  if (isOutside && /^(async )?def /m.test(readUnicode(outer))) {
    found.push(
      `${CONFTEST} lies outside the folder of the tests, so its fixtures and hooks are not used. Move it into ${nameInRepo(suite, testsFolder)}/.`,
    )
  }
  return found
}

/**
 * Warns of a test file that never mentions the file it is paired with, as when test_assignment.py tests
 * calculator.py.
 */
function mispairing(suite: Suite, { paths, key, stem, path }: TestFile): string[] {
  if (key) return []
  const helpers = [dirname(path), suite.testsFolder].map((folder) => join(folder, CONFTEST)).filter(isFile)
  const words = [...paths, ...helpers].flatMap((each) => readUnicode(each).split(/[^\p{L}\p{N}_-]+/u))
  // What `checkpy` offers, such as runScript(), finds the graded file by itself.
  if (words.includes(stem) || words.includes('checkpy')) return []
  const name = nameInRepo(suite, path)
  return [
    `${name} counts for ${stem}.py, which it never mentions. If it tests another file, say so in checkpy.yml, as in \`files: {other.py: {tests: [${name}]}}\`.`,
  ]
}
