// A grade is the tests' points, the manual items and the adjustment, less the late penalty, unless the teacher
// replaces the whole. The gradebooks, the feedback and the report's script all get it from here.
import { addPoints, percentOf, roundPoints } from '../../grading/points'
import { byUrgency, flag } from './attention'
import { basisOf, listChangesSince } from './basis'
import type {
  FinalGrade,
  Flag,
  LateRule,
  Override,
  Parts,
  Scheme,
  StudentFacts,
  StudentRow,
  UnconfirmedTest,
} from './data'
import { plural } from './format'
import { markFor } from './override'

type Graded = StudentFacts & Pick<StudentRow, 'automatic' | 'note'>

/** In the column `accept`, this stands for all of a student's unconfirmed tests. */
export const ALL_TESTS = 'all'
const MAX_NAMED_TESTS = 5
const SECONDS_A_DAY = 86_400
const UNKNOWN_PENALTY =
  'The download does not say how late, so no points were taken off. Give their days late.'

const worthOf = (tests: UnconfirmedTest[]): number => tests.reduce((total, { points }) => total + points, 0)

/** What accepting these tests adds. Each file's sum is rounded, as if they had passed. */
export function gainFrom(tests: UnconfirmedTest[]): number {
  const byFile = new Map(tests.map(({ before }) => [before.file, before]))
  const gains = [...byFile.values()].map(({ file, filePoints, step }) => {
    const added = worthOf(tests.filter(({ before }) => before.file === file))
    return roundPoints(filePoints + added, step) - roundPoints(filePoints, step)
  })
  return addPoints(gains)
}

export function listAccepted({ unconfirmed = [], override }: StudentFacts): UnconfirmedTest[] {
  const accepted = new Set(override?.accepted)
  return unconfirmed.filter(({ id }) => accepted.has(id) || accepted.has(ALL_TESTS))
}

/** The unconfirmed tests that the teacher has not accepted. */
export function listOpen(student: StudentFacts): UnconfirmedTest[] {
  const accepted = new Set(listAccepted(student))
  return (student.unconfirmed ?? []).filter((test) => !accepted.has(test))
}

function describeUnconfirmed(open: UnconfirmedTest[]): string[] {
  return [...new Set(open.map(({ reason }) => reason))].map((reason) => {
    const tests = open.filter((test) => test.reason === reason)
    const ids = tests.slice(0, MAX_NAMED_TESTS).map(({ id }) => id)
    const worth = plural(gainFrom(tests), 'point')
    return `${plural(tests.length, 'unconfirmed test')}, worth ${worth} (${ids.join(' ')}${tests.length > ids.length ? ' …' : ''}). ${reason}`
  })
}

/** A mistyped id must not go unnoticed. Once no test is left open, it can cost nothing. */
function describeUnusedIds(
  { accepted = [] }: Partial<Override> = {},
  { unconfirmed = [] }: Graded,
): string[] {
  const unused = accepted.filter((id) => id !== ALL_TESTS && !unconfirmed.some((test) => test.id === id))
  return unused.length > 0 ? [`Accepted, but not among their unconfirmed tests: ${unused.join(' ')}.`] : []
}

/** Undefined if the work is late, but not by a known time. */
export function countDaysLate({ isLate, secondsLate }: StudentFacts, rule: LateRule): number | undefined {
  if (secondsLate === undefined) return isLate ? undefined : 0
  return Math.max(0, Math.ceil((secondsLate - 60 * (rule['grace-minutes'] ?? 0)) / SECONDS_A_DAY))
}

/** The parts of a grade, and their sum, which is null if the tests gave no grade. */
function addUp(
  student: Graded,
  { manual = [], late, smallestShare = 1 }: Scheme,
): { parts: Parts; sum: number | null } {
  const { automatic, override } = student
  const tests = automatic && addPoints([automatic.points, gainFrom(listAccepted(student))])
  const items = manual.map((item) => ({ ...item, points: markFor(override, item.name) ?? null }))
  const parts = { tests, manual: items, adjust: override?.adjust }
  if (tests === null) return { parts, sum: null }
  const earned = Math.max(0, addPoints([tests, ...items.map(({ points }) => points ?? 0), parts.adjust ?? 0]))
  const days = late && (override?.daysLate ?? countDaysLate(student, late))
  if (!days) return { parts, sum: earned }
  const percent = Math.min(addPoints([days * late['per-day']]), late.most ?? 100)
  const penalty = { days, percent, points: roundPoints((earned * percent) / 100, smallestShare) }
  return { parts: { ...parts, penalty }, sum: addPoints([earned, -penalty.points]) }
}

/** Someone who plainly handed in nothing has nothing to mark. */
function awaitsMarks({ status, notes }: Graded, { manual }: Parts): boolean {
  const open = manual.filter(({ points }) => points === null)
  const hasNothing = status === 'missing' && notes.length === 0 && open.length === manual.length
  return open.length > 0 && !hasNothing
}

function checkOverride(student: Graded, { manual }: Parts, scheme: Scheme): Flag[] {
  const { override, work } = student
  const { maxPoints, late } = scheme
  if (!override) return []
  return flag('override', [
    override.conflict && `The markers disagree. ${override.conflict}`,
    ...listChangesSince(override, basisOf(work, scheme)),
    ...(listOpen(student).length > 0 ? describeUnusedIds(override, student) : []),
    (override.points ?? 0) > maxPoints && `The override is above the maximum of ${maxPoints}.`,
    Math.abs(override.adjust ?? 0) > maxPoints &&
      `The adjustment is larger than the maximum of ${maxPoints}.`,
    ...manual.map(
      (item) =>
        (item.points ?? 0) > item.maxPoints &&
        `The mark for ${item.name} is above its maximum of ${item.maxPoints}.`,
    ),
    Boolean(override.daysLate) &&
      !late &&
      'Their days late cost nothing, since checkpy.yml has no late rule.',
  ])
}

export function finalGrade(student: Graded, scheme: Scheme): FinalGrade {
  const { automatic, note, notes, override } = student
  const { maxPoints, late, manual = [] } = scheme
  const { parts, sum } = addUp(student, scheme)
  const given = override?.points ?? null
  const isUnmarked = given === null && sum !== null && awaitsMarks(student, parts)
  const points = given ?? (isUnmarked ? null : sum)
  const accepted = listAccepted(student)
  const isOfTestsAlone = given === null && points === parts.tests && manual.length === 0
  const share = (earned: number): number => {
    const total = isOfTestsAlone && earned < maxPoints ? accepted[0]?.before.total : undefined
    if (total) return percentOf({ ...total, points: total.points + worthOf(accepted) })
    // A bonus takes no percentage past 100.
    const counted = given === null ? Math.min(earned, maxPoints) : earned
    return maxPoints > 0 ? percentOf({ points: counted, maxPoints }) : 100
  }
  const isAutomatic = given === null && points === automatic?.points && manual.length === 0
  const isPenaltySettled = given !== null || override?.daysLate !== undefined
  const attention = [
    ...flag('noGrade', [given === null && sum === null && `No grade. ${note ?? ''}`.trim()]),
    ...flag('unconfirmed', describeUnconfirmed(listOpen(student))),
    ...checkOverride(student, parts, scheme),
    ...flag('penalty', [
      late && !isPenaltySettled && countDaysLate(student, late) === undefined && UNKNOWN_PENALTY,
    ]),
    ...notes.filter(({ kind }) => kind !== 'penalty' || !isPenaltySettled),
  ].sort(byUrgency)
  const percent = points === null ? null : isAutomatic ? automatic.percent : share(points)
  return { points, percent, isUnmarked, parts, attention }
}

/** The lines of the sum, as a student or the teacher reads them. Empty if the tests are all of it. */
export function describeParts(
  { tests, manual, adjust, penalty }: Parts,
  { maxPoints }: Scheme,
): [label: string, amount: string][] {
  if (tests === null || (manual.length === 0 && !adjust && !penalty)) return []
  const testsMaximum = addPoints([maxPoints, ...manual.map((item) => -item.maxPoints)])
  const lines: [string, string][] = [
    ['Tests', `${tests}/${testsMaximum}`],
    ...manual.map((item): [string, string] => [item.name, `${item.points ?? '–'}/${item.maxPoints}`]),
  ]
  if (adjust) lines.push(['Adjustment', `${adjust > 0 ? '+' : '−'}${Math.abs(adjust)}`])
  if (penalty)
    lines.push([`${plural(penalty.days, 'day')} late, so ${penalty.percent}% off`, `−${penalty.points}`])
  return lines
}
