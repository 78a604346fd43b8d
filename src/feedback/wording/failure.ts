// Complete the message for a test that the submission failed. In order, it has the teacher's words,
// what went wrong, hints, the line to look at, and how to see the failure in Python.
import { indent, oneLine, shorten } from '../../common/text'
import type { Exception, Failure } from '../../runner/protocol'
import { explainInput } from './results/causes'
import { explainStudentError } from './errors/exceptions'
import type { Reason } from '../fault'
import { hasCrashed, hintsFor } from './hints/slips'
import { findMentionedCall, findWrongLine } from '../locate/line-finder'
import {
  asLine,
  quoteSource,
  studentOnly,
  toStudent,
  withoutRepeats,
  type Feedback,
  type Text,
} from '../text/lines'
import { teachersText } from '../text/message'
import { skippedCells } from './hints/notebooks'
import type { Locator } from '../locate/locator'

const LONGEST_CAUSE = 160

/** All that the teacher wrote for this failure, such as the message of an assert. */
export function teachersWords(
  { exception, preface }: Failure,
  testsMessage: string,
  reason: Reason,
): string[] {
  const assertMessage = reason === 'wrongResult' ? (exception?.text ?? '') : ''
  return [testsMessage, preface, assertMessage].map(teachersText).filter(Boolean)
}

/** `core` says what went wrong, and `words` are the teacher's. */
export function completeFeedback(
  core: Feedback,
  words: string[],
  failure: Failure,
  locator: Locator,
): Feedback {
  const skipped = skippedCells(failure, locator)
  const { swallowed, step } = failure
  if (swallowed && (hasCrashed(failure) || core.missingName !== undefined || !step?.finished)) {
    core = withSwallowedError(core, swallowed, failure, locator)
  } else if (skipped.location) {
    // A notebook cell that did not run would have defined the name, so advice on its spelling is false.
    core = { ...core, lines: core.lines.filter((line) => !asLine(line).isGuess), location: skipped.location }
  }

  const hints = hintsFor(failure, locator)
  const location =
    core.location ?? hints.find((each) => each.location)?.location ?? findWrongLine(failure, locator)
  const explanation = [...core.lines, ...skipped.lines]
  const isNamed = explanation.some((line) => asLine(line).names?.label === location?.label)
  const cause = core.cause || words[0]?.split('\n')[0] || 'fails the check'
  return {
    lines: [
      ...(failure.subtest ? [`In the subtest ${oneLine(failure.subtest)}:`] : []),
      ...words,
      ...explanation,
      ...hints.map(({ line }) => line),
      ...(location && !isNamed ? [quoteSource(location)] : []),
      ...transcriptLines(failure),
    ],
    cause: shorten(oneLine(locator.withoutScratch(cause)), LONGEST_CAUSE),
    location: location ?? findMentionedCall(failure, words.join('\n'), locator),
  }
}

/** The test caught or ignored an error of the student's, and then failed. */
function withSwallowedError(core: Feedback, error: Exception, failure: Failure, locator: Locator): Feedback {
  const { step } = failure
  const crash =
    error.type === 'InputError'
      ? explainInput(step?.stdin ?? [], { ...failure, exception: error }, locator)
      : explainStudentError(error, undefined, locator)
  const details = withoutRepeats(crash.lines, core.lines)
  const { missingName } = core
  if (missingName !== undefined) {
    if (!mayHavePrevented(error, missingName, locator)) return core
    return {
      ...crash,
      lines: [`${locator.fileName} stopped before it had defined ${missingName}:`, ...details],
    }
  }
  if (error.syntax)
    return {
      ...crash,
      lines: [`Python cannot read ${crash.location?.file ?? locator.fileName}:`, ...details],
    }
  const lines = [
    ...core.lines,
    toStudent`{Your code} stopped with an error, which the test caught:`,
    ...details,
  ]
  // The test may have wanted the function to raise this. It is then shown, but is not the cause.
  const mayBeWanted = step?.kind === 'call' && error.frames.at(-1)?.source?.includes('raise ')
  return { ...(mayBeWanted ? core : crash), lines }
}

/** Whether the file has a line that defines `name`, and `error` may have kept that line from running. */
function mayHavePrevented({ syntax, frames }: Exception, name: string, locator: Locator): boolean {
  const definition = locator.findDefinition(name) ?? locator.findAssignment(name)
  if (!definition) return false
  const isAtTopLevel = !syntax && frames.length === 1
  return !(isAtTopLevel && (locator.locate(frames[0]?.at)?.line ?? 0) > definition.line)
}

function transcriptLines({ transcript }: Failure): Text[] {
  if (transcript.length === 0) return []
  const typed = transcript.map((statement) => `>>> ${statement.replaceAll('\n', '\n... ')}`.trimEnd())
  return ['To see this yourself, type:', indent(['$ python3', ...typed].join('\n'), '    ')].map(studentOnly)
}
