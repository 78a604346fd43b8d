// Put together the message for a failed test: what was tried, expected and got, and where.
import { indent, oneLine, printable, shorten } from '../common/text'
import type { Failure } from '../runner/protocol'
import { explainCause } from './causes'
import { constructName, explainCheck } from './checks'
import { explainException } from './exceptions'
import { hintsFor } from './hints'
import { quoted, type Feedback, type Scene, type Spot } from './scene'
import { causeOf, headlineOf, relevantStep, resultsOf } from './steps'
import { nameDifference } from './text-difference'

const LONGEST_MESSAGE = 8000
const LONGEST_TEACHER_MESSAGE = 4000
const UNEXPLAINED = 'The test does not accept this. Its description says what it looks for.'

/** Teachers colour their messages for the terminal. */
export function teachersText(text: string): string {
  const plain = text
    // eslint-disable-next-line no-control-regex
    .replace(/\x1b\[[\d;]*m/g, '')
    .replaceAll('\r\n', '\n')
    .replace(/.{401,}/g, (line) => shorten(line, 400))
  return shorten(
    printable(plain)
      .replace(/^\s*\n/, '')
      .trimEnd(),
    LONGEST_TEACHER_MESSAGE,
  )
}

export function feedbackText({ lines }: Feedback, scene: Scene): string {
  return shorten(printable(scene.withoutScratch(lines.filter(Boolean).join('\n'))), LONGEST_MESSAGE)
}

/** `said` is what the teacher's `fail` or `exception` gave. */
export function explainFailure(failure: Failure, said: string, scene: Scene): Feedback {
  const { exception, cause } = failure
  const isTeachersAssertion = exception?.isAssertion && !exception.fromStudent && !cause
  const teacher = [said, failure.preface, isTeachersAssertion ? exception.text : '']
    .map(teachersText)
    .filter(Boolean)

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
    ...core.lines.filter((line) => line !== UNEXPLAINED || hints.length === 0),
    ...hints.map(({ text }) => `Hint: ${text}`),
    ...(spot && !isShown ? quoted(spot) : []),
    ...transcriptOf(failure),
  ]
  const firstLine = teacher[0]?.split('\n')[0]
  return {
    lines,
    cause: shorten(oneLine(scene.withoutScratch(core.cause || firstLine || 'fails the check')), 160),
    spot: spot ?? scene.spot(failure.near) ?? mentionedCall(failure, teacher.join('\n'), scene),
  }
}

function explainWrongResult(failure: Failure, teacher: string, scene: Scene): Feedback {
  // Where only the source was read, the teacher's words say more than some count that it led to.
  const isInternal = teacher !== '' && !failure.step && failure.readSource
  const checks = failure.checks.filter((check) => !isInternal || (check.construct ?? check.searched))
  const explained = checks.map((check) => explainCheck(check, scene))
  const [first = [], ...others] = explained.map(({ lines }) => lines)
  const alternatives = others
    .map((lines) => lines.filter((line) => !first.includes(line)))
    .flatMap((lines) => (lines.length > 0 ? ['Or else:', ...lines] : []))

  const step = failure.transcript.length === 0 ? relevantStep(failure) : undefined
  const showsResult = checks.some(({ isDirect, expected }) => isDirect && expected)
  const isOneOfMany = step && step.count > 2 && !step.isClass && !checks.some(({ expected }) => expected)
  const tried = step
    ? [
        headlineOf(step, scene) + (isOneOfMany ? ` (the last of this test's tries)` : ''),
        ...(showsResult ? [] : resultsOf(step)),
      ]
    : []
  const isUnexplained = !teacher && !checks.some(({ expected }) => expected)
  const verdict =
    (failure.unequalTexts && nameDifference(...failure.unequalTexts)) ?? (isUnexplained ? UNEXPLAINED : '')
  return {
    lines: [...tried, ...first, ...alternatives, verdict],
    cause: step && (showsResult || !explained[0]?.cause) ? causeOf(step) : (explained[0]?.cause ?? ''),
    spot: explained.find(({ spot }) => spot)?.spot ?? spotInMessage(failure, teacher, scene),
  }
}

/** Good enough to annotate, though not to blame: a message about the source names `.count` or `min()`. */
function mentionedCall({ readSource }: Failure, teacher: string, scene: Scene): Spot | undefined {
  const names = [...teacher.matchAll(/\.(\w+)|(\w+)\(\)/g)].map(([, method, name]) => `${method ?? name}(`)
  return readSource ? scene.search((code) => names.some((name) => code.includes(name))) : undefined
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
