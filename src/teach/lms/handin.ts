// What a download or an organisation holds, before anyone is matched with a roster.
import type { DateTime } from 'luxon'
import type { WrittenTime } from '../times'

export type System =
  'Canvas' | 'Moodle' | 'Brightspace' | 'Blackboard' | 'Classroom 50' | 'GitHub' | 'folders'

/** A file or folder at the top of a download. */
export interface DownloadEntry {
  name: string
  source: string
  isFolder: boolean
}

export interface Upload {
  /** The name that the student gave it. Empty for a folder whose content is the submission. */
  path: string
  source: string
  /** Higher is later. */
  attempt: number
}

export interface Work {
  uploads: Upload[]
  /** Whether the student handed this in, which a repository or a folder need not mean. */
  isUploaded: boolean
  /** What was typed into the system in place of a file, or beside one. */
  texts?: { path: string; text: string }[]
  commit?: string
  /** When it was pushed, which only GitHub can say. */
  time?: WrittenTime
  notes?: string[]
}

export interface WorkRequest {
  due?: DateTime
  /** How much of the assignment a folder has. */
  coverage: (folder: string) => 'all' | 'some' | 'none'
}

/** All that one student or group handed in. */
export interface Handin {
  /** What the download calls them. */
  name: string
  fullName?: string
  /** The system's own number for them, which is no student number. */
  systemId?: string
  /** Usernames and student numbers. */
  handles: string[]
  /** The entries of the download that are theirs. */
  entries: string[]
  /** Why the teacher should look. */
  notes: string[]
  /** Of each attempt, oldest first. */
  times?: WrittenTime[]
  isMarkedLate?: boolean
  /** The name under which the system takes a feedback page back. */
  returnPath?: string
  locate(request: WorkRequest): Promise<Work>
}

export interface Download {
  system: System
  /** The assignment's name, where the download has it. */
  title?: string
  handins: Handin[]
  /** Entries that are nobody's. */
  unassigned: string[]
  notices: string[]
  /** What stands before the username in a student's name, as in `intro-hw1-ann`. */
  namePrefix?: string
  /** Classroom 50's `scores.csv`. */
  scores?: string
}

export function uploaded(uploads: Upload[], texts?: Work['texts']): Handin['locate'] {
  return () => Promise.resolve({ uploads, texts, isUploaded: true })
}
