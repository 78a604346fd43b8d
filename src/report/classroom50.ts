// result.json for Classroom 50, where scores are whole numbers.
import { SetupError } from '../common/errors'
import type { Environment } from '../common/host'
import { formatList, oneLine, shorten } from '../common/text'
import { apportion } from '../grading/points'
import { isWorthListing, type Results } from '../grading/results'
import { describeTest } from './phrases'

const REQUIRED = ['CLASSROOM', 'ASSIGNMENT', 'SUBMISSION_TAG', 'COMMIT_URL', 'RELEASE_URL']

export function checkClassroom50(env: Environment): void {
  const missing = REQUIRED.filter((name) => !env[name]?.trim())
  if (missing.length === 0) return
  throw new SetupError(
    `--classroom50 runs inside Classroom 50's autograder, but ${formatList(missing)} ${missing.length > 1 ? 'are' : 'is'} not set.`,
  )
}

export interface Classroom50Result {
  score: number
  'max-score': number
  [field: string]: unknown
}

/**
 * The maximum and the score are each rounded to the nearest whole number, except that only full
 * points give the maximum, and no bonus gives more. Both are then spread over the tests, so that the rows add up.
 */
export function classroom50Result(results: Results, env: Environment, now: Date): Classroom50Result {
  const tests = results.files.flatMap((file) =>
    file.tests.filter(isWorthListing).map((test) => ({ file, test })),
  )
  const maximum = results.maxPoints > 0 ? Math.max(1, Math.round(results.maxPoints)) : 0
  const isFull = results.points >= results.maxPoints
  const score = isFull ? maximum : Math.min(Math.round(results.points), maximum - 1)
  const earned = apportion(
    score,
    tests.map(({ test }) => test.points),
  )
  const lost = apportion(
    maximum - score,
    tests.map(({ test }) => Math.max(test.maxPoints - test.points, 0)),
  )
  const time = now.toISOString().replace(/\.\d+Z$/, 'Z')
  return {
    schema: 'classroom50/result/v1',
    classroom: env.CLASSROOM,
    assignment: env.ASSIGNMENT,
    assignment_type: env.ASSIGNMENT_TYPE || 'individual',
    owner: env.OWNER || env.USERNAME || 'unknown',
    submission: env.SUBMISSION_TAG,
    commit: env.COMMIT_URL,
    release: env.RELEASE_URL,
    review: env.REVIEW_URL || env.COMMIT_URL,
    datetime: time,
    graded_at: time,
    score,
    'max-score': maximum,
    tests: tests.map(({ file, test }, at) => ({
      'test-name': shorten(oneLine(`${file.name}: ${describeTest(test)}`), 200),
      passed: test.status === 'passed',
      score: earned[at] ?? 0,
      'max-score': (earned[at] ?? 0) + (lost[at] ?? 0),
    })),
  }
}
