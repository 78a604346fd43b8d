// Open the folder or zip that a teacher names, and split it into each student's hand-in.
//
// 1. Unwrap: while the only thing there is one folder or zip that holds a class, go into it.
// 2. Flatten: read folders that each hold part of the class, such as sections, as one.
// 3. Detect the learning system (detect.ts), and let its layout group the entries by student. Entries that
//    do not fit it are read as plain folders (folders.ts).
//
// Every entry ends up either in one hand-in or in `unassigned`. DownloadReader holds what the steps share:
// those entries, the notices, and one size limit for all zips.
//
//     week1.zip/week1/monday/{ann,bo}/hello.py
//     week1.zip/week1/friday/{cy,di}/hello.py     ->   four students, and a notice about each wrapper
import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { groupBy } from '../common/collections'
import { SetupError } from '../common/errors'
import { isFile, isFolder, isInside, tryRealPath } from '../common/files'
import { byCodePoint, formatList, oneLine } from '../common/text'
import { listSubmission } from '../submission/listing'
import { isVersionFolder } from './choose'
import { detectLayout, detectScores, detectTopFolder } from './detect'
import type { DownloadEntry } from './handin'
import { baseName, isProgram, looksLikeProgram, matchFileName } from '../submission/names'
import type { Course, Download } from './system'
import { folders as plainFolders, mayBeWork, readFolders } from './systems/folders'
import { SYSTEMS_WITH_LAYOUT } from './systems/list'
import { isSystemFile, isZip, unzip, UnzipBudget, ZipError } from './zip'

export interface DownloadSettings extends Course {
  /** Only the folders that start with this are students'. */
  prefix: string
  /** Paths to ignore if they are among the submissions: the results, the tests and the roster. */
  foreign: string[]
  /** Where zips are unpacked. */
  scratch: string
}

const MAX_FILES = 200_000
const MAX_BYTES = 4 * 2 ** 30
const MAX_WRAPPERS = 4

function listEntries(folder: string, foreign: string[]): DownloadEntry[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.') && !isSystemFile(name))
    .sort(byCodePoint)
    .map((name) => ({ name, diskPath: join(folder, name), isFolder: isFolder(join(folder, name)) }))
    .filter(({ diskPath }) => !foreign.some((other) => isInside(other, diskPath) && !isFile(other)))
    .filter(({ diskPath }) => !foreign.includes(diskPath) || detectScores(basename(diskPath)))
    .filter(
      ({ diskPath }) => !isFile(join(diskPath, 'regrade.json')) || !isFolder(join(diskPath, 'students')),
    )
}

class DownloadReader {
  readonly notices: string[] = []
  readonly unassigned: string[] = []
  private readonly budget = new UnzipBudget(MAX_FILES, MAX_BYTES)
  private unpacked = 0

  constructor(private readonly settings: DownloadSettings) {}

  list(folder: string): DownloadEntry[] {
    return listEntries(folder, this.settings.foreign)
  }

  async unpack(zip: string): Promise<string> {
    const target = join(this.settings.scratch, `download-${this.unpacked++}`)
    try {
      this.unassigned.push(...(await unzip(zip, target, this.budget)))
      return target
    } catch (error) {
      if (!(error instanceof ZipError)) throw error
      throw new SetupError(
        `${oneLine(basename(zip))} ${error.message}. Download it again, or unpack it yourself and name the folder.`,
      )
    }
  }

  /** Goes down through folders and zips that only wrap the class. Undefined if there is no class inside. */
  async unwrap(
    entries: DownloadEntry[],
    depth = 0,
  ): Promise<{ names: string[]; entries: DownloadEntry[] } | undefined> {
    const [only, second] = entries.filter(mayBeWork)
    if (!only || second || looksLikeProgram(only.name) || depth >= MAX_WRAPPERS) return undefined
    if (detectLayout(entries)) return undefined
    const inside = this.list(only.isFolder ? only.diskPath : await this.unpack(only.diskPath))
    const deeper = await this.unwrap(inside, depth + 1)
    if (!deeper && !detectTopFolder(only.name) && !this.isClass(inside)) return undefined
    this.unassigned.push(...entries.filter((each) => each !== only).map(({ name }) => name))
    return { names: [only.name, ...(deeper?.names ?? [])], entries: deeper?.entries ?? inside }
  }

  /**
   * Whether these entries are a class: one student has each tested file once, and a class has it many
   * times.
   */
  private isClass(entries: DownloadEntry[]): boolean {
    if (detectLayout(entries)) return true
    const stems = [...this.settings.stems]
    if (entries.some(({ name }) => isProgram(name) && stems.includes(baseName(name)))) return false
    const holdings = entries.flatMap(({ name, diskPath, isFolder: isNested }) => {
      if (isZip(name)) return ['.zip']
      if (isNested && isVersionFolder(name)) return []
      const paths = isNested ? listSubmission(diskPath, []).files.map(({ path }) => path) : [name]
      return stems.filter((stem) => paths.some((path) => matchFileName(path, stem)))
    })
    const counts = groupBy(holdings, (stem) => stem)
    return [...counts.values()].some(({ length }) => length > 1) || (counts.has('.zip') && counts.size > 1)
  }

  /**
   * The folders that are sections of a class. Students who each have `week1/` and `week2/` are not, since
   * those names repeat.
   */
  private findSections(entries: DownloadEntry[]): DownloadEntry[] {
    const folders = entries.filter((entry) => entry.isFolder)
    if (folders.length < 2 || !folders.every(({ diskPath }) => this.isClass(this.list(diskPath)))) return []
    const names = folders
      .flatMap(({ diskPath }) => this.list(diskPath))
      .flatMap((entry) => (entry.isFolder ? entry.name : []))
    return names.length >= 2 * folders.length && new Set(names).size === names.length ? folders : []
  }

  /**
   * Whether a folder is itself a download. Names are not enough: it must hold answers from several
   * students.
   */
  private holdsDownload({ diskPath, isFolder: isNested }: DownloadEntry): boolean {
    const { stems } = this.settings
    const inside = isNested ? this.list(diskPath) : []
    const layout = detectLayout(inside)?.layout
    if (!layout || inside.some(({ name }) => isProgram(name) && stems.has(baseName(name)))) return false
    const isAnswer = ({ name, isFolder: isOwn }: DownloadEntry): boolean =>
      isOwn || isZip(name) || [...stems].some((stem) => matchFileName(name, stem))
    return (
      layout.read(
        inside.filter((entry) => layout.fits(entry) && isAnswer(entry)),
        this.settings,
      ).handins.length > 1
    )
  }

  /** Folders such as `section-a` and `section-b` that each hold a part of the class are read as one. */
  flatten(entries: DownloadEntry[]): DownloadEntry[] {
    const layout = detectLayout(entries)?.layout
    const downloads = entries.filter((entry) => !layout?.fits(entry) && this.holdsDownload(entry))
    const parts = downloads.length > 0 || layout ? downloads : this.findSections(entries)
    if (parts.length > 0) this.noteWrappers(parts.map(({ name }) => name))
    return entries.flatMap((entry) => (parts.includes(entry) ? this.list(entry.diskPath) : entry))
  }

  noteWrappers(names: string[]): void {
    const which = names.length > 1 ? 'which were not taken for students' : 'which was not taken for a student'
    this.notices.push(`Students were found inside ${formatList(names.map((name) => `"${name}"`))}, ${which}.`)
  }
}

export async function openDownload(path: string, settings: DownloadSettings): Promise<Download> {
  const root = tryRealPath(path)
  if (!root)
    throw new SetupError(
      `There is no folder or zip ${oneLine(path)}: name the one that holds the class's work.`,
    )
  const reader = new DownloadReader(settings)
  const top = reader.list(isFolder(root) ? root : await reader.unpack(root))
  const wrapped = await reader.unwrap(top)
  const name = wrapped?.names.at(-1) ?? basename(root).replace(/\.zip$/i, '')
  if (wrapped && !detectTopFolder(name)) reader.noteWrappers([wrapped.names.join('/')])

  const download = readEntries(reader.flatten(wrapped?.entries ?? top), name, settings)
  const { prefix, stems } = settings
  if (download.handins.length === 0) {
    throw new SetupError(
      `${oneLine(root)} has no subfolders${prefix && ` that start with "${oneLine(prefix)}"`}: each student's work must be in a folder or zip of its own, or be named as ${SYSTEMS_WITH_LAYOUT} name it.`,
    )
  }
  const names = download.handins.map((handin) => handin.name)
  if (names.every((each) => isProgram(each) && stems.has(baseName(each)))) {
    throw new SetupError(
      `${oneLine(root)} looks like one student's work (${oneLine(formatList(names))}): name the folder above it, or grade it with checkpy.`,
    )
  }
  const [only, second] = download.handins
  const [lone] = wrapped
    ? []
    : top.filter((entry) => entry.isFolder && !second && download.system === plainFolders)
  if (lone && reader.list(lone.diskPath).every((entry) => !looksLikeProgram(entry.name)))
    only?.notes.push(
      'This is the only student that was found. If this folder holds the class, name it in place of the one above.',
    )
  return { ...download, unassigned: [...reader.unassigned, ...download.unassigned], notices: reader.notices }
}

function readEntries(
  entries: DownloadEntry[],
  name: string,
  { prefix, stems, namesById }: DownloadSettings,
): Omit<Download, 'notices'> {
  const detected = detectLayout(entries)
  if (detected) {
    const { system, layout } = detected
    const { handins, title } = layout.read(
      entries.filter((entry) => layout.fits(entry)),
      { stems, namesById },
    )
    const added = readFolders(
      entries.filter((entry) => !layout.fits(entry) && !layout.ownFiles?.includes(entry.name)),
      '',
      stems,
    )
    for (const handin of added.handins)
      handin.notes.unshift(`This work is not named as ${system.name} names it.`)
    return { system, title, handins: [...handins, ...added.handins], unassigned: added.unassigned }
  }
  const scores = entries.find((entry) => !entry.isFolder && detectScores(entry.name))
  const { system = plainFolders, title } = detectTopFolder(name) ?? {}
  const found = readFolders(
    entries.filter((entry) => entry !== scores),
    prefix,
    stems,
  )
  const download = { ...found, system, title, scores: scores && describeScores(scores) }
  const hasPrefix = title && found.handins.every((handin) => handin.name.startsWith(`${title}-`))
  useNamePrefix(download, hasPrefix ? `${title}-` : '')
  return download
}

function describeScores({ name, diskPath }: DownloadEntry): Download['scores'] {
  const system = detectScores(name)
  return system?.scores && { path: diskPath, system, format: system.scores }
}

/** Takes what follows `prefix` in a student's name for their username. */
export function useNamePrefix(download: Pick<Download, 'handins' | 'namePrefix'>, prefix: string): void {
  download.namePrefix = prefix
  for (const { name, handles } of download.handins)
    if (prefix && name.startsWith(prefix)) handles.push(name.slice(prefix.length))
}
