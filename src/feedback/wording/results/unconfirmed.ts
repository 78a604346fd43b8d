// Word why a test's verdict could not be confirmed, for the student and for the teacher.
import { oneLine } from '../../../common/text'
import type { Limit, Question } from '../../../runner/protocol'
import { hint, toStudent, type Text } from '../../text/lines'

export type Doubt =
  | { kind: 'failsOnlyIsolated' | 'passesOnlyIsolated' | 'otherShare' | 'notRepeated' | 'precondition' }
  | { kind: 'limit'; limit: Limit }
  | { kind: 'yesToAnything'; question: Question }

// A reason has no details, so that a teacher can accept it for every student who has it.
const REASONS = {
  failsOnlyIsolated: 'The test passes only when it shares a process with the code.',
  passesOnlyIsolated: 'The test passes only when the code has a process of its own.',
  otherShare: 'The test gives another share of its points when it shares a process with the code.',
  precondition: 'The test runs only after another has passed, and that one is unconfirmed.',
  yesToAnything: 'An object says yes to the value that the test expects, but also to wrong values.',
  notRepeated: 'The test passed once, but not when it ran again in the same way.',
  refused: 'The code needs something of the test that cannot be used from another process.',
  hiddenPath: 'The test was to open one of its own hidden files, by a path that may have come from the code.',
  slow: 'Passing values between the code and the test took too long.',
  value: 'A value could not be passed between the code and the test.',
}

const SHARE = 'If the assignment needs this, set `isolation: off` for this file in checkpy.yml.'
const ADVICE: Record<keyof typeof REASONS, string> = {
  failsOnlyIsolated: `Have the test check plain values that the code returns or prints. ${SHARE}`,
  passesOnlyIsolated: `In plain Python this test fails, so repair the test or the solution. If its result is left to chance or the clock, remove that.`,
  otherShare: `Work the share out from plain values that the code returns or prints, and not from the clock. ${SHARE}`,
  precondition: 'Settle that test first.',
  yesToAnything: `Compare the object's attributes, as in \`assert result.amount == 5\`. ${SHARE}`,
  notRepeated: 'If its result is left to chance or the clock, remove that.',
  refused: `Pass plain data, or an object of a helper's class that students may import. ${SHARE}`,
  hiddenPath:
    'Build the path from `dataPath` and names that are written in the test, or read the file before the code runs.',
  slow: `Make fewer calls, or keep fewer large values that the code also holds. ${SHARE}`,
  value: `Use a smaller or less deeply nested value. ${SHARE}`,
}

const keyOf = (doubt: Doubt): keyof typeof REASONS => (doubt.kind === 'limit' ? doubt.limit.kind : doubt.kind)

export function doubtReason(doubt: Doubt): string {
  return REASONS[keyOf(doubt)]
}

/** What to write instead, for a teacher whose model solution is unconfirmed. */
export function doubtAdvice(doubt: Doubt): string {
  return ADVICE[keyOf(doubt)]
}

export function explainDoubt(doubt: Doubt): Text[] {
  return [
    `The grader could not confirm this test. ${doubtReason(doubt)}`,
    ...details(doubt),
    toStudent`The fault may not be in {your code}. The test earns no points until the teacher accepts it.`,
  ]
}

/** For a test that fails both ways, where the graded run can only show our own limit. */
export function explainUnshownFailure(limit?: Limit): Text[] {
  return [
    `This test fails, and the grader cannot show why. ${limit ? REASONS[limit.kind] : ''}`.trim(),
    ...(limit ? details({ kind: 'limit', limit }) : []),
    toStudent`It also fails without that obstacle. Try {your code} on what the test describes.`,
  ]
}

function details(doubt: Doubt): Text[] {
  if (doubt.kind === 'limit')
    return doubt.limit.detail ? [toStudent`{Your code} tried to ${oneLine(doubt.limit.detail)}.`] : []
  if (doubt.kind !== 'yesToAnything') return []
  const [type, operator] = [oneLine(doubt.question.type), oneLine(doubt.question.operator)]
  return [
    hint(
      `if it should not, give the value itself, or make ${operator} of ${type} really look at the other value.`,
    ),
  ]
}
