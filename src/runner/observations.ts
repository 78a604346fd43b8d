// What the boundary between the two processes saw of a run. grading/confirmation/ decides what follows.
import type { Event, Limit, QuestionsEvent } from './protocol'

/** In place of a test's index: the test file's top level, and its hooks. */
export const OUTSIDE_TESTS = -1

export class Observations {
  /** Whether the tests have only called the student's functions, with plain data in and out. */
  isExact = true
  /** The tests that were over while that still held. */
  readonly exactTests = new Set<number>()
  /** By test: the first limit that it met. */
  readonly limits = new Map<number, Limit>()
  /** By test: what the student's operators were asked. */
  readonly questions = new Map<number, QuestionsEvent>()
  private readonly finished = new Set<number>()

  /** `test` is the one that is running. A test that is replayed after a restart adds nothing. */
  note(event: Event, test = OUTSIDE_TESTS): void {
    if (event.type === 'inexact') this.isExact = false
    if (event.type === 'limit') this.noteLimit(event.limit, test)
    if (event.type === 'questions' && !this.finished.has(event.of) && !this.questions.has(event.of))
      this.questions.set(event.of, event)
  }

  noteLimit(limit: Limit, test = OUTSIDE_TESTS): void {
    this.isExact = false
    if (!this.finished.has(test) && !this.limits.has(test)) this.limits.set(test, limit)
  }

  noteOutcome(test: number): void {
    this.finished.add(test)
    if (this.isExact) this.exactTests.add(test)
  }
}
