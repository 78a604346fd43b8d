import { pointsByTest } from '../../src/grading/points'
import { addPoints, meetsMinimum, computeTotals } from '../../src/grading/results'
import { classroomResult } from '../../src/report/classroom'
import { classroom50Result } from '../../src/report/classroom50'
import { seeded } from '../support/world'

const random = seeded(20)
const pick = (items) => items[Math.floor(random() * items.length)]
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)

const SAMPLES = Array.from({ length: 2000 }, () => {
  const weights = Array.from({ length: pick([1, 2, 3, 7, 23]) }, () => pick([0, 0.1, 1 / 3, 1, 1, 2.5, 10]))
  const total = pick([undefined, 0.3, 1, 10, 99.99, 100])
  const maxima = pointsByTest(
    weights.map((weight) => ({ weight, isHint: false })),
    total,
  )
  const tests = maxima.map((maxPoints) => {
    const passes = random() < 0.7
    return {
      description: 'a',
      message: '',
      status: passes ? 'passed' : 'failed',
      points: passes ? maxPoints : 0,
      maxPoints,
    }
  })
  const files = [
    {
      name: 'a.py',
      status: 'graded',
      tests,
      points: addPoints(tests.map(({ points }) => points)),
      maxPoints: addPoints(maxima),
    },
  ]
  return { weights, total, maxima, results: { ...computeTotals(files), files } }
})

/** One `expect` for all samples, which is many times quicker than one for each. */
const expectOfAll = (samples, holds) =>
  expect(samples.filter((sample) => !holds(sample)).slice(0, 1)).toEqual([])

test("a file's total is kept exactly, and each test is within a hundredth of its share", () => {
  const weighted = SAMPLES.filter(({ weights }) => sum(weights) > 0)
  expectOfAll(
    weighted,
    ({ weights, total, results }) => results.maxPoints === (total ?? Number(sum(weights).toFixed(2))),
  )
  expectOfAll(weighted, ({ weights, maxima, results }) =>
    maxima.every((points, at) => Math.abs(points - (results.maxPoints * weights[at]) / sum(weights)) < 0.01),
  )
  expectOfAll(weighted, ({ results }) => !/\.\d{3}/.test(JSON.stringify(results)))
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
  const totals = computeTotals([{ status: 'graded', points, maxPoints, tests: [{ status }] }])
  expect([totals.percent, meetsMinimum(totals, 100)]).toEqual([percent, meetsAll])
})

test('a score that is exactly the minimum meets it', () => {
  expect(meetsMinimum({ points: 0.57, maxPoints: 1, complete: true }, 57)).toBe(true)
})
