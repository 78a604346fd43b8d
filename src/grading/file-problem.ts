// Gather all that may have kept a file's tests from running, and word the one that counts.
import { explainIncident } from '../feedback/explain'
import {
  decideFault,
  decisiveIncident,
  type Precheck,
  type RunIncident,
  type Verdict,
} from '../feedback/fault'
import type { Feedback } from '../feedback/text/lines'
import { locationIn, Locator, type FileContext } from '../feedback/locate/locator'
import { explainNoTests } from '../feedback/wording/teacher/test-faults'
import type { FileRun, Abort } from '../runner/file-run'
import type { ListedTest } from '../runner/protocol'
import { formatOf } from '../suite/formats/all'
import type { GradedFile } from './graded-file'

export type RunState = Pick<
  FileRun,
  'tests' | 'outcomes' | 'abort' | 'encodings' | 'isDoubtful' | 'observations'
>

export interface Runs {
  /** Absent if the student's file could not be run. */
  run?: RunState
  /** Present if there was no run, or it did not get as far as the tests. */
  dryRun?: RunState
}

export interface FileProblem extends Verdict {
  feedback: Feedback
  locator: Locator
}

type Finding = Precheck & { feedback: Feedback }

/** `refusal` says why the tests may not be run, if that is so. */
export function findProblem(
  file: GradedFile,
  { run, dryRun }: Runs,
  tests: ListedTest[],
  refusal?: string,
): FileProblem | undefined {
  const { context } = file
  const incidents: (Finding | RunIncident)[] = []
  if (refusal) incidents.push(finding('cannotIsolate', { lines: [refusal], cause: 'cannot be isolated' }))
  if (run?.abort) {
    const dryRunError = dryRun?.abort?.failure?.exception
    incidents.push({
      ...runIncident('file', run.abort, context),
      dryRunError,
    })
  }
  if (dryRun?.abort) incidents.push(runIncident('dryRun', dryRun.abort, context))
  incidents.push(...precheck(file, tests))

  const incident = decisiveIncident(incidents)
  if (!incident) return undefined
  const verdict = decideFault(incident)
  return incident.stage === 'precheck'
    ? { ...verdict, feedback: incident.feedback, locator: new Locator(context) }
    : { ...verdict, feedback: explainIncident(incident, verdict.reason), locator: incident.locator }
}

function precheck({ test, context, absence, program }: GradedFile, tests: ListedTest[]): Finding[] {
  if (!tests.some(({ names }) => names > 0))
    return [finding('noTests', explainNoTests(context.testFileName(test.path), formatOf(test).testRule))]
  if (absence) return [finding('fileMissing', { lines: [absence], cause: 'is missing' })]
  if (!program?.defect?.isFatal) return []
  const location = { ...locationIn(program, 1), line: program.defect.line }
  return [finding('fileUnreadable', { lines: [program.defect.message], cause: 'cannot be read', location })]
}

function finding(kind: Precheck['finding'], feedback: Feedback): Finding {
  return { stage: 'precheck', finding: kind, feedback }
}

function runIncident(stage: RunIncident['stage'], abort: Abort, context: FileContext): RunIncident {
  const { phase, failure, scratch } = abort
  return { stage, phase, failure, termination: abort.termination, locator: new Locator(context, scratch) }
}
