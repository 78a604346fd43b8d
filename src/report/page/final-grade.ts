// Work out a student's grade from its parts. The gradebooks, the feedback and the report's script all use this.
import { byUrgency, flag } from './attention'
import { basisOf, listChangesSince } from './basis'
import type { FinalGrade, Override, Scheme, StudentFacts, StudentRow, UnconfirmedTest } from './data'
import { plural } from './format'

type Graded = StudentFacts & Pick<StudentRow, 'automatic' | 'note'>

/** In the column `accept`, this stands for all of a student's unconfirmed tests. */
export const ALL_TESTS = 'all'
const MAX_NAMED_TESTS = 5

/** Points are whole hundredths, so that sums are exact. */
export function addAmounts(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + Math.round(amount * 100), 0) / 100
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
    const worth = plural(addAmounts(tests.map(({ points }) => points)), 'point')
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
  const tests = automatic && addAmounts([automatic.points, ...accepted.map(({ points }) => points)])
  const given = override?.points ?? null
  const points = given ?? tests
  // Rounded down, as the automatic one is, so that 100 means everything.
  const share = (earned: number): number =>
    maxPoints > 0 ? Math.floor((Math.round(earned * 100) * 10_000) / Math.round(maxPoints * 100)) / 100 : 100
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
