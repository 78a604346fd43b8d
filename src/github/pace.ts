// Keep a long series of writes within GitHub's limits, and wait when it refuses all the same.
import { setTimeout as sleep } from 'node:timers/promises'
import { count } from '../common/text'
import type { Access } from './access'
import { httpStatus, rateLimitSeconds } from './errors'
import { MAX_WAIT_SECONDS } from './retries'

const SECOND = 1000
const HOUR = 3600 * SECOND
/** GitHub allows 500. The rest is left, so that the account can still post by hand. */
const WRITES_AN_HOUR = 480
/** Pauses that double from a minute have then outlasted the hour. */
const MAX_REFUSALS = 8
const MAX_FAILURES = 3
const SECONDS_AFTER_FAILURE = 3

/** About how long this many writes take. */
export function minutesToWrite(writes: number): number {
  const hours = Math.max(0, Math.ceil(writes / WRITES_AN_HOUR) - 1)
  return 60 * hours + Math.ceil((writes - hours * WRITES_AN_HOUR) / 60)
}

export class Pace {
  /** `times` are those of earlier writes, oldest first. `onWrite` should keep them for the next run. */
  constructor(
    private readonly access: Access,
    private times: number[],
    private readonly onWrite: (times: number[]) => void,
  ) {}

  /** Waits until the hour has room for this many writes. Returns whether it had to. */
  async makeRoom(writes: number): Promise<boolean> {
    const wait = (this.recentTimes().at(writes - WRITES_AN_HOUR - 1) ?? -Infinity) + HOUR - Date.now()
    if (wait > 0) await this.pause(Math.ceil(wait / SECOND))
    return wait > 0
  }

  /** Await this before each write, so that writes are a second apart. */
  async takeTurn(): Promise<void> {
    const wait = (this.recentTimes().at(-1) ?? -Infinity) + SECOND - Date.now()
    if (wait > 0) await sleep(wait)
    this.times = [...this.recentTimes(), Date.now()]
    this.onWrite(this.times)
  }

  /**
   * Starts `action` anew after a rate limit, a server error or a broken connection. A write may have landed
   * without a reply, so `action` must look before it writes.
   */
  async persist<Result>(action: () => Promise<Result>): Promise<Result> {
    let [refusals, failures] = [0, 0]
    for (;;) {
      try {
        return await action()
      } catch (error) {
        const asked = rateLimitSeconds(error)
        if (asked !== undefined) {
          const isTooLong = asked > (this.access.maxWaitSeconds ?? MAX_WAIT_SECONDS)
          if (isTooLong || refusals === MAX_REFUSALS) throw error
          await this.pause(refusals === 0 ? asked : Math.max(asked, 30 * 2 ** refusals))
          refusals += 1
        } else {
          const isFromGitHub = error instanceof Error && error.name === 'HttpError'
          if (!isFromGitHub || (httpStatus(error) ?? 500) < 500 || failures === MAX_FAILURES) throw error
          failures += 1
          await sleep(SECONDS_AFTER_FAILURE * SECOND * failures ** 2)
        }
      }
    }
  }

  /** A time in the future is from a clock that was wrong. */
  private recentTimes(): number[] {
    const now = Date.now()
    return this.times.filter((time) => time > now - HOUR && time <= now)
  }

  private async pause(seconds: number): Promise<void> {
    if (seconds >= 60) {
      const length = count(Math.ceil(seconds / 60), 'minute')
      this.access.warn(`Waiting ${length} for GitHub's rate limit. You can stop, and run this again later.`)
    }
    await sleep(seconds * SECOND)
  }
}
