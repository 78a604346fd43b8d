// The results file. Its JSON schema is generated from this.
import * as v from 'valibot'
import { about } from '../common/about'
import { addPoints, percentOf, unroundedScore, worth, type Score } from './points'

const points = v.pipe(v.number(), v.minValue(0))

const location = about(
  "A line of the student's, with the path from the submission's root.",
  v.object({ file: v.string(), line: v.pipe(v.number(), v.integer(), v.minValue(1)) }),
)

const test = v.object({
  name: about('The name of the test function.', v.string()),
  description: v.string(),
  status: about(
    '"skipped" did not run or gave no verdict. "error" could not be judged.',
    v.picklist(['passed', 'failed', 'skipped', 'timeout', 'error']),
  ),
  points,
  maxPoints: points,
  bonus: v.optional(about('For a bonus test: the most that it earns. Its maxPoints is 0.', points)),
  share: v.optional(
    about(
      'The share of its points that credit() gave it, if below 1. The status is then "failed". An unconfirmed test earns it once accepted.',
      points,
    ),
  ),
  message: v.string(),
  location: v.optional(location),
  cause: v.optional(about('A few words that are the same for the same mistake.', v.string())),
  unconfirmed: v.optional(
    about('Why the grader could not confirm its verdict. The status is then "failed".', v.string()),
  ),
  exception: v.optional(v.string()),
  traceback: v.optional(about('Only with --dev.', v.string())),
  output: about("What the student's code printed, up to the output limit.", v.string()),
  hint: about('The test runs only after another has failed.', v.boolean()),
  hidden: about("It did not run, and CheckPy's --json has no entry for it.", v.boolean()),
  secret: v.optional(about('What the test tried, and what came of that, is left out.', v.boolean())),
  seconds: v.number(),
  limitSeconds: v.number(),
  figures: about('PNG files, with paths from the folder of the results file.', v.array(v.string())),
})

const file = v.object({
  name: v.string(),
  path: about("From the submission's root; null if it was not found.", v.nullable(v.string())),
  testFile: v.nullable(v.string()),
  status: about(
    'With "error", the tests or the set-up were at fault, and the points are no grade.',
    v.picklist(['graded', 'missing', 'error']),
  ),
  points,
  maxPoints: points,
  problem: v.optional(
    about(
      'What kept the tests from running.',
      v.object({
        fault: v.picklist(['submission', 'tests', 'setup']),
        message: v.string(),
        location: v.optional(location),
      }),
    ),
  ),
  isolation: v.optional(
    about(
      'Whether the student\'s code had a process of its own. With "shared", it could have forged its grade.',
      v.picklist(['separate', 'shared']),
    ),
  ),
  seed: v.optional(about('The seed of the random numbers that had none of their own.', v.number())),
  doubtful: v.optional(
    about(
      'A timeout may have been caused by a busy machine. A regrade marks the student for attention, and grades them again next time.',
      v.boolean(),
    ),
  ),
  unusedCopies: v.optional(
    about(
      "Files of the student's that differ from the helpers which the tests used in their place. A regrade marks the student for attention.",
      v.array(v.string()),
    ),
  ),
  notices: v.array(v.string()),
  declaredTests: about("CheckPy's nTests, which counts a test once for each name that it has.", v.number()),
  tests: v.array(test),
})

export const resultsSchema = v.object({
  version: v.literal(1),
  points,
  maxPoints: points,
  percent: about("From the tests' unrounded points, and rounded down to two decimals. At most 100.", points),
  complete: about('False if the tests or the set-up were at fault for some file.', v.boolean()),
  grader: v.string(),
  python: v.string(),
  tests: v.object({ source: v.string(), ref: v.nullable(v.string()), sha: v.nullable(v.string()) }),
  sandbox: v.object({
    mode: v.picklist(['required', 'auto', 'off']),
    level: v.picklist(['full', 'partial', 'none']),
    landlockAbi: v.number(),
    seccomp: v.boolean(),
    limits: v.boolean(),
    reason: v.optional(v.string()),
  }),
  notices: v.array(v.string()),
  files: v.array(file),
})

export type Results = v.InferOutput<typeof resultsSchema>
export type FileResult = v.InferOutput<typeof file>
export type TestResult = v.InferOutput<typeof test>
export type Location = v.InferOutput<typeof location>
export type Problem = NonNullable<FileResult['problem']>

export function hasFailed({ status }: TestResult): boolean {
  return status !== 'passed' && status !== 'skipped'
}

/** False for a hint that did not run, since the test that it explains passed. */
export function isWorthListing({ hint, hidden, maxPoints }: TestResult): boolean {
  return !(hint && hidden && maxPoints === 0)
}

export function unroundedTotal(files: FileResult[]): Score {
  return unroundedScore(files.flatMap((file): Score[] => (file.tests.length > 0 ? file.tests : [file])))
}

export function computeTotals(
  files: FileResult[],
): Pick<Results, 'points' | 'maxPoints' | 'percent' | 'complete'> {
  const points = addPoints(files.map((each) => each.points))
  const maxPoints = addPoints(files.map((each) => each.maxPoints))
  // With no points to earn, the percentage is all or nothing.
  const isFlawless = files.every(
    ({ status, tests }) =>
      status === 'graded' &&
      tests.every((each) => each.hint || each.bonus !== undefined || each.status === 'passed'),
  )
  const percent = maxPoints > 0 ? Math.min(percentOf(unroundedTotal(files)), 100) : isFlawless ? 100 : 0
  return { points, maxPoints, percent, complete: files.every(({ status }) => status !== 'error') }
}

/** Unlike a percentage, this cannot be reached by making up for a failed test with a bonus. */
export function earnsEverything(files: FileResult[]): boolean {
  const isEarned = (test: TestResult): boolean => test.points >= worth(test)
  return computeTotals(files).percent === 100 && files.every(({ tests }) => tests.every(isEarned))
}

/** Keeps floating point from putting a score that is exactly the minimum below it. */
const EPSILON = 1e-9

export function meetsMinimum({ files, percent, complete }: Results, minScore: number): boolean {
  const { points, maxPoints } = unroundedTotal(files)
  const reached = maxPoints > 0 && minScore < 100 ? (points / maxPoints) * 100 + EPSILON : percent
  return complete && reached >= minScore
}
