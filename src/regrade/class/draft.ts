// A student of the class, as the download and the roster describe them before anything is graded.
import type { DateTime } from 'luxon'
import type { Handin } from '../../lms/handin'
import type { Download } from '../../lms/system'
import type { GradeColumn } from '../../lms/table'
import type { WrittenTime } from '../../lms/times'
import type { Roster } from '../../roster/read'
import type { ListedStudent } from '../store'

/** A student whose name is not yet unique. */
export interface Draft extends Omit<ListedStudent, 'slug'> {
  /** Absent for someone on the roster whose work was not found. */
  handin?: Handin
  due?: DateTime
  hasExtension?: boolean
  /** The time of each attempt, oldest first. */
  times?: WrittenTime[]
  isMarkedLate?: boolean
  notes: string[]
  /** A note that applies only if there were files to grade. */
  noteIfGraded?: string
  /** If no work is found, why that must give no grade rather than a zero. */
  doubt?: string
}

/** What the list of students is made from. */
export interface ClassInputs {
  download: Download
  roster?: Roster
  /** The roster's column for these grades. */
  column?: GradeColumn
  /** The scores inside the download, where another roster was given. */
  scores?: Roster
  due?: DateTime
}

export function fromHandin(handin: Handin, due?: DateTime): Draft {
  const { name, fullName, systemId, handles, notes, times, isMarkedLate, returnPath } = handin
  const id = systemId ?? (handles.at(-1) === name ? undefined : handles.at(-1))
  const aliases = [name, ...handles, ...(systemId ? [systemId, `${name} (${systemId})`] : [])]
  return { name, fullName, id, aliases, returnPath, handin, due, times, isMarkedLate, notes: [...notes] }
}
