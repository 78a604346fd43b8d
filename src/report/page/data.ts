// What the class report's script is given. The gradebook is written from the same summary.

export type Status = 'graded' | 'missing' | 'refused' | 'error'

export interface StudentRow {
  name: string
  status: Status
  /** Null where the tests or the grader were at fault: that is no zero. */
  points: number | null
  percent: number | null
  filePoints: (number | null)[]
  /** For each column, the first letter of the test's status, or a space. */
  marks: string
  commit?: string
  note?: string
}

export interface Column {
  file: string
  description: string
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

export interface StudentDetail {
  files: {
    name: string
    score: string
    notes: string[]
    /** `figures` are places in the page's list of pictures, or paths of those that did not fit. */
    tests: {
      description: string
      mark: string
      score: string
      message: string
      figures: (number | string)[]
    }[]
  }[]
  code: { path: string; text: string }[]
}
