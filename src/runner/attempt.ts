// One process's try at a file: its folder, its clock, and how it ended.
import { copyFileSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf } from '../common/errors'
import { MOST_DOWNLOADS_A_FILE, MOST_SECONDS_A_TEST } from './limits'
import { EventReader, type Event } from './protocol'
import { readTrace, type Trace } from './trace'
import type { Ending, Worker } from './worker'

/** How a process ended that did not finish its work. */
export interface Death extends Ending {
  reason: 'timeout' | 'garbage' | 'ended'
  limitSeconds: number
  trace: Trace
}

export interface AttemptPlan {
  /** Fills the folder that stands for the submission, and gives the job's description. */
  prepare(submission: string): object
  /** Throws if the event is out of place. */
  onEvent(event: Event, scratch: string): void
  /** Gives the path of a copy of the URL's content. */
  download(url: string, hasStudentCodeRun: boolean): Promise<string>
}

const DUMP_POLL_MILLISECONDS = 15
const DUMP_WAIT_MILLISECONDS = 1000

let attempts = 0

export class Attempt {
  /** The only folder that the child can write to. */
  readonly scratch: string
  private readonly folder: string
  private readonly tracePath: string
  private readonly inbox: string
  private timer?: NodeJS.Timeout
  private begunAt = performance.now()
  private limitSeconds = 0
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
    this.tracePath = join(this.folder, 'trace')
    this.inbox = join(this.folder, 'inbox')
  }

  /** Gives undefined if the child said that it was through. */
  async run(): Promise<Death | undefined> {
    const submission = join(this.scratch, 'submission')
    for (const folder of [this.folder, this.inbox, this.scratch, submission]) mkdirSync(folder)
    const job = {
      ...this.plan.prepare(submission),
      scratch: this.scratch,
      dumpSignal: this.worker.dumpSignal,
      trace: this.tracePath,
      inbox: this.inbox,
      sharedMemory: join(this.folder, 'shm'),
    }
    const reader = new EventReader((event) => this.onEvent(event))
    const ending = await this.worker.run(job, (data) => {
      try {
        if (!this.isOver) reader.feed(data)
      } catch {
        if (!this.isOver) this.stop('garbage')
      }
    })
    clearTimeout(this.timer)
    const isThrough = this.isOver && !this.stoppedFor
    this.isOver = true
    const death = isThrough ? undefined : this.deathBy(ending)
    this.worker.send({ type: 'discard', path: this.folder })
    return death
  }

  private deathBy(ending: Ending): Death {
    const trace = readTrace(this.tracePath)
    // Dumping a stack that is changing can crash Python, which makes it no less a timeout.
    const reason = this.stoppedFor ?? (this.isOverdue || trace.hasTimedOut ? 'timeout' : 'ended')
    return { ...ending, reason, limitSeconds: this.limitSeconds, trace }
  }

  private onEvent(event: Event): void {
    if (this.isOver) return
    this.plan.onEvent(event, this.scratch)
    if (event.type === 'phase' || event.type === 'start') {
      this.begunAt = performance.now()
      this.wind(event.seconds, event.seconds)
    } else if (event.type === 'clock') this.wind(event.seconds, event.limit)
    else if (event.type === 'student') this.hasStudentCodeRun = true
    else if (event.type === 'download') void this.serve(event.url)
    else if (event.type === 'done' || event.type === 'restart') {
      this.isOver = true
      this.setTimer(DUMP_WAIT_MILLISECONDS, () => this.worker.kill())
    }
  }

  private wind(seconds: number, limit: number): void {
    const left = MOST_SECONDS_A_TEST * 1000 - (performance.now() - this.begunAt)
    this.isOverdue = false
    this.limitSeconds = Math.min(limit, MOST_SECONDS_A_TEST)
    this.setTimer(Math.max(0, Math.min(seconds * 1000, left)), () => {
      this.isOverdue = true
      this.worker.askForStack()
      this.awaitDump(0)
    })
  }

  /** The child notes the line that it is on. A result that arrives meanwhile counts. */
  private awaitDump(waited: number): void {
    const isDue = waited >= DUMP_WAIT_MILLISECONDS || readTrace(this.tracePath).stack.length > 0
    this.setTimer(DUMP_POLL_MILLISECONDS, () => {
      if (isDue) this.stop('timeout')
      else this.awaitDump(waited + DUMP_POLL_MILLISECONDS)
    })
  }

  private setTimer(milliseconds: number, action: () => void): void {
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
    const path = join(this.inbox, `${++this.downloads}`)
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
