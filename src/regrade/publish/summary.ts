// The last lines of a regrade on the terminal: notes, who needs attention, and the totals.
import { EXIT } from '../../common/errors'
import type { Host } from '../../common/host'
import { say } from '../../common/say'
import { count, oneLine } from '../../common/text'
import { attentionText } from '../../report/page/attention'
import type { ClassSummary } from '../../report/page/data'
import { keyFigures } from '../../report/page/statistics'
import { OVERRIDES } from '../store'

const MAX_LISTED = 10

/** Returns the exit status. */
export function printSummary({ students, maxPoints }: ClassSummary, notices: string[], host: Host): number {
  if (notices.length > 0) say(host, `\n${notices.map((notice) => `Note: ${oneLine(notice)}`).join('\n')}`)
  const flagged = students
    .filter(({ attention }) => attention.length > 0)
    .sort((one, other) => Number(one.points !== null) - Number(other.points !== null))
  const lines = flagged
    .slice(0, MAX_LISTED)
    .map((student) => `  ${oneLine(student.name)}: ${oneLine(attentionText(student))}`)
  if (flagged.length > MAX_LISTED) lines.push(`  and ${flagged.length - MAX_LISTED} more, in the report`)
  if (lines.length > 0) say(host, `\nIn need of attention:\n${lines.join('\n')}`)

  const { graded, missing, ungraded, mean } = keyFigures(students)
  const first = students.find(({ points }) => points === null)
  if (first) {
    host.stderr.write(
      `\nError: ${count(ungraded, 'student')} got no grade, rather than a zero. For ${oneLine(first.name)}: ${oneLine(first.note ?? '')}\n` +
        `Correct the cause, or give them points in the report or in ${OVERRIDES}.\n`,
    )
  }
  const counts = [
    `${graded} graded`,
    `${missing} missing`,
    ...(ungraded ? [`${ungraded} without a grade`] : []),
  ]
  const average =
    mean === undefined
      ? 'No mean'
      : `Mean of the graded: ${Number(mean.toFixed(2))}/${maxPoints}${maxPoints ? ` (${((100 * mean) / maxPoints).toFixed(1)}%)` : ''}`
  say(
    host,
    `\n${count(students.length, 'student')}: ${counts.join(', ')}; ${flagged.length} in need of attention. ${average}.`,
  )
  return first ? EXIT.couldNotGrade : EXIT.graded
}
