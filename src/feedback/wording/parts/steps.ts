// Say what a test tried with the student's code, and what came of it.
import { shorten } from '../../../common/text'
import type { Failure, Step } from '../../../runner/protocol'
import type { Locator } from '../../locate/locator'
import { labelled, quote, show } from '../../text/values'

const LONGEST_CALL = 300
const LONGEST_INPUT = 60
/** Of all inputs, or all command-line arguments. */
const LONGEST_LIST = 200
/** A longer result gets a line of its own. */
const LONGEST_INLINE_RESULT = 60

/** Undefined where the file ran only so that the test could get at its functions. */
export function relevantStep({ step, wantedFunction, usedModule }: Failure): Step | undefined {
  return step?.kind === 'call' || step?.stdin.length || !(wantedFunction ?? usedModule) ? step : undefined
}

function withInput({ stdin }: Step): string {
  if (stdin.length === 0) return ''
  const shown = stdin.map((input) =>
    /^[\w.+-]+$/.test(input) ? input : quote(shorten(input, LONGEST_INPUT)),
  )
  return ` with input ${shorten(shown.join(', '), LONGEST_LIST)}`
}

export function attemptLine(step: Step, locator: Locator): string {
  if (step.kind === 'call') return `Called ${shorten(step.text, LONGEST_CALL)}${withInput(step)}`
  const args = step.argv.slice(1).map((arg) => ` ${/^\S+$/.test(arg) ? arg : quote(arg)}`)
  return `Ran ${locator.shortName(step.file)}${shorten(args.join(''), LONGEST_LIST)}${withInput(step)}`
}

/** The attempt, with a call's result where that is short. */
export function headline(step: Step, locator: Locator): string {
  const { returned } = step
  if (step.isClass && step.finished) return `After ${shorten(step.text, LONGEST_CALL)}`
  if (!returned) return attemptLine(step, locator)
  const shown = show(returned)
  return shown.length > LONGEST_INLINE_RESULT
    ? attemptLine(step, locator)
    : `${shorten(step.text, LONGEST_CALL)}${withInput(step)} returned ${shown}`
}

/** What the student's code returned and printed, for a message that has no comparison to show that. */
export function resultLines(step: Step): string[] {
  const { returned, output } = step
  const isLong = returned && !step.isClass && show(returned).length > LONGEST_INLINE_RESULT
  const lines = isLong ? labelled('Returned', returned) : []
  if (output?.text) return [...lines, ...labelled('Printed', output)]
  return step.kind === 'run' && step.finished ? ['It printed nothing.'] : lines
}

/** What a function printed besides its result, which is how students debug. */
export function debugOutput({ kind, output }: Step): string[] {
  return kind === 'call' && output?.text ? labelled('Printed', output) : []
}

export function stepCause(step: Step): string {
  if (step.kind === 'call' && step.returned && !step.isClass)
    return `${step.text} returns ${show(step.returned)}`
  if (!step.output?.text) return 'prints nothing'
  return `prints ${show(step.output)}`
}
