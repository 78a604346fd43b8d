// `publish --add`: join the files of several markers with overrides.csv.
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { isFile, writeAtomically } from '../../common/files'
import { count, formatList } from '../../common/text'
import type { OverrideRow } from '../../report/page/data'
import { listDecisions } from '../../report/page/override'
import { overridesCsv } from '../../report/page/overrides-csv'
import { readSheetFile } from '../../roster/sheet'
import { OVERRIDES, type ListedStudent, type Manifest, type Store } from '../store'
import { combine } from './combine'
import { keepVersion } from './history'
import { assignOverrides, readWithBasis, storedBasis } from './overrides'
import { parseOverrides, type OverridesFile } from './overrides-file'

interface MarkersFile extends OverridesFile {
  name: string
  data: Buffer
}

/** Throws for a file that cannot be read, so call it before anything is changed. */
export function readMarkersFiles(paths: string[], { manual }: Manifest): MarkersFile[] {
  const hasNamesakes = new Set(paths.map((path) => basename(path))).size < paths.length
  return paths.map((path) => {
    const name = hasNamesakes || basename(path) === OVERRIDES ? path : basename(path)
    const data = readSheetFile(path)
    return { name, data, ...parseOverrides(data, name, manual) }
  })
}

/** What was decided on an outdated basis stays flagged, unless a marker has confirmed all of it since. */
function chooseBasis(joined: OverrideRow, sources: OverrideRow[], current?: string): string | undefined {
  const isWhole = (row: OverrideRow): boolean => listDecisions(row).join() === listDecisions(joined).join()
  if (sources.some((row) => row.submission === current && isWhole(row))) return current
  return sources.find(({ submission }) => submission && submission !== current)?.submission ?? current
}

/** Writes overrides.csv anew. Returns notices for the teacher. */
export function addOverrides(store: Store, manifest: Manifest, files: MarkersFile[]): string[] {
  // A row that names no student is found again by its text.
  const byOwner = (rows: OverrideRow[]): [ListedStudent | string, OverrideRow][] => {
    const { assigned, unused } = assignOverrides(rows, manifest.students)
    return [...assigned, ...unused.map((row): [string, OverrideRow] => [row.student, row])]
  }
  const own = readWithBasis(store, manifest)
  const all = new Map(byOwner(own.rows))
  const notices = [...own.notices]
  const commentedTwice = new Set<string>()
  for (const file of files) {
    notices.push(
      `Added the decisions on ${count(file.rows.length, 'student')} in ${file.name}.`,
      ...file.notices,
    )
    for (const [owner, row] of byOwner(file.rows)) {
      const first = all.get(owner) ?? row
      const { joined, conflicts } = combine(first, row)
      const current = typeof owner === 'string' ? undefined : storedBasis(store, manifest, owner)
      joined.submission = chooseBasis(joined, [first, row], current)
      for (const { column, kept, other } of conflicts) {
        const sentence = `For ${column}, ${kept} counts, but ${file.name} has ${other}.`
        if (!joined.conflict?.includes(sentence))
          joined.conflict = `${joined.conflict ?? ''} ${sentence}`.trim()
        notices.push(
          `Conflict over ${joined.student}. ${sentence} To settle it, use the report, or correct the row in ${OVERRIDES} and empty its "conflict".`,
        )
      }
      if (![first.comment, row.comment].includes(joined.comment)) commentedTwice.add(joined.student)
      all.set(owner, joined)
    }
  }
  if (commentedTwice.size > 0)
    notices.push(`${formatList([...commentedTwice])} got two different comments, which were joined.`)
  const path = store.path(OVERRIDES)
  if (isFile(path) && own.rows.length + own.notices.length > 0) keepVersion(store, readFileSync(path))
  for (const { data } of files) keepVersion(store, data)
  writeAtomically(path, overridesCsv([...all.values()], manifest.manual))
  return notices
}
