// import.csv: the teacher's roster with the grades filled in, to upload to the learning system.
import { groupBy } from '../../common/collections'
import { formatList } from '../../common/text'
import type { ClassSummary } from '../../report/page/data'
import { fillGradebook, type Filled } from '../../roster/fill'
import { chooseColumn } from '../../roster/grade-column'
import { parseRoster } from '../../roster/read'
import { IMPORT, type Manifest } from '../store'

export type ImportFile = Partial<Filled> & Pick<Filled, 'notices'>

/** Returns the file's bytes, if the roster has a column for the grades, and notices for the teacher. */
export function makeImport({ roster: stored, students }: Manifest, summary: ClassSummary): ImportFile {
  if (!stored) return { notices: [] }
  const roster = parseRoster(Buffer.from(stored.data, 'base64'), stored.name)
  const column = chooseColumn(roster, stored.column, stored.hints)
  if (typeof column === 'string') return { notices: [`There is no ${IMPORT}. ${column}`] }
  const graded = students.flatMap(({ rosterLine, group }, at) => {
    const points = summary.students[at]?.points ?? null
    return rosterLine && points !== null ? [{ rosterLine, group, points }] : []
  })
  const byLine = new Map(graded.map(({ rosterLine, points }) => [rosterLine, points]))
  const { data, notices, scaled } = fillGradebook(
    roster,
    column,
    byLine,
    summary.maxPoints,
    summary.smallestShare,
  )

  const { adviceForUnequalGroups, adviceOnOrder } = roster.system?.importFile ?? {}
  const unequal = [...groupBy(graded, ({ group }) => group)].flatMap(([group, members]) =>
    group && new Set(members.map(({ points }) => points)).size > 1 ? [`"${group}"`] : [],
  )
  if (adviceForUnequalGroups && unequal.length > 0)
    notices.push(
      `The members of ${formatList(unequal)} have different grades. ${roster.system?.name} gives a grade to the whole group, so ${adviceForUnequalGroups}.`,
    )
  if (adviceOnOrder) notices.push(adviceOnOrder)
  return { data, notices, scaled }
}
