// From what Python reported of one test that ran, to that test's result.
import { CUT, oneLine, printable } from '../common/text'
import { explainIncident } from '../feedback/explain'
import { decideFault, type Fault, type RunIncident } from '../feedback/fault'
import { studentsWording, type Feedback, type Text } from '../feedback/text/lines'
import {
  messageForTeacher,
  messageText,
  teachersText,
  withShortDataPaths,
  type TeachersMessage,
} from '../feedback/text/message'
import { explainNotes } from '../feedback/wording/notices'
import type { Locator } from '../feedback/locate/locator'
import { errorSummary } from '../feedback/wording/parts/traceback'
import type { Termination } from '../runner/attempt'
import type { Exception, ResultEvent } from '../runner/protocol'
import { partOf, percentOf, worth } from './points'
import type { Confirmation } from './teachers-view'
import type { Location, TestResult } from './results'

export interface ScoredTest {
  result: TestResult
  /** Set if the test failed. */
  fault?: Fault
  /** For the file as a whole. */
  notices?: string[]
  forTeacher?: TeachersMessage
  confirmation?: Confirmation
}

export const NOT_A_STUDENT_FAULT =
  'This is a fault in the tests or their set-up, not in your code. Please tell your teacher.'

export function linesWithFault({ lines }: Feedback, fault: Fault, notes: Text[] = []): Text[] {
  return [...lines, ...(fault === 'submission' ? notes : [NOT_A_STUDENT_FAULT])]
}

export function resultLocation({ location }: Feedback): Location | undefined {
  return location && { file: location.file, line: location.line }
}

/** `blank` is the test's result with no verdict yet. */
export function scoreTermination(blank: TestResult, termination: Termination, locator: Locator): ScoredTest {
  return scoreIncident(blank, { stage: 'test', termination, locator })
}

export function scoreEvent(
  blank: TestResult,
  event: ResultEvent,
  locator: Locator,
  { outputLimit, withTracebacks }: { outputLimit: number; withTracebacks: boolean },
): ScoredTest {
  const { passed, share, failure, message } = event
  const output = keepEnds(locator.withoutScratch(event.output), outputLimit)
  const ran: TestResult = { ...blank, output, message: teachersText(message) }
  const notes = explainNotes(event.notes, passed === false && share === undefined)
  if (passed !== false) {
    const result: TestResult = passed ? { ...ran, status: 'passed', points: worth(ran) } : ran
    return { result, notices: notes.map(studentsWording) }
  }
  if (share !== undefined) return { result: partlyEarned(ran, share), notices: notes.map(studentsWording) }
  if (!failure) return { result: { ...ran, status: 'failed' } }
  const scored = scoreIncident(ran, { stage: 'test', failure, locator }, message, notes)
  const details = failure.exception && exceptionFields(failure.exception, locator, withTracebacks)
  return { ...scored, result: { ...scored.result, ...details } }
}

function partlyEarned(ran: TestResult, share: number): TestResult {
  const percent = percentOf({ points: share, maxPoints: 1 })
  const earned =
    share > 0 ? `This earns ${percent}% of the test's points.` : "This earns none of the test's points."
  return {
    ...ran,
    status: 'failed',
    points: partOf(worth(ran), share),
    share,
    message: [ran.message, earned].filter(Boolean).join('\n'),
    cause: share > 0 ? 'earns a part of the points' : 'earns none of the points',
  }
}

function scoreIncident(
  ran: TestResult,
  incident: RunIncident,
  testsMessage = '',
  notes: Text[] = [],
): ScoredTest {
  const { locator, termination } = incident
  const { fault, reason } = decideFault(incident)
  const feedback = explainIncident(incident, reason, testsMessage)
  const lines = linesWithFault(feedback, fault, notes)
  const result: TestResult = {
    ...ran,
    status: fault !== 'submission' ? 'error' : termination?.reason === 'timeout' ? 'timeout' : 'failed',
    message: withShortDataPaths(messageText(lines, locator), locator),
    cause: oneLine(withShortDataPaths(feedback.cause, locator)),
    location: resultLocation(feedback),
  }
  return { result, fault, forTeacher: messageForTeacher(lines, locator) }
}

function exceptionFields(
  error: Exception,
  locator: Locator,
  withTraceback: boolean,
): Pick<TestResult, 'exception' | 'traceback'> {
  const clean = (text: string): string => printable(locator.withoutScratch(text))
  const summary = errorSummary(error)
  const isFailedCheck = error.isAssertion && error.origin !== 'student'
  const traceback = [
    'Traceback (most recent call last):',
    ...error.traceback.map((frame) => `  ${frame}`),
    summary,
  ]
  return {
    ...(isFailedCheck ? {} : { exception: clean(summary) }),
    ...(withTraceback ? { traceback: clean(traceback.join('\n')) } : {}),
  }
}

/** Keeps the start, and the end, where an error usually is. */
function keepEnds(output: string, limit: number): string {
  if (limit === 0 || output.length <= limit) return output
  const half = Math.floor((limit - CUT.length) / 2)
  const kept = half > 0 ? output.slice(0, half) + CUT + output.slice(-half) : output.slice(0, limit)
  // A cut may have split a surrogate pair.
  return kept.replace(/[\ud800-\udfff]/gu, '')
}
