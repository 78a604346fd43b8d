// Who is at fault when a test does not pass, or a file's tests cannot run. This is decided here alone.
//
// It matters because a fault of the submission costs points, while a fault in the tests or their
// set-up makes the file's result an error, which is no grade. There is one rule: the tests are at fault
// only if the fault is there whatever the student handed in. The name and the text of an error never
// show that, since the student's code can raise anything. These do:
//
// - The tests' own line is wrong, as `outptuOf()` and `approx({1, 2})` are.
// - The tests ask for a package, a program or a file that is not there, by a name that they chose.
// - It goes wrong before the tests have touched the submission, or in a dry run, which has none.
//
// Python reports plain facts, and the grader wraps them in an `Incident`. `FAULTS` is read from the
// top: the first row that applies to the incident's stage, and whose condition holds, gives the
// fault and a reason. `explain.ts` words that reason. There is no state.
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
  // A timeout, a limit or a crash. Outside a test, a dry run follows, which the next row is for.
  {
    reason: 'studentTerminated',
    fault: 'submission',
    stages: REAL_RUN,
    when: ran(({ termination }) => !!termination),
  },
  // The test file does not get going without any submission either.
  {
    reason: 'testsTerminated',
    fault: 'tests',
    stages: ['dryRun'],
    when: ran(({ failure }) => !failure?.exception),
  },

  // The tests' line is wrong in itself: a syntax error, a name that nothing defines, a wrong call.
  { reason: 'brokenTest', fault: 'tests', stages: ANY_RUN, when: raised(({ isMistake }) => !!isMistake) },
  { reason: 'downloadFailed', fault: 'setup', stages: ANY_RUN, when: testsLack('download') },
  { reason: 'programMissing', fault: 'setup', stages: ANY_RUN, when: testsLack('program') },
  { reason: 'dataMissing', fault: 'tests', stages: ANY_RUN, when: testsLack('file') },
  // The tests prepare for a package, as patchNumpy() does, so the student may import it too.
  {
    reason: 'expectedPackageMissing',
    fault: 'setup',
    stages: ANY_RUN,
    when: raised(({ missing }, { failure }) => missing?.kind === 'expectedPackage' && !failure?.cause),
  },
  // The tests import another file of the student's, which was not handed in.
  {
    reason: 'moduleMissing',
    fault: 'submission',
    stages: ANY_RUN,
    when: raised(
      ({ origin, missing }, { locator }) =>
        origin === 'test' &&
        missing?.kind === 'module' &&
        locator.context.isCoursework(missing.name.split('.')[0] ?? ''),
    ),
  },
  { reason: 'packageMissing', fault: 'setup', stages: ANY_RUN, when: testsLack('module') },

  // The student's code raised an error, or does not compile.
  {
    reason: 'studentError',
    fault: 'submission',
    stages: ANY_RUN,
    when: raised(({ origin, syntax }, { failure }) => (origin === 'student' || !!syntax) && !failure?.cause),
  },
  // One of our own checks failed and says why: a missing function, too many calls of input(), no plot.
  {
    reason: 'knownCause',
    fault: 'submission',
    stages: ANY_RUN,
    when: ran(({ failure }) => !!failure?.cause),
  },
  // The tests need a file that the student had to hand in, or that their code had to write.
  {
    reason: 'otherFileMissing',
    fault: 'submission',
    stages: ANY_RUN,
    when: raised(({ required }) => !!required?.length),
  },
  // A file or a folder of the student's stands where the tests need another.
  {
    reason: 'inTheWay',
    fault: 'submission',
    stages: REAL_RUN,
    when: raised(
      ({ obstacle, afterSubmission }, { locator }) =>
        !!obstacle && (afterSubmission || locator.wasHandedIn(obstacle.path)),
    ),
  },

  // A dry run fails on the same line in the same way, and not for lack of a submission.
  {
    reason: 'sameInDryRun',
    fault: 'tests',
    stages: ['file'],
    when: raised((error, { dryRunError }) => !error.usesWork && isSameError(error, dryRunError)),
  },
  // The test gave a false value, or an assert failed. Outside a test, that must be about the submission.
  {
    reason: 'wrongResult',
    fault: 'submission',
    stages: ANY_RUN,
    when: ran(({ stage, failure }) => {
      const error = failure?.exception
      return !error || (error.isAssertion && (stage === 'test' || error.afterSubmission))
    }),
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

function testsLack(kind: NonNullable<Exception['missing']>['kind']): Row['when'] {
  return raised(({ missing }) => missing?.kind === kind && !!missing.isNeededByTests)
}

function isSameError(error: Exception, other?: Exception): boolean {
  return (
    other?.type === error.type && other.text === error.text && other.testAt?.join() === error.testAt?.join()
  )
}
