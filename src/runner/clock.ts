// The time limit of a running test. The grader keeps it, so that the tested code cannot change it.
//
//   charged = time passed - credit - time spent waiting for a core
//
// Python reports credit for time that is not the student's: downloads, and values crossing between the two
// processes. The worker measures the waiting. So sleeping counts, and a busy machine does not: a test that
// ran for 1 s and queued for 3 s is charged 1 s.
import { MAX_SECONDS_A_TEST } from './limits'
import type { Usage } from './requests'

/** Credit arrives in small batches, so about this much may not have been reported yet. */
const UNREPORTED_SECONDS = 0.05
/** Waiting is excused up to this many seconds, or this multiple of the limit if that is more. */
const LONGEST_WAIT_SECONDS = 60
const LONGEST_WAIT_TO_LIMIT = 20

const monotonicSeconds = (): number => performance.now() / 1000

export class Clock {
  limitSeconds = 0
  private begunAt: number
  private restartedAt: number
  private credited = 0
  private held = 0
  private usage: Usage = { running: 0, waiting: 0 }
  private usageAtRestart = this.usage

  constructor(private readonly now = monotonicSeconds) {
    this.begunAt = this.restartedAt = now()
  }

  /** Starts a new test or phase. Unlike `restart`, this also resets `MAX_SECONDS_A_TEST`. */
  begin(seconds: number): void {
    this.begunAt = this.now()
    this.restart(seconds)
  }

  restart(seconds: number): void {
    this.limitSeconds = Math.min(seconds, MAX_SECONDS_A_TEST)
    this.restartedAt = this.now()
    this.usageAtRestart = this.usage
    this.credited = this.held = 0
  }

  noteUsage(usage: Usage): void {
    this.usage = usage
  }

  /** Extends the deadline by `seconds` until the next `credit`, which says how much was really needed. */
  hold(seconds: number): void {
    this.held = seconds
  }

  /** Ends any hold. Returns false if the time ran out during that hold, even with this credit. */
  credit(seconds: number): boolean {
    const wasHeld = this.held > 0
    this.credited += seconds
    this.held = 0
    return !wasHeld || this.secondsLeft > -UNREPORTED_SECONDS
  }

  /** The time charged since the clock was last started. */
  get chargedSeconds(): number {
    const excused = Math.min(this.waitedSeconds, this.longestWait)
    return Math.max(0, this.now() - this.restartedAt - excused - this.credited)
  }

  get secondsLeft(): number {
    const inAll = MAX_SECONDS_A_TEST - (this.now() - this.begunAt)
    return Math.min(this.limitSeconds + this.held - this.chargedSeconds, inAll)
  }

  /** Whether some waiting was charged, so that a timeout may be the machine's fault. */
  get hasWaitedTooLong(): boolean {
    return this.waitedSeconds > this.longestWait
  }

  private get longestWait(): number {
    return Math.max(LONGEST_WAIT_SECONDS, LONGEST_WAIT_TO_LIMIT * this.limitSeconds)
  }

  /**
   * A job's threads also wait for each other, as on an idle machine. So this is capped at the time not spent
   * running.
   */
  private get waitedSeconds(): number {
    const notRunning = this.now() - this.restartedAt - (this.usage.running - this.usageAtRestart.running)
    return Math.max(0, Math.min(this.usage.waiting - this.usageAtRestart.waiting, notRunning))
  }
}
