// The labels beside a student's name, such as "Late" and "No grade".
import type { StudentRow } from './data'
import { element } from './dom'
import { formatDuration } from './format'
import { isDecided } from './state'
import { isMissing } from './statistics'

export function badges(student: StudentRow): HTMLElement[] {
  const { points, isLate, secondsLate, attention, override } = student
  const badge = (kind: string, text: string, title: string): HTMLElement =>
    element('span', { class: `badge ${kind}`, title }, text)
  const hasOtherReasons = attention.length > Number(Boolean(isLate)) + Number(points === null)
  return [
    points === null && badge('alarm', 'No grade', attention.join(' ')),
    isMissing(student) && badge('plain', 'Missing', 'None of the files was found'),
    hasOtherReasons &&
      points !== null &&
      !isDecided(student) &&
      badge('warning', 'Check', attention.join(' ')),
    isLate && badge('warning', 'Late', secondsLate ? `By ${formatDuration(secondsLate)}` : 'Marked late'),
    override && badge('own', override.points === null ? 'Comment' : 'Override', override.comment),
  ].filter((each) => each instanceof HTMLElement)
}
