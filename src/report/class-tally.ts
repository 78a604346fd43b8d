// Sum up a class's results, one student at a time, for the gradebooks and the class report.
import { oneLine } from '../common/text'
import { addPoints, smallestShare, worth } from '../grading/points'
import { hasFailed, type FileResult, type Results, type TestResult } from '../grading/results'
import type { Confirmation } from '../grading/teachers-view'
import { testIds, withAccepted } from './acceptance'
import type { ClassSummary, Column, FinalGrade, Listing, Scheme, StudentFacts, StudentRow } from './page/data'
import { finalGrade, listAccepted } from './page/final-grade'
import { testsLine, verdictOf } from './phrases'

export interface StudentEntry {
  facts: StudentFacts
  slug: string
  /** Why the student has no automatic grade. */
  cause?: string
  code: (Listing & { fileLines?: number[] })[]
  /** The names of the student's files and folders in the download. */
  entries: string[]
  /** As graded, before any test was accepted. */
  results?: Results
  /** The results are of earlier tests, which may not be the ones in the class's columns. */
  isOutdated?: boolean
  /** By the id of a test. */
  confirmations?: Record<string, Confirmation>
  figure(path: string): Buffer | undefined
}

/** The first letter of the test's verdict, which is its key in MARKS. */
export function statusLetter(test: Pick<TestResult, 'status' | 'unconfirmed'>): string {
  return verdictOf(test).charAt(0)
}

/** A hint without points has no column in the grid. */
export function hasColumn(test: TestResult): boolean {
  return !test.hint || worth(test) > 0
}

/** Finds the most common of several values, each with a weight. */
class Votes<Choice> {
  private readonly counts = new Map<Choice, number>()

  add(choice: Choice, weight = 1): void {
    this.counts.set(choice, (this.counts.get(choice) ?? 0) + weight)
  }

  get winner(): Choice | undefined {
    return [...this.counts].sort(([, one], [, other]) => other - one)[0]?.[0]
  }
}

interface TestTally extends Pick<Column, 'passed' | 'failed' | 'notRun'> {
  descriptions: Votes<string>
  causes: Map<string, number[]>
}

interface PendingRow extends Omit<StudentRow, 'marks' | keyof FinalGrade> {
  /** For each file. */
  cells: { id?: string; mark: string; points: number }[][]
  maxima: number[]
  isOutdated?: boolean
}

export class ClassTally {
  private readonly files: { maxima: Votes<number>; tests: TestTally[] }[]
  private readonly rows: PendingRow[] = []
  private smallestShare?: number

  constructor(
    private readonly names: string[],
    private readonly tests: Results['tests'],
    private readonly scheme: Omit<Scheme, 'maxPoints'>,
  ) {
    this.files = names.map(() => ({ maxima: new Votes(), tests: [] }))
  }

  add({ facts, results, cause, isOutdated }: StudentEntry): void {
    const accepted = listAccepted(facts).map(({ id }) => id)
    const files = results ? withAccepted(results, accepted).files : []
    const isRefused = facts.status === 'refused'
    files.forEach((file, index) => {
      // A file that could not be graded may have a wrong maximum, so its vote only decides if there is no other.
      this.files[index]?.maxima.add(file.maxPoints, isOutdated || file.status === 'error' ? 1e-6 : 1)
      if (!isOutdated) this.addFile(file, index, facts.status === 'graded')
    })
    const atFault = files.find((file) => file.status === 'error')
    const fault = atFault?.problem ?? atFault?.tests.find((test) => test.status === 'error')
    this.rows.push({
      ...facts,
      automatic:
        results?.complete && !isRefused ? { points: results.points, percent: results.percent } : null,
      note: (cause ?? (isRefused ? files[0]?.problem : fault)?.message)?.split('\n')[0],
      filePoints: this.names.map((_, at) =>
        files[at] && files[at].status !== 'error' && !isRefused ? files[at].points : null,
      ),
      isOutdated,
      cells: (isOutdated ? [] : files).map((file) => {
        const ids = facts.unconfirmed ? testIds(file) : []
        return file.tests.flatMap((test, at) =>
          hasColumn(test) ? { id: ids[at], mark: statusLetter(test), points: test.points } : [],
        )
      }),
      maxima: files.map(({ maxPoints }) => maxPoints),
    })
  }

  /** `counts` is true for graded work only, so that non-submitters do not make a test look hard. */
  private addFile(file: FileResult, index: number, counts: boolean): void {
    const tally = this.files[index]
    if (!tally) return
    const share = smallestShare(file.tests)
    if (share < (this.smallestShare ?? Infinity)) this.smallestShare = share
    file.tests.filter(hasColumn).forEach((test, at) => {
      const column = (tally.tests[at] ??= {
        descriptions: new Votes(),
        passed: 0,
        failed: 0,
        notRun: 0,
        causes: new Map<string, number[]>(),
      })
      // A test can change its description as it runs, so prefer the one from a run that passed.
      column.descriptions.add(test.description, test.status === 'passed' ? 1e4 : hasFailed(test) ? 1 : 1e-4)
      // A test that was skipped at no cost, as by the teacher, is not one that students miss.
      if (!counts || (test.status === 'skipped' && test.points >= test.maxPoints)) return
      column[hasFailed(test) ? 'failed' : test.status === 'passed' ? 'passed' : 'notRun'] += 1
      if (!hasFailed(test)) return
      const cause = test.cause ?? 'fails the check'
      const students = column.causes.get(cause) ?? []
      column.causes.set(cause, students)
      students.push(this.rows.length)
    })
  }

  finish(): ClassSummary {
    const usual = this.files.map(({ maxima }) => maxima.winner ?? 0)
    const scheme = {
      ...this.scheme,
      smallestShare: this.smallestShare,
      maxPoints: addPoints([...usual, ...(this.scheme.manual ?? []).map(({ maxPoints }) => maxPoints)]),
    }
    const students = this.rows.map(({ cells, maxima, isOutdated, ...row }): StudentRow => {
      const padded = this.files.flatMap(({ tests }, file) => tests.map((_, at) => cells[file]?.[at]))
      const odd = row.automatic ? maxima.findIndex((maximum, at) => maximum !== usual[at]) : -1
      if (odd >= 0) {
        const note = isOutdated
          ? `They got ${row.automatic?.points} of ${addPoints(maxima)} with earlier tests, and the maximum is now ${addPoints(usual)}. Grade a download that has their work.`
          : `The tests of ${this.names[odd]} gave this submission a maximum of ${maxima[odd]}, and the class ${usual[odd]}. Set its points in checkpy.yml.`
        Object.assign(row, { status: 'error', automatic: null, note })
      }
      return {
        ...row,
        ...finalGrade(row, scheme),
        unconfirmed: row.unconfirmed?.map((test) => {
          const column = padded.findIndex((cell) => cell?.id === test.id)
          return column < 0 ? test : { ...test, column }
        }),
        marks: padded.map((cell) => cell?.mark ?? ' ').join(''),
        testPoints: padded.map((cell) => cell?.points ?? null),
      }
    })
    const columns = this.files.flatMap(({ tests }, at) =>
      tests.map(({ descriptions, causes, ...counts }): Column => ({
        file: this.names[at] ?? '',
        description: oneLine(descriptions.winner ?? ''),
        ...counts,
        causes: [...causes]
          .map(([cause, who]) => ({ cause, students: who }))
          .sort((one, other) => other.students.length - one.students.length),
      })),
    )
    return { tests: testsLine(this.tests), files: this.names, ...scheme, columns, students }
  }
}
