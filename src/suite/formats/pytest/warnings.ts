// Point out the pytest files of a suite that have no effect on a grade, or not the intended one.
import { formatList } from '../../../common/text'
import { filesUnder } from '../../files'
import { configLines, nameInRepo, type Suite } from '../../suite'
import { conventionalStem, isPytestFile } from './discovery'

export function warnings(suite: Suite): string[] {
  const hasOtherFormat = suite.tests.some(({ format }) => format !== 'pytest')
  const counted = new Set(suite.tests.flatMap(({ paths }) => paths))
  const names = (hasOtherFormat ? filesUnder(suite.searched) : [])
    .filter((path) => conventionalStem(path) && !counted.has(path) && isPytestFile(path))
    .map((path) => nameInRepo(suite, path))
  const [first] = names
  if (!first) return []
  return [
    `These pytest files do not count towards any grade: ${formatList(names)}. To grade with one, name it in checkpy.yml:\n${configLines(`${conventionalStem(first)}.py`, [first])}`,
  ]
}
