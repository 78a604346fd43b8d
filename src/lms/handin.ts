// The types for what a download or an organisation holds, before it is matched with a roster.
import type { DateTime } from 'luxon'
import type { WrittenTime } from './times'

/** A file or folder at the top of a download. */
export interface DownloadEntry {
  name: string
  diskPath: string
  isFolder: boolean
}

export interface Upload {
  /** The name that the student gave it. Empty for a folder whose content is the submission. */
  path: string
  diskPath: string
  /** Higher is later. */
  attempt: number
}

export interface Work {
  uploads: Upload[]
  /** Whether the student chose to hand this in. A repository or folder may hold only starter code. */
  isUploaded: boolean
  /** What was typed into the system in place of a file, or beside one. */
  texts?: { path: string; text: string }[]
  commit?: string
  /** When it was pushed, which only GitHub can say. */
  time?: WrittenTime
  notes?: string[]
}

export interface WorkRequest {
  /** The student's own deadline, which decides the commit to grade. */
  due?: DateTime
  /** How much of the assignment a folder has. */
  coverage: (folder: string) => 'all' | 'some' | 'none'
}

/** All that one student or group handed in. */
export interface Handin {
  /** What the download calls them. */
  name: string
  fullName?: string
  /** The learning system's internal id for them, which differs from their student number. */
  systemId?: string
  /** Usernames and student numbers. */
  handles: string[]
  /** The group whose work the download says this is. */
  group?: string
  /** A name that stands where the system puts either a group's name or a username. */
  groupOrUsername?: string
  /** The names or usernames of all who uploaded an attempt, where that may be several members of a group. */
  uploaders?: string[]
  /** The entries of the download that are theirs. */
  entries: string[]
  /** Reasons for the teacher to look at this work. */
  notes: string[]
  /** The time of each attempt, oldest first. */
  times?: WrittenTime[]
  isMarkedLate?: boolean
  /**
   * The path that their feedback must have in a zip that is uploaded to the learning system. Its extension
   * decides the form of the feedback.
   */
  returnPath?: string
  /** Fetches the work. For a repository, that downloads the right commit. */
  locate(request: WorkRequest): Promise<Work>
}

export function uploaded(uploads: Upload[], texts?: Work['texts']): Handin['locate'] {
  return () => Promise.resolve({ uploads, texts, isUploaded: true })
}
