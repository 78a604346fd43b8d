// Match the rows of overrides.csv with students, and track the work and tests that each row was made for.
import { groupBy } from '../../common/collections'
import { fingerprint } from '../../common/hash'
import { printable } from '../../common/text'
import { basisOf, completeBasis } from '../../report/page/basis'
import type { OverrideRow } from '../../report/page/data'
import { listDecisions, NO_OVERRIDE } from '../../report/page/override'
import { nameKeys } from '../../roster/keys'
import { OVERRIDES, type ListedStudent, type Manifest, type OverrideTarget, type Store } from '../store'
import { readOverrides, type OverridesFile } from './overrides-file'

/**
 * Returns each student's override, and the unused rows: those that name nobody, several students, or one
 * who already has a row.
 */
export function assignOverrides<Row extends { student: string }>(
  rows: Row[],
  students: ListedStudent[],
): { assigned: Map<ListedStudent, Row>; unused: Row[] } {
  const all = ({ name, aliases = [], fullName }: ListedStudent): string[] => [
    name,
    ...aliases,
    fullName ?? name,
  ]
  const loose = (text: string): string =>
    text
      .toLowerCase()
      .replace(/\s+/g, ' ')
      .replace(/^#?0*(?=\d+$)/, '')
  // From strict to lenient. The second name is the one that grades.csv and the report show.
  const ways: [(student: ListedStudent) => string[], (written: string) => string[]][] = [
    [
      ({ name }) => [name.normalize().trim(), printable(name).replaceAll('\n', '\\n'), printable(name)],
      (written) => [written],
    ],
    [(student) => all(student).map(loose), (written) => [loose(written)]],
    [
      (student) => all(student).flatMap((name) => (/\d/.test(name) ? [] : nameKeys(name))),
      (written) => nameKeys(written),
    ],
  ]
  const assigned = new Map<ListedStudent, Row>()
  const unused: Row[] = []
  let open = rows
  for (const [keys, wanted] of ways) {
    if (open.length === 0) break
    const index = groupBy(
      students.flatMap((student) => keys(student).map((key) => ({ key, student }))),
      ({ key }) => key,
    )
    open = open.filter((row) => {
      const [student, other] = new Set(
        wanted(row.student)
          .flatMap((key) => index.get(key) ?? [])
          .map((each) => each.student),
      )
      if (student && !other && !assigned.has(student)) assigned.set(student, row)
      else if (student) unused.push(row)
      return !student
    })
  }
  return { assigned, unused: [...unused, ...open] }
}

/**
 * Works out the basis of each override. The report writes that in the row. For a row typed by hand, it is
 * what was `current` when the row first appeared or last changed.
 */
export function trackOverrides(
  rows: OverrideRow[],
  students: ListedStudent[],
  known: OverrideTarget[],
  current: (student: ListedStudent) => string | undefined,
): OverrideTarget[] {
  const owners = new Map(
    [...assignOverrides(rows, students).assigned].map(([student, row]) => [row, student]),
  )
  const earlier = new Map(known.map((target) => [target.student, target]))
  return rows.flatMap((override) => {
    const { student, points, comment, submission = '' } = override
    // A row of an earlier release must keep its hash.
    const others = listDecisions({ ...override, ...NO_OVERRIDE }).flat()
    const row = fingerprint([`${points}`, comment, submission, ...others]).slice(0, 12)
    const [seen, owner] = [earlier.get(student), owners.get(override)]
    const now = owner && current(owner)
    const basis = seen?.row === row ? seen.work : submission || now
    return basis ? [{ student, row, work: completeBasis(basis, now) }] : []
  })
}

/** The basis of what the folder holds for a student, which is what the teacher last saw. */
export function storedBasis(store: Store, manifest: Manifest, { slug }: ListedStudent): string | undefined {
  const work = store.record(slug)?.work
  const maxPoints = manifest.maxPoints ?? store.results(slug)?.maxPoints
  return maxPoints === undefined ? work : basisOf(work, { ...manifest, maxPoints })
}

function trackStored(rows: OverrideRow[], store: Store, manifest: Manifest): OverrideTarget[] {
  return trackOverrides(rows, manifest.students, manifest.overrides ?? [], (student) =>
    storedBasis(store, manifest, student),
  )
}

/** A folder's overrides, each with its basis, so that they can be written to another file. */
export function readWithBasis(store: Store, manifest: Manifest): OverridesFile {
  const { rows, notices } = readOverrides(store.path(OVERRIDES), manifest.manual)
  const bases = new Map(trackStored(rows, store, manifest).map(({ student, work }) => [student, work]))
  return {
    rows: rows.map((row) => ({ ...row, submission: bases.get(row.student) ?? row.submission })),
    notices,
  }
}

/**
 * Tracks the folder's `rows` before a run replaces its manifest. They may have been read with other manual
 * items than the manifest has, and a row that only reads differently must keep its basis.
 */
export function trackStoredOverrides(
  rows: OverrideRow[],
  store: Store,
  manifest: Manifest,
): OverrideTarget[] {
  const bases = new Map(
    readWithBasis(store, manifest).rows.map(({ student, submission }) => [student, submission]),
  )
  return trackStored(rows, store, manifest).map((target) => ({
    ...target,
    work: bases.get(target.student) ?? target.work,
  }))
}
