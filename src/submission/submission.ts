// One student's folder: find the file to grade, explain its absence, and copy the folder for a run.
import { chmodSync, copyFileSync, mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { groupBy } from '../common/collections'
import { SetupError } from '../common/errors'
import { isFolder, isInside } from '../common/files'
import { formatList } from '../common/text'
import { listSubmission, type Listing, type SubmittedFile } from './listing'
import { expectedName, isProgram, matchSavedName, nearMiss } from './names'
import { withReadPermission } from './permissions'
import { isNotebook, readProgram, type Program } from './program'
import { findZippedPrograms } from './zips'

/** A file to grade, or what to tell the student about its absence. */
export type Search = { file: SubmittedFile } | { explainAbsence: (tested: Set<string>) => Promise<string> }

export const absent = (reason: string): Search => ({ explainAbsence: () => Promise.resolve(reason) })

/** The feedback for work that came through a learning system leaves this out. */
export const COMMIT_REMINDER = ' Check that you have saved it under that name, and committed it.'

// Beyond the folder of the graded file, this many Python files are read and cleaned up.
const MAX_DISTANT_PROGRAMS = 200
// Past this much code, further files are copied as they are.
const MAX_PROGRAM_CHARACTERS = 16 * 2 ** 20

export function fileStem(name: string): string {
  return posix
    .basename(name)
    .replace(/\.(py|ipynb)$/, '')
    .normalize()
}

const isHidden = (path: string): boolean => /(^|\/)\.[^/]*\//.test(path)

/** One student's folder. */
export class Submission {
  readonly root: string
  readonly listing: Listing
  private readonly byStem: Map<string, SubmittedFile[]>
  private readonly programs = new Map<string, Promise<Program>>()
  private inZips?: Promise<Map<string, string>>

  /** `foreign` holds folders that are not the student's work, should they lie inside. */
  constructor(folder: string, foreign: string[]) {
    if (!isFolder(folder)) throw new SetupError(`There is no folder ${folder} to grade: check the path.`)
    this.root = realpathSync.native(folder)
    const inside = foreign.filter((other) => other !== this.root && isInside(other, this.root))
    this.listing = listSubmission(this.root, inside)
    const programs = this.listing.files.filter(({ path }) => isProgram(path))
    this.byStem = groupBy(programs, ({ path }) => fileStem(path))
  }

  has(stem: string): boolean {
    return this.byStem.has(stem)
  }

  /** `wanted` may include a folder and an extension. Otherwise the top folder and `.py` are preferred. */
  find(wanted: string): Search {
    if (this.listing.refusal) return absent(this.listing.refusal)
    const name = posix.basename(wanted)
    const folder = posix.dirname(wanted)
    let found = this.byStem.get(fileStem(name)) ?? []
    const prefer = (isBetter: (path: string) => boolean): void => {
      const better = found.filter(({ path }) => isBetter(path))
      if (better.length > 0) found = better
    }
    if (folder !== '.')
      found = found.filter(({ path }) => posix.dirname(path).normalize() === folder.normalize())
    prefer((path) => !isHidden(path))
    prefer((path) => !path.includes('/'))
    prefer((path) => isNotebook(path) === isNotebook(name))
    const [file, ...others] = found
    if (file && others.length === 0) return { file }
    const shown = isProgram(wanted) ? wanted : `${wanted}.py`
    if (!file) return { explainAbsence: (tested) => this.explainAbsence(shown, tested) }
    const paths = formatList(found.map(({ path }) => path))
    return absent(
      `There is more than one ${shown}: ${paths}. Keep one, or put the one to grade in the top folder.`,
    )
  }

  /** `tested` has the stems of all files with tests. Nobody is told to rename the answer to another of those. */
  private async explainAbsence(wanted: string, tested: Set<string>): Promise<string> {
    const name = posix.basename(wanted)
    const link = this.listing.unfollowed.find((path) => posix.basename(path) === name)
    if (link) return `${link} is a link to something outside your submission. Hand in the file itself.`
    const paths = this.listing.files.map(({ path }) => path).filter((path) => !isHidden(path))
    const stem = fileStem(name)
    const spare = paths.filter((path) => fileStem(path) === stem || !tested.has(fileStem(path)))
    const near = nearMiss(stem, spare)
    const zip = await this.zipHolding(stem)
    if (zip && (!near || near === zip))
      return `${wanted} was not found, but it is inside "${zip}". Unpack that, and hand in the file itself.`
    if (!near) return `${wanted} was not found.${COMMIT_REMINDER}`
    const right = expectedName(near, stem)
    const fix = posix.basename(near) === right ? 'move it there' : `rename it to ${right}`
    return `${wanted} was not found, but there is a file "${near}". If that is your answer, ${fix}.`
  }

  async zipHolding(stem: string): Promise<string | undefined> {
    this.inZips ??= findZippedPrograms(this.listing.files)
    const inZips = await this.inZips
    return inZips.get(`${stem}.py`) ?? inZips.get(`${stem}.ipynb`)
  }

  /** A notebook of the same name in the same folder, which may be the newer of the two. */
  notebookBeside({ path }: SubmittedFile): string | undefined {
    const twins = this.byStem.get(fileStem(path)) ?? []
    return twins.find((twin) => twin.path !== path && twin.path === path.replace(/\.py$/, '.ipynb'))?.path
  }

  /** Files whose names nearly match one of the missing `stems`, each mapped to that stem. */
  findMisnamed(stems: Set<string>): Map<string, string> {
    const missing = [...stems].filter((stem) => !this.has(stem))
    const found = new Map<string, string>()
    for (const { path } of this.listing.files) {
      if (!/\.(py|ipynb)\b/i.test(path) || stems.has(fileStem(path)) || isHidden(path)) continue
      const stem = missing.find((each) => matchSavedName(path, each) === 'copy')
      if (stem) found.set(path, stem)
    }
    return found
  }

  program(file: SubmittedFile): Promise<Program> {
    const program = this.programs.get(file.path) ?? readProgram(file)
    this.programs.set(file.path, program)
    return program
  }

  /** The programs that grading `file` may run, by the path that Python knows them under. */
  async programsFor(file: SubmittedFile): Promise<Map<string, Program>> {
    const folder = posix.dirname(file.path)
    const python = this.listing.files.filter(({ path }) => path.endsWith('.py'))
    const isNear = (path: string): boolean => posix.dirname(path) === folder
    const chosen = [
      ...python.filter(({ path }) => isNear(path)),
      ...python.filter(({ path }) => !isNear(path)).slice(0, MAX_DISTANT_PROGRAMS),
      ...(isProgram(file.path) ? [file] : []),
    ]
    const programs = new Map<string, Program>()
    let size = 0
    for (const each of chosen) {
      if (size > MAX_PROGRAM_CHARACTERS && each !== file) continue
      const program = await this.program(each)
      programs.set(toPythonPath(each.path), program)
      size += program.text.length
    }
    return programs
  }

  copyTo(target: string, programs: Map<string, Program>): void {
    const { files, emptyFolders } = this.listing
    const folders = new Set([...emptyFolders, ...files.map(({ path }) => posix.dirname(path))])
    for (const folder of folders) if (folder !== '.') mkdirSync(join(target, folder), { recursive: true })
    const cleaned = new Map([...programs].filter(([, { defect }]) => !defect?.isFatal))
    for (const { path, diskPath } of files) {
      if (cleaned.has(path) || cleaned.has(path.normalize())) continue
      withReadPermission(diskPath, () => copyFileSync(diskPath, join(target, path)))
      const { mode } = statSync(join(target, path))
      if ((mode & 0o7600) !== 0o600) chmodSync(join(target, path), (mode & 0o777) | 0o600)
    }
    for (const [path, { text }] of cleaned) {
      writeFileSync(join(target, path), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 })
    }
  }
}

/**
 * The path that the tests see: a notebook becomes `.py`, and accents are composed, which on macOS they may
 * not be.
 */
export function toPythonPath(path: string): string {
  return posix.join(posix.dirname(path), `${fileStem(path)}.py`)
}
