// Compare what is being published with what was published before: whose grade changed and why, and whose
// decision is gone.
import { formatList } from '../../common/text'
import type { Change } from '../../report/page/data'
import { assignOverrides } from '../overrides/overrides'
import { OVERRIDES, type ListedStudent, type Store } from '../store'
import type { Published, PublishedResult } from './published'

type Version = Pick<Published, 'maxPoints' | 'testsKey' | 'results'>
type Pair = [old: PublishedResult, fresh: PublishedResult]

const MAX_NAMED = 20

/** A student may go by another name now, as after a roster was added. */
function pairResults(before: Version, now: Version, students: ListedStudent[]): Pair[] {
  const { assigned } = assignOverrides(before.results, students)
  return students.flatMap((student, at): Pair[] => {
    const [old, fresh] = [assigned.get(student), now.results[at]]
    return old && fresh ? [[old, fresh]] : []
  })
}

function explainTests([old, fresh]: Pair, haveTestsChanged: boolean): string {
  const causes = [
    old.work !== undefined && old.work !== fresh.work && 'the work changed',
    haveTestsChanged && 'the tests changed',
    old.accepted.length < fresh.accepted.length && 'you accepted a test',
    old.accepted.length > fresh.accepted.length && 'fewer tests are accepted',
  ].filter((cause) => typeof cause === 'string')
  if (causes.length > 0) return formatList(causes)
  if (old.parts.tests === null) return 'what kept them from a grade is gone'
  if (fresh.parts.tests === null) return 'they can no longer be graded'
  return 'the same work and tests gave another result, as after a timeout or an update'
}

function explain(pair: Pair, before: Version, now: Version): string {
  const [old, fresh] = pair
  const moved = (what: string, from?: number | null, to?: number | null): string[] =>
    (from ?? null) === (to ?? null) ? [] : [`${what} went from ${from ?? 'none'} to ${to ?? 'none'}`]
  const markOf = ({ parts }: PublishedResult, item: string): number | null | undefined =>
    parts.manual.find(({ name }) => name === item)?.points
  const items = new Set(pair.flatMap(({ parts }) => parts.manual.map(({ name }) => name)))
  const [oldPenalty = 0, penalty = 0] = pair.map(({ parts }) => parts.penalty?.percent)
  const cause = explainTests(pair, before.testsKey !== now.testsKey)
  const ofSum = [
    ...moved('The automatic points', old.parts.tests, fresh.parts.tests).map(
      (what) => `${what}, since ${cause}`,
    ),
    ...[...items].flatMap((item) => moved(`The mark for ${item}`, markOf(old, item), markOf(fresh, item))),
    ...moved('The adjustment', old.parts.adjust, fresh.parts.adjust),
    ...(oldPenalty === penalty ? [] : [`The late penalty went from ${oldPenalty}% to ${penalty}%`]),
    ...(fresh.points === null && fresh.parts.tests !== null ? ['A manual item is not marked yet'] : []),
  ]
  return [
    ...moved('The override', old.override, fresh.override),
    ...(fresh.override === null ? ofSum : []),
    ...moved('The maximum', before.maxPoints, now.maxPoints),
  ]
    .map((sentence) => `${sentence}.`)
    .join(' ')
}

function listChanges(pairs: Pair[], before: Version, now: Version): Change[] {
  const date = new Date().toISOString()
  return pairs.flatMap((pair) => {
    const [old, fresh] = pair
    const isFirstMarking =
      old.points === null && old.parts.tests !== null && old.parts.tests === fresh.parts.tests
    const isRescaled = before.maxPoints !== now.maxPoints && Boolean(fresh.points)
    if (isFirstMarking || (old.points === fresh.points && !isRescaled)) return []
    return [
      {
        student: fresh.student,
        before: old.points,
        after: fresh.points,
        why: explain(pair, before, now),
        date,
      },
    ]
  })
}

function hasItem({ parts }: PublishedResult, item: string): boolean {
  return parts.manual.some(({ name }) => name === item)
}

/** A notice if overrides.csv has lost a decision that was published, as when one marker's file replaces another's. */
function describeLostDecisions(pairs: Pair[], { overrides }: Published, store: Store): string[] {
  const lost = pairs.flatMap(([old, fresh]) => {
    // The column of an item that checkpy.yml no longer has is not read, and has a notice of its own.
    const isRead = (column: string): boolean => hasItem(fresh, column) || !hasItem(old, column)
    const columns = old.decided.filter((column) => isRead(column) && !fresh.decided.includes(column))
    return columns.length > 0 ? `${fresh.student} (${columns.join(', ')})` : []
  })
  if (lost.length === 0 || !overrides) return []
  return [
    `Gone from ${OVERRIDES}: the decisions on ${formatList(lost, 'and', MAX_NAMED)}. If that was not meant, publish with --add "${store.path(overrides)}".`,
  ]
}

/** `now` has a result for each of `students`, in their order. */
export function compareWithPublished(
  before: Published | undefined,
  now: Version,
  students: ListedStudent[],
  store: Store,
): { changes: Change[]; notices: string[] } {
  if (!before) return { changes: [], notices: [] }
  const pairs = pairResults(before, now, students)
  return { changes: listChanges(pairs, before, now), notices: describeLostDecisions(pairs, before, store) }
}
