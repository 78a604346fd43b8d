// The final grades and the class's statistics, shared by the gradebook, the terminal and the report's
// script.
import { percentOf } from '../../grading/points'
import type { FinalGrade, Override, StudentRow } from './data'

export interface KeyFigures {
  graded: number
  missing: number
  ungraded: number
  /** In points, of those who were graded. */
  mean?: number
  median?: number
}

export const STALE_OVERRIDE = 'The submission has changed since the override was made.'

export function isStale(override: Override | undefined, work: string | undefined): boolean {
  return Boolean(override?.submission && work && override.submission !== work)
}

export function applyOverride(
  { automatic, note, notes, work }: Pick<StudentRow, 'automatic' | 'note' | 'notes' | 'work'>,
  override: Override | undefined,
  maxPoints: number,
): FinalGrade {
  const given = override?.points ?? null
  const points = given ?? automatic?.points ?? null
  const share = (earned: number): number => (maxPoints > 0 ? percentOf({ points: earned, maxPoints }) : 100)
  const attention = [
    ...(points === null ? [`No grade. ${note ?? ''}`.trim()] : []),
    ...(isStale(override, work) ? [STALE_OVERRIDE] : []),
    ...(given !== null && given > maxPoints ? [`The override is above the maximum of ${maxPoints}.`] : []),
    ...notes,
  ]
  return { points, percent: given === null ? (automatic?.percent ?? null) : share(given), attention }
}

/** A non-submitter, unless the teacher has given them points. */
export function isMissing({ status, points }: StudentRow): boolean {
  return status === 'missing' && !points
}

export function isGraded(student: StudentRow): boolean {
  return student.points !== null && !isMissing(student)
}

export function keyFigures(students: StudentRow[]): KeyFigures {
  const scores = students
    .filter(isGraded)
    .map(({ points }) => points ?? 0)
    .sort((one, other) => one - other)
  const missing = students.filter(isMissing).length
  const counts = { graded: scores.length, missing, ungraded: students.length - scores.length - missing }
  if (scores.length === 0) return counts
  const middle = (scores.length - 1) / 2
  return {
    ...counts,
    mean: scores.reduce((total, score) => total + score, 0) / scores.length,
    median: ((scores[Math.floor(middle)] ?? 0) + (scores[Math.ceil(middle)] ?? 0)) / 2,
  }
}
