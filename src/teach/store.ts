// What a regrade keeps in its output folder.
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { SetupError } from '../common/errors'
import { isFile, toJson, writeAtomically } from '../common/files'
import { readStored } from '../common/stored'
import { resultsSchema, type Results } from '../grading/results'

const recordSchema = v.object({
  version: v.literal(1),
  student: v.string(),
  /** Changes with anything that could change the grade. Empty if the grade must be tried again. */
  key: v.string(),
  status: v.picklist(['graded', 'missing', 'refused', 'error']),
  /** Why there are no results. */
  error: v.optional(v.string()),
  commit: v.optional(v.string()),
  code: v.array(v.object({ path: v.string(), text: v.string() })),
})

const manifestSchema = v.object({
  version: v.literal(1),
  isFinished: v.boolean(),
  shard: v.tuple([v.number(), v.number()]),
  tests: resultsSchema.entries.tests,
  /** Fingerprints of the tests' content and of the names of the whole class. */
  testsKey: v.string(),
  classKey: v.string(),
  files: v.array(v.string()),
  students: v.array(v.object({ name: v.string(), slug: v.pipe(v.string(), v.regex(/^\w[\w.-]*$/)) })),
})

export type StudentRecord = v.InferOutput<typeof recordSchema>
export type Manifest = v.InferOutput<typeof manifestSchema>

export const GRADEBOOK = 'grades.csv'
export const REPORT = 'report.html'
export const MANIFEST = 'regrade.json'

export class Store {
  constructor(readonly folder: string) {}

  /** Students' folders get replaced, so they must be ours. */
  claim(manifest: Manifest): void {
    const isOurs = isFile(join(this.folder, MANIFEST))
    const taken = isOurs
      ? undefined
      : ['students', GRADEBOOK, REPORT].find((name) => existsSync(join(this.folder, name)))
    if (taken) {
      throw new SetupError(
        `${join(this.folder, taken)} exists, and is not from an earlier regrade: give --out a new folder.`,
      )
    }
    this.saveManifest({ ...manifest, isFinished: false })
    // A gradebook from before must not pass for this run's, should this run be cut short.
    for (const name of [GRADEBOOK, REPORT]) rmSync(join(this.folder, name), { force: true })
  }

  folderOf(slug: string): string {
    return join(this.folder, 'students', slug)
  }

  resultsFile(slug: string): string {
    return join(this.folderOf(slug), 'results.json')
  }

  results(slug: string): Results | undefined {
    return readStored(this.resultsFile(slug), resultsSchema)
  }

  record(slug: string): StudentRecord | undefined {
    return readStored(join(this.folderOf(slug), 'record.json'), recordSchema)
  }

  /** Written last: a student without one is graded again. */
  saveRecord(slug: string, record: StudentRecord): void {
    writeAtomically(join(this.folderOf(slug), 'record.json'), toJson(record))
  }

  saveFeedback(slug: string, markdown: string): void {
    writeAtomically(join(this.folderOf(slug), 'feedback.md'), markdown)
  }

  manifest(): Manifest | undefined {
    return readStored(join(this.folder, MANIFEST), manifestSchema)
  }

  saveManifest(manifest: Manifest): void {
    writeAtomically(join(this.folder, MANIFEST), toJson(manifest))
  }
}
