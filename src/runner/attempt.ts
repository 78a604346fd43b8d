// Runs one job on a worker: makes its folder, keeps its clock, and reports how its processes ended.
//
// Each event that starts or moves the clock sets the one timer to the new deadline. When that goes off:
// 1. Ask the worker how long the job has waited for a core. `Clock` does not charge for waiting, so the
//    deadline may move, and the test goes on.
// 2. Otherwise the test is overdue. Signal both processes to dump their stacks to their trace files.
// 3. Poll those files for up to a second, kill the job, and read the lines that were running.
//
// For `while True: pass` on line 3, `run` resolves to { reason: 'timeout', trace: { stack: [[path, 3]] } }.
import { randomUUID } from 'node:crypto'
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { errorMessage } from '../common/errors'
import { Clock } from './clock'
import { EventReader } from './event-reader'
import { MAX_DOWNLOADS_A_FILE } from './limits'
import type { Control, Event } from './protocol'
import type { Ending, Job, Usage } from './requests'
import { readTrace, readTraces, type Trace } from './trace'
import type { Worker } from './worker'

/** How the tests' process ended, if it did not finish its work. */
export interface Termination extends Ending {
  /** `ended` is an exit, a crash or an exceeded limit. */
  reason: 'timeout' | 'protocolError' | 'ended'
  limitSeconds: number
  /** A timeout that a busy machine may have caused. */
  isDoubtful?: boolean
  trace: Trace
}

/** A job, without the paths and the signal that the attempt chooses. */
export type JobPlan = Omit<
  Job,
  'type' | 'scratch' | 'inbox' | 'sharedMemory' | 'trace' | 'studentTrace' | 'dumpSignal'
>

export interface AttemptPlan {
  /** Copies the student's files into the folder `submission`, and returns the job. */
  prepare(submission: string): JobPlan
  /** Throws if the event is out of place. */
  onEvent(event: Event, attempt: Attempt): void
  /** Returns the path of a file with the URL's content. */
  download(url: string, hasStudentCodeRun: boolean): Promise<string>
  /** Set if this run is a control. */
  control?: Control
  /** By how much to multiply the time limit of what is running. */
  stretch(): number
}

const DUMP_POLL_MILLISECONDS = 15
const DUMP_WAIT_MILLISECONDS = 1000

export class Attempt {
  /** The only folder that the job can write to. */
  readonly scratch: string
  readonly clock = new Clock()
  private readonly folder: string
  /** The paths of the trace files. In a shared process there is only one. */
  private traces: [tests: string, student?: string]
  private timer?: NodeJS.Timeout
  /** Why we killed the job, if we did. */
  private stoppedFor?: Termination['reason']
  /** Whether the time is up and we are waiting for the stack dumps. */
  private isOverdue = false
  /** Whether the job has finished or been killed. Later events are ignored. */
  private isOver = false
  private hasStudentCodeRun = false
  private hasSentControl = false
  private downloads = 0

  constructor(
    private readonly worker: Worker,
    private readonly plan: AttemptPlan,
  ) {
    // Not a count, from which the student's code could tell a control from the graded run.
    this.folder = join(worker.scratch, randomUUID().slice(0, 8))
    this.scratch = join(this.folder, 'work')
    this.traces = [join(this.folder, 'trace')]
  }

  /** Returns undefined if the tests' process finished its work. */
  async run(signal?: AbortSignal): Promise<Termination | undefined> {
    const submission = join(this.scratch, 'submission')
    for (const folder of [this.folder, this.scratch, join(this.scratch, 'home'), submission])
      mkdirSync(folder)
    const job: Job = {
      type: 'job',
      ...this.plan.prepare(submission),
      scratch: this.scratch,
      dumpSignal: this.worker.dumpSignal,
      trace: this.traces[0],
      studentTrace: join(this.folder, 'student-trace'),
      inbox: this.folder,
      sharedMemory: join(this.folder, 'shm'),
    }
    if (job.isolation === 'separate') this.traces = [job.trace, job.studentTrace]
    const reader = new EventReader((event) => this.onEvent(event))
    const onData = (data: Buffer): void => {
      try {
        if (!this.isOver) reader.feed(data)
      } catch {
        if (!this.isOver) this.stop('protocolError')
      }
    }
    signal?.addEventListener('abort', () => this.isOver || this.stop('timeout'))
    const ending = await this.worker.run(job, { onData, onUsage: (usage) => this.onUsage(usage) })
    clearTimeout(this.timer)
    const isFinished = this.isOver && !this.stoppedFor
    this.isOver = true
    const termination = isFinished ? undefined : this.describeEnd(ending)
    this.worker.send({ type: 'discard', path: this.folder })
    return termination
  }

  private describeEnd(ending: Ending): Termination {
    const trace = readTraces(...this.traces)
    // The dump itself can crash Python. The cause is then still the timeout.
    const reason = this.stoppedFor ?? (this.isOverdue || trace.hasTimedOut ? 'timeout' : 'ended')
    const exit = trace.studentExit
    // The tests' process exits when the student's does, so report the student's status. Below 0 is a signal.
    const student = exit === undefined ? {} : exit < 0 ? { signal: -exit } : { code: exit, signal: undefined }
    const isDoubtful = reason === 'timeout' && (!this.worker.measuresWaiting || this.clock.hasWaitedTooLong)
    return { ...ending, ...student, reason, limitSeconds: this.clock.limitSeconds, isDoubtful, trace }
  }

  private onEvent(event: Event): void {
    if (this.isOver) return
    this.plan.onEvent(event, this)
    switch (event.type) {
      case 'phase':
      case 'start':
        this.clock.begin(event.seconds * this.plan.stretch())
        return this.setDeadline()
      case 'clock':
        this.clock.restart(event.seconds * this.plan.stretch())
        return this.setDeadline()
      case 'hold':
        return this.clock.hold(event.seconds)
      case 'credit':
        if (!this.clock.credit(event.seconds)) return this.stop('timeout')
        return this.isOverdue ? undefined : this.setDeadline()
      case 'student':
        this.hasStudentCodeRun = true
        return
      case 'download':
        return void this.download(event.url)
      case 'control':
        return this.sendControl()
      case 'pause':
      case 'resume':
        return this.worker.send({ type: event.type })
      case 'done':
      case 'restart':
        this.isOver = true
        return this.schedule(DUMP_WAIT_MILLISECONDS, () => this.worker.kill())
      default:
    }
  }

  /** This also cancels a timeout, since an event that arrives during the stack dumps still counts. */
  private setDeadline(): void {
    this.isOverdue = false
    const check = (): void =>
      this.worker.measuresWaiting ? this.worker.send({ type: 'usage' }) : this.checkClock()
    this.schedule(Math.max(0, this.clock.secondsLeft * 1000), check)
  }

  private onUsage(usage: Usage): void {
    this.clock.noteUsage(usage)
    if (usage.isAnswer && !this.isOver && !this.isOverdue) this.checkClock()
  }

  private checkClock(): void {
    if (this.clock.secondsLeft > 0) return this.setDeadline()
    this.isOverdue = true
    this.worker.askForStacks()
    this.awaitDumps(0)
  }

  /** Stops the job once each process has dumped its stack, or has had its time to. */
  private awaitDumps(waited: number): void {
    const hasDumped = (path?: string): boolean => !path || readTrace(path).stack.length > 0
    const isDue = waited >= DUMP_WAIT_MILLISECONDS || this.traces.every(hasDumped)
    this.schedule(DUMP_POLL_MILLISECONDS, () => {
      if (isDue) this.stop('timeout')
      else this.awaitDumps(waited + DUMP_POLL_MILLISECONDS)
    })
  }

  private schedule(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(action, milliseconds)
  }

  private stop(reason: Termination['reason']): void {
    clearTimeout(this.timer)
    this.stoppedFor = reason
    this.isOver = true
    this.worker.kill()
  }

  /** Every run gets such a file, under a name that the student's code cannot guess. */
  private sendControl(): void {
    if (this.hasSentControl) throw new Error('asked twice')
    this.hasSentControl = true
    const path = join(this.folder, randomUUID())
    writeFileSync(path, JSON.stringify(this.plan.control ?? null))
    this.worker.send({ type: 'reply', path })
  }

  private async download(url: string): Promise<void> {
    const path = join(this.folder, `download-${++this.downloads}`)
    if (this.downloads > MAX_DOWNLOADS_A_FILE) return this.stop('protocolError')
    try {
      const cached = await this.plan.download(url, this.hasStudentCodeRun)
      if (this.isOver) return
      copyFileSync(cached, path)
      this.worker.send({ type: 'reply', path })
    } catch (error) {
      if (!this.isOver) this.worker.send({ type: 'reply', error: errorMessage(error).slice(0, 2000) })
    }
  }
}
