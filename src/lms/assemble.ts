// Build the one folder that gets graded from all that a student uploaded.
//
// A plain folder or repository that has every wanted file is graded in place. Otherwise:
// 1. List every upload, and unpack zips up to three deep. Each file keeps the number of its attempt.
// 2. Choose the answer for each wanted file (choose.ts).
// 3. Copy the chosen files to a scratch folder, under the names that the tests expect.
//
// Whatever might be work but was not graded is returned too, so that it cannot silently become a zero.
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
} from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { errorCode } from '../common/errors'
import { isFile, isFolder, isInside } from '../common/files'
import { fingerprint } from '../common/hash'
import { formatList } from '../common/text'
import { listSubmission, MAX_BYTES, MAX_FILES } from '../submission/listing'
import type { Submission } from '../submission/submission'
import { chooseFiles, versionRank, type CandidateFile } from './choose'
import type { Upload, Work } from './handin'
import { baseName, isProgram, looksLikeProgram } from '../submission/names'
import { isSystemFile, isZip, unzip, UnzipBudget, ZipError } from './zip'

export interface Assignment {
  /** The files of the assignment, such as `hello.py`. */
  wanted: string[]
  /** The names of all files that have tests, in this assignment or another. */
  stems: Set<string>
  /** Opens a folder as a submission. */
  open: (folder: string) => Submission
}

export interface Assembled {
  submission: Submission
  /** The choices that were made, worded for both the student and the teacher. */
  notes: string[]
  /** Why the work cannot be graded automatically. */
  refusal?: string
  /** Files that no test covers. One whose digest other students have too came with the starter code. */
  extras: { path: string; digest: string }[]
}

const MAX_ZIP_DEPTH = 3
const MAX_EXTRAS = 50
const MAX_HASHED_BYTES = 2 ** 20
const PROJECT_FILES =
  /(^|\/)(\.[^/]*(\/.*)?|(readme|licen[cs]e)[^/]*|requirements\.txt|results?\.json|onlinetext\.html)$/i

class UploadCollector {
  readonly notes: string[] = []
  readonly faults: string[] = []
  /** Programs that the listing skips (links, and files in a venv), though they may be the answer. */
  readonly overlooked: string[] = []
  refusal?: string
  private readonly budget = new UnzipBudget(MAX_FILES, MAX_BYTES)
  private zips = 0

  constructor(
    private readonly scratch: string,
    private readonly assignment: Assignment,
  ) {}

  list({ path, diskPath, attempt }: Upload): CandidateFile[] {
    if (!isFolder(diskPath)) {
      const name = /^\.*$/.test(path) ? 'file' : path
      return isFile(diskPath) ? [{ path: name, diskPath, attempt, label: name }] : []
    }
    const { files, refusal, unfollowed } = this.assignment.open(diskPath).listing
    this.overlooked.push(
      ...unfollowed.filter(looksLikeProgram).map((link) => `${link} as a link`),
      ...findInEnvironments(diskPath),
    )
    this.refusal ??= refusal
    return files
      .filter((file) => !isSystemFile(file.path))
      .map((file) => ({ ...file, attempt, label: file.path }))
  }

  /**
   * Returns the files and the contents of each zip among them. The zip itself stays, since it may be data.
   */
  async unpack(files: CandidateFile[], depth = 1): Promise<CandidateFile[]> {
    const found: CandidateFile[] = []
    // The latest first, so that an old attempt cannot use up the budget.
    for (const zip of files
      .filter(({ path }) => isZip(path))
      .sort((one, other) => other.attempt - one.attempt)) {
      const target = join(this.scratch, `zip-${this.zips++}`)
      try {
        if (depth > MAX_ZIP_DEPTH) throw new ZipError(`lies more than ${MAX_ZIP_DEPTH} zips deep`)
        const skipped = await unzip(zip.diskPath, target, this.budget)
        if (skipped.length > 0)
          this.notes.push(`Left out of "${zip.label}": ${formatList(skipped, 'and', 3)}.`)
      } catch (error) {
        if (!(error instanceof ZipError)) throw error
        this.faults.push(`"${zip.label}" ${error.message}, so it was not unpacked.`)
        continue
      }
      this.overlooked.push(...findInEnvironments(target).map((path) => `${zip.label}/${path}`))
      const inside = listSubmission(realpathSync.native(target), []).files
      const wrapper = findWrapper(
        inside.map(({ path }) => path),
        this.assignment.stems,
      )
      const placed = inside.map(({ path, diskPath }) => ({
        path: posix.join(posix.dirname(zip.path), path.slice(wrapper.length)),
        diskPath,
        attempt: zip.attempt,
        label: `${zip.label}/${path}`,
      }))
      found.push(...(await this.unpack(placed, depth + 1)))
    }
    return [...found, ...files]
  }
}

/** Programs that were saved in a virtual environment's own folder, at the top or one folder down. */
function findInEnvironments(root: string): string[] {
  const list = (folder: string, isWanted: (entry: Dirent) => boolean): string[] => {
    try {
      return readdirSync(join(root, folder), { withFileTypes: true })
        .filter(isWanted)
        .map(({ name }) => posix.join(folder, name))
    } catch {
      return []
    }
  }
  return ['', ...list('', (entry) => entry.isDirectory())]
    .flatMap((folder) => list(folder, (entry) => entry.isDirectory() && /^\.?venv$/.test(entry.name)))
    .flatMap((folder) => list(folder, ({ name }) => isProgram(name)))
}

/**
 * The top folder to strip, if the student zipped their folder instead of its contents. A folder with no
 * answer in it, such as a package or data, is kept.
 */
function findWrapper(paths: string[], stems: Set<string>): string {
  const parts = paths[0]?.split('/').slice(0, -1) ?? []
  while (!paths.every((path) => parts.length === 0 || path.startsWith(`${parts.join('/')}/`))) parts.pop()
  const hasAnswer = paths.some((path) => looksLikeProgram(path) && stems.has(baseName(path)))
  return parts.length > 0 && hasAnswer ? `${parts.join('/')}/` : ''
}

function copyFiles(files: CandidateFile[], folder: string, notes: string[]): void {
  mkdirSync(folder, { recursive: true })
  // Programs first, so that a file cannot take the name of a folder that holds one.
  for (const { path, diskPath, label } of files.toSorted(
    (one, other) => Number(isProgram(other.path)) - Number(isProgram(one.path)),
  )) {
    const target = join(folder, path)
    if (!isInside(target, folder)) continue
    try {
      mkdirSync(dirname(target), { recursive: true })
      copyFileSync(diskPath, target)
    } catch (error) {
      if (!['EEXIST', 'EISDIR', 'ENOTDIR', 'ENAMETOOLONG'].includes(errorCode(error) ?? '')) throw error
      notes.push(`"${label}" was left out, since its name is taken or too long.`)
    }
  }
}

function listExtras(files: { path: string; diskPath: string }[], stems: Set<string>): Assembled['extras'] {
  const isAnswer = ({ path }: { path: string }): boolean => isProgram(path) && stems.has(baseName(path))
  const answers = new Set(files.filter(isAnswer).map(({ diskPath }) => diskPath))
  return files
    .filter(
      ({ path, diskPath }) => !answers.has(diskPath) && !PROJECT_FILES.test(path) && !isSystemFile(path),
    )
    .sort((one, other) => Number(looksLikeProgram(other.path)) - Number(looksLikeProgram(one.path)))
    .slice(0, MAX_EXTRAS)
    .map(({ path, diskPath }) => {
      const { size } = statSync(diskPath)
      return {
        path,
        digest: fingerprint([path, size > MAX_HASHED_BYTES ? `${size}` : readFileSync(diskPath)]).slice(
          0,
          12,
        ),
      }
    })
}

/** `scratch` is a folder for this student alone, which must last as long as the submission is used. */
export async function assemble(
  { uploads, isUploaded }: Work,
  assignment: Assignment,
  scratch: string,
): Promise<Assembled> {
  const { wanted, stems, open } = assignment
  const isWhole = (submission: Submission): boolean =>
    wanted.every((name) => {
      const search = submission.find(name)
      return 'file' in search && versionRank(search.file.path, baseName(name)) >= 0
    })
  const inPlace = !isUploaded && uploads[0] ? open(uploads[0].diskPath) : undefined
  if (inPlace && (inPlace.listing.refusal || isWhole(inPlace))) {
    const { refusal, files } = inPlace.listing
    return { submission: inPlace, notes: [], refusal, extras: refusal ? [] : listExtras(files, stems) }
  }

  const collector = new UploadCollector(scratch, assignment)
  const handed = uploads.flatMap((upload) => collector.list(upload))
  const all = collector.refusal ? [] : await collector.unpack(handed)
  const choice = chooseFiles(all, wanted, stems, isUploaded)
  const notes = [...choice.notes, ...collector.notes]
  const folder = join(scratch, 'work')
  const isUntouched =
    inPlace && notes.length === 0 && all.length === handed.length && choice.files.length === all.length
  if (!isUntouched) copyFiles(choice.files, folder, notes)
  const submission = isUntouched ? inPlace : open(folder)
  // A zip that could not be opened may hold the files that seem to be missing.
  const fault = isWhole(submission) ? undefined : collector.faults.shift()
  const refusal = collector.refusal ?? submission.listing.refusal ?? fault ?? choice.refusal
  const wasUnpacked = ({ path, label }: CandidateFile): boolean =>
    isZip(path) && all.some((file) => file.label.startsWith(`${label}/`))
  const extras = listExtras(
    choice.files.filter((file) => !wasUnpacked(file)),
    stems,
  )
  extras.unshift(
    ...collector.overlooked
      .slice(0, MAX_EXTRAS)
      .map((path) => ({ path, digest: fingerprint([basename(scratch), path]).slice(0, 12) })),
  )
  return { submission, notes: [...notes, ...collector.faults], refusal, extras }
}
