// The results of one file's tests: their order and points, and what a student may see of each.
import { oneLine } from '../common/text'
import { teachersText, type TeachersMessage } from '../feedback/text/message'
import { Locator, type FileContext } from '../feedback/locate/locator'
import type { Outcome } from '../runner/file-run'
import type { ListedTest } from '../runner/protocol'
import type { Review } from './confirmation/review'
import { scoreEvent, scoreTermination, type ScoredTest } from './outcomes'
import { pointsByTest } from './points'
import { explainWaiting } from './preconditions'
import type { TestResult } from './results'
import { hasRun, isSecret, withoutSecret } from './secrets'
import type { TeachersView } from './teachers-view'

export interface ResultOptions {
  /** Characters of output to keep for each test; 0 keeps all. */
  outputLimit: number
  withTracebacks: boolean
  /** Stores a PNG, and gives the path to list. Without it, no figures are kept. */
  saveFigure?: (png: Buffer, name: string) => string
  /** Receives what no student may see. */
  teacher?: TeachersView
}

/** What to say of a test that has no outcome. */
export interface NotRun {
  fields: Partial<TestResult>
  forTeacher: TeachersMessage
}

interface Entry {
  test: ListedTest
  /** In Python's list of tests, which outcomes refer to. */
  index: number
  /** In the results, from 1. */
  number: number
  maxPoints: number
  scored?: ScoredTest
}

export class TestResults {
  /** In the order of the results. A test that is only a precondition of another has no entry. */
  private readonly entries: Entry[]
  private shownCount = 0

  /** `outcomes` may still grow. */
  constructor(
    private readonly tests: ListedTest[],
    private readonly outcomes: Map<number, Outcome>,
    private readonly context: FileContext,
    private readonly options: ResultOptions,
    totalPoints?: number,
  ) {
    options.teacher?.noteFlaws(tests.flatMap(({ flaw }) => flaw ?? []))
    const reported = [...tests.entries()].filter(([, { names }]) => names > 0)
    reported.sort(([, one], [, other]) => one.priority - other.priority)
    const maxima = pointsByTest(
      reported.map(([, test]) => test),
      totalPoints,
    )
    this.entries = reported.map(([index, test], at) => ({
      test,
      index,
      number: at + 1,
      maxPoints: maxima[at] ?? 0,
    }))
  }

  /**
   * The results that have come in since the last call, up to the first test whose outcome is not final,
   * or is secret. The moment at which a secret result came would show how long that test took.
   */
  next(isFinal: (index: number) => boolean): TestResult[] {
    const fresh: TestResult[] = []
    for (const entry of this.entries.slice(this.shownCount)) {
      if (!isFinal(entry.index) || isSecret(entry.test)) break
      fresh.push(this.score(entry).result)
    }
    this.shownCount += fresh.length
    return fresh
  }

  /** With `isEndSecret`, a secret test that has no outcome looks like one that failed. */
  all(notRun?: NotRun, review?: Review, isEndSecret = false): ScoredTest[] {
    const scores = this.entries.map((entry) => {
      const scored = this.score(entry, notRun)
      return { entry, whole: review?.judge(scored, entry.index) ?? scored }
    })
    const isFaulty = scores.some(
      ({ entry, whole }) => isSecret(entry.test) && (whole.fault ?? 'submission') !== 'submission',
    )
    return scores.map(({ entry: { test, index }, whole }) => {
      const outcome = this.outcomes.get(index)
      const wasTried = whole.result.status === 'failed' || (outcome ? hasRun(outcome) : isEndSecret)
      const hide = (): TestResult =>
        withoutSecret(whole.result, test, publicDescription(test), { wasTried, isFaulty })
      const shown = isSecret(test) ? { result: hide(), fault: whole.fault } : whole
      this.tellTeacher(shown.result, whole, outcome)
      return shown
    })
  }

  /** With all its secrets. */
  private score(entry: Entry, notRun?: NotRun): ScoredTest {
    const outcome = this.outcomes.get(entry.index)
    return outcome ? (entry.scored ??= this.scoreOutcome(entry, outcome)) : scoreNotRun(entry, notRun)
  }

  private scoreOutcome(entry: Entry, outcome: Outcome): ScoredTest {
    const blank = blankResult(entry, outcome)
    if (outcome.type === 'skipped') {
      const message = explainWaiting(outcome, this.outcomes, (index) => {
        const test = this.tests[index]
        return test && publicDescription(test, this.outcomes.get(index))
      })
      return { result: { ...blank, hidden: outcome.hidden, message } }
    }
    const locator = new Locator(this.context, outcome.scratch)
    if (outcome.type === 'termination') return scoreTermination(blank, outcome.termination, locator)
    const save = isSecret(entry.test) ? this.options.teacher?.saveFigure : this.options.saveFigure
    const figures = outcome.figures.flatMap(
      (png, at) => save?.(Buffer.from(png, 'base64'), `${locator.stem}-${entry.number}-${at + 1}`) ?? [],
    )
    return scoreEvent({ ...blank, figures }, outcome, locator, this.options)
  }

  private tellTeacher(shown: TestResult, whole: ScoredTest, outcome?: Outcome): void {
    const event = outcome?.type === 'result' ? outcome : undefined
    const failedAt = event?.failure?.exception?.testAt
    this.options.teacher?.noteFlaws(event?.flaws ?? [])
    this.options.teacher?.noteTest(shown, whole.result, {
      ...whole.confirmation,
      message: whole.forTeacher,
      testLine: failedAt ? new Locator(this.context).testLine(failedAt) : undefined,
    })
  }
}

function scoreNotRun(entry: Entry, notRun?: NotRun): ScoredTest {
  const blank = blankResult(entry)
  if (entry.test.isHint) return { result: { ...blank, hidden: true } }
  return { result: { ...blank, ...notRun?.fields }, forTeacher: notRun?.forTeacher }
}

function blankResult({ test, maxPoints }: Entry, outcome?: Outcome): TestResult {
  return {
    name: oneLine(test.name),
    description: description(test, outcome),
    status: 'skipped',
    points: 0,
    ...(test.isBonus ? { maxPoints: 0, bonus: maxPoints } : { maxPoints }),
    message: '',
    output: '',
    hint: test.isHint,
    hidden: false,
    seconds: outcome?.seconds ?? 0,
    limitSeconds: outcome?.limitSeconds ?? 0,
    figures: [],
  }
}

/** The one that the test set as it ran, or else its docstring, or else its name. */
function description(test: ListedTest, outcome?: Outcome): string {
  const given = outcome && outcome.type !== 'skipped' ? outcome.description : ''
  const lines = teachersText(given.trim() || test.description).split('\n')
  return (
    lines
      .map((line) => line.trim())
      .filter(Boolean)
      .join('\n') || oneLine(test.name)
  )
}

/** A description that a secret test sets as it runs may hold its values, so only the listed one is used. */
function publicDescription(test: ListedTest, outcome?: Outcome): string {
  const { secretDescription } = test
  return secretDescription === undefined
    ? description(test, outcome)
    : description({ ...test, description: secretDescription })
}
