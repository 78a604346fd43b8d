// The last lines of a regrade on the terminal: notes, changed grades, who needs attention, and the totals.
import { EXIT } from '../../common/errors'
import type { Host } from '../../common/host'
import { say } from '../../common/say'
import { count, indent, oneLine } from '../../common/text'
import { groupAttention, hasFlag, KINDS } from '../../report/page/attention'
import type { Change, ClassSummary } from '../../report/page/data'
import { describeChange } from '../../report/page/format'
import { keyFigures } from '../../report/page/statistics'
import { CHANGES, OVERRIDES } from '../store'

const MAX_LISTED = 10
const MAX_OF_A_KIND = 5

function listSome(lines: string[], most: number, where: string): string[] {
  const rest = lines.length > most ? [`and ${lines.length - most} more, in ${where}`] : []
  return [...lines.slice(0, most), ...rest].map((line) => `  ${oneLine(line)}`)
}

/** Returns the exit status. */
export function printSummary(
  { students, maxPoints }: ClassSummary,
  notices: string[],
  changes: Change[],
  host: Host,
): number {
  if (notices.length > 0) say(host, `\n${notices.map((notice) => `Note: ${oneLine(notice)}`).join('\n')}`)
  const changed = changes.map((change) => `${change.student}: ${describeChange(change)}`)
  if (changed.length > 0) say(host, `\nChanged grades:\n${listSome(changed, MAX_LISTED, CHANGES).join('\n')}`)
  const flagged = students.filter(({ attention }) => attention.length > 0)
  const lines = groupAttention(flagged).flatMap(({ kind, members }) => [
    `${KINDS[kind]} (${members.length})`,
    ...listSome(
      members.map(({ student, text }) => `${student.name}: ${text}`),
      MAX_OF_A_KIND,
      'the report',
    ),
  ])
  if (lines.length > 0) say(host, `\nIn need of attention:\n${indent(lines.join('\n'), '  ')}`)

  const { graded, missing, unmarked, ungraded, mean } = keyFigures(students)
  if (unmarked > 0)
    say(
      host,
      `\nStill to be marked: ${count(unmarked, 'student')}. They get their grade once each manual item has points, in the report or in ${OVERRIDES}.`,
    )
  const first = students.find((student) => hasFlag(student, 'noGrade'))
  if (first) {
    host.stderr.write(
      `\nError: ${count(ungraded, 'student')} got no grade, rather than a zero. For ${oneLine(first.name)}: ${oneLine(first.note ?? '')}\n` +
        `Correct the cause, or give them points in the report or in ${OVERRIDES}.\n`,
    )
  }
  const counts = [
    `${graded} graded`,
    `${missing} missing`,
    ...(unmarked ? [`${unmarked} unmarked`] : []),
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
