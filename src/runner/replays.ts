// Chooses the earlier tests that a new process runs again, for the state that they leave behind.
//
// Replaying all of them after every restart would take quadratic time for hundreds of tests with
// dozens of timeouts. So a file has a budget. Once that is spent, a restart replays only the first
// tests, which usually set things up, and the latest ones.
import type { Job } from './requests'

const BASE_BUDGET = 1000
const BUDGET_PER_TEST = 5
const KEPT_AT_EACH_END = 20

type EarlierOutcome = { type: 'result'; passed: boolean | null } | { type: 'skipped' | 'termination' }

export class Replays {
  /** The tests that ended a process or left it unfit, and would do so again. */
  readonly excluded = new Set<number>()
  private spent = 0

  /** For each test that has run: its verdict, and whether to replay it. This spends the budget. */
  plan(outcomes: ReadonlyMap<number, EarlierOutcome>, testCount: number): Job['settled'] {
    const ran = [...outcomes].filter(([, outcome]) => outcome.type !== 'skipped')
    const allowed = ran.map(([index]) => index).filter((index) => !this.excluded.has(index))
    const hasBudget = this.spent <= BASE_BUDGET + BUDGET_PER_TEST * testCount
    const replayed = new Set(
      hasBudget ? allowed : [...allowed.slice(0, KEPT_AT_EACH_END), ...allowed.slice(-KEPT_AT_EACH_END)],
    )
    this.spent += replayed.size
    return Object.fromEntries(
      ran.map(([index, outcome]) => [
        index,
        { passed: outcome.type === 'result' && outcome.passed, replay: replayed.has(index) },
      ]),
    )
  }
}
