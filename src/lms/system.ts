// What the grader must know about a learning system. Each has a module in systems/, and a place in
// systems/list.ts. Whatever a system leaves out works as for plain folders and a teacher's own list.
import type { DownloadEntry, Handin } from './handin'
import type { GradeColumn, Table, TableRow } from './table'
import type { WrittenTime } from './times'

export interface LearningSystem {
  /** Shown to the teacher, and stored in regrade.json, so it must never change. */
  name: string
  download: DownloadFormat
  gradebook?: GradebookFormat
  scores?: ScoresFormat
  /** Set if the system takes its gradebook back with the grades filled in. */
  importFile?: ImportFormat
  /** Set if the system takes a zip with each student's page at their `returnPath`. */
  feedback?: FeedbackFormat
}

/** A class's work, as a system handed it over. */
export interface Download {
  system: LearningSystem
  /** The assignment's name, where the download has it. */
  title?: string
  handins: Handin[]
  /** Entries that belong to no student. */
  unassigned: string[]
  notices: string[]
  /** What stands before the username in a student's name, as in `intro-hw1-ann`. */
  namePrefix?: string
  /** A file that is named like a system's scores, and is yet to be read. */
  scores?: { path: string; system: LearningSystem; format: ScoresFormat }
}

export interface DownloadFormat {
  /** How the entries are named. Without one, each student has a plain folder. */
  layout?: Layout
  /** The name of the folder around the plain folders. Its first group is the assignment's name. */
  topFolder?: RegExp
  /** Whether students go by their full names, which the roster spells better, and not by usernames. */
  usesFullNames?: boolean
  /** Whether an id means the same person in every assignment. If not, the name must agree too. */
  hasLastingIds?: boolean
  /** Whether work of this name is a member's copy of what their group handed in. */
  isGroupCopy?(name: string, group: string): boolean
  /** Whether the time of submission is known only once the work is fetched. */
  fetchesTimes?: boolean
  /** Ends the notice that the download has no times, and that "--due has no effect". */
  adviceWithoutTimes?: string
  /** Says what was found, where "a download" would be the wrong word. */
  describe?(handins: Handin[]): string
}

/** What is known besides the download, which settles a file name that can be read in two ways. */
export interface Course {
  /** The names of the tested files. */
  stems: Set<string>
  /** The students' names by the system's own id, if the roster has those. */
  namesById?: Map<string, string>
}

export interface Layout {
  fits(entry: DownloadEntry): boolean
  /** Groups the entries that fit by student. */
  read(entries: DownloadEntry[], course: Course): Pick<Download, 'handins' | 'title'>
  /** Files that the system adds, which are nobody's work. */
  ownFiles?: string[]
}

/** What a row of a system's export may say about a student, besides their name and ids. */
export interface RowFacts {
  /** The number that the roster's own system also puts in its download. */
  systemId?: string
  /** Replaces the ids of the ordinary columns. */
  ids?: string[]
  /** It counts besides the groups in the ordinary columns. */
  group?: string
  /** The text of their extension: a time, or a length such as "2 days". */
  extension?: string
  /** When they handed in. */
  time?: WrittenTime
  isMarkedLate?: boolean
  notes?: string[]
  /** A note for the teacher that applies only if there were files to grade. */
  noteIfGraded?: string
  /** Why their lateness is in doubt, which matters only if there is a deadline. */
  noteIfDue?: string
}

/** The class list that a system exports. */
export interface GradebookFormat {
  fits(table: Table): boolean
  /** The system's own headings for a student's id, folded by `foldName`. They count in any roster. */
  idHeadings?: string[]
  /** How many of these cells show that they are the header, in a language whose headings are unknown. */
  countHeadings?(cells: string[]): number
  /** The column with the system's id, whatever its heading. It is then the first of a student's ids. */
  findIdColumn?(table: Table): number
  /** The column with the students' names, or -1, in a language whose headings are unknown. */
  findNameColumn?(table: Table): number
  /** Whether students go by the column `username`. */
  usesUsernames?: boolean
  /** Whether an id that is a number is the system's own, and never a student number. */
  lacksStudentNumbers?: boolean
  /** Whether this name is that of a student whom the system made up. */
  isTestStudent?(name: string): boolean
  /** What it knows replaces what the ordinary columns gave. */
  readRow?(row: TableRow, table: Table): RowFacts
}

/** A class list that comes inside a download of plain folders, with a row for each attempt. */
export interface ScoresFormat {
  fileName: string
  /** Text that shows a file to be this one, even if it is too damaged to read. */
  signature: string
  fits(table: Table): boolean
  /** Reads all the rows of one student. What it knows replaces what the ordinary columns gave. */
  readRows(rows: TableRow[], table: Table): RowFacts
  /** Finds what stands before the usernames in the folders' names, if the top folder was renamed. */
  findNamePrefix(folders: string[], usernames: string[]): string
}

export interface ImportFormat {
  /** The columns that the system takes grades in. */
  gradeColumns(table: Table): GradeColumn[]
  /**
   * The columns that the import needs besides the grade. `identifying` are those whose headings are known to
   * say who a student is. All others are left out, since the system would put their old values back.
   */
  keptColumns(table: Table, identifying: number[]): number[]
  /** Whether this cell of a column for grades says that the student has handed something in. */
  awaitsGrade?(cell: string): boolean
  /** What to set in the system, if it otherwise gives one member's grade to the whole group. */
  adviceForUnequalGroups?: string
  /** What the teacher must know to upload both this file and the feedback. */
  adviceOnOrder?: string
  /** Whether an export is of one assignment, so that its column is the right one but does not name it. */
  isForOneAssignment?: boolean
  /** Whether the system passes over a grade that is above the maximum, so that the student gets none. */
  skipsAboveMaximum?: boolean
  /** What to change in the system, if a column without a numeric maximum takes no points. */
  adviceWithoutMaximum?: string
  /** Whether grades have a decimal point even in a file with semicolons. */
  prefersDecimalPoint?: boolean
  /** Whether `10.000` is ten, and not ten thousand. */
  mayHaveThreeDecimals?: boolean
}

export interface FeedbackFormat {
  /** The `returnPath` of someone in the system's gradebook, if they handed in nothing. */
  pathFor?(name: string, systemId: string): string
}
