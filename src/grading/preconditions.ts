// Say why a test with @passed or @failed did not run.
import { formatList, oneLine, shorten } from '../common/text'
import type { Outcome } from '../runner/file-run'
import type { SkippedEvent } from '../runner/protocol'

const MAX_NAMED = 4
const LONGEST_DESCRIPTION = 100

/** `describe` gives what the student may read of the test at an index. */
export function explainWaiting(
  { waitsFor, needsPass }: SkippedEvent,
  outcomes: Map<number, Outcome>,
  describe: (index: number) => string | undefined,
): string {
  const names = (needsPass ? rootFailures(waitsFor, outcomes) : waitsFor)
    .flatMap((index) => describe(index) ?? [])
    .map((description) => `"${shorten(oneLine(description), LONGEST_DESCRIPTION)}"`)
  const tests = formatList(names, 'and', MAX_NAMED)
  if (needsPass) return `Not run until ${tests} ${names.length > 1 ? 'pass' : 'passes'}.`
  return `Runs only if ${tests} ${names.length > 1 ? 'fail' : 'fails'}.`
}

/** If c waits for b, and b for a, then a is what the student must fix. b may not even be shown. */
function rootFailures(waitsFor: number[], outcomes: Map<number, Outcome>): number[] {
  const reached = new Set(waitsFor)
  const roots: number[] = []
  // The loop also visits what it adds to the set.
  for (const index of reached) {
    const outcome = outcomes.get(index)
    const earlier = outcome?.type === 'skipped' && outcome.needsPass ? outcome.waitsFor : []
    if (earlier.length === 0) roots.push(index)
    for (const each of earlier) reached.add(each)
  }
  return roots
}
