// The overrides of a class that is being published.
import { readdirSync, readFileSync } from 'node:fs'
import { groupBy } from '../../common/collections'
import { didYouMean } from '../../common/nearest'
import { formatList } from '../../common/text'
import type { Override, OverrideRow } from '../../report/page/data'
import { areAlike } from '../../report/page/override'
import { OVERRIDES, type ListedStudent, type Manifest, type OverrideTarget, type Store } from '../store'
import { findVersion, keepVersion } from './history'
import { assignOverrides, trackOverrides } from './overrides'
import { readOverrides, type OverridesFile } from './overrides-file'

/** The names that browsers give to a second download. */
const SECOND_DOWNLOAD = /^overrides ?[(-]\d+\)?\.csv$/

export class ClassOverrides {
  /** The rows that name no one student. */
  readonly unused: OverrideRow[]
  private readonly file: OverridesFile
  private readonly assigned: Map<ListedStudent, OverrideRow>
  private readonly known: Map<string, OverrideTarget>

  constructor(
    private readonly store: Store,
    private readonly manifest: Manifest,
  ) {
    this.file = readOverrides(store.path(OVERRIDES), manifest.manual)
    const { assigned, unused } = assignOverrides(this.file.rows, manifest.students)
    this.assigned = assigned
    this.unused = unused
    const known = trackOverrides(this.file.rows, manifest.students, manifest.overrides ?? [], () => undefined)
    this.known = new Map(known.map((target) => [target.student, target]))
  }

  /** With its basis, unless it is new, and so is about what is being published. */
  of(student: ListedStudent): Override | undefined {
    const row = this.assigned.get(student)
    if (!row) return undefined
    const { student: name, ...override } = row
    return { ...override, submission: this.known.get(name)?.work }
  }

  /** What the manifest remembers of them, once the `current` basis of each student is known. */
  track(current: (student: ListedStudent) => string): OverrideTarget[] {
    return trackOverrides(this.file.rows, this.manifest.students, [...this.known.values()], current)
  }

  /** Adds the file to the history, unless it is empty. Returns its path there. */
  keep(): string | undefined {
    const { store, file } = this
    return file.rows.length + file.notices.length > 0
      ? keepVersion(store, readFileSync(store.path(OVERRIDES)))
      : undefined
  }

  private describeUnequalGroups(): string[] {
    const unequal = [...groupBy(this.manifest.students, ({ group }) => group)].flatMap(([group, members]) =>
      group && !areAlike(members.map((member) => this.assigned.get(member))) ? [`"${group}"`] : [],
    )
    if (unequal.length === 0) return []
    return [
      `The members of ${formatList(unequal)} have different marks or overrides, since a row of ${OVERRIDES} is for one student. If that was not meant, copy the row for each member, or choose "The same for" in the report.`,
    ]
  }

  /** A shard cannot tell that a row names nobody, since it knows only part of the class. */
  listNotices(isWholeClass: boolean): string[] {
    const { store, file } = this
    if (!isWholeClass) return file.notices
    const names = this.manifest.students.map(({ name }) => name)
    const unread = readdirSync(store.folder).filter(
      (name) => SECOND_DOWNLOAD.test(name) && !findVersion(store, readFileSync(store.path(name))),
    )
    return [
      ...file.notices,
      ...this.describeUnequalGroups(),
      ...this.unused.map(
        ({ student }) =>
          `The row for "${student}" in ${OVERRIDES} was not used, since it does not name one student who has no other row.${didYouMean(student, names)}`,
      ),
      ...unread.map(
        (name) =>
          `"${name}" is not read. If it is the newer one, rename it to ${OVERRIDES}. If it is another marker's, publish with --add.`,
      ),
    ]
  }
}
