// The class's statistics, shared by the terminal and the report's script.
import type { StudentRow } from './data'

export interface KeyFigures {
  graded: number
  missing: number
  unmarked: number
  ungraded: number
  /** In points, of those who were graded. */
  mean?: number
  median?: number
}

/** A non-submitter, unless the teacher has given them points. */
export function isMissing({ status, points }: StudentRow): boolean {
  return status === 'missing' && points === 0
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
  const unmarked = students.filter(({ isUnmarked }) => isUnmarked).length
  const counts = {
    graded: scores.length,
    missing,
    unmarked,
    ungraded: students.length - scores.length - missing - unmarked,
  }
  if (scores.length === 0) return counts
  const middle = (scores.length - 1) / 2
  return {
    ...counts,
    mean: scores.reduce((total, score) => total + score, 0) / scores.length,
    median: ((scores[Math.floor(middle)] ?? 0) + (scores[Math.ceil(middle)] ?? 0)) / 2,
  }
}
