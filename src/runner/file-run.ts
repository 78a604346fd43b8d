// Gets an outcome for every test of one file, with as many processes as that takes.
//
// The tests share one process, since real suites share state. When that process dies, only the
// running test may suffer. So `FileRun` makes attempts, each in new processes, until every test has
// an outcome. A new attempt first replays the earlier tests to rebuild their state (see `Replays`),
// but a test's first outcome is final. For tests 0 to 2, where test 1 loops forever:
//
//     attempt 1: load, 0 passes, 1 times out            outcomes: 0, 1
//     attempt 2: load, replay 0, leave out 1, 2 passes  outcomes: 0, 1, 2
//
// A failure outside any test, such as in loading the file, ends the run and is kept in `abort`.
// So does an attempt that gets no further than the one before it, which guarantees an end.
import { join } from 'node:path'
import { Attempt, type AttemptPlan, type Termination, type JobPlan } from './attempt'
import type { Clock } from './clock'
import { MIN_LOAD_SECONDS } from './limits'
import { Observations } from './observations'
import type { Pool } from './pool'
import { Progress } from './progress'
import type { Event, Failure, ListedTest, ResultEvent, SkippedEvent } from './protocol'
import { Replays } from './replays'
import type { Limits } from './requests'
import type { Sandbox } from './sandbox'

export interface FileJob {
  python: Omit<JobPlan, 'loadSeconds' | 'settled' | 'limits' | 'confine'>
  /** The teacher's folders that the job may read. */
  readable: string[]
  /** Folders that the job may not read, even if they lie among system files. */
  secret: string[]
  limits: Limits
  /** `python.folder` and `python.programs` are relative to the folder `into`. */
  copySubmission(into: string): void
  download: AttemptPlan['download']
  signal?: AbortSignal
  control?: AttemptPlan['control']
  /** By how much to multiply the time limit of a test, or without one, of loading and hooks. */
  stretch?: (test?: ListedTest) => number
  /** Tests that are known to end their process, and are left out. */
  known?: ReadonlyMap<number, Outcome>
}

/** How one test ended. The student's paths in it begin with `scratch`, its attempt's folder. */
export type Outcome = { scratch: string; seconds: number; limitSeconds: number } & (
  ResultEvent | SkippedEvent | { type: 'termination'; termination: Termination; description: string }
)

/** The share of its points that a test has earned, from 0 to 1. */
export function earnedShare(outcome?: Outcome): number {
  return outcome?.type !== 'result' ? 0 : outcome.passed ? 1 : (outcome.share ?? 0)
}

/** A failure outside any test, which kept the remaining tests from running. */
export interface Abort {
  phase: string
  scratch: string
  failure?: Failure
  termination?: Termination
}

interface FinishedAttempt {
  /** Absent if the process ended in good order. */
  termination?: Termination
  progress: Progress
  scratch: string
  confinement: Sandbox['confinement']
  /** Whether no other job ran at the same time. */
  wasAlone: boolean
}

export class FileRun {
  tests?: ListedTest[]
  /** By index in `tests`. */
  readonly outcomes = new Map<number, Outcome>()
  abort?: Abort
  readonly observations = new Observations()
  /** The teacher's files that Python itself would have refused, with their encodings. */
  readonly encodings = new Map<string, string>()
  /** A busy machine may have caused one of the timeouts, so the grade should not be cached. */
  isDoubtful = false
  private readonly replays = new Replays()
  private mustRunAlone = false
  private hasLostWorker = false

  constructor(
    private readonly job: FileJob,
    private readonly pool: Pool,
    private readonly sandbox: Sandbox,
    private readonly onOutcome: () => void = () => undefined,
  ) {
    for (const [test, outcome] of job.known ?? []) {
      this.outcomes.set(test, outcome)
      this.replays.excluded.add(test)
    }
  }

  async complete(): Promise<this> {
    while (!this.job.signal?.aborted) {
      const advancesBefore = this.advances
      const attempt = await this.runAttempt()
      if (this.prepareRetry(attempt)) continue
      this.recordTermination(attempt)
      if (this.isFinished) break
      const hasReasonToStop = attempt.termination !== undefined || attempt.progress.wantsRestart
      if (!hasReasonToStop || this.advances === advancesBefore) {
        this.giveUp(attempt)
        break
      }
    }
    return this
  }

  private get isSeparate(): boolean {
    return this.job.python.isolation === 'separate'
  }

  /** Grows with all that makes the next attempt differ from the last. */
  private get advances(): number {
    return this.outcomes.size + this.replays.excluded.size
  }

  /** A test without a name is only a precondition, and need not run. */
  private get hasAllOutcomes(): boolean {
    return this.tests?.every((test, index) => test.names === 0 || this.outcomes.has(index)) ?? false
  }

  private get isFinished(): boolean {
    const isListedOnly = this.job.python.isDryRun && this.tests !== undefined
    return this.abort !== undefined || this.hasAllOutcomes || isListedOnly
  }

  private runAttempt(): Promise<FinishedAttempt> {
    return this.pool.use(async (worker, hasBeenAlone) => {
      const { confinement } = this.sandbox
      const progress = new Progress()
      const attempt = new Attempt(worker, {
        prepare: (submission) => this.prepareJob(submission),
        onEvent: (event, from) => this.onEvent(event, progress, from),
        download: this.job.download,
        control: this.job.control,
        stretch: () => this.job.stretch?.(this.tests?.[progress.runningTest?.index ?? -1]) ?? 1,
      })
      const termination = await attempt.run(this.job.signal)
      return { termination, progress, scratch: attempt.scratch, confinement, wasAlone: hasBeenAlone() }
    }, this.mustRunAlone)
  }

  private prepareJob(submission: string): JobPlan {
    const { job, sandbox } = this
    job.copySubmission(submission)
    const { confinement } = sandbox
    return {
      ...job.python,
      folder: join(submission, job.python.folder),
      root: join(submission, job.python.root),
      workingFolder: join(submission, job.python.workingFolder),
      programs: job.python.programs.map((path) => join(submission, path)),
      loadSeconds: Math.max(job.python.seconds, MIN_LOAD_SECONDS),
      settled: this.replays.plan(this.outcomes, this.tests?.length ?? 0),
      limits: sandbox.hasLimits ? job.limits : null,
      confine: confinement && { ...confinement, readable: job.readable, secret: job.secret },
    }
  }

  /** Returns true if the machine, rather than the code, may have ended the attempt. */
  private prepareRetry({ termination, confinement, wasAlone }: FinishedAttempt): boolean {
    if (termination?.setupError) {
      // An earlier job may have broken the worker, so one unexplained failure gets a new worker.
      if (termination.refusal || this.hasLostWorker) this.sandbox.fallBack(confinement, termination)
      this.hasLostWorker ||= !termination.refusal
      return true
    }
    if (!termination?.isDoubtful || wasAlone || this.abort || this.hasAllOutcomes) return false
    this.mustRunAlone = true
    return true
  }

  /** Charges the end of the process to what was running then. */
  private recordTermination({ termination, progress, scratch }: FinishedAttempt): void {
    if (!termination || this.hasAllOutcomes) return
    this.isDoubtful ||= Boolean(termination.isDoubtful)
    if (this.abort) return
    const { runningTest, runningPhase, hasLoaded, lastStarted } = progress
    if (this.isSeparate && brokeTheBoundary(termination))
      this.observations.noteLimit({ kind: 'value', detail: '' }, runningTest?.index)
    if (termination.reason === 'protocolError' || runningPhase || !hasLoaded) {
      this.abort = { phase: hasLoaded ? (runningPhase ?? 'tests') : 'load', scratch, termination }
    } else if (runningTest) {
      const { index, description, clock } = runningTest
      this.replays.excluded.add(index)
      this.recordOutcome(index, {
        type: 'termination',
        termination,
        description,
        scratch,
        ...timeUsed(clock),
      })
    } else if (lastStarted !== undefined) {
      this.replays.excluded.add(lastStarted) // between two tests: probably by what that one left running
    }
  }

  /** A process that says it is done while tests remain has broken the protocol. */
  private giveUp({ termination, scratch }: FinishedAttempt): void {
    const trace = { hasTimedOut: false, stack: [] }
    this.abort = {
      phase: 'tests',
      scratch,
      termination: termination ?? { reason: 'protocolError', limitSeconds: 0, trace },
    }
  }

  /** Throws if the event is out of place. */
  private onEvent(event: Event, progress: Progress, { scratch, clock }: Attempt): void {
    if ('test' in event && !(progress.hasLoaded && this.tests?.[event.test])) throw new Error('no such test')
    progress.advance(event, clock)
    if (this.isSeparate) this.observations.note(event, progress.runningTest?.index)
    switch (event.type) {
      case 'loaded':
        if (event.failure) this.abort = { phase: 'load', scratch, failure: event.failure }
        else if (this.tests && this.tests.length !== event.tests.length) throw new Error('other tests')
        this.tests ??= event.tests
        break
      case 'hookFailed':
        this.abort = { phase: progress.runningPhase ?? 'tests', scratch, failure: event.failure }
        break
      case 'result':
        if (event.needsRestart) this.replays.excluded.add(event.test)
        this.recordOutcome(event.test, { ...event, scratch, ...timeUsed(clock) })
        break
      case 'skipped':
        this.recordOutcome(event.test, { ...event, scratch, seconds: 0, limitSeconds: 0 })
        break
      case 'encoding':
        if (!progress.hasLoaded) this.encodings.set(event.file, event.encoding)
        break
      default:
    }
  }

  private recordOutcome(test: number, outcome: Outcome): void {
    if (this.outcomes.has(test)) return // a replay
    this.outcomes.set(test, outcome)
    this.observations.noteOutcome(test)
    this.onOutcome()
  }
}

function brokeTheBoundary({ trace }: Termination): boolean {
  return [trace.garbled, trace.valueLimit, trace.wasCrossing, trace.harnessError].some(Boolean)
}

function timeUsed(clock: Clock): { seconds: number; limitSeconds: number } {
  return { seconds: Math.round(clock.chargedSeconds * 1000) / 1000, limitSeconds: clock.limitSeconds }
}
