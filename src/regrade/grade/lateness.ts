// Work out whether work was late, and by how much. Any penalty is in report/page/final-grade.ts.
import { formatDuration } from '../../report/page/format'
import { formatDue, formatTime, secondsAfter, type WrittenTime } from '../../lms/times'
import type { StudentRecord } from '../store'
import type { Student } from '../class/students'

type Timing = Pick<StudentRecord, 'submittedAt' | 'isLate' | 'secondsLate'> & { notes: string[] }

/** A record keeps its notes as plain text, in every release. */
export function isAboutLateness(note: string): boolean {
  return /^(Late by |Marked late\.)/.test(note)
}

/** `pushed` is GitHub's time for the graded commit. A time and a deadline outweigh a system's late mark. */
export function checkLateness(
  {
    times: listed = [],
    due,
    hasExtension,
    isMarkedLate,
  }: Pick<Student, 'times' | 'due' | 'hasExtension' | 'isMarkedLate'>,
  pushed?: WrittenTime,
): Timing {
  const times = pushed ? [pushed] : listed
  const last = times.at(-1)
  const submittedAt = last && formatTime(last, due)
  if (!last || !due) {
    const extension =
      due && hasExtension
        ? ` Their extension is until ${formatDue(due)}, but the download has no time to compare.`
        : ''
    return isMarkedLate
      ? { submittedAt, isLate: true, notes: [`Marked late.${extension}`] }
      : { submittedAt, notes: [] }
  }
  const secondsLate = secondsAfter(last, due)
  if (secondsLate <= 0) return { submittedAt, notes: [] }
  const earlier = times.some((time) => secondsAfter(time, due) <= 0)
    ? ' An earlier attempt was on time; the latest was graded.'
    : ''
  const note = `Late by ${formatDuration(secondsLate)}${hasExtension ? ', after their extension' : ''}.${earlier}`
  return { submittedAt, isLate: true, secondsLate, notes: [note] }
}
