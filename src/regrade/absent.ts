// A student who is absent from a later download of the same assignment keeps their earlier result.
import { cpSync } from 'node:fs'
import { groupBy } from '../common/collections'
import { isFolder } from '../common/files'
import { fingerprint } from '../common/hash'
import { byCodePoint } from '../common/text'
import { parseTime } from '../lms/times'
import type { Student } from './class/students'
import { checkLateness, isAboutLateness } from './grade/lateness'
import { compareAssignments } from './output-folder'
import type { ListedStudent, Manifest, Store, StudentRecord } from './store'

export interface Arrival extends Pick<Student, 'due' | 'hasExtension'> {
  student: ListedStudent
  /** Their entries in the new download. Undefined if it has no work of theirs. */
  entries?: string[]
}

interface Kept {
  /** How they are listed from now on. */
  student: ListedStudent
  /** Their place in the new list, if they have one. */
  arrival?: Arrival
  earlierSlug: string
  record: StudentRecord
}

const keysOf = ({ name, id, aliases = [] }: ListedStudent): string[] => [
  ...new Set([name, id ?? name, ...aliases]),
]

/** Namesakes with different ids are different people. */
function mayBeSame(one: ListedStudent, other: ListedStudent): boolean {
  return !one.id || !other.id || keysOf(one).includes(other.id) || keysOf(other).includes(one.id)
}

/** Pairs students of two lists by a name or id that only they have. */
function pairStudents(earlier: ListedStudent[], arrivals: Arrival[]): Map<ListedStudent, Arrival> {
  const index = <Item>(items: Item[], of: (item: Item) => ListedStudent): Map<string, { item: Item }[]> =>
    groupBy(
      items.flatMap((item) => keysOf(of(item)).map((key) => ({ key, item }))),
      ({ key }) => key,
    )
  const now = index(arrivals, ({ student }) => student)
  const pairs = new Map<ListedStudent, Arrival>()
  for (const [key, [old, rival]] of index(earlier, (student) => student)) {
    const [fresh, other] = now.get(key) ?? []
    if (!old || !fresh || rival || other || pairs.has(old.item)) continue
    if (mayBeSame(old.item, fresh.item.student)) pairs.set(old.item, fresh.item)
  }
  return pairs
}

export class Absentees {
  private kept: Kept[] = []
  private readonly before?: Manifest

  /** `arrivals` are the whole class, also for a shard. It only reads the folder. */
  constructor(
    private readonly store: Store,
    private readonly planned: Manifest,
    arrivals: Arrival[],
  ) {
    const before = (this.before = store.manifest())
    if (!before || compareAssignments(before, planned) === 'other') return
    const pairs = pairStudents(before.students, arrivals)
    const isOtherClass = before.roster && planned.roster && pairs.size === 0
    const handedIn = new Set(arrivals.flatMap(({ entries = [] }) => entries))
    const owners = new Map(
      arrivals.flatMap((arrival) =>
        [arrival.student.name, arrival.student.slug].map((each) => [each.toLowerCase(), arrival] as const),
      ),
    )
    const listed = new Set(planned.students)
    for (const old of isOtherClass ? [] : before.students) {
      const [arrival, record] = [pairs.get(old), store.record(old.slug)]
      if (!record || record.status === 'missing' || !store.results(old.slug)) continue
      // Their work is here again, or is now known to be someone else's, or they are in another shard.
      if (arrival?.entries || record.entries?.some((entry) => handedIn.has(entry))) continue
      if (arrival && !listed.has(arrival.student)) continue
      const isTaken = (name: string): boolean => (owners.get(name.toLowerCase()) ?? arrival) !== arrival
      const student = {
        ...old,
        name: isTaken(old.name) ? `${old.name} (${old.id ?? 'earlier'})` : old.name,
        slug: isTaken(old.slug) ? `${old.slug}-${fingerprint([old.id ?? old.name]).slice(0, 8)}` : old.slug,
        aliases: [...new Set([old, arrival?.student ?? old].flatMap(keysOf))],
        rosterLine: arrival?.student.rosterLine,
      }
      this.kept.push({ student, arrival, earlierSlug: old.slug, record })
    }
    // Someone may have no grade because of another's work, as of a group that they may be in. A download that
    // has all the earlier work settles that anew, and one that lacks some cannot.
    const isOnlyDoubt = ({ record }: Kept): boolean => record.status === 'refused' && !record.entries
    if (this.kept.every(isOnlyDoubt)) this.kept = []
  }

  /** Whether this student of the new list keeps an earlier result. */
  has(student: ListedStudent): boolean {
    return this.kept.some(({ arrival }) => arrival?.student === student)
  }

  /** The students of this run, with those who keep a result. */
  listAll(): ListedStudent[] {
    return [
      ...this.planned.students.filter((student) => !this.has(student)),
      ...this.kept.map(({ student }) => student),
    ].sort((one, other) => byCodePoint(one.name, other.name))
  }

  /** Call this before anyone is graded. */
  save(): void {
    const { store } = this
    for (const { student, arrival, earlierSlug, record } of this.kept) {
      for (const folder of ['studentFolder', 'secretsFolder'] as const) {
        if (student.slug !== earlierSlug && isFolder(store[folder](earlierSlug)))
          cpSync(store[folder](earlierSlug), store[folder](student.slug), { recursive: true })
      }
      const testsKey = record.testsKey ?? this.before?.testsKey
      store.saveRecord(student.slug, { ...withDeadline(record, arrival), testsKey, isKept: true })
    }
  }
}

/** An extension may have been given since. */
function withDeadline(record: StudentRecord, arrival?: Arrival): StudentRecord {
  const time = record.submittedAt && parseTime(record.submittedAt)
  if (!time || !arrival?.due) return record
  const { notes, isLate, secondsLate } = checkLateness({ ...arrival, times: [time] })
  const others = (record.notes ?? []).filter((note) => !isAboutLateness(note))
  return { ...record, isLate, secondsLate, notes: [...others, ...notes] }
}
