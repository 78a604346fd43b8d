// Bonus points and partial credit, in each report of one student's results.
import { earnsEverything, meetsMinimum } from '../../src/grading/results'
import { listUnconfirmed, withAccepted } from '../../src/report/acceptance'
import { buildAnnotations } from '../../src/report/annotations'
import { classroomResult } from '../../src/report/classroom'
import { classroom50Result } from '../../src/report/classroom50'
import { renderJunit } from '../../src/report/junit'
import { renderMarkdown, SUMMARY_BYTES } from '../../src/report/markdown'
import { fileEntries, plain } from '../../src/report/terminal'
import { fileResult, resultsWith, testResult } from '../support/results'

const results = resultsWith([
  fileResult('a.py', [
    testResult('part', 'failed', { maxPoints: 4, points: 3, share: 0.75 }),
    testResult('earned', 'passed', { maxPoints: 0, bonus: 2, points: 2 }),
    testResult('missed', 'failed', { maxPoints: 0, bonus: 1, message: 'Wrong.' }),
  ]),
])

test('a bonus makes up for lost points, up to 100%', () => {
  expect(results).toMatchObject({ points: 5, maxPoints: 4, percent: 100 })
  expect([meetsMinimum(results, 100), earnsEverything(results.files)]).toEqual([true, false])
})

test('a share just below 1 is not rounded up to everything', () => {
  const almost = resultsWith([fileResult('a.py', [testResult('a', 'failed', { points: 0.999 })])])
  expect([almost.points, meetsMinimum(almost, 100)]).toEqual([0.999, false])
})

test('the terminal and the summary show the points', () => {
  expect(fileEntries(results.files[0], plain).slice(1)).toEqual([
    ':( part (3/4 points)',
    ':) earned (2/2 bonus points)',
    ':( missed (0/1 bonus points)\n   Wrong.',
  ])
  expect(renderMarkdown(results, SUMMARY_BYTES)).toMatch(/\| 3\/4 \|\n.*\| 2\/2 bonus \|/)
})

test('a missed bonus fails no build', () => {
  expect(renderJunit(results)).toContain('tests="3" failures="1" errors="0" skipped="1"')
  expect(buildAnnotations(results).map((each) => each.annotation_level)).toEqual(['failure', 'warning'])
})

test("Classroom's reporter gets all the points, and Classroom 50 no score above its maximum", () => {
  const { max_score, tests } = JSON.parse(Buffer.from(classroomResult(results, true), 'base64').toString())
  expect([max_score, tests.map(({ score }) => score)]).toEqual([4, [3, 2, 0]])
  const whole = classroom50Result(results, {}, new Date())
  expect([whole.score, whole['max-score']]).toEqual([4, 4])
  for (const row of whole.tests as object[]) expect(row['score']).toBeLessThanOrEqual(row['max-score'])
})

test('an accepted test earns its share of its bonus, also where the student knows it by another name', () => {
  const secret = { maxPoints: 0, bonus: 4, secret: true }
  const having = (more) =>
    resultsWith([fileResult('a.py', [testResult('a', 'failed', { ...secret, ...more })])])
  const whole = having({ name: 'test_a[7]', share: 0.5, unconfirmed: 'Why.' })
  expect(listUnconfirmed(whole)).toMatchObject([{ id: 'a:test_a-7', points: 2 }])
  expect(withAccepted(having({ name: 'test_a[1]' }), ['a:test_a-7'], whole).points).toBe(2)
})
