// Word an exception that the submission is at fault for.
import type { Exception, Failure, Step } from '../../../runner/protocol'
import { calledName } from '../../locate/code-names'
import { adviceFor } from '../hints/advice'
import { diagnose } from './environment'
import {
  hint,
  quoteSource,
  studentOnly,
  toStudent,
  withTopic,
  type Feedback,
  type Line,
} from '../../text/lines'
import { explainMissingName } from '../parts/missing-name'
import { locationIn, type Locator } from '../../locate/locator'
import { attemptLine, debugOutput, headline, relevantStep, resultLines } from '../parts/steps'
import { errorLine, errorSummary, quoteTraceback, whereInTests } from '../parts/traceback'

/** Further to the right, the quoted line may have been cut off. */
const LAST_CARET_COLUMN = 150
const CODE_INDENT = 4

/** Python's words for a name that a module lacks. The groups are the module, the name, and again the module. */
const UNKNOWN_NAME =
  /^(?:module '(.+)' has no attribute|cannot import name|name) '(.+?)'(?: from '(.+?)'| is not defined)?/
/** An attribute that a class of the student's lacks, or a call that does not fit their def line. */
const ABOUT_A_DEFINITION = /^AttributeError: '[A-Z](?!oneType)|positional argument|keyword argument/
/** The class or function that such an error starts with. */
const DEFINED_NAME = /^(?:'(\w+)' object|(?:\w+\.)?(\w+)\(\))/

const BUILDS_ON_EARLIER = 'this test may build on an earlier one, so start with the first test that fails.'

export function explainStudentError(error: Exception, step: Step | undefined, locator: Locator): Feedback {
  if (error.syntax) return explainSyntaxError(error, error.syntax, locator)
  // After a finished step, the error is in a method that the test called directly.
  const attempt =
    step && !step.finished
      ? [attemptLine(step, locator), ...debugOutput(step)]
      : step?.isClass
        ? [headline(step, locator)]
        : []
  const { lines: frames, location } = quoteTraceback(error, locator)
  const known =
    error.type === 'MemoryError'
      ? { cause: 'runs out of memory', lines: [outOfMemory(locator)] }
      : diagnose(error, step, locator)
  if (known) return { lines: [...attempt, ...known.lines, ...frames], cause: known.cause, location }

  const cause = errorSummary(error)
  // With no line of the student's in the traceback, it was the call itself that failed.
  if (frames.length === 0 && step?.kind === 'call' && !step.finished && error.type === 'TypeError') {
    const name = calledName(step)
    const isVariable = error.text.endsWith('is not callable')
    const advice = isVariable
      ? `${name} is a variable here, not a function. Define it with def, and give no variable the same name.`
      : 'the number or names of the parameters in your def line do not fit this call. Compare it with the assignment.'
    return {
      lines: [...attempt, cause, hint(advice)],
      cause,
      location: isVariable ? locator.findAssignment(name) : locator.locate(step.at),
    }
  }
  const advice = adviceFor(error, location?.file === locator.program?.path ? locator.code : [])
  return { lines: [...attempt, errorLine(error.type, cause), ...frames, advice ?? ''], cause, location }
}

export function outOfMemory({ context }: Locator): Line {
  return withTopic(
    'memory',
    toStudent`{Your program} ran out of memory (the limit is ${context.memoryMegabytes} MB). Look for a list or text that keeps growing.`,
  )
}

function explainSyntaxError(
  error: Exception,
  { at, column, source }: NonNullable<Exception['syntax']>,
  locator: Locator,
): Feedback {
  const program = locator.programAt(at[0]) ?? locator.program
  if (program?.defect) {
    const location = locationIn(program, program.defect.line)
    return { lines: [program.defect.message], cause: 'has merge-conflict markers', location }
  }
  const location = locator.locate(at, source) ?? (program && locationIn(program, at[1]))
  // The line is quoted without its indentation. A blank one has none, and gets no caret.
  const indentation = location?.source.search(/\S/) ?? -1
  const offset = column - 1 - indentation
  const hasCaret =
    indentation >= 0 && error.type === 'SyntaxError' && offset >= 0 && offset < LAST_CARET_COLUMN
  // Python's line numbers are wrong for a notebook, and would make equal mistakes look different.
  const cause = errorSummary(error).replace(/ \(detected at line \d+\)| on line \d+/, '')
  const lines = [
    cause,
    location ? quoteSource(location) : '',
    hasCaret ? `${' '.repeat(CODE_INDENT + offset)}^` : '',
    adviceFor(error) ?? '',
  ]
  return { lines, cause, location }
}

/** A variable of the tests has no value, because the line that sets it did not finish. */
function explainUnset(
  { name, at }: NonNullable<Exception['unset']>,
  error: Exception,
  locator: Locator,
): Feedback {
  const said = toStudent`This test needs \`${name}\`, which ${locator.testLine(at)} sets. With {your code}, that did not happen.`
  const advice = error.afterFailure
    ? BUILDS_ON_EARLIER
    : 'check that your code does all that the assignment asks for, without an error.'
  return { lines: [said, hint(advice)], cause: `leaves the test without ${name}` }
}

function generalAdvice(
  error: Exception,
  { step, usedModule, readSource }: Failure,
  locator: Locator,
): string {
  if (error.type === 'MemoryError')
    return 'Look for a result that never ends, or that is far larger than it should be.'
  if (step) return 'Check that your code gives the kind and number of values that the assignment asks for.'
  if (error.afterFailure) return `Hint: ${BUILDS_ON_EARLIER}`
  if (locator.context.isStandIn)
    return 'Check that your files have all that the assignment asks for, under the names that it gives.'
  const files = usedModule || readSource ? '' : ' Check your other files too.'
  return `Check that \`python3 ${locator.fileName}\` runs without an error or a question, and has all that the assignment asks for.${files}`
}

/** The error was raised in the test's code, but most likely because of what the submission gave it or lacks. */
export function explainUnusableResult(error: Exception, failure: Failure, locator: Locator): Feedback {
  const { text, names, unset } = error
  if (unset) return explainUnset(unset, error, locator)
  const [, module, name, importedFrom] = UNKNOWN_NAME.exec(text) ?? []
  if (name && [locator.stem, '__main__', undefined].includes(module ?? importedFrom)) {
    const what = /^[A-Z][a-z]/.test(name) ? 'class' : 'function or variable'
    return explainMissingName({ kind: 'missingName', what, name, names }, locator)
  }
  const cause = errorSummary(error)
  const step = relevantStep(failure)
  // A function that returned None gets a hint of its own.
  const hasHint = step?.returned?.type === 'NoneType'
  const advice = ABOUT_A_DEFINITION.test(cause)
    ? adviceFor(error)
    : hasHint
      ? ''
      : studentOnly(generalAdvice(error, failure, locator))
  const lines = [
    ...(step ? [headline(step, locator), ...resultLines(step)] : []),
    toStudent`The test could not go on with what {your code} gave it (${whereInTests(error, locator)}):`,
    errorLine(error.type, cause),
    advice ?? '',
  ]
  const [, className, functionName] = DEFINED_NAME.exec(text) ?? []
  return { lines, cause, location: locator.findDefinition(className ?? functionName ?? '') }
}
