// published.json: each student's result as it was last published. It is what `readPublished` gives to anything
// that sends grades on, and what the next run compares its own grades with.
import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import * as v from 'valibot'
import { isFile, toJson, writeAtomically } from '../../common/files'
import { readStored } from '../../common/stored'
import type { StudentRow } from '../../report/page/data'
import { listAccepted } from '../../report/page/final-grade'
import { listDecisions } from '../../report/page/override'
import { overridesCsv } from '../../report/page/overrides-csv'
import { stripFormulaGuard } from '../../roster/sheet'
import { keepVersion } from '../overrides/history'
import { assignOverrides } from '../overrides/overrides'
import { GRADEBOOK, PUBLISHED, type ListedStudent, type Manifest, type Store } from '../store'

const amount = v.nullable(v.number())
const text = v.optional(v.string())

const resultSchema = v.object({
  student: v.string(),
  /** Their folder under students/, which has the feedback. */
  slug: v.string(),
  /** Null while there is no grade. */
  points: amount,
  parts: v.object({
    tests: amount,
    manual: v.array(v.object({ name: v.string(), maxPoints: v.number(), points: amount })),
    adjust: v.optional(v.number()),
    penalty: v.optional(v.object({ days: v.number(), percent: v.number(), points: v.number() })),
  }),
  /** The teacher's points, which replace the sum of the parts. */
  override: amount,
  comment: v.string(),
  /** What the gradebook gets, if it has another maximum. */
  scaled: v.optional(v.object({ points: v.number(), maxPoints: v.number() })),
  commit: text,
  work: text,
  accepted: v.array(v.string()),
  /** The columns of overrides.csv that hold a decision on them. */
  decided: v.array(v.string()),
})

const publishedSchema = v.object({
  version: v.literal(1),
  maxPoints: v.number(),
  testsKey: v.string(),
  /** The copy of overrides.csv that it was made with. */
  overrides: text,
  results: v.array(resultSchema),
  /** Every change of a grade so far, the oldest first. */
  changes: v.array(
    v.object({ student: v.string(), before: amount, after: amount, why: v.string(), date: v.string() }),
  ),
})

export type PublishedResult = v.InferOutput<typeof resultSchema>
export type Published = v.InferOutput<typeof publishedSchema>

export function publishedResult(
  { slug }: ListedStudent,
  row: StudentRow,
  scaled?: PublishedResult['scaled'],
): PublishedResult {
  const { name: student, points, parts, override, commit, work } = row
  return {
    ...{ student, slug, points, parts, scaled, commit, work },
    override: override?.points ?? null,
    comment: override?.comment ?? '',
    accepted: listAccepted(row).map(({ id }) => id),
    decided: override ? listDecisions(override).map(([column]) => column) : [],
  }
}

/** Edits of overrides.csv that have not been published are not in it. */
export function readPublished(store: Store): Published | undefined {
  return readStored(store.path(PUBLISHED), publishedSchema)
}

export function savePublished(store: Store, published: Published): void {
  writeAtomically(store.path(PUBLISHED), toJson(published))
}

function readGradebook(store: Store): Record<string, string | undefined>[] {
  try {
    return parse(readFileSync(store.path(GRADEBOOK)), { bom: true, columns: true, cast: stripFormulaGuard })
  } catch {
    // It is gone, or was edited into something else, so there is nothing to compare with.
    return []
  }
}

/** In a folder of an earlier release, only grades.csv says what was published. */
export function adoptGradebook(store: Store, { students, testsKey }: Manifest): void {
  if (isFile(store.path(PUBLISHED))) return
  const rows = readGradebook(store).flatMap((cells) =>
    cells.student ? [{ student: cells.student, cells }] : [],
  )
  const read = (cell = ''): number | null => (/^[\d.]+$/.test(cell) ? Number(cell) : null)
  const results = [...assignOverrides(rows, students).assigned].map(
    ([{ name, slug }, { cells }]): PublishedResult => {
      const [override, comment] = [read(cells.override), (cells.comment ?? '').replaceAll('\\n', '\n')]
      return {
        ...{ student: name, slug, override, comment, accepted: [] },
        points: read(cells.points),
        parts: { tests: read(cells.automatic_points ?? cells.points), manual: [] },
        work: store.record(slug)?.work,
        decided: listDecisions({ points: override, comment }).map(([column]) => column),
      }
    },
  )
  const maxPoints = read(rows[0]?.cells.max_points)
  if (maxPoints === null) return
  const decided = results.flatMap(({ student, override, comment, decided }) =>
    decided.length > 0 ? { student, points: override, comment } : [],
  )
  const overrides = decided.length > 0 ? keepVersion(store, Buffer.from(overridesCsv(decided))) : undefined
  savePublished(store, { version: 1, maxPoints, testsKey, overrides, results, changes: [] })
}
