// A grade is the sum of its parts.
import { groupAttention } from '../../src/report/page/attention'
import { describeParts, finalGrade } from '../../src/report/page/final-grade'

const HOUR = 3600
const STYLE = { maxPoints: 14, manual: [{ name: 'style', maxPoints: 4 }] }
const LATE = { late: { 'per-day': 10, 'grace-minutes': 15, most: 30 } }

function grade(scheme, override, facts = {}) {
  const student = { status: 'graded', notes: [], automatic: { points: 10, percent: 100 }, ...facts }
  return finalGrade(
    { ...student, override: override && { points: null, comment: '', ...override } },
    { testsKey: '', maxPoints: 10, ...scheme },
  )
}
const lateBy = (secondsLate) => ({ isLate: true, secondsLate })
const kinds = ({ attention }) => attention.map(({ kind }) => kind)

test.each([
  [900, 10],
  [901, 9],
  [24 * HOUR + 900, 9],
  [24 * HOUR + 901, 8],
  [1000 * HOUR, 7],
])('%i seconds late leaves %d points', (seconds, points) => {
  expect(grade(LATE, undefined, lateBy(seconds)).points).toBe(points)
})

test('the penalty is a share of all that was earned, and points replace the whole', () => {
  const [scheme, marks] = [
    { ...STYLE, ...LATE },
    { manual: { style: 3 }, adjust: 0.1 },
  ]
  const { points, percent, parts } = grade(scheme, marks, lateBy(30 * HOUR))
  expect([points, percent]).toEqual([10.48, 74.85])
  expect(describeParts(parts, scheme).map((line) => line.join(' '))).toEqual([
    'Tests 10/10',
    'style 3/4',
    'Adjustment +0.1',
    '2 days late, so 20% off −2.62',
  ])
  expect(grade(scheme, { ...marks, points: 12 }, lateBy(30 * HOUR)).points).toBe(12)
  expect(grade({}, { adjust: -10 }, { automatic: { points: 1, percent: 10 } }).points).toBe(0)
})

test('lateness of unknown length needs attention, until the teacher gives the days', () => {
  const grades = [undefined, { daysLate: 1 }, { daysLate: 0 }].map((each) =>
    grade(LATE, each, lateBy(undefined)),
  )
  expect(grades.map((each) => [each.points, kinds(each)])).toEqual([
    [10, ['penalty']],
    [9, []],
    [10, []],
  ])
})

test('there is no grade until every item is marked, unless nothing was handed in', () => {
  const missing = { status: 'missing', automatic: { points: 0, percent: 0 } }
  const grades = [
    grade(STYLE),
    grade(STYLE, { adjust: 1, comment: 'Later' }),
    grade({ maxPoints: 11, manual: [{ name: 'toString', maxPoints: 1 }] }, { manual: {} }),
    grade(STYLE, undefined, { ...missing, notes: [{ kind: 'work', text: 'Handed in essay.md.' }] }),
    grade(STYLE, { manual: { style: 0 } }),
    grade(STYLE, undefined, missing),
  ]
  expect(grades.map(({ points, isUnmarked }) => (isUnmarked ? 'unmarked' : points))).toEqual([
    ...Array(4).fill('unmarked'),
    10,
    0,
  ])
  expect([kinds(grade(STYLE)), kinds(grade(STYLE, { manual: { style: 40 } }))]).toEqual([[], ['override']])
})

test('attention is grouped by kind, the most urgent first', () => {
  const notes = [{ kind: 'similar', text: 'Alike.' }]
  const students = [
    grade({}, undefined, { notes }),
    grade({}, undefined, { notes, automatic: null, note: 'Why.' }),
  ]
  expect(
    groupAttention(students).map(({ kind, members }) => [kind, members.map(({ text }) => text)]),
  ).toEqual([
    ['noGrade', ['Why.']],
    ['similar', ['Alike.', 'Alike.']],
  ])
})
