// Choose the sentences for the reason that `fault.ts` decided on.
import { explainCause } from './wording/results/causes'
import { explainStudentError, explainUnusableResult } from './wording/errors/exceptions'
import { explainAbsentFile, explainObstacle, explainOtherFileMissing } from './wording/errors/files'
import { completeFeedback, teachersWords } from './wording/failure'
import type { Reason, RunIncident } from './fault'
import type { Feedback } from './text/lines'
import { explainTermination } from './wording/errors/terminations'
import * as faults from './wording/teacher/test-faults'
import { explainWrongResult } from './wording/results/wrong-result'

/** `testsMessage` is what the teacher's `fail` or `exception` gave. */
export function explainIncident(incident: RunIncident, reason: Reason, testsMessage = ''): Feedback {
  const { failure, termination, locator } = incident
  if (reason === 'testsTerminated') return faults.explainTestsTerminated(incident)
  if (termination) return explainTermination(termination, locator, incident.stage !== 'test')
  if (!failure) throw new Error('an incident has neither a failure nor a termination')

  const words = teachersWords(failure, testsMessage, reason)
  const complete = (core: Feedback): Feedback => completeFeedback(core, words, failure, locator)
  const { cause, exception: error } = failure
  if (reason === 'knownCause' && cause) return complete(explainCause(cause, failure, locator))
  if (reason === 'wrongResult' || !error)
    return complete(explainWrongResult(failure, words.join('\n'), locator))
  switch (reason) {
    case 'studentError':
      return complete(explainStudentError(error, failure.step, locator))
    case 'moduleMissing':
      return complete(explainOtherFileMissing([`${error.missing?.name.replaceAll('.', '/')}.py`]))
    case 'otherFileMissing':
      return complete(
        error.missing
          ? explainAbsentFile(error, failure, locator)
          : explainOtherFileMissing(error.required ?? []),
      )
    case 'inTheWay':
      return complete(explainObstacle(error, locator))
    case 'unusableResult':
      return complete(explainUnusableResult(error, failure, locator))
    case 'downloadFailed':
      return faults.explainDownloadFailed(error, locator)
    case 'programMissing':
      return faults.explainProgramMissing(error, locator)
    case 'expectedPackageMissing':
      return faults.explainExpectedPackageMissing(error)
    case 'packageMissing':
      return faults.explainPackageMissing(error, locator)
    default:
      return faults.explainErrorInTests(error, locator)
  }
}
