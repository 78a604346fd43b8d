import { Clock } from '../../src/runner/clock'
import { Progress } from '../../src/runner/progress'
import { Replays } from '../../src/runner/replays'

const passed = { type: 'result', passed: true }
const replayed = (plan) => Object.keys(plan).filter((index) => plan[index].replay)

describe('after a restart', () => {
  test('each test that ran keeps its verdict, and one that ended the process is not replayed', () => {
    const replays = new Replays()
    replays.excluded.add(2)
    const outcomes = [passed, { type: 'skipped' }, { type: 'termination' }, { type: 'result', passed: null }]
    expect(replays.plan(new Map(outcomes.entries()), 5)).toEqual({
      0: { passed: true, replay: true },
      2: { passed: false, replay: false },
      3: { passed: null, replay: true },
    })
  })

  test('only the first and the latest tests are replayed once the budget is spent', () => {
    const [replays, outcomes] = [new Replays(), new Map(Array(500).fill(passed).entries())]
    const plans = Array.from({ length: 9 }, () => replayed(replays.plan(outcomes, 500)))
    expect(plans.map((plan) => plan.length)).toEqual([...Array(8).fill(500), 40])
    expect(plans[8].slice(19, 21)).toEqual(['19', '480'])
  })
})

describe('the events of an attempt', () => {
  const [loading, loaded] = [{ type: 'phase', phase: 'load' }, { type: 'loaded' }]
  const [start, result] = ['start', 'result'].map((type) => (test) => ({ type, test }))
  const after = (...events) => {
    const progress = new Progress()
    for (const event of events) progress.advance(event, new Clock())
    return progress
  }

  test('show what is running', () => {
    expect(after(loading)).toMatchObject({ runningPhase: 'load', hasLoaded: false })
    expect(after(loading, loaded, start(3), { type: 'description', text: 'adds' })).toMatchObject({
      runningPhase: undefined,
      runningTest: { index: 3, description: 'adds' },
    })
    expect(after(loaded, start(3), result(3))).toMatchObject({ runningTest: undefined, lastStarted: 3 })
  })

  test.each([
    ['loaded twice', [loaded]],
    ['a result for another test', [result(0)]],
    ['a result for another test', [start(0), result(1)]],
    ['the running test has given no result', [start(0), start(1)]],
    ['the running test has given no result', [start(0), { type: 'done' }]],
  ])('are refused out of order: %s', (problem, events) => {
    expect(() => after(loaded, ...events)).toThrow(problem)
  })
})
