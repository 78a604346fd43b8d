// What a student may see of a secret test: whether it passed. Their code could spell out the test's
// input with any other difference that it can cause.
import { oneLine } from '../common/text'
import { teachersText } from '../feedback/text/message'
import type { Outcome } from '../runner/file-run'
import type { ListedTest } from '../runner/protocol'
import type { RunState } from './file-problem'
import type { TestResult } from './results'

type Verdict = Pick<TestResult, 'status' | 'message' | 'cause'>

const PASSED: Verdict = { status: 'passed', message: '' }
/** The message is one line, since the terminal calls equal messages of several lines "the same problem". */
const FAILED: Verdict = {
  status: 'failed',
  message: 'This test is secret, so its input and the right answer are not shown. Try inputs of your own.',
  cause: 'fails a secret test',
}
const UNJUDGED: Verdict = {
  ...FAILED,
  status: 'error',
  message:
    'A secret test of this file could not be judged, because of a fault in the tests or their set-up. Please tell your teacher.',
}

export function isSecret({ secretDescription }: ListedTest): boolean {
  return secretDescription !== undefined
}

export function hasRun(outcome?: Outcome): boolean {
  return outcome !== undefined && outcome.type !== 'skipped'
}

/**
 * Copies only the safe fields, so that a new field is secret until it is added here. `isFaulty` says
 * that the tests are at fault in any secret test of the file: to tell in which would give away more.
 */
export function withoutSecret(
  result: TestResult,
  { secretName, secretMessage }: ListedTest,
  description: string,
  { wasTried, isFaulty }: { wasTried: boolean; isFaulty: boolean },
): TestResult {
  const { name, status, message, cause, points, maxPoints, bonus, hint, hidden } = result
  const failed = secretMessage ? { ...FAILED, message: teachersText(secretMessage) } : FAILED
  const verdict = status === 'passed' ? PASSED : isFaulty ? UNJUDGED : failed
  return {
    name: secretName === undefined ? name : oneLine(secretName),
    description,
    ...(wasTried ? verdict : { status, message, cause }),
    points,
    maxPoints,
    bonus,
    output: '',
    hint,
    hidden: hidden && !wasTried,
    secret: true,
    seconds: 0,
    limitSeconds: 0,
    figures: [],
  }
}

/** Whether the run broke off once the secret tests, which come last, had begun. */
export function brokeOffInSecret({ abort, tests = [], outcomes }: RunState): boolean {
  if (!abort || !tests.some(isSecret)) return false
  const areOthersDone = tests.every((test, at) => isSecret(test) || test.names === 0 || outcomes.has(at))
  return (
    (abort.phase === 'tests' && areOthersDone) ||
    tests.some((test, at) => isSecret(test) && hasRun(outcomes.get(at)))
  )
}

/** Whether a busy machine may have caused a timeout that the student knows of. */
export function isOpenlyDoubtful({ isDoubtful, tests = [], outcomes }: RunState): boolean {
  if (!tests.some(isSecret)) return isDoubtful
  return tests.some((test, at) => {
    const outcome = outcomes.get(at)
    return !isSecret(test) && outcome?.type === 'termination' && outcome.termination.isDoubtful
  })
}
