import { fileScore, percentOf, pointsByTest } from '../../src/grading/points'
import { meetsMinimum, computeTotals } from '../../src/grading/results'
import { listUnconfirmed, withAccepted } from '../../src/report/acceptance'
import { finalGrade } from '../../src/report/page/final-grade'
import { classroomResult } from '../../src/report/classroom'
import { classroom50Result } from '../../src/report/classroom50'
import { formatScore } from '../../src/report/phrases'
import { seeded } from '../support/world'

const random = seeded(20)
const pick = (items) => items[Math.floor(random() * items.length)]
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)

function graded(weights, total, passes) {
  const maxima = pointsByTest(
    weights.map((weight) => ({ weight, isHint: false })),
    total,
  )
  const tests = maxima.map((maxPoints, at) => ({
    name: `t${at}`,
    description: 'a',
    message: '',
    status: passes(at) ? 'passed' : 'failed',
    points: passes(at) ? maxPoints : 0,
    maxPoints,
  }))
  const files = [{ name: 'a.py', status: 'graded', tests, ...fileScore(tests) }]
  return { ...computeTotals(files), files }
}

const SAMPLES = Array.from({ length: 2000 }, () => {
  const length = pick([1, 2, 3, 7, 23, 60])
  const weights = Array.from({ length }, () => pick([0, 0.001, 0.1, 1 / 3, 1, 1, 2.5, 10]))
  const total = pick([undefined, 0.3, 1, 10, 99.99, 100])
  const passed = weights.map(() => random() < 0.7)
  return { weights, total, passed, results: graded(weights, total, (at) => passed[at]) }
})

/** One `expect` for all samples, which is many times quicker than one for each. */
const expectOfAll = (samples, holds) =>
  expect(samples.filter((sample) => !holds(sample)).slice(0, 1)).toEqual([])

test("a file's total is kept exactly, and its points are within half a hundredth of the true share", () => {
  const weighted = SAMPLES.filter(({ weights, total }) => sum(weights) > 0 && total)
  expectOfAll(weighted, ({ total, results }) => results.maxPoints === total)
  expectOfAll(weighted, ({ weights, total, passed, results }) => {
    const share = sum(weights.filter((_, at) => passed[at])) / sum(weights)
    return Math.abs(results.points - total * share) < 0.00501
  })
})

test('one more failure costs points, if that test has any weight', () => {
  expectOfAll(SAMPLES, ({ weights, total, passed, results }) => {
    const least = Math.min(...weights.filter((weight, at) => weight > 0 && passed[at]))
    const lost = weights.findIndex((weight, at) => weight === least && passed[at])
    return lost < 0 || graded(weights, total, (at) => passed[at] && at !== lost).points < results.points
  })
})

test.each([
  [200, 1, 100, '0.5/1', 50],
  [200, 1, 1, '0.995/1', 99.5],
  [10_000, 1, 1, '0.9999/1', 99.99],
  [20_000, 0.5, 1, '0.49998/0.5', 99.99],
  [3, 10, 1, '6.67/10', 66.66],
  [8, 1, 7, '0.13/1', 12.5],
  [4, 10, 1, '7.5/10', 75],
])('%d equal tests for %d points, whichever %d fail: %s', (length, total, failures, score, percent) => {
  for (const passes of [(at) => at >= failures, (at) => at < length - failures]) {
    const results = graded(Array(length).fill(1), total, passes)
    expect([formatScore(results), results.percent]).toEqual([score, percent])
    expect([percent, percent + 0.01].map((least) => meetsMinimum(results, least))).toEqual([true, false])
  }
})

test.each([
  [3, 10],
  [7, 1],
  [200, 1],
])('of %d tests for %d points, an accepted one earns what a pass does', (length, total) => {
  const results = graded(Array(length).fill(1), total, (at) => at === 0)
  for (const test of results.files[0].tests.slice(1)) test.unconfirmed = 'A reason.'
  const unconfirmed = listUnconfirmed(results)
  for (const count of [1, length - 1]) {
    const accepted = unconfirmed.slice(0, count).map(({ id }) => id)
    const student = { automatic: results, notes: [], unconfirmed, override: { points: null, accepted } }
    const { points, percent } = graded(Array(length).fill(1), total, (at) => at <= count)
    expect(finalGrade(student, { testsKey: '', maxPoints: total })).toMatchObject({ points, percent })
    expect(withAccepted(results, accepted)).toMatchObject({ points, percent })
  }
})

test("a test's share is shown briefly, and never as 0", () => {
  const shown = [10 / 3, 1 / 3000, 0.125].map((points) => formatScore({ points: 0, maxPoints: points }))
  expect(shown).toEqual(['0/3.33', '0/0.00033', '0/0.125'])
})

test("the sum that Classroom's reporter makes equals our points", () => {
  expectOfAll(SAMPLES, ({ results }) => {
    const { tests } = JSON.parse(Buffer.from(classroomResult(results, true), 'base64').toString())
    return sum(tests.map(({ score }) => score)) === results.points
  })
})

test("Classroom 50's whole numbers add up, and only full points give the maximum", () => {
  const all = SAMPLES.map(({ results }) => ({ results, ...classroom50Result(results, {}, new Date()) }))
  for (const key of ['score', 'max-score'])
    expectOfAll(all, (whole) => sum(whole.tests.map((each) => each[key])) === whole[key])
  expectOfAll(
    all,
    ({ results, score, 'max-score': maximum }) =>
      (score === maximum) === (results.points === results.maxPoints),
  )
  expectOfAll(all, ({ results, score }) => Math.abs(score - results.points) <= 1.5)
  expectOfAll(all, ({ tests }) =>
    tests.every(
      (each) => Number.isInteger(each.score) && each.score === (each.passed ? each['max-score'] : 0),
    ),
  )
})

test('without weights, all tests but the hints share the total', () => {
  const tests = [false, true, false].map((isHint) => ({ weight: 0, isHint }))
  expect([pointsByTest(tests, 5), pointsByTest(tests)]).toEqual([
    [2.5, 0, 2.5],
    [0, 0, 0],
  ])
})

test.each([
  ['all of no points', 0, 0, 'passed', 100, true],
  ['a failure among no points', 0, 0, 'failed', 0, false],
  ['all but a hundredth', 999.99, 1000, 'failed', 99.99, false],
])('%s', (_, points, maxPoints, status, percent, meetsAll) => {
  const files = [{ status: 'graded', points, maxPoints, tests: [{ status, points, maxPoints }] }]
  const totals = computeTotals(files)
  expect([totals.percent, meetsMinimum({ ...totals, files }, 100)]).toEqual([percent, meetsAll])
})

test('a score that is exactly the minimum meets it', () => {
  const results = graded([0.57, 0.43], undefined, (at) => at === 0)
  expect([meetsMinimum(results, 57), percentOf(results)]).toEqual([true, 57])
})
