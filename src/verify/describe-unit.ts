// Show the teacher how a unit was understood: what it grades, with which tests, and whose each file is.
import { formatList } from '../common/text'
import { nameInRepo, unitName, type Suite, type TestFile, type Work } from '../suite/suite'

const MAX_LISTED = 30
const REASONS: Record<Work['pairedBy'], string> = {
  config: 'as checkpy.yml says',
  name: 'by the name of the test file',
  guess: 'by the name of the test file alone',
  use: 'by what the tests import, run or open',
}

/** Nothing for CheckPy's format, in which the name of a test file says it all. */
export function describeUnit(suite: Suite, { stem, paths, work }: TestFile): string[] {
  if (!work) return []
  const inRepo = (files: string[]): string[] => files.map((path) => nameInRepo(suite, path))
  const name = work.place ?? unitName(stem, work.kind)
  const isFolder = work.kind !== 'file' && !/\.(py|ipynb)$/.test(name)
  const unit = work.kind === 'submission' ? 'the whole submission' : isFolder ? `${name}/` : name
  const conftests = work.support.filter((path) => path.endsWith('conftest.py'))
  const rows: [string, string[]][] = [
    ['Grades', [`${unit}, ${REASONS[work.pairedBy]}`]],
    ['Tests', paths.length > 1 ? inRepo(paths) : []],
    ["Student's", work.parts.length === 1 && work.parts[0] === name ? [] : work.parts],
    [
      'Yours',
      inRepo([...new Set([...conftests, ...work.helpers, ...(work.settings ? [work.settings] : [])])]),
    ],
    ['Yours, if the student has none', inRepo(work.provided.filter((path) => !work.helpers.includes(path)))],
  ]
  return rows.flatMap(([label, items]) =>
    items.length > 0 ? `${label}: ${formatList(items, 'and', MAX_LISTED)}` : [],
  )
}
