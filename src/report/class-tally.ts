// Add a class up, one student at a time.
import { oneLine } from '../common/text'
import { addPoints, hasFailed, type FileResult, type Results, type TestResult } from '../grading/results'
import type { ClassSummary, Column, Status, StudentRow } from './page/data'
import { testsLine } from './phrases'

export interface Entry {
  name: string
  slug: string
  status: Status
  commit?: string
  code: { path: string; text: string }[]
  results?: Results
  error?: string
  figure(path: string): Buffer | undefined
}

export function markOf({ status }: TestResult): string {
  return status.charAt(0)
}

class Votes<Choice> {
  private readonly counts = new Map<Choice, number>()

  add(choice: Choice, weight = 1): void {
    this.counts.set(choice, (this.counts.get(choice) ?? 0) + weight)
  }

  get winner(): Choice | undefined {
    return [...this.counts].sort(([, one], [, other]) => other - one)[0]?.[0]
  }
}

interface TestTally {
  descriptions: Votes<string>
  failed: number
  notRun: number
  causes: Map<string, number[]>
}

export class ClassTally {
  private readonly files: { maxima: Votes<number>; tests: TestTally[] }[]
  private readonly rows: (Omit<StudentRow, 'marks'> & { marks: string[]; maxima: number[] })[] = []

  constructor(
    private readonly names: string[],
    private readonly tests: Results['tests'],
  ) {
    this.files = names.map(() => ({ maxima: new Votes(), tests: [] }))
  }

  add({ name, status, commit, results, error }: Entry): void {
    const files = results?.files ?? []
    files.forEach((file, index) => this.addFile(file, index))
    const atFault = files.find((file) => file.status === 'error')
    const fault = atFault?.problem ?? atFault?.tests.find((test) => test.status === 'error')
    const isGraded = results?.complete && status !== 'refused'
    this.rows.push({
      name,
      status,
      commit,
      points: isGraded ? results.points : null,
      percent: isGraded ? results.percent : null,
      note: (error ?? (status === 'refused' ? files[0]?.problem : fault)?.message)?.split('\n')[0],
      filePoints: this.names.map((_, at) =>
        files[at] && files[at].status !== 'error' && status !== 'refused' ? files[at].points : null,
      ),
      marks: files.map(({ tests }) =>
        tests
          .filter(({ hint }) => !hint)
          .map(markOf)
          .join(''),
      ),
      maxima: files.map(({ maxPoints }) => maxPoints),
    })
  }

  private addFile(file: FileResult, index: number): void {
    const tally = this.files[index]
    if (!tally) return
    // A file that could not be graded may not know its maximum, so it counts only if all are so.
    tally.maxima.add(file.maxPoints, file.status === 'error' ? 1e-6 : 1)
    file.tests
      .filter(({ hint }) => !hint)
      .forEach((test, at) => {
        const column = (tally.tests[at] ??= {
          descriptions: new Votes(),
          failed: 0,
          notRun: 0,
          causes: new Map<string, number[]>(),
        })
        // A test may only say what it is about as it runs, and says it best when it passes.
        column.descriptions.add(test.description, test.status === 'passed' ? 1e4 : hasFailed(test) ? 1 : 1e-4)
        if (test.status === 'skipped') column.notRun += 1
        if (!hasFailed(test)) return
        column.failed += 1
        const cause = test.cause ?? 'fails the check'
        const students = column.causes.get(cause) ?? []
        column.causes.set(cause, students)
        students.push(this.rows.length)
      })
  }

  finish(): ClassSummary {
    const usual = this.files.map(({ maxima }) => maxima.winner ?? 0)
    const students = this.rows.map(({ marks, maxima, ...row }): StudentRow => {
      const padded = this.files
        .map(({ tests }, at) => (marks[at] ?? '').slice(0, tests.length).padEnd(tests.length))
        .join('')
      const odd = row.points === null ? -1 : maxima.findIndex((maximum, at) => maximum !== usual[at])
      if (odd < 0) return { ...row, marks: padded }
      const note = `The tests of ${this.names[odd]} gave this submission a maximum of ${maxima[odd]}, and the class ${usual[odd]}. Set its points in checkpy.yml.`
      return { ...row, marks: padded, status: 'error', points: null, percent: null, note }
    })
    const columns = this.files.flatMap(({ tests }, at) =>
      tests.map(({ descriptions, failed, notRun, causes }): Column => ({
        file: this.names[at] ?? '',
        description: oneLine(descriptions.winner ?? ''),
        failed,
        notRun,
        causes: [...causes]
          .map(([cause, who]) => ({ cause, students: who }))
          .sort((one, other) => other.students.length - one.students.length),
      })),
    )
    return { tests: testsLine(this.tests), files: this.names, maxPoints: addPoints(usual), columns, students }
  }
}
