// What grading finds that is for the teacher alone. It never enters the results, which students get.
import type { TeachersMessage } from '../feedback/text/message'
import type { Flaw } from '../runner/protocol'
import type { FileResult, Problem, Results, TestResult } from './results'

type Outcome = Pick<TestResult, 'status' | 'message'>

export interface Confirmation {
  /** For an unconfirmed test: what each run gave, and what to write instead. `required` has no shared run. */
  unconfirmed?: { isolated: Outcome; shared?: Outcome; advice: string }
  /** For a test that passed on the word of this method of the student's class, which no data bears out. */
  restsOnOperator?: { type: string; operator: string }
}

export interface TeachersNote extends Confirmation {
  /** Absent where the student's message suits the teacher too. */
  message?: TeachersMessage
  /** Where in the test files it failed. */
  testLine?: string
}

type FileDetails = Pick<FileResult, 'problem' | 'doubtful'>

export class TeachersView {
  readonly flaws: Flaw[] = []
  hasSecrets = false
  /** For each result that students get, the same with its secrets. */
  private readonly whole = new WeakMap<TestResult, TestResult>()
  private readonly fileDetails = new WeakMap<FileResult, FileDetails>()
  private readonly notes = new WeakMap<TestResult | Problem, TeachersNote>()

  /** `saveFigure` stores the figures of secret tests. */
  constructor(readonly saveFigure?: (png: Buffer, name: string) => string) {}

  noteFlaws(flaws: Flaw[]): void {
    this.flaws.push(...flaws)
  }

  noteTest(shown: TestResult, whole: TestResult, note: TeachersNote): void {
    const revealed = shown.secret ? { ...whole, secret: true } : whole
    this.hasSecrets ||= Boolean(shown.secret)
    this.whole.set(shown, revealed)
    this.notes.set(revealed, note)
  }

  /** A secret test can cause these too, and then `shown` lacks them. */
  noteFile(shown: FileResult, details: FileDetails): void {
    this.fileDetails.set(shown, details)
  }

  noteProblem(problem: Problem, message: TeachersMessage): void {
    this.notes.set(problem, { message })
  }

  /** For a test or a problem of a revealed file. */
  findNote(subject: TestResult | Problem): TeachersNote | undefined {
    return this.notes.get(subject)
  }

  reveal(file: FileResult): FileResult {
    const tests = file.tests.map((test) => this.whole.get(test) ?? test)
    return { ...file, ...this.fileDetails.get(file), tests }
  }

  revealAll(results: Results): Results {
    return { ...results, files: results.files.map((file) => this.reveal(file)) }
  }
}
