// Word a fault in the tests or their set-up. These sentences tell the teacher what to repair.
import { count } from '../../../common/text'
import type { Exception } from '../../../runner/protocol'
import { packageName } from '../errors/environment'
import type { RunIncident } from '../../fault'
import { indentedCode, type Feedback } from '../../text/lines'
import type { Locator } from '../../locate/locator'
import { errorSummary, whereInTests } from '../parts/traceback'

const COMMON_PACKAGES =
  /^(numpy|matplotlib|pandas|scipy|seaborn|sympy|pytest|mypy|pycodestyle|typeguard|requests|pillow|scikit-learn|pyyaml)$/
const TO_REQUIREMENTS = 'to requirements.txt at the root of the test repo.'

function sentence(cause: string): Feedback {
  return { lines: [cause], cause }
}

export function explainNoTests(testFile: string, testRule: string): Feedback {
  return sentence(`${testFile} has no tests. A test is a function ${testRule}.`)
}

export function explainErrorInTests(error: Exception, locator: Locator): Feedback {
  const code = error.syntax?.source.trim()
  const cause = `${whereInTests(error, locator)}: ${errorSummary(error)}`
  return { lines: [cause, ...(code ? [indentedCode(code)] : [])], cause }
}

export function explainTestsTerminated({ termination, phase, locator }: RunIncident): Feedback {
  const subject =
    phase === 'load'
      ? 'Loading the test file'
      : phase === 'tests'
        ? 'The test run'
        : `${phase}() in the test file`
  const { trace, exceeded, signal, code } = termination ?? {}
  const what =
    termination?.reason === 'timeout'
      ? `did not finish within ${count(termination.limitSeconds, 'second')}`
      : `ended its process (${trace?.harnessError ?? exceeded ?? `exit status ${signal ?? code}`})`
  const line = locator.innermostTestLine(trace?.stack ?? [])
  return sentence(`${subject} ${what}${line ? ` at ${line}` : ''}.`)
}

export function explainDownloadFailed(error: Exception, locator: Locator): Feedback {
  return sentence(`${whereInTests(error, locator)}: ${error.text}`)
}

export function explainProgramMissing(error: Exception, locator: Locator): Feedback {
  return sentence(
    `The tests run the program ${error.missing?.name} (${whereInTests(error, locator)}), which is not installed for this Python. Add its package ${TO_REQUIREMENTS}`,
  )
}

export function explainExpectedPackageMissing({ missing }: Exception): Feedback {
  const name = packageName(missing?.name ?? '')
  return sentence(`The tests expect ${name}, which is not installed. Add it ${TO_REQUIREMENTS}`)
}

export function explainPackageMissing(error: Exception, locator: Locator): Feedback {
  const module = error.missing?.name ?? ''
  const name = packageName(module)
  // An unknown name may be a file that goes with the assignment, and somebody else's package on PyPI.
  const fix = COMMON_PACKAGES.test(name)
    ? 'Add'
    : `If ${name}.py belongs to the assignment, hand it in too. If it is a package, add`
  return sentence(
    `The tests import ${module} (${whereInTests(error, locator)}), which is not installed. ${fix} ${name} ${TO_REQUIREMENTS}`,
  )
}
