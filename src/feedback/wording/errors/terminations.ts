// Word the end of a process that gave no result: a timeout, another limit, or a crash.
import { constants } from 'node:os'
import { count, megabytes, oneLine, shorten } from '../../../common/text'
import type { Termination } from '../../../runner/attempt'
import { limitsWith } from '../../../runner/limits'
import { outOfMemory } from './exceptions'
import { hint, quoteSource, toStudent, withTopic, type Feedback, type Text } from '../../text/lines'
import type { Locator } from '../../locate/locator'
import { attemptLine } from '../parts/steps'

const LONGEST_DETAIL = 120

export function signalName(signal: number | string): string {
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0] ?? `${signal}`
}

/** `isBeforeTests` says that the test file was loading or in a hook, which it gets through in a dry run. */
export function explainTermination(
  termination: Termination,
  locator: Locator,
  isBeforeTests = false,
): Feedback {
  const { step, stack } = termination.trace
  const location = locator.innermostStudentLine(stack)
  const inTests = location || step ? undefined : locator.innermostTestLine(stack)
  if (inTests && termination.reason === 'timeout' && !termination.trace.waitingForThread) {
    const limit = `the time limit of ${count(termination.limitSeconds, 'second')}`
    const said = isBeforeTests
      ? toStudent`The tests could not start. With what {your code} gave them, ${inTests} did not finish within ${limit}.`
      : `The test did not finish within ${limit}. It was in its own code, at ${inTests}.`
    const advice = hint(
      'look for a result that never ends or is far too large, or for something that the test waits for in vain. If you find none, tell your teacher.',
    )
    return { lines: [withTopic('timeout', said), advice], cause: 'keeps the test waiting' }
  }
  const [cause, ...said] = describeTermination(termination, locator)
  const where = location ? [quoteSource(location, `It was at ${location.label}`)] : []
  return { lines: [...(step ? [attemptLine(step, locator)] : []), ...said, ...where], cause, location }
}

function describeTermination(termination: Termination, locator: Locator): [cause: string, ...lines: Text[]] {
  const { trace, exceeded, signal, code } = termination
  const limits = limitsWith(locator.context.memoryMegabytes)
  if (termination.reason === 'protocolError') {
    return [
      "disturbs the grader's channel",
      "Something wrote to the grader's own result channel, so the rest of this file could not be tested. Do not write to file descriptors that you did not open.",
    ]
  }
  if (trace.garbled !== undefined) {
    return [
      'disturbs the line to the tests',
      toStudent`{Your program} sent the tests something that they could not read (${shorten(oneLine(trace.garbled), LONGEST_DETAIL)}), so this test was stopped. Do not use file descriptors that you did not open.`,
    ]
  }
  if (trace.valueLimit) {
    return [
      'gives too large a value',
      toStudent`A value of more than ${megabytes(trace.valueLimit)} had to go between {your code} and the test, which is more than fits. Look for a list or text that keeps growing.`,
    ]
  }
  if (trace.outputLimit) {
    return [
      'prints without end',
      toStudent`{Your program} printed more than ${megabytes(trace.outputLimit)} of output, and was stopped. Look for a print() in a loop that never ends.`,
    ]
  }
  if (exceeded === 'memory' || trace.outOfMemory) return ['runs out of memory', outOfMemory(locator)]
  if (exceeded === 'disk') {
    return [
      'fills the disk',
      toStudent`{Your program} was stopped because it used too much disk space (the limit is ${megabytes(limits.diskBytes)}, in at most ${count(limits.files, 'file')} and in folders that can be read).`,
    ]
  }
  if (exceeded) {
    return [
      `starts too many ${exceeded}`,
      toStudent`{Your program} started more than ${limits[exceeded]} ${exceeded}, and was stopped. Look for a loop that keeps starting or forking them.`,
    ]
  }
  if (termination.reason === 'timeout') return describeTimeout(termination)
  if (trace.harnessError)
    return [
      'breaks the test run',
      toStudent`The test run broke off (${trace.harnessError}). Check that {your code} does not change Python's own modules or close files that it did not open.`,
    ]
  if (signal === undefined) {
    return [
      'ends the process',
      toStudent`{Your program} ended Python itself before the test was done (exit status ${String(code)}), as os._exit() does. Let it reach its end instead.`,
    ]
  }
  const name = signalName(signal)
  const meaning =
    name === 'SIGSEGV' ? ', a segmentation fault. Very deep recursion and ctypes can cause that' : ''
  return [`crashes with ${name}`, toStudent`Python crashed while it ran {your code} (${name})${meaning}.`]
}

function describeTimeout({ trace, limitSeconds }: Termination): [cause: string, ...lines: Text[]] {
  const said = withTopic(
    'timeout',
    toStudent`{Your program} did not finish within the time limit of ${count(limitSeconds, 'second')}.`,
  )
  if (trace.waitingForThread) {
    return [
      'leaves a thread running',
      said,
      hint('a thread that it started was still running. Make sure that the thread ends.'),
    ]
  }
  if (trace.askingForInput) {
    return [
      'keeps asking for input',
      said,
      hint(
        'it kept asking for more input than the test gives, and an `except` hid the error. Catch only the errors that you expect, such as `except ValueError:`.',
      ),
    ]
  }
  if (trace.printing)
    return [
      'prints without end',
      said,
      hint('it kept printing output. Look for a print() in a loop that never ends.'),
    ]
  return [
    'takes too long',
    said,
    hint('look for a loop that never ends, or for a quicker way to get the answer.'),
  ]
}
