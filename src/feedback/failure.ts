// Put together the message for a failed test: what was tried, expected and got, and where.
import { indent, oneLine, printable, shorten } from '../common/text'
import type { Failure } from '../runner/protocol'
import { explainCause } from './causes'
import { constructName, explainCheck } from './checks'
import { explainException } from './exceptions'
import { hintsFor, looksAtOutput } from './hints'
import { quoted, type Feedback, type Scene, type Spot } from './scene'
import { causeOf, headlineOf, resultsOf } from './steps'

const LONGEST_MESSAGE = 8000
const LONGEST_TEACHER_MESSAGE = 4000

/** Teachers colour their messages for the terminal. */
export function teachersText(text: string): string {
  // eslint-disable-next-line no-control-regex
  const plain = text.replace(/\x1b\[[\d;]*m/g, '').replaceAll('\r\n', '\n')
  return shorten(
    printable(plain)
      .replace(/^\s*\n/, '')
      .trimEnd(),
    LONGEST_TEACHER_MESSAGE,
  )
}

export function messageOf({ lines }: Feedback, scene: Scene): string {
  return shorten(printable(scene.withoutScratch(lines.filter(Boolean).join('\n'))), LONGEST_MESSAGE)
}

/** `said` is what the teacher's `fail` or `exception` gave. */
export function explainFailure(failure: Failure, said: string, scene: Scene): Feedback {
  const { exception, cause } = failure
  const isTeachersAssertion = exception?.isAssertion && !exception.fromStudent && !cause
  const teacher = [said, isTeachersAssertion ? exception.text : ''].map(teachersText).filter(Boolean)

  let core: Feedback
  if (cause) core = explainCause(cause, failure, scene)
  else if (exception && !isTeachersAssertion) core = explainException(exception, failure, scene)
  else core = explainWrongResult(failure, teacher.join('\n'), scene)
  if (core.fault) return core

  const hints = hintsFor(failure, scene)
  const spot = core.spot ?? hints.find((hint) => hint.spot)?.spot ?? scene.spot(failure.at)
  const isShown = spot && core.lines.some((line) => line.includes(spot.label))
  const lines = [
    ...teacher,
    ...core.lines,
    ...hints.map(({ text }) => `Hint: ${text}`),
    ...(spot && !isShown ? quoted(spot) : []),
    ...transcriptOf(failure),
  ]
  const fallback = "The test's check was not met. Its description says what it looks for."
  const firstLine = teacher[0]?.split('\n')[0]
  return {
    lines: lines.length > 0 ? lines : [fallback],
    cause: shorten(oneLine(scene.withoutScratch(core.cause || firstLine || 'fails the check')), 160),
    spot,
  }
}

function explainWrongResult(failure: Failure, teacher: string, scene: Scene): Feedback {
  const { step, checks } = failure
  // Where only the source was read, the teacher's words say more than some count that it led to.
  const isInternal = teacher !== '' && !step && failure.readSource
  const told = checks.filter((check) => !isInternal || (check.construct ?? check.searched))
  const explained = told.map((check) => explainCheck(check, scene))
  const isRelevant = step && (step.kind === 'call' || step.stdin.length > 0 || looksAtOutput(failure))
  const showsResult = told.some(({ isDirect, expected }) => isDirect && expected)
  const tried =
    isRelevant && failure.transcript.length === 0
      ? [headlineOf(step, scene), ...(showsResult ? [] : resultsOf(step))]
      : []
  const isOfStep = isRelevant && (showsResult || !explained[0]?.cause)
  return {
    lines: [
      ...tried,
      ...explained.flatMap(({ lines }, index) =>
        index > 0 && lines.length > 0 ? ['Or else:', ...lines] : lines,
      ),
    ],
    cause: isOfStep ? causeOf(step) : (explained[0]?.cause ?? ''),
    spot: explained.find(({ spot }) => spot)?.spot ?? spotInMessage(failure, teacher, scene),
  }
}

/** A teacher's message about the source often names the construct, or its line. */
function spotInMessage(failure: Failure, teacher: string, scene: Scene): Spot | undefined {
  if (failure.step || failure.at) return undefined
  const named = Object.entries(failure.constructs).find(([node]) =>
    teacher.toLowerCase().includes(constructName(node).replace(/^a | .*/, '')),
  )
  const line = /\b(?:line|regel) (\d{1,6})\b/i.exec(teacher)?.[1]
  return scene.spot(named?.[1]) ?? (line ? scene.lineOfGraded(Number(line)) : undefined)
}

function transcriptOf({ transcript }: Failure): string[] {
  if (transcript.length === 0) return []
  const typed = transcript.map((statement) => `>>> ${statement.replaceAll('\n', '\n... ')}`.trimEnd())
  return ['To see this yourself, type:', indent(['$ python3', ...typed].join('\n'), '    ')]
}
