// Work out a student's grade from its parts. The gradebooks, the feedback and the report's script all use this.
import { sum } from '../../common/collections'
import { addPoints, percentOf, roundPoints } from '../../grading/points'
import { byUrgency, flag } from './attention'
import { basisOf, listChangesSince } from './basis'
import type { FinalGrade, Override, Scheme, StudentFacts, StudentRow, UnconfirmedTest } from './data'
import { plural } from './format'

type Graded = StudentFacts & Pick<StudentRow, 'automatic' | 'note'>

/** In the column `accept`, this stands for all of a student's unconfirmed tests. */
export const ALL_TESTS = 'all'
const MAX_NAMED_TESTS = 5

const worthOf = (tests: UnconfirmedTest[]): number => sum(tests.map(({ points }) => points))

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

export function finalGrade(student: Graded, scheme: Scheme): FinalGrade {
  const { automatic, note, notes, work, override } = student
  const { maxPoints } = scheme
  const accepted = listAccepted(student)
  const open = listOpen(student)
  const tests = automatic && addPoints([automatic.points, gainFrom(accepted)])
  const given = override?.points ?? null
  const points = given ?? tests
  const share = (earned: number): number => {
    const total = given === null && earned < maxPoints ? accepted[0]?.before.total : undefined
    if (total) return percentOf({ ...total, points: total.points + worthOf(accepted) })
    // A bonus takes no percentage past 100.
    const counted = given === null ? Math.min(earned, maxPoints) : earned
    return maxPoints > 0 ? percentOf({ points: counted, maxPoints }) : 100
  }
  const isAutomatic = given === null && points === automatic?.points
  const attention = [
    ...flag('noGrade', [points === null && `No grade. ${note ?? ''}`.trim()]),
    ...flag('unconfirmed', describeUnconfirmed(open)),
    ...flag('override', [
      ...listChangesSince(override, basisOf(work, scheme)),
      ...(open.length > 0 ? describeUnusedIds(override, student) : []),
      given !== null && given > maxPoints && `The override is above the maximum of ${maxPoints}.`,
    ]),
    ...notes,
  ].sort(byUrgency)
  const percent = points === null ? null : isAutomatic ? automatic.percent : share(points)
  return { points, percent, parts: { tests }, attention }
}
