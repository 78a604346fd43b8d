// One try at a file: its folder, its clock, and how its processes ended.
import { copyFileSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf } from '../common/errors'
import { Clock } from './clock'
import { EventReader } from './event-reader'
import { MOST_DOWNLOADS_A_FILE } from './limits'
import type { Event } from './protocol'
import type { Ending, Job, Usage } from './requests'
import { readTrace, readTraces, type Trace } from './trace'
import type { Worker } from './worker'

/** How a process ended that did not finish its work. */
export interface Death extends Ending {
  reason: 'timeout' | 'garbage' | 'ended'
  limitSeconds: number
  /** A timeout that a busy machine may have caused. */
  isDoubtful?: boolean
  trace: Trace
}

/** All of a job but the places that an attempt chooses. */
export type JobPlan = Omit<
  Job,
  'type' | 'scratch' | 'inbox' | 'sharedMemory' | 'trace' | 'studentTrace' | 'dumpSignal'
>

export interface AttemptPlan {
  /** Fills the folder that stands for the submission, and describes the job. */
  prepare(submission: string): JobPlan
  /** Throws if the event is out of place. */
  onEvent(event: Event, attempt: Attempt): void
  /** Gives the path of a copy of the URL's content. */
  download(url: string, hasStudentCodeRun: boolean): Promise<string>
}

const DUMP_POLL_MILLISECONDS = 15
const DUMP_WAIT_MILLISECONDS = 1000

let attempts = 0

export class Attempt {
  /** The only folder that the job can write to. */
  readonly scratch: string
  readonly clock = new Clock()
  private readonly folder: string
  /** The trace file of the tests' process, and then that of the student's, if there is one. */
  private traces: [tests: string, student?: string]
  private timer?: NodeJS.Timeout
  private stoppedFor?: Death['reason']
  private isOverdue = false
  private isOver = false
  private hasStudentCodeRun = false
  private downloads = 0

  constructor(
    private readonly worker: Worker,
    private readonly plan: AttemptPlan,
  ) {
    this.folder = join(worker.scratch, `${++attempts}`)
    this.scratch = join(this.folder, 'work')
    this.traces = [join(this.folder, 'trace')]
  }

  /** Gives undefined if the tests' process finished its work. */
  async run(signal?: AbortSignal): Promise<Death | undefined> {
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
        if (!this.isOver) this.stop('garbage')
      }
    }
    signal?.addEventListener('abort', () => this.isOver || this.stop('timeout'))
    const ending = await this.worker.run(job, { onData, onUsage: (usage) => this.onUsage(usage) })
    clearTimeout(this.timer)
    const isFinished = this.isOver && !this.stoppedFor
    this.isOver = true
    const death = isFinished ? undefined : this.deathBy(ending)
    this.worker.send({ type: 'discard', path: this.folder })
    return death
  }

  private deathBy(ending: Ending): Death {
    const trace = readTraces(...this.traces)
    // Dumping a stack that is changing can crash Python, which makes it no less a timeout.
    const reason = this.stoppedFor ?? (this.isOverdue || trace.hasTimedOut ? 'timeout' : 'ended')
    const exit = trace.studentExit
    // The tests' process ends when the student's does, and it is that end which counts.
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
        this.clock.begin(event.seconds)
        return this.setDeadline()
      case 'clock':
        this.clock.restart(event.seconds)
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
        return void this.serve(event.url)
      case 'pause':
      case 'resume':
        return this.worker.send({ type: event.type })
      case 'done':
      case 'restart':
        this.isOver = true
        return this.after(DUMP_WAIT_MILLISECONDS, () => this.worker.kill())
      default:
    }
  }

  /** This also lifts a timeout: what arrives while the stacks are being dumped still counts. */
  private setDeadline(): void {
    this.isOverdue = false
    const check = (): void =>
      this.worker.measuresWaiting ? this.worker.send({ type: 'usage' }) : this.checkClock()
    this.after(Math.max(0, this.clock.secondsLeft * 1000), check)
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

  /** Each process notes the line that it is on. */
  private awaitDumps(waited: number): void {
    const hasDumped = (path?: string): boolean => !path || readTrace(path).stack.length > 0
    const isDue = waited >= DUMP_WAIT_MILLISECONDS || this.traces.every(hasDumped)
    this.after(DUMP_POLL_MILLISECONDS, () => {
      if (isDue) this.stop('timeout')
      else this.awaitDumps(waited + DUMP_POLL_MILLISECONDS)
    })
  }

  private after(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(action, milliseconds)
  }

  private stop(reason: Death['reason']): void {
    clearTimeout(this.timer)
    this.stoppedFor = reason
    this.isOver = true
    this.worker.kill()
  }

  private async serve(url: string): Promise<void> {
    const path = join(this.folder, `download-${++this.downloads}`)
    if (this.downloads > MOST_DOWNLOADS_A_FILE) return this.stop('garbage')
    try {
      const cached = await this.plan.download(url, this.hasStudentCodeRun)
      if (this.isOver) return
      copyFileSync(cached, path)
      this.worker.send({ type: 'reply', path })
    } catch (error) {
      if (!this.isOver) this.worker.send({ type: 'reply', error: messageOf(error).slice(0, 2000) })
    }
  }
}
