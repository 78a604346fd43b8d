// The teacher's repository, as pairing sees it. Every path here has `/`, and starts from its top, which is `.`.
import { readdirSync } from 'node:fs'
import { basename, join, posix, relative } from 'node:path'
import { readUnicode } from '../../../common/decode'
import { isFile, isInside, withSlashes } from '../../../common/files'
import { filesUnder } from '../../files'
import { SOLUTIONS, topFolder } from '../../suite'
import type { SuiteFiles } from '../test-format'
import { librariesOf } from './libraries'
import { parseSettings, SETTINGS_FILES, type Settings } from './settings'
import { scanSource, type Source } from './source'

export const CONFTEST = 'conftest.py'
const TEST_WORD = /(^|[^a-z])(conftest|(unit)?test(s|ing|cases?|data|utils?)?|expected)([^a-z]|$)/i
const NEVER_COURSEWORK = /^(\.|__pycache__$|node_modules$|venv$)/

/** `folder` and the folders above it, nearest first. */
export function upFrom(folder: string): string[] {
  return folder === '.' ? ['.'] : [folder, ...upFrom(posix.dirname(folder))]
}

export function liesIn(path: string, folder: string): boolean {
  return folder === '.' || `${path}/`.startsWith(`${folder}/`)
}

export function commonFolder(paths: string[]): string {
  const folders = upFrom(posix.dirname(paths[0] ?? '.'))
  return folders.find((folder) => paths.every((path) => liesIn(path, folder))) ?? '.'
}

/** Whether a part of the path is named like `tests`, `test_inputs` or `conftest.py`. */
export function isNamedForTests(path: string): boolean {
  return path.split('/').some((part) => TEST_WORD.test(part))
}

export class Repository {
  readonly top: string
  /** `tests`, or `.` if there is no such folder. */
  readonly testsFolder: string
  /** The files in `testsFolder`. */
  readonly files: string[]
  readonly isLibrary: (name: string) => boolean
  private readonly listings = new Map<string, Map<string, boolean>>()
  private readonly sources = new Map<string, Source>()
  private readonly settings = new Map<string, Settings | undefined>()
  /** Folders that are no part of it: the model solutions, which a release lacks, and students' work. */
  private readonly foreign: string[]
  /** Whether what lies beside `tests` is the teacher's. It is not if that folder lies in a submission. */
  private readonly hasOutside: boolean

  constructor(where: SuiteFiles) {
    const { root, testsFolder, files, submission } = where
    this.top = topFolder(where)
    this.testsFolder = this.name(testsFolder)
    this.hasOutside = root === this.top
    const isBeside = submission && isInside(submission, this.top) && !isInside(submission, testsFolder)
    const isApart = isBeside && submission !== this.top
    this.foreign = [join(root, SOLUTIONS), ...(isApart ? [submission] : [])].map((path) => this.name(path))
    this.files = files.map((path) => this.name(path)).filter((path) => this.isVisible(path))
    this.isLibrary = librariesOf(root)
  }

  name(diskPath: string): string {
    return withSlashes(relative(this.top, diskPath)) || '.'
  }

  diskPath(path: string): string {
    return join(this.top, path)
  }

  /** Where a file would lie in a submission. A model solution in `tests/` stands for one outside it. */
  placeOf(path: string): string {
    return liesIn(path, this.testsFolder) ? posix.relative(this.testsFolder, path) || '.' : path
  }

  private isVisible(path: string): boolean {
    if (path.startsWith('..') || this.foreign.some((folder) => liesIn(path, folder))) return false
    return this.hasOutside || liesIn(path, this.testsFolder)
  }

  /** By each name in a folder: whether it is a folder. Unlike the disk, this minds case on every system. */
  entries(folder: string): Map<string, boolean> {
    let entries = this.listings.get(folder)
    if (!entries) {
      const found = folder === '.' || this.isFolder(folder) ? this.list(folder) : []
      this.listings.set(folder, (entries = new Map(found)))
    }
    return entries
  }

  private list(folder: string): [string, boolean][] {
    try {
      return readdirSync(this.diskPath(folder), { withFileTypes: true })
        .filter(({ name }) => this.isVisible(posix.join(folder, name)))
        .filter((entry) => !entry.isSymbolicLink() || isFile(join(this.diskPath(folder), entry.name)))
        .map((entry) => [entry.name, entry.isDirectory()])
    } catch {
      return []
    }
  }

  isFile(path: string): boolean {
    return this.entries(posix.dirname(path)).get(posix.basename(path)) === false
  }

  isFolder(path: string): boolean {
    const name = posix.basename(path)
    return !NEVER_COURSEWORK.test(name) && this.entries(posix.dirname(path)).get(name) === true
  }

  filesIn(folder: string): string[] {
    if (liesIn(folder, this.testsFolder)) return this.files.filter((path) => liesIn(path, folder))
    if (folder === '.' && !this.hasOutside) return this.files
    return (folder === '.' || this.isFolder(folder) ? filesUnder(this.diskPath(folder)) : [])
      .map((path) => this.name(path))
      .filter((path) => this.isVisible(path))
  }

  source(path: string): Source {
    let source = this.sources.get(path)
    if (!source) this.sources.set(path, (source = scanSource(readUnicode(this.diskPath(path)))))
    return source
  }

  /** The settings that are nearest to a folder, in it or above it. */
  settingsFor(folder: string): Settings | undefined {
    if (!this.settings.has(folder)) {
      const paths = SETTINGS_FILES.map((name) => posix.join(folder, name)).filter((path) => this.isFile(path))
      const own = paths.map((path) => parseSettings(path, readUnicode(this.diskPath(path)))).find(Boolean)
      this.settings.set(folder, own ?? (folder === '.' ? undefined : this.settingsFor(posix.dirname(folder))))
    }
    return this.settings.get(folder)
  }

  conftestsOf(test: string): string[] {
    const paths = upFrom(posix.dirname(test)).map((folder) => posix.join(folder, CONFTEST))
    return paths.filter((path) => this.isFile(path))
  }

  /** Whether its name or its imports show that a module is there for the tests. */
  isTestCode(path: string): boolean {
    if (isNamedForTests(basename(path))) return true
    const imports = path.endsWith('.py') ? this.source(path).imports : []
    return imports.some(({ module }) => /^(pytest|unittest|checkpy|gradescope_utils)(\.|$)/.test(module))
  }
}
