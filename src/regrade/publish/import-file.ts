// import.csv: the teacher's roster with the grades filled in, to upload to the learning system.
import type { ClassSummary } from '../../report/page/data'
import { fillGradebook } from '../../roster/fill'
import { chooseColumn } from '../../roster/grade-column'
import { parseRoster } from '../../roster/read'
import { IMPORT, type Manifest } from '../store'

/** Returns the file's bytes, if the roster has a column for the grades, and notices for the teacher. */
export function makeImport(
  { roster: stored, students }: Manifest,
  summary: ClassSummary,
  smallestShare: number,
): { data?: Buffer; notices: string[] } {
  if (!stored) return { notices: [] }
  const roster = parseRoster(Buffer.from(stored.data, 'base64'), stored.name)
  const column = chooseColumn(roster, stored.column, stored.hints)
  if (typeof column === 'string') return { notices: [`There is no ${IMPORT}. ${column}`] }
  const points = students.flatMap(({ rosterLine }, at): [number, number][] => {
    const earned = summary.students[at]?.points ?? null
    return rosterLine && earned !== null ? [[rosterLine, earned]] : []
  })
  return fillGradebook(roster, column, new Map(points), summary.maxPoints, smallestShare)
}
