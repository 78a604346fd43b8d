// What the class report's script is given. The gradebooks are written from the same summary.

export type Status = 'graded' | 'missing' | 'refused' | 'error'

/** The teacher's word on one student. */
export interface Override {
  /** Null keeps the automatic points. */
  points: number | null
  comment: string
  /** The mark of the submission that it was made for. */
  submission?: string
}

export interface OverrideRow extends Override {
  student: string
}

/** What is known of a student, apart from their results. */
export interface StudentFacts {
  name: string
  fullName?: string
  id?: string
  status: Status
  commit?: string
  /** Why the teacher should look, whatever they decide. */
  notes: string[]
  /** The mark of their submission. */
  work?: string
  submittedAt?: string
  isLate?: boolean
  secondsLate?: number
  override?: Override
}

/** What follows from the automatic points and the override. */
export interface FinalGrade {
  /** Null where there is no grade: that is no zero. */
  points: number | null
  percent: number | null
  attention: string[]
}

export interface StudentRow extends StudentFacts, FinalGrade {
  automatic: { points: number; percent: number } | null
  /** Why there are no automatic points. */
  note?: string
  filePoints: (number | null)[]
  /** For each column, the first letter of the test's status, or a space. */
  marks: string
  /** For each column. Left out of the report. */
  testPoints?: (number | null)[]
}

export interface Column {
  file: string
  description: string
  /** Of the students whose status is `graded`. */
  passed: number
  failed: number
  notRun: number
  /** The students, by their place in the list, who failed for each reason; most common first. */
  causes: { cause: string; students: number[] }[]
}

export interface ClassSummary {
  tests: string
  files: string[]
  maxPoints: number
  columns: Column[]
  students: StudentRow[]
}

export interface ReportData extends ClassSummary {
  title: string
  gradedAt?: string
  system?: string
  due?: string
  notices: string[]
  /** Tells this assignment's unsaved work from another's. */
  key: string
  /** The name of the folder of results. */
  folder: string
  /** Rows of overrides.csv that name no student here. Saving keeps them. */
  unusedOverrides: OverrideRow[]
}

export interface Listing {
  path: string
  text: string
}

/** A line of one of the student's listings, both by their place from 0. */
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
  /** Places in the page's list of pictures, or paths of those that did not fit. */
  figures: (number | string)[]
}

export interface FileDetail {
  name: string
  score: string
  problem?: { message: string; place?: Place }
  notices: string[]
  /** The place of its code among the listings. */
  listing?: number
  tests: TestDetail[]
}

export interface StudentDetail {
  files: FileDetail[]
  code: Listing[]
  entries: string[]
}
