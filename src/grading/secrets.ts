// What a student may see of a secret test.
import { count } from '../common/text'
import type { Abort } from '../runner/file-run'
import type { ListedTest } from '../runner/protocol'
import type { TestResult } from './results'

const SECRET = 'This test is secret, so its input and the right answer are not shown.'

export function isSecret({ secretDescription }: ListedTest): boolean {
  return secretDescription !== undefined
}

/** One line, since the terminal calls equal messages of several lines "the same problem". */
function messageFor({ status, limitSeconds }: TestResult): string {
  if (status === 'timeout')
    return `Your program did not finish within the time limit of ${count(limitSeconds, 'second')}. ${SECRET}`
  if (status === 'error')
    return 'This secret test could not be judged, because of a fault in the tests or their set-up. Please tell your teacher.'
  return status === 'failed' ? `${SECRET} Try inputs of your own.` : ''
}

/**
 * Copies only the safe fields, so that a new field is secret until it is added here. The student's code
 * could leak the input through any other: its output, an exception, the line that fails, the time it takes.
 */
export function withoutSecret(result: TestResult, description: string, hasRun: boolean): TestResult {
  const { name, status, points, maxPoints, hint, hidden, limitSeconds } = result
  const cause = status === 'passed' || status === 'skipped' ? undefined : 'fails a secret test'
  return {
    name,
    description,
    status,
    points,
    maxPoints,
    message: hasRun ? messageFor(result) : result.message,
    cause: hasRun ? cause : result.cause,
    output: '',
    hint,
    hidden,
    secret: true,
    seconds: 0,
    limitSeconds,
    figures: [],
  }
}

/** The message for a run that broke off says what it was trying, and that may have been a secret test. */
export function withoutSecretStep(abort: Abort, tests: ListedTest[] = []): Abort {
  const termination = abort.termination
  if (!termination || abort.phase !== 'tests' || !tests.some(isSecret)) return abort
  return {
    ...abort,
    termination: { ...termination, trace: { hasTimedOut: termination.trace.hasTimedOut, stack: [] } },
  }
}
