// The labels beside a student's name, such as "Late" and "No grade".
import { attentionText, hasFlag } from './attention'
import type { StudentRow } from './data'
import { element } from './dom'
import { formatDuration } from './format'
import { isDecided } from './state'
import { isMissing } from './statistics'

export function badges(student: StudentRow): HTMLElement[] {
  const { points, isLate, secondsLate, attention, override } = student
  const badge = (kind: string, text: string, title: string): HTMLElement =>
    element('span', { class: `badge ${kind}`, title }, text)
  const reasons = attentionText(student)
  const needsCheck = points !== null && !isDecided(student) && attention.some(({ kind }) => kind !== 'late')
  const own = override && (override.points !== null ? 'Override' : override.accepted ? 'Accepted' : 'Comment')
  return [
    points === null && badge('alarm', 'No grade', reasons),
    isMissing(student) && badge('plain', 'Missing', 'None of the files was found'),
    needsCheck && badge('warning', hasFlag(student, 'unconfirmed') ? 'Unconfirmed' : 'Check', reasons),
    isLate && badge('warning', 'Late', secondsLate ? `By ${formatDuration(secondsLate)}` : 'Marked late'),
    own && badge('own', own, override.comment),
  ].filter((each) => each instanceof HTMLElement)
}
