// Word a failure of one of our own checks, for which Python sends the exact cause.
import { count } from '../../../common/text'
import type { Cause, CauseOfKind, Failure } from '../../../runner/protocol'
import { explainExpectation } from './expectations'
import { hint, toStudent, withTopic, type Feedback } from '../../text/lines'
import { explainMissingName } from '../parts/missing-name'
import type { Locator } from '../../locate/locator'
import { attemptLine, resultLines } from '../parts/steps'
import { quoteTraceback } from '../parts/traceback'

export function explainCause(cause: Cause, failure: Failure, locator: Locator): Feedback {
  const { step } = failure
  const attempt = step ? [attemptLine(step, locator)] : []
  switch (cause.kind) {
    case 'missingName':
      return explainMissingName(cause, locator)
    case 'parameters':
      return explainParameters(cause, locator)
    case 'input': {
      const feedback = explainInput(cause.given, failure, locator)
      return { ...feedback, lines: [...attempt, ...feedback.lines] }
    }
    case 'hiddenPath':
      return {
        lines: [
          ...attempt,
          toStudent`The test did not open one of its own hidden files, since the path to it depends on what {your code} gave. Give a file that {your code} made.`,
        ],
        cause: "points at the tests' files",
      }
    case 'missingCall':
      return {
        lines: [toStudent`The test looked for \`${cause.name}\` in {your code}, and did not find it.`],
        cause: `does not use ${cause.name}`,
      }
    case 'missingLine':
      return {
        lines: [
          ...attempt,
          `The test needs line ${cause.line} of the output, but there is no such line.`,
          ...(step ? resultLines(step) : []),
        ],
        cause: 'prints too few lines',
      }
    default:
      return explainExpectation(cause, failure, locator)
  }
}

function explainParameters(
  { name, expected, found, at }: CauseOfKind<'parameters'>,
  locator: Locator,
): Feedback {
  const advice =
    expected.length === found.length
      ? 'Give the parameters exactly these names, in this order.'
      : `It should have ${count(expected.length, 'parameter')}, but it has ${found.length}.`
  const lines = [
    `Expected: ${name}(${expected.join(', ')})`,
    `Actual:   ${name}(${found.join(', ')})`,
    advice,
  ]
  return { lines, cause: `defines ${name}(${found.join(', ')})`, location: locator.locate(at) }
}

/** The program called input() more often than there are answers in `given`. */
export function explainInput(given: string[], failure: Failure, locator: Locator): Feedback {
  const { lines: frames, location } = failure.exception
    ? quoteTraceback(failure.exception, locator)
    : { lines: [] }
  const awaitsEnd = locator.search((code) => /^\s*except\b.*\bEOFError\b/.test(code))
  if (awaitsEnd) {
    const said = toStudent`{Your program} reads until input() raises EOFError. This test does not raise that: it fails a program that asks for more input than it gives.`
    const advice = 'to read all the input, use `for line in sys.stdin:`. Or stop as the assignment says.'
    return { lines: [said, hint(advice), ...frames], cause: 'waits for EOFError', location }
  }
  if (given.length > 0) {
    const said = toStudent`{Your program} asked for more input than the ${count(given.length, 'value')} that the test gives.`
    const advice =
      'check for an input() too many, a loop that rejects a valid answer, or one that does not end when it should.'
    return {
      lines: [withTopic('input', said), hint(advice), ...frames],
      cause: 'asks for too much input',
      location,
    }
  }
  const { wantedFunction, step } = failure
  const advice =
    step?.kind === 'call'
      ? 'a function gets its values through its parameters. Use those instead of input().'
      : step && !wantedFunction && (step.isMain || step.argv.length > 0)
        ? 'in this case, the program should end without reaching input(). Check whether the assignment asks for it here.'
        : `this input() runs as soon as the file is loaded${wantedFunction ? `, before ${wantedFunction}() can be tested` : ''}. If the assignment does not ask for it, remove it, or move it under \`if __name__ == "__main__":\`.`
  const said = toStudent`{Your program} asked for input, but the test gives none.`
  return {
    lines: [withTopic('input', said), hint(advice), ...frames],
    cause: 'asks for input where none is given',
    location,
  }
}
