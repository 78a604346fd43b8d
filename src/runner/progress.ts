// Follows the events of one attempt, to know what is running and to refuse events that are out of order.
import type { Clock } from './clock'
import type { Event } from './protocol'

const ONLY_BETWEEN_TESTS = new Set(['phase', 'start', 'skipped', 'hookFailed', 'done', 'restart'])

export class Progress {
  /** At most one of these two is set. A phase is the loading of the test file, or a hook. */
  runningPhase?: string
  runningTest?: { index: number; description: string; clock: Clock }
  /** Whether the test file has listed its tests. */
  hasLoaded = false
  lastStarted?: number
  /** Whether the process has asked for a new one to run the remaining tests. */
  wantsRestart = false

  /** Throws if the event is out of order. */
  advance(event: Event, clock: Clock): void {
    if (this.runningTest && ONLY_BETWEEN_TESTS.has(event.type)) {
      throw new Error('the running test has given no result')
    }
    switch (event.type) {
      case 'phase':
        this.runningPhase = event.phase
        break
      case 'loaded':
        if (this.hasLoaded) throw new Error('loaded twice')
        this.hasLoaded = true
        this.runningPhase = undefined
        break
      case 'start':
        this.lastStarted = event.test
        this.runningPhase = undefined
        this.runningTest = { index: event.test, description: '', clock }
        break
      case 'description':
        if (this.runningTest) this.runningTest.description = event.text
        break
      case 'result':
        if (this.runningTest?.index !== event.test) throw new Error('a result for another test')
        this.runningTest = undefined
        break
      case 'restart':
        this.wantsRestart = true
        break
      default:
    }
  }
}
