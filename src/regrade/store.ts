// The output folder of a regrade, which is also its only state:
//
//     regrade.json               the manifest: tests, assignment, students, and hashes of the CSV files
//     students/SLUG/             results.json, record.json, feedback.md, feedback.html
//     secret-tests/SLUG/         for the teacher only: the details of secret and unconfirmed tests
//     overrides.csv              the teacher's points and comments, which no run overwrites
//     overrides-history/         every version of that which was published
//     published.json             the grades as they were last published (publish/published.ts)
//     grades.csv, report.html…   written from all of the above (publish/)
//
// 1. output-folder.ts saves the manifest as unfinished, and removes the old gradebooks.
// 2. grade/student-grader.ts computes each student's key from the submission, tests, interpreter and grader
//    (cache-keys.ts). If record.json has that key, the results are reused. Otherwise the student is graded,
//    and record.json is written last.
// 3. publish/publish-class.ts writes the gradebooks, and marks the manifest as finished.
//
// So if a run is killed after 150 of 200 students, the same command grades the other 50. If one student's
// file changes, only that student is graded again.
import { readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { isFile, removeFolder, toJson, writeAtomically } from '../common/files'
import { readStored } from '../common/stored'
import { resultsSchema, type Results } from '../grading/results'
import { lateRule } from '../suite/config'

// Both formats have only gained optional fields since version 1, so every release reads the same files.
const text = v.optional(v.string())
const texts = v.optional(v.array(v.string()))

const codeSchema = v.object({
  path: v.string(),
  text: v.string(),
  /** For a notebook, the line of the file that each line of the text comes from. */
  fileLines: v.optional(v.array(v.number())),
  cells: v.optional(v.array(v.object({ first: v.number(), text, isMarkdown: v.optional(v.boolean()) }))),
})

const recordSchema = v.object({
  version: v.literal(1),
  student: v.string(),
  /** Changes with anything that could change the grade. Empty if the grade must be tried again. */
  key: v.string(),
  status: v.picklist(['graded', 'missing', 'refused', 'error']),
  /** Why there are no results. */
  error: v.optional(v.string()),
  commit: v.optional(v.string()),
  code: v.array(codeSchema),
  /** A fingerprint of the submission alone, which shows whether an override is still about it. */
  work: text,
  /** Reasons for the teacher to look at this student. */
  notes: texts,
  /** Why the results do not count as a grade. */
  refusal: text,
  /** The entries of the download that were this student's. */
  entries: texts,
  /** Files that no test covers. */
  extras: v.optional(v.array(v.object({ path: v.string(), digest: v.string() }))),
  /** Files of the assignment that their work in an earlier download had, and this lacks. */
  droppedFiles: texts,
  submittedAt: text,
  isLate: v.optional(v.boolean()),
  secondsLate: v.optional(v.number()),
  /** The tests that it was graded with. */
  testsKey: text,
  /** The latest download had no work of theirs, so this is from an earlier one. */
  isKept: v.optional(v.boolean()),
})

const outcomeSchema = v.pick(resultsSchema.entries.files.item.entries.tests.item, ['status', 'message'])

/** By the id of a test: what `Confirmation` in grading/ has on it. */
const confirmationsSchema = v.object({
  version: v.literal(1),
  tests: v.record(
    v.string(),
    v.object({
      unconfirmed: v.optional(
        v.object({ isolated: outcomeSchema, shared: v.optional(outcomeSchema), advice: v.string() }),
      ),
      restsOnOperator: v.optional(v.object({ type: v.string(), operator: v.string() })),
    }),
  ),
})

const studentSchema = v.object({
  name: v.string(),
  slug: v.pipe(v.string(), v.regex(/^\w[\w.-]*$/)),
  fullName: text,
  id: text,
  /** What else overrides.csv may call them. */
  aliases: texts,
  /** The line of their first row in the roster. */
  rosterLine: v.optional(v.number()),
  /** The name of their group, if they share its work. */
  group: text,
  /** The path of their page in feedback.zip, as the learning system expects it. */
  returnPath: text,
})

/** Records the basis (`work`) that an override was made on. `row` is a hash of the override. */
const overrideTargetSchema = v.object({ student: v.string(), row: v.string(), work: v.string() })

const manifestSchema = v.object({
  version: v.literal(1),
  isFinished: v.boolean(),
  shard: v.tuple([v.number(), v.number()]),
  tests: resultsSchema.entries.tests,
  /** Fingerprints of the tests' content and of the names of the whole class. */
  testsKey: v.string(),
  classKey: v.string(),
  files: v.array(v.string()),
  students: v.array(studentSchema),
  /** The test files, by their paths in the test repo. */
  testFiles: texts,
  title: text,
  gradedAt: text,
  system: text,
  due: text,
  /** The roster as it was given, in base64, and the heading or title of its column for the grades. */
  roster: v.optional(
    v.object({ name: v.string(), data: v.string(), column: text, hints: v.array(v.string()) }),
  ),
  notices: texts,
  /** The teacher's folders, which feedback must not name. */
  folders: texts,
  /** A hash of each CSV file as it was written, by name, to detect edits by hand. */
  written: v.optional(v.record(v.string(), v.string())),
  overrides: v.optional(v.array(overrideTargetSchema)),
  manual: v.optional(v.array(v.object({ name: v.string(), maxPoints: v.number() }))),
  late: v.optional(lateRule),
  /** As it was last published. */
  maxPoints: v.optional(v.number()),
  /** The ids of the tests that the model solution passes without the word of an operator of its own. */
  model: v.optional(v.object({ key: v.string(), plainPasses: v.array(v.string()) })),
})

export type StudentRecord = v.InferOutput<typeof recordSchema>
export type Confirmations = v.InferOutput<typeof confirmationsSchema>['tests']
export type ListedStudent = v.InferOutput<typeof studentSchema>
export type OverrideTarget = v.InferOutput<typeof overrideTargetSchema>
export type Manifest = v.InferOutput<typeof manifestSchema>

export const GRADEBOOK = 'grades.csv'
export const REPORT = 'report.html'
export const MANIFEST = 'regrade.json'
export const OVERRIDES = 'overrides.csv'
export const HISTORY = 'overrides-history'
export const PUBLISHED = 'published.json'
export const CHANGES = 'changes.csv'
export const UNCONFIRMED = 'unconfirmed.csv'
export const IMPORT = 'import.csv'
export const BY_TEST = 'tests.csv'
export const FEEDBACK_ZIP = 'feedback.zip'
export const SECRET_TESTS = 'secret-tests'
export const DOLOS = 'dolos'
const CONFIRMATIONS = 'confirmations.json'

export class Store {
  constructor(readonly folder: string) {}

  path(name: string): string {
    return join(this.folder, name)
  }

  studentFolder(slug: string): string {
    return join(this.folder, 'students', slug)
  }

  resultsFile(slug: string): string {
    return join(this.studentFolder(slug), 'results.json')
  }

  /** Holds the results as graded, while results.json has tests that the teacher accepted. */
  private asGradedFile(slug: string): string {
    return join(this.secretsFolder(slug), 'as-graded.json')
  }

  /** As graded, before any test was accepted. */
  results(slug: string): Results | undefined {
    const published = readStored(this.resultsFile(slug), resultsSchema)
    return published && (readStored(this.asGradedFile(slug), resultsSchema) ?? published)
  }

  /** Puts these results in results.json, or with none, those as graded. Returns whether it may have changed. */
  publishResults(slug: string, accepted?: Results): boolean {
    const [file, asGraded] = [this.resultsFile(slug), this.asGradedFile(slug)]
    const wasReplaced = isFile(asGraded)
    if (accepted && !wasReplaced) writeAtomically(asGraded, readFileSync(file))
    if (accepted) writeAtomically(file, toJson(accepted))
    else if (wasReplaced) renameSync(asGraded, file)
    return wasReplaced || accepted !== undefined
  }

  confirmations(slug: string): Confirmations {
    return readStored(join(this.secretsFolder(slug), CONFIRMATIONS), confirmationsSchema)?.tests ?? {}
  }

  saveConfirmations(slug: string, tests: Confirmations): void {
    if (Object.keys(tests).length > 0)
      writeAtomically(join(this.secretsFolder(slug), CONFIRMATIONS), toJson({ version: 1, tests }))
  }

  /** Kept apart from the students' folders, which a teacher may hand out as they are. */
  secretsFolder(slug: string): string {
    return join(this.folder, SECRET_TESTS, slug)
  }

  secretResultsFile(slug: string): string {
    return join(this.secretsFolder(slug), 'results.json')
  }

  /** The results including the details of secret tests. */
  teachersResults(slug: string): Results | undefined {
    const results = this.results(slug)
    return results && this.withSecrets(slug, results)
  }

  withSecrets(slug: string, results: Results): Results {
    const hasSecrets = results.files.some(({ tests }) => tests.some(({ secret }) => secret))
    return (hasSecrets ? readStored(this.secretResultsFile(slug), resultsSchema) : undefined) ?? results
  }

  remove(slug: string): void {
    removeFolder(this.studentFolder(slug))
    removeFolder(this.secretsFolder(slug))
  }

  record(slug: string): StudentRecord | undefined {
    return readStored(join(this.studentFolder(slug), 'record.json'), recordSchema)
  }

  /** Call this last: a student without a record is graded again. */
  saveRecord(slug: string, record: StudentRecord): void {
    writeAtomically(join(this.studentFolder(slug), 'record.json'), toJson(record))
  }

  saveFeedback(slug: string, markdown: string): void {
    writeAtomically(join(this.studentFolder(slug), 'feedback.md'), markdown)
  }

  feedbackPage(slug: string): string {
    return join(this.studentFolder(slug), 'feedback.html')
  }

  manifest(): Manifest | undefined {
    return readStored(join(this.folder, MANIFEST), manifestSchema)
  }

  saveManifest(manifest: Manifest): void {
    writeAtomically(join(this.folder, MANIFEST), toJson(manifest))
  }
}
