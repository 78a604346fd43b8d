// The sentences that several reports share.
import { oneLine } from '../common/text'
import { addPoints, worth, type Score } from '../grading/points'
import type { Results, TestResult } from '../grading/results'

export const STATUS_WORDS: Record<TestResult['status'], string> = {
  passed: 'Passed',
  failed: 'Failed',
  skipped: 'Not run',
  timeout: 'Timed out',
  error: 'Could not test',
}

/** A test's share may go on for ever, as a third does. */
function formatPoints(points: number): number {
  if (addPoints([points]) === points) return points
  return Number(points < 0.1 ? points.toPrecision(2) : points.toFixed(2))
}

export function formatScore(score: Score): string {
  const earned = `${formatPoints(score.points)}/${formatPoints(worth(score))}`
  return score.bonus === undefined ? earned : `${earned} bonus`
}

/** For reports that have no column of points: the description, with any that a pass or a failure does not imply. */
export function describeWithPoints(test: TestResult): string {
  const isPlain = test.bonus === undefined && (test.points === 0 || test.points === test.maxPoints)
  return isPlain ? test.description : `${test.description} (${formatScore(test)} points)`
}

export function formatTitle(results: Results): string {
  const score = `${formatScore(results)} points`
  return results.complete ? score : `Could not grade everything (${score} so far)`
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
