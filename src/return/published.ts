// What a regrade has published for each student. No other step reads the regrade's folder, so what is for
// the teacher alone stops here.
import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { SetupError } from '../common/errors'
import type { Results } from '../grading/results'
import { GRADEBOOK, Store, type ListedStudent } from '../regrade/store'
import { withoutFolders } from '../report/feedback-page'

/** One student's result, as the student may see it. */
export interface Result {
  /** Null means that there is no grade yet. */
  points: number | null
  maxPoints: number
  /** What the points are the sum of. Empty if they are just those of the tests. */
  parts: { label: string; points: string }[]
  remarks: string[]
  comment?: string
  /** Whether the teacher decided anything about it. */
  isCorrected: boolean
  commit?: string
  results?: Results
}

export interface Recipient extends ListedStudent {
  /** `owner/name`. Absent for someone on the class list who has none. */
  repo?: string
  /** Reads it from disk, so that a class need not fit in memory. */
  readResult(): Result
}

export interface PublishedClass {
  /** By their paths in the test repo. */
  testFiles: string[]
  /** The names of the graded files. */
  files: string[]
  students: Recipient[]
}

export function readPublished(folder: string): PublishedClass {
  const store = new Store(folder)
  const manifest = store.manifest()
  if (!manifest) throw new SetupError(`${folder} holds no results of checkpy-teach grade.`)
  if (!manifest.isFinished) throw new SetupError(`${folder} is not finished: run its grade command again.`)
  if (manifest.system !== 'GitHub')
    throw new SetupError(
      `${folder} was not graded with --org, so it names no repositories. Hand out its feedback.zip instead.`,
    )
  if (manifest.shard[1] > 1)
    throw new SetupError(`${folder} is only a shard: join the shards with checkpy-teach merge first.`)
  const { files, testFiles = files, folders = [] } = manifest
  const rows = parse<Record<string, string>>(readFileSync(store.path(GRADEBOOK)), {
    bom: true,
    columns: true,
  })
  const students = manifest.students.map((student, at) => ({
    ...student,
    repo: store.record(student.slug)?.entries?.[0],
    readResult: (): Result => {
      const row = rows[at] ?? {}
      const results = store.results(student.slug)
      return {
        points: row.points ? Number(row.points) : null,
        maxPoints: Number(row.max_points),
        parts: [],
        remarks: [],
        comment: row.comment,
        isCorrected: Boolean(row.comment || row.override),
        commit: row.commit || undefined,
        results: results && withoutFolders(results, folders),
      }
    },
  }))
  return { files, testFiles, students }
}
