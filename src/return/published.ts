// What a regrade has published for each student. No other step reads the regrade's folder, so what is for
// the teacher alone stops here.
import { readFileSync } from 'node:fs'
import { SetupError } from '../common/errors'
import { isFile } from '../common/files'
import { fingerprint } from '../common/hash'
import { formatList } from '../common/text'
import { computeTotals, type Results } from '../grading/results'
import { findVersion } from '../regrade/overrides/history'
import { readOverrides } from '../regrade/overrides/overrides-file'
import { readPublished, type Published, type PublishedResult } from '../regrade/publish/published'
import { resultsAsAccepted } from '../regrade/publish/student-files'
import { GRADEBOOK, OVERRIDES, Store, type ListedStudent, type Manifest } from '../regrade/store'
import { listRemarks, withoutFolders } from '../report/feedback-page'
import { describeParts } from '../report/page/final-grade'

/** One student's result, as the student may see it. */
export interface Result {
  /** Null means that there is no grade yet. */
  points: number | null
  maxPoints: number
  /** What the points are the sum of. Empty if they are just those of the tests, or the teacher set them. */
  parts: [label: string, amount: string][]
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
  readResult(isFinal: boolean): Result
}

export interface PublishedClass {
  /** By their paths in the test repo. */
  testFiles: string[]
  /** The names of the graded files. */
  files: string[]
  students: Recipient[]
}

function readManifest(store: Store): Manifest {
  const [manifest, { folder }] = [store.manifest(), store]
  if (!manifest) throw new SetupError(`${folder} holds no results of checkpy-teach grade.`)
  if (!manifest.isFinished) throw new SetupError(`${folder} is not finished: run its grade command again.`)
  if (manifest.system !== 'GitHub')
    throw new SetupError(
      `${folder} was not graded with --org, so it names no repositories. Hand out its feedback.zip instead.`,
    )
  if (manifest.shard[1] > 1)
    throw new SetupError(`${folder} is only a shard: join the shards with checkpy-teach merge first.`)
  return manifest
}

function hasNewOverrides(store: Store, { manual }: Manifest, published: Published): boolean {
  const path = store.path(OVERRIDES)
  if (!published.overrides) return readOverrides(path, manual).rows.length > 0
  return !isFile(path) || findVersion(store, readFileSync(path)) !== published.overrides
}

function hasEditedGradebook(store: Store, { written }: Manifest): boolean {
  const [path, hash] = [store.path(GRADEBOOK), written?.[GRADEBOOK]]
  return hash !== undefined && isFile(path) && fingerprint([readFileSync(path)]) !== hash
}

function toResult(
  store: Store,
  { folders = [] }: Manifest,
  scheme: Published,
  { slug, points, parts, override, comment, scaled, commit, accepted, decided }: PublishedResult,
  isFinal: boolean,
): Result {
  const [record, graded] = [store.record(slug), resultsAsAccepted(store, slug, accepted)]
  if (!record || (!graded && parts.tests !== null))
    throw new SetupError(`${store.studentFolder(slug)} is missing or damaged: run the grade command again.`)
  const whole = graded && withoutFolders(graded, folders)
  // As on the feedback page: without an automatic grade, a missing file may be there under another name.
  const files = (whole?.files ?? []).filter(({ status }) => parts.tests !== null || status === 'graded')
  const results = whole && { ...whole, ...computeTotals(files), files }
  const { status, isLate, secondsLate } = record
  const student = { points, parts, status, isLate, secondsLate, override: { points: override, comment } }
  const shared = { comment, commit, results, isCorrected: decided.length > 0 }
  // Feedback need not wait for what a person marks.
  if (!isFinal && points === null && parts.tests !== null && results) {
    const items = formatList(parts.manual.map(({ name }) => name))
    const remarks = [
      `These are the points of the tests alone. Your teacher marks ${items} later.`,
      ...listRemarks({ student: { ...student, points: parts.tests }, scheme, results }),
    ]
    return { ...shared, points: parts.tests, maxPoints: results.maxPoints, parts: [], remarks }
  }
  return {
    ...shared,
    points,
    maxPoints: scheme.maxPoints,
    parts: override === null ? describeParts(parts, scheme) : [],
    remarks: listRemarks({ student, scheme, scaled, results }),
  }
}

export function readPublishedClass(folder: string): PublishedClass {
  const store = new Store(folder)
  const manifest = readManifest(store)
  const published = readPublished(store)
  const again = `run checkpy-teach publish on ${folder} first`
  if (!published) throw new SetupError(`The grades are from an earlier grader, or damaged: ${again}.`)
  if (hasNewOverrides(store, manifest, published))
    throw new SetupError(`${OVERRIDES} has changed since the grades were published: ${again}.`)
  if (hasEditedGradebook(store, manifest))
    throw new SetupError(
      `${GRADEBOOK} was edited by hand, and those edits would not be sent: put your corrections in ${OVERRIDES}, and ${again}.`,
    )
  const bySlug = new Map(published.results.map((result) => [result.slug, result]))
  const students = manifest.students.map((student) => {
    const result = bySlug.get(student.slug)
    if (!result) throw new SetupError(`The published grades lack ${student.name}: ${again}.`)
    return {
      ...student,
      repo: store.record(student.slug)?.entries?.[0],
      readResult: (isFinal: boolean) => toResult(store, manifest, published, result, isFinal),
    }
  })
  return { files: manifest.files, testFiles: manifest.testFiles ?? manifest.files, students }
}
