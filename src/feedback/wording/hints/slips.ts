// Recognise the classic slips. A hint never changes a verdict.
import { posix } from 'node:path'
import type { Failure, Step } from '../../../runner/protocol'
import { calledName } from '../../locate/code-names'
import { hint, withTopic, type Line } from '../../text/lines'
import { droppedLineHint } from './notebooks'
import type { Locator, CodeLocation } from '../../locate/locator'
import { relevantStep } from '../parts/steps'

export interface Hint {
  line: Line
  location?: CodeLocation
}

const MAX_SEARCHED_FUNCTIONS = 50

export function hintsFor(failure: Failure, locator: Locator): Hint[] {
  const { step, exception, cause } = failure
  const hints = failure.shadowing.map((name) => shadowingHint(name, locator))
  const isAboutResult = exception?.origin !== 'student' && (!cause || cause.kind === 'missingLine')
  const ranToEnd = step?.finished && isAboutResult && !hasCrashed(failure)
  const onResult = ranToEnd
    ? (unreadOutputHint(step, failure, locator) ?? resultHint(step, failure, locator))
    : undefined
  const dropped = droppedLineHint(failure, locator)
  return [...hints, ...(onResult ? [onResult] : []), ...(dropped ? [{ line: hint(dropped) }] : [])]
}

/** Whether the test hid a real error. Many tests ignore exit() and input() on purpose, so those do not count. */
export function hasCrashed({ swallowed }: Failure): boolean {
  return !!swallowed && !['SystemExit', 'InputError'].includes(swallowed.type)
}

function unreadOutputHint(
  step: Step,
  { started, printedLate, checks }: Failure,
  locator: Locator,
): Hint | undefined {
  const isAboutOutput = step.kind === 'run' || checks.some(({ actual }) => actual.text === step.output?.text)
  if (!isAboutOutput) return undefined
  const uses = (pattern: RegExp): boolean => locator.code.some((code) => pattern.test(code))
  const isUnjoined = uses(/\b(Thread|Timer)\(/) && !uses(/\.join\((\)|timeout|\d)/)
  if (started.includes('thread') || (printedLate && uses(/thread/i)) || isUnjoined) {
    return {
      line: hint(
        'your code started a thread. The test reads what was printed when your last line has run, so wait for the thread with .join().',
      ),
    }
  }
  return started.includes('process') && uses(/\b(multiprocessing|subprocess|ProcessPool|os\.(system|fork))/)
    ? {
        line: hint(
          'your code started another process. The test does not read what that prints, so print its results from your main program.',
        ),
      }
    : undefined
}

function shadowingHint(name: string, locator: Locator): Hint {
  const file = posix.join(posix.dirname(locator.context.path), `${name}.py`)
  return {
    line: hint(
      `your file ${file} hides Python's own ${name} module, so \`import ${name}\` gets your file. Rename your file.`,
    ),
  }
}

function resultHint(step: Step, failure: Failure, locator: Locator): Hint | undefined {
  const printed = step.output?.text ?? ''
  const [check] = failure.checks
  if (step.kind === 'run')
    return printed === '' && relevantStep(failure) ? silenceHint(step, locator) : undefined
  const name = calledName(step)
  const comparesPrinted = check?.actual.text === printed
  if (step.returned?.type !== 'NoneType') {
    const isSwapped = comparesPrinted && printed === '' && step.returned?.text !== '' && !step.isClass
    return isSwapped
      ? { line: hint(`${name}() returns its answer, but this test wants it printed. Use print().`) }
      : undefined
  }
  const missesValue = check?.expected
    ? check.actual.type === 'NoneType'
    : !failure.exception || failure.exception.isAssertion || failure.exception.text.includes('NoneType')
  if (!missesValue) return undefined
  if (printed)
    return {
      line: hint(
        `${name}() returns nothing. If what it prints is its answer, use return instead of print().`,
      ),
    }
  return check?.expected || failure.exception?.isAssertion === false
    ? {
        line: hint(
          `${name}() gave None, which happens when a function ends without reaching a return with a value.`,
        ),
      }
    : undefined
}

function silenceHint(step: Step, locator: Locator): Hint | undefined {
  const guard = locator.search((code) => /^if\b.*__name__.*__main__/.test(code))
  if (guard && !step.isMain) {
    const text =
      'this test does not run the code under `if __name__ == "__main__":`. Take that line away, and unindent the code below it.'
    return { line: withTopic('mainGuard', hint(text)), location: guard }
  }
  const source = locator.program?.text ?? ''
  if (source.trim() === '') return { line: hint(`${locator.fileName} is empty. Have you saved it?`) }
  const code = locator.code.join('\n')
  if (locator.program?.cells && !/print|display|write/.test(code)) {
    const text =
      'Jupyter shows the last value of a cell, but the tests see only what you print(). Print your answer.'
    return { line: hint(text) }
  }
  // Any second mention of a name may be a call, as in map(f, …) or Thread(target=f).
  const words: string[] = code.match(/\w+/g) ?? []
  const names = [...code.matchAll(/^def (\w+)/gm)]
    .slice(0, MAX_SEARCHED_FUNCTIONS)
    .map(([, name]) => name ?? '')
  const uncalled = names.findLast((name) => words.indexOf(name) === words.lastIndexOf(name))
  if (!uncalled || !code.includes('print')) return undefined
  return {
    line: hint(`${uncalled}() is defined but never called, so its code does not run.`),
    location: locator.findDefinition(uncalled),
  }
}
