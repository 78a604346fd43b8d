// The labels beside a student's name, such as "Late" and "No grade".
import { attentionText, hasFlag } from './attention'
import type { Override, StudentRow } from './data'
import { element } from './dom'
import { formatDuration } from './format'
import { isDecided } from './state'
import { isMissing } from './statistics'

/** The word for what the teacher did. Marks need none, since the points show them. */
function nameOverride({ points, accepted, adjust, daysLate, manual }: Override): string | undefined {
  if (points !== null) return 'Override'
  if (adjust !== undefined || daysLate !== undefined) return 'Adjusted'
  return accepted ? 'Accepted' : manual ? undefined : 'Comment'
}

export function badges(student: StudentRow): HTMLElement[] {
  const { isUnmarked, isLate, secondsLate, attention, override } = student
  const badge = (kind: string, text: string, title: string): HTMLElement =>
    element('span', { class: `badge ${kind}`, title }, text)
  const reasons = attentionText(student)
  const hasNoGrade = hasFlag(student, 'noGrade')
  const needsCheck =
    !hasNoGrade && !isDecided(student) && attention.some(({ kind }) => kind !== 'late' && kind !== 'kept')
  const own = override && nameOverride(override)
  return [
    hasNoGrade && badge('alarm', 'No grade', reasons),
    isUnmarked && badge('plain', 'Unmarked', 'A manual item has no points yet'),
    isMissing(student) && badge('plain', 'Missing', 'None of the files was found'),
    needsCheck && badge('warning', hasFlag(student, 'unconfirmed') ? 'Unconfirmed' : 'Check', reasons),
    isLate && badge('warning', 'Late', secondsLate ? `By ${formatDuration(secondsLate)}` : 'Marked late'),
    hasFlag(student, 'kept') && badge('plain', 'Kept', 'The result is of an earlier download'),
    own && badge('own', own, override.comment),
  ].filter((each) => each instanceof HTMLElement)
}
