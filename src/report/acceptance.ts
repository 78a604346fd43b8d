// The tests that the grader could not confirm, and the results once the teacher has accepted some.
import { fileScore, partOf, smallestShare, unroundedScore, worth } from '../grading/points'
import {
  computeTotals,
  unroundedTotal,
  type FileResult,
  type Results,
  type TestResult,
} from '../grading/results'
import { fileStem } from '../submission/submission'
import type { UnconfirmedTest } from './page/data'

const ACCEPTED = 'The grader could not confirm this test, and your teacher accepted it.'

/**
 * What overrides.csv calls each test of a file, such as `stack:pops`, or `stack:pops#2` for the second of
 * that name. Unlike a number, it stays the same when other tests are added.
 */
export function testIds({ name, tests }: FileResult): string[] {
  const asWord = (text: string): string =>
    text
      .normalize()
      .replace(/[^\p{L}\p{N}_]+/gu, '-')
      .replace(/^-|-$/g, '')
  const counts = new Map<string, number>()
  return tests.map((test) => {
    const id = `${asWord(fileStem(name))}:${asWord(test.name)}`
    const number = (counts.get(id) ?? 0) + 1
    counts.set(id, number)
    return number > 1 ? `${id}#${number}` : id
  })
}

export function testsById(results?: Results): Map<string, TestResult> {
  return new Map(
    (results?.files ?? []).flatMap((file) =>
      testIds(file).map((id, at) => [id, file.tests[at] as TestResult] as const),
    ),
  )
}

/** Give it the teacher's results, since a student's do not show that a secret test is unconfirmed. */
export function listUnconfirmed(results?: Results): UnconfirmedTest[] {
  const total = unroundedTotal(results?.files ?? [])
  return (results?.files ?? []).flatMap((file, index) => {
    const [ids, { tests }] = [testIds(file), file]
    const step = Math.min(smallestShare(tests), 1)
    const before = { file: index, filePoints: unroundedScore(tests).points, step, total }
    return tests.flatMap((test, at) =>
      test.unconfirmed
        ? [{ id: ids[at] ?? '', reason: test.unconfirmed, points: onceAccepted(test), before }]
        : [],
    )
  })
}

function onceAccepted(test: TestResult): number {
  return test.share === undefined ? worth(test) : partOf(worth(test), test.share)
}

function accept(test: TestResult, whole = test): TestResult {
  const cleared = { unconfirmed: undefined, cause: undefined, location: undefined }
  return {
    ...test,
    ...cleared,
    status: whole.share === undefined ? 'passed' : 'failed',
    points: onceAccepted(whole),
    message: test.secret ? '' : ACCEPTED,
  }
}

/** The same results, in which these tests have their points. `whole` has the same with their secrets. */
export function withAccepted(results: Results, ids: string[], whole = results): Results {
  if (ids.length === 0) return results
  const files = results.files.map((file, index) => {
    const revealed = whole.files[index] ?? file
    const own = testIds(revealed)
    const tests = file.tests.map((test, at) =>
      ids.includes(own[at] ?? '') ? accept(test, revealed.tests[at]) : test,
    )
    return { ...file, tests, points: tests.length > 0 ? fileScore(tests).points : file.points }
  })
  return { ...results, ...computeTotals(files), files }
}
