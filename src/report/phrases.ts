// The sentences that several reports share.
import { count, oneLine } from '../common/text'
import { addPoints, worth, type Score } from '../grading/points'
import type { Results, TestResult } from '../grading/results'

export type Verdict = TestResult['status'] | 'unconfirmed'

/** What the reports show. In the results, an unconfirmed test has the status "failed". */
export function verdictOf({ status, unconfirmed }: Pick<TestResult, 'status' | 'unconfirmed'>): Verdict {
  return unconfirmed ? 'unconfirmed' : status
}

/** For a format that knows only passed and failed. */
export function describeTest({ description, unconfirmed }: TestResult): string {
  return unconfirmed ? `(unconfirmed) ${description}` : description
}

export const STATUS_WORDS: Record<Verdict, string> = {
  passed: 'Passed',
  failed: 'Failed',
  skipped: 'Not run',
  timeout: 'Timed out',
  error: 'Could not test',
  unconfirmed: 'Unconfirmed',
}

/** A test's share may go on for ever, as a third does. */
export function formatPoints(points: number): number {
  if (addPoints([points]) === points) return points
  return Number(points < 0.1 ? points.toPrecision(2) : points.toFixed(2))
}

export function formatScore(score: Score): string {
  const earned = `${formatPoints(score.points)}/${formatPoints(worth(score))}`
  return score.bonus === undefined ? earned : `${earned} bonus`
}

/** For a report with no column of points. Only a bonus and a part of the points need a mention. */
export function describeWithPoints(test: TestResult): string {
  const isPlain = test.bonus === undefined && (test.points === 0 || test.points === test.maxPoints)
  return isPlain ? test.description : `${test.description} (${formatScore(test)} points)`
}

export function formatTitle(results: Results, { withPercent = false } = {}): string {
  const score = `${formatScore(results)} points`
  if (!results.complete) return `Could not grade everything (${score} so far)`
  const open = results.files.flatMap(({ tests }) => tests.filter(({ unconfirmed }) => unconfirmed)).length
  const percent = withPercent ? ` (${results.percent}%)` : ''
  return `${score}${percent}${open > 0 ? `, with ${count(open, 'unconfirmed test')}` : ''}`
}

export function testsLine({ source, ref, sha }: Results['tests'], show = oneLine): string {
  const name = show(sha && ref !== sha ? `${source}@${ref}` : source)
  return `Tests: ${name}${sha ? ` (commit ${show(sha)})` : ''}`
}

/** The warning that the sandbox was incomplete. Undefined if it was complete. */
export function sandboxNotice({
  level,
  reason,
  limits,
  landlockAbi,
  seccomp,
}: Results['sandbox']): string | undefined {
  if (level === 'full') return undefined
  const kept = [landlockAbi > 0 && 'file rules', seccomp && 'system-call rules', limits && 'resource limits']
  const inForce = [...kept, 'a private copy', 'time limits'].filter(Boolean).join(', ')
  return `The code ran without the full sandbox, since ${reason}. In force: ${inForce}.`
}
