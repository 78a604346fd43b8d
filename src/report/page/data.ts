// The data that the class report's script reads. The gradebooks are written from the same summary.

export type Status = 'graded' | 'missing' | 'refused' | 'error'

/** What the teacher decided about one student. */
export interface Override {
  /** Replaces the whole grade, unless it is null. */
  points: number | null
  comment: string
  /** The points for each manual item that has been marked, by its name. */
  manual?: Record<string, number>
  adjust?: number
  /** The days of lateness that count, in place of those that follow from the times. */
  daysLate?: number
  /** Where markers disagreed, until the teacher settles that. */
  conflict?: string
  /** The ids of unconfirmed tests that earn their points. */
  accepted?: string[]
  /** The work, tests and maximum that it was made for (see basis.ts). */
  submission?: string
}

export interface OverrideRow extends Override {
  student: string
}

export interface UnconfirmedTest {
  id: string
  /** The same for all students who have it. */
  reason: string
  /** What it earns once it is accepted. */
  points: number
  /** The unrounded points that those are added to. `step` says how finely its file is rounded. */
  before: { file: number; filePoints: number; step: number; total: { points: number; maxPoints: number } }
  /** Its column in the grid, if it has one. */
  column?: number
}

/** A reason to look at a student. attention.ts has the kinds in order. */
export interface Flag {
  kind: 'noGrade' | 'unconfirmed' | 'operator' | 'override' | 'penalty' | 'work' | 'late' | 'kept' | 'similar'
  text: string
}

/** What is known of a student, apart from their results. */
export interface StudentFacts {
  name: string
  fullName?: string
  id?: string
  /** The group whose work they share. */
  group?: string
  status: Status
  commit?: string
  /** Reasons to look at this student, which an override does not clear. */
  notes: Flag[]
  unconfirmed?: UnconfirmedTest[]
  /** An id that changes when their submission does. */
  work?: string
  submittedAt?: string
  isLate?: boolean
  secondsLate?: number
  override?: Override
}

/** What a grade is made of. */
export interface Parts {
  /** The automatic points, with those of accepted tests. */
  tests: number | null
  /** Null where the item is not marked yet. */
  manual: (ManualItem & { points: number | null })[]
  adjust?: number
  /** `points` are taken off. */
  penalty?: { days: number; percent: number; points: number }
}

export interface ManualItem {
  name: string
  maxPoints: number
}

export interface LateRule {
  'per-day': number
  'grace-minutes'?: number
  most?: number
}

/** A grade that differs from the one that was published before. */
export interface Change {
  student: string
  before: number | null
  after: number | null
  why: string
  /** When it was published. */
  date: string
}

/** The grade after any override, with the reasons that it needs the teacher's attention. */
export interface FinalGrade {
  /** Null means that there is no grade, which is different from zero. */
  points: number | null
  /** Whether the grade waits for a manual item. */
  isUnmarked: boolean
  percent: number | null
  parts: Parts
  attention: Flag[]
}

export interface StudentRow extends StudentFacts, FinalGrade {
  /** As graded, before any test was accepted. */
  automatic: { points: number; percent: number } | null
  /** Why there are no automatic points. */
  note?: string
  filePoints: (number | null)[]
  /** For each column, the test's key in MARKS, or a space. */
  marks: string
  /** The points for each column. Only tests.csv uses them. */
  testPoints?: (number | null)[]
}

export interface Column {
  file: string
  description: string
  /** Of the students whose status is `graded`. */
  passed: number
  failed: number
  notRun: number
  /** For each cause of failure, most common first, the indexes of the students who had it. */
  causes: { cause: string; students: number[] }[]
}

/** What all grades of the assignment are worked out from. */
export interface Scheme {
  /** What the test with the least weight is worth. Rounding must not hide that. */
  smallestShare?: number
  /** A fingerprint of the tests. */
  testsKey: string
  /** Of the tests and the manual items together. */
  maxPoints: number
  manual?: ManualItem[]
  late?: LateRule
}

export interface ClassSummary extends Scheme {
  tests: string
  files: string[]
  columns: Column[]
  students: StudentRow[]
}

export interface ReportData extends ClassSummary {
  title: string
  gradedAt?: string
  /** The learning system that the work came from, if any. */
  system?: string
  due?: string
  notices: string[]
  /** Identifies the assignment in the browser's storage of unsaved overrides. */
  key: string
  /** The name of the folder of results. */
  folder: string
  /** The most recent changes of grades. */
  changes: Change[]
  /** Rows of overrides.csv that name no student here. Saving keeps them. */
  unusedOverrides: OverrideRow[]
}

export interface Listing {
  path: string
  text: string
  /** For a notebook. `first` is the number of lines of code before the cell. A code cell has no `text`. */
  cells?: { first: number; text?: string; isMarkdown?: boolean }[]
}

/** A line of the student's code: an index in `StudentDetail.code`, and a line number from 0. */
export interface Place {
  listing: number
  line: number
}

export interface TestDetail {
  description: string
  mark: string
  score: string
  message: string
  /** Its column in the grid. A hint has none. */
  column?: number
  place?: Place
  /** Each is the index of an embedded picture, or the path of one that did not fit in the page. */
  figures: (number | string)[]
  /** For an unconfirmed test: its id, and what each of the runs gave. */
  unconfirmed?: { id: string; isolated?: Outcome; shared?: Outcome }
}

export interface Outcome {
  mark: string
  message: string
}

export interface FileDetail {
  name: string
  points: number
  maxPoints: number
  problem?: { message: string; place?: Place }
  notices: string[]
  /** Its index in `StudentDetail.code`. */
  listing?: number
  tests: TestDetail[]
}

export interface StudentDetail {
  files: FileDetail[]
  code: Listing[]
  entries: string[]
}
