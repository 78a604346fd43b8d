// Put the result of one file together, from its tests' results and any problem that stopped them.
import { sum } from '../common/collections'
import { printable } from '../common/text'
import { decideFault } from '../feedback/fault'
import { Locator } from '../feedback/locate/locator'
import { studentsWording, teachersWording, toStudent } from '../feedback/text/lines'
import { messageForTeacher, messageText } from '../feedback/text/message'
import {
  COSTLY_SKIP,
  ignoredNotebookNotice,
  programNotices,
  testEncodingNotice,
  unusedCopyNotice,
} from '../feedback/wording/notices'
import { OUTSIDE_TESTS } from '../runner/observations'
import type { ListedTest } from '../runner/protocol'
import type { Evidence } from './confirmation/confirm'
import { Review } from './confirmation/review'
import { findProblem, type FileProblem, type Runs, type RunState } from './file-problem'
import type { GradedFile } from './graded-file'
import { refusal, type Isolation } from './isolation'
import { withDryRunWeights } from './listing'
import { linesWithFault, resultLocation, type ScoredTest } from './outcomes'
import { fileScore } from './points'
import type { FileResult, Problem, TestResult } from './results'
import { brokeOffInSecret, isOpenlyDoubtful } from './secrets'
import { TeachersView } from './teachers-view'
import { TestResults, type NotRun, type ResultOptions } from './test-results'

const NOT_COLLECTED = toStudent`Not run, because the test file could not set this test up with {your code}. Look for an error, or for a name that is missing.`
/** For a test that the dry run has, and the real run lacks. */
const ONLY_IN_DRY_RUN: NotRun = {
  fields: { message: studentsWording(NOT_COLLECTED), cause: 'lacks what the test needs' },
  forTeacher: { text: teachersWording(NOT_COLLECTED), topics: [] },
}

export function untestedFile(name: string, message: string): FileResult {
  const { fault } = decideFault({ stage: 'precheck', finding: 'noTestFile' })
  return {
    name: printable(name),
    path: null,
    testFile: null,
    status: 'error',
    points: 0,
    maxPoints: 0,
    problem: { fault, message },
    notices: [],
    declaredTests: 0,
    tests: [],
  }
}

export class FileResultBuilder {
  /** The tests that there are without any submission, if the format takes its weights from those. */
  private dryRunTests?: ListedTest[]
  /** Those that were shown while the run went on. They are kept, so that no figure is saved twice. */
  private shown?: TestResults
  /** The student's files in whose place the tests get the teacher's. */
  unusedCopies: string[] = []

  constructor(
    private readonly file: GradedFile,
    private readonly isolation: Isolation,
    private readonly options: ResultOptions,
    /** From checkpy.yml. Without it, the tests' own points count. */
    private readonly totalPoints?: number,
  ) {}

  takeWeightsFrom(dryRun: RunState): void {
    this.dryRunTests = dryRun.tests
  }

  /** During a run: the results that can be shown now, and were not before. */
  newTests(run: RunState): TestResult[] {
    this.shown ??= this.testResults(this.listTests({ run }), run)
    const { exactTests } = run.observations
    return this.shown.next((index) => exactTests.has(index))
  }

  finish({ seed, evidence, ...runs }: Runs & { seed?: number; evidence?: Evidence }): FileResult {
    const { file, isolation } = this
    const { run, dryRun } = runs
    const listed = this.listTests(runs)
    const second = evidence?.secondOpinion
    // What stops the tests only in two processes is no problem of the file's. `Review` marks each test.
    const isOurAbort = run?.abort && (second ? !second.abort : run.observations.limits.has(OUTSIDE_TESTS))
    const found = isOurAbort ? undefined : findProblem(file, runs, listed, refusal(isolation))
    const review = run && evidence && this.review(run, listed, evidence)
    const { problem, notRun } = found
      ? this.report(found)
      : { notRun: (this.dryRunTests ?? dryRun) && ONLY_IN_DRY_RUN }
    const isProblemSecret = problem?.fault === 'submission' && run !== undefined && brokeOffInSecret(run)
    const scored = ((!dryRun && this.shown) || this.testResults(listed, run)).all(
      notRun,
      review,
      isProblemSecret,
    )
    const tests = scored.map(({ result }) => result)
    const isGrade = [problem, ...scored].every((each) => (each?.fault ?? 'submission') === 'submission')
    const result: FileResult = {
      name: printable(file.name),
      path: file.program?.path ?? null,
      testFile: file.context.testFileName(file.test.path),
      status: !isGrade ? 'error' : file.absence ? 'missing' : 'graded',
      ...fileScore(tests.length > 0 ? tests : [{ points: 0, maxPoints: this.totalPoints ?? 0 }]),
      problem: isProblemSecret ? undefined : problem,
      isolation: isolation.job.isolation,
      seed,
      unusedCopies: this.unusedCopies.length > 0 ? this.unusedCopies.map(printable) : undefined,
      doubtful: [run, second].some((each) => each && isOpenlyDoubtful(each)) || undefined,
      notices: this.notices(scored, run, isProblemSecret ? undefined : problem),
      declaredTests: sum(listed.map(({ names }) => names)),
      tests,
    }
    this.options.teacher?.noteFile(result, {
      problem,
      doubtful: run?.isDoubtful || second?.isDoubtful || undefined,
    })
    return result
  }

  private review(run: RunState, listed: ListedTest[], { secondOpinion, controls }: Evidence): Review {
    const { file, isolation } = this
    const teacher = new TeachersView()
    const other = new FileResultBuilder(file, isolation, { ...this.options, teacher, saveFigure: undefined })
    const opinions = secondOpinion && teacher.reveal(other.finish({ run: secondOpinion })).tests
    return new Review(run, listed, controls, opinions, new Locator(file.context))
  }

  private listTests({ run, dryRun }: Runs): ListedTest[] {
    if (dryRun) return dryRun.tests ?? []
    const ran = run?.tests ?? []
    return this.dryRunTests ? withDryRunWeights(ran, this.dryRunTests) : ran
  }

  private testResults(listed: ListedTest[], run?: RunState): TestResults {
    const outcomes: RunState['outcomes'] = run?.outcomes ?? new Map<never, never>()
    return new TestResults(listed, outcomes, this.file.context, this.options, this.totalPoints)
  }

  /** The problem as the file shows it, and as each test does that it kept from running. */
  private report({ fault, reason, feedback, locator }: FileProblem): { problem?: Problem; notRun?: NotRun } {
    const message = messageText(linesWithFault(feedback, fault), locator)
    const problem = { fault, message, location: resultLocation(feedback) }
    const forTeacher = messageForTeacher(feedback.lines, locator)
    this.options.teacher?.noteProblem(problem, forTeacher)
    const couldBeJudged = fault === 'submission' && reason !== 'corruptChannel'
    const notRun: NotRun = {
      fields: {
        status: couldBeJudged ? 'skipped' : 'error',
        message: `Not run. ${message}`,
        cause: printable(feedback.cause),
        hidden: true,
      },
      forTeacher: { ...forTeacher, text: `Not run. ${forTeacher.text}` },
    }
    return { problem, notRun }
  }

  private notices(scored: ScoredTest[], run?: RunState, problem?: Problem): string[] {
    const { context, program, ignoredNotebook } = this.file
    const hasCostlySkip = scored.some(
      ({ result }) => result.status === 'skipped' && result.maxPoints > 0 && !result.cause,
    )
    const notices = [
      ...programNotices(context),
      ...this.unusedCopies.map(unusedCopyNotice),
      ...(program && ignoredNotebook ? [ignoredNotebookNotice(program.path, ignoredNotebook)] : []),
      ...[...(run?.encodings ?? [])].map(([path, encoding]) =>
        testEncodingNotice(context.testFileName(path), encoding),
      ),
      ...(this.dryRunTests && !problem && hasCostlySkip ? [COSTLY_SKIP] : []),
      ...scored.flatMap((each) => each.notices ?? []),
    ]
    return [...new Set(notices)].map(printable)
  }
}
