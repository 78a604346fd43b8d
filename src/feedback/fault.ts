// Who is at fault when a test does not pass, or a file's tests cannot run. This is decided here alone.
//
// It matters because a fault of the submission costs points, while a fault in the tests or their
// set-up makes the file's result an error, which is no grade.
//
// Python reports plain facts, and the grader wraps them in an `Incident`. `FAULTS` is read from the
// top: the first row that applies to the incident's stage, and whose condition holds, gives the
// fault and a reason. `explain.ts` words that reason. There is no state.
//
// For example, a test calls `outptuOf()`. Python reports a NameError with the origin "brokenTest".
// That is no crash, no missing package and no wrong result, and the student's code did not raise
// it, so the first row that holds is `brokenTest`, and the fault is the tests'.
import type { Termination } from '../runner/attempt'
import type { Exception, Failure } from '../runner/protocol'
import type { Locator } from './locate/locator'

export type Fault = 'submission' | 'tests' | 'setup'

/** Something that went wrong while Python ran. It has either a failure or a termination. */
export interface RunIncident {
  /**
   * - `test`: it ended one test.
   * - `file`: it stopped all of a file's tests, as when the test file does not load.
   * - `dryRun`: it came while the test file was loaded without any submission.
   */
  stage: 'test' | 'file' | 'dryRun'
  locator: Locator
  failure?: Failure
  /** The process crashed or was stopped, and so gave no result. */
  termination?: Termination
  /** Outside a test: "load", the name of a hook, or "tests" if the run broke off as a whole. */
  phase?: string
  /** At the stage `file`: what the dry run of the same test file raised. */
  dryRunError?: Exception
}

/** Something that the grader finds by itself. */
export interface Precheck {
  stage: 'precheck'
  finding: 'noTestFile' | 'cannotIsolate' | 'noTests' | 'fileMissing' | 'fileUnreadable'
}

export type Incident = RunIncident | Precheck

interface Row {
  reason: string
  fault: Fault
  stages: readonly Incident['stage'][]
  when: (incident: Incident) => boolean
}

const PRECHECK = ['precheck'] as const
const REAL_RUN = ['test', 'file'] as const
const ANY_RUN = ['test', 'file', 'dryRun'] as const

export const FAULTS = [
  // A file was asked for by name, and no test file goes with it.
  { reason: 'noTestFile', fault: 'setup', stages: PRECHECK, when: found('noTestFile') },
  // checkpy.yml requires two processes, and the test file needs a shared one.
  { reason: 'cannotIsolate', fault: 'tests', stages: PRECHECK, when: found('cannotIsolate') },
  // The test file defines no test.
  { reason: 'noTests', fault: 'tests', stages: PRECHECK, when: found('noTests') },
  // The file was not handed in, or more than one has its name.
  { reason: 'fileMissing', fault: 'submission', stages: PRECHECK, when: found('fileMissing') },
  // It is too large, is not text, or is a damaged notebook.
  { reason: 'fileUnreadable', fault: 'submission', stages: PRECHECK, when: found('fileUnreadable') },

  // The result channel carried something that our own code never sends.
  {
    reason: 'corruptChannel',
    fault: 'submission',
    stages: REAL_RUN,
    when: ran(({ termination }) => termination?.reason === 'protocolError'),
  },
  // A timeout, a limit or a crash, once the tests had begun or while the student's code was running.
  {
    reason: 'studentTerminated',
    fault: 'submission',
    stages: REAL_RUN,
    when: ran(
      ({ stage, phase, termination, locator }) =>
        !!termination && (stage === 'test' || phase === 'tests' || wasInStudentCode(termination, locator)),
    ),
  },
  // The same while the test file was loading or in a hook, with no sign of the student's code.
  {
    reason: 'testsTerminated',
    fault: 'tests',
    stages: ['file', 'dryRun'],
    when: ran(({ failure }) => !failure?.exception),
  },

  // The tests could not download a file that they need.
  {
    reason: 'downloadFailed',
    fault: 'setup',
    stages: ANY_RUN,
    when: testsRaised(({ type }) => type === 'DownloadError'),
  },
  // The tests start a tool that is not installed. `./name` and `name.py` would be the student's.
  {
    reason: 'programMissing',
    fault: 'setup',
    stages: ANY_RUN,
    when: testsRaised(({ missing }) => missing?.kind === 'program' && !/^\.|\.py$/.test(missing.name)),
  },
  // The test file raises the very same error without any submission.
  {
    reason: 'sameInDryRun',
    fault: 'tests',
    stages: ['file'],
    when: raised(
      (error, { dryRunError }) =>
        error.origin !== 'student' && isSameError(error, dryRunError) && !mayLackSubmission(error),
    ),
  },
  // An assert outside any test failed before the submission had been read or run.
  {
    reason: 'assertionWithoutSubmission',
    fault: 'tests',
    stages: ['file'],
    when: raised(
      ({ origin, isAssertion, afterSubmission }) => origin !== 'student' && isAssertion && !afterSubmission,
    ),
  },
  // The tests prepare for a package, as patchNumpy() does, so the student may import it too.
  {
    reason: 'expectedPackageMissing',
    fault: 'setup',
    stages: REAL_RUN,
    when: raised(({ missing }, { failure }) => missing?.kind === 'expectedPackage' && !failure?.cause),
  },
  // The tests import a module that is not installed, and that is not one that students write.
  {
    reason: 'packageMissing',
    fault: 'setup',
    stages: ANY_RUN,
    when: testsRaised(
      ({ type, missing }, { locator }) =>
        type === 'ModuleNotFoundError' && !locator.context.isCoursework(missing?.name ?? ''),
    ),
  },

  // One of our own checks failed and says why: a missing function, too many calls of input(), no plot.
  {
    reason: 'knownCause',
    fault: 'submission',
    stages: REAL_RUN,
    when: ran(({ failure }) => !!failure?.cause),
  },
  // The test gave a false value, or one of its asserts failed.
  {
    reason: 'wrongResult',
    fault: 'submission',
    stages: REAL_RUN,
    when: ran(({ failure }) => {
      const error = failure?.exception
      return !error || (error.isAssertion && error.origin !== 'student')
    }),
  },
  // The student's code raised an error, does not compile, or ended the program.
  {
    reason: 'studentError',
    fault: 'submission',
    stages: REAL_RUN,
    when: raised(
      ({ origin, syntax, type }) =>
        origin === 'student' || (!!syntax && origin !== 'brokenTest') || type === 'SystemExit',
    ),
  },

  // The tests have a syntax error or an undefined name, or use one of our functions wrongly.
  {
    reason: 'brokenTest',
    fault: 'tests',
    stages: ANY_RUN,
    when: raised(
      ({ origin, type }) => origin === 'brokenTest' || type === 'TestError' || type === 'PathError',
    ),
  },
  // The tests require or import another file of the student's, which was not handed in.
  {
    reason: 'otherFileMissing',
    fault: 'submission',
    stages: ANY_RUN,
    when: raised(
      ({ type, names }) =>
        (type === 'MissingRequiredFiles' && names.length > 0) || type === 'ModuleNotFoundError',
    ),
  },
  // The tests raised an error before they had read or run the submission.
  {
    reason: 'errorWithoutSubmission',
    fault: 'tests',
    stages: ANY_RUN,
    when: raised(({ afterSubmission }) => !afterSubmission),
  },
  // All that is left: the tests raised an error on what the student's code gave them, as in len(None).
  { reason: 'unusableResult', fault: 'submission', stages: ANY_RUN, when: () => true },
] as const satisfies readonly Row[]

export type Reason = (typeof FAULTS)[number]['reason']

export interface Verdict {
  fault: Fault
  reason: Reason
}

export function decideFault(incident: Incident): Verdict {
  const row = FAULTS.find(({ stages, when }: Row) => stages.includes(incident.stage) && when(incident))
  if (!row) throw new Error(`no row of FAULTS applies at the stage ${incident.stage}`)
  return { fault: row.fault, reason: row.reason }
}

/**
 * Of several incidents of one file, the one to report: the first that is not the student's, since
 * no grade may rest on faulty tests. A dry run has no submission, so it counts only against the tests.
 */
export function decisiveIncident<Each extends Incident>(incidents: Each[]): Each | undefined {
  return (
    incidents.find((incident) => decideFault(incident).fault !== 'submission') ??
    incidents.find(({ stage }) => stage !== 'dryRun')
  )
}

type ErrorCondition = (error: Exception, incident: RunIncident) => boolean

function found(finding: Precheck['finding']): Row['when'] {
  return (incident) => incident.stage === 'precheck' && incident.finding === finding
}

function ran(holds: (incident: RunIncident) => boolean): Row['when'] {
  return (incident) => incident.stage !== 'precheck' && holds(incident)
}

function raised(holds: ErrorCondition): Row['when'] {
  return ran((incident) => !!incident.failure?.exception && holds(incident.failure.exception, incident))
}

/** Only for an error that is neither the student's, nor the way in which one of our checks fails. */
function testsRaised(holds: ErrorCondition): Row['when'] {
  return raised((error, incident) => {
    const isTests = incident.stage === 'dryRun' || (error.origin !== 'student' && !incident.failure?.cause)
    return isTests && holds(error, incident)
  })
}

function wasInStudentCode({ trace }: Termination, locator: Locator): boolean {
  const signs = [locator.innermostStudentLine(trace.stack), trace.step, trace.studentExit, trace.garbled]
  return signs.some((sign) => sign !== undefined && sign !== null)
}

function isSameError(error: Exception, other?: Exception): boolean {
  return (
    other?.type === error.type && other.text === error.text && other.testAt?.join() === error.testAt?.join()
  )
}

/** A dry run raises these too, but only because it has no submission. */
function mayLackSubmission({ type, isAssertion, afterSubmission }: Exception): boolean {
  return type === 'ModuleNotFoundError' || (afterSubmission && (isAssertion || type === 'NameError'))
}
