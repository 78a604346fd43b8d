// A temporary copy of the teacher's files, each at its own path, without the copies of the students' work.
//
// Tests that import the student's work run from this copy. A file that is not there cannot be graded in the
// student's place, whichever way a test looks for it, and with or without a sandbox.
import {
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, relative } from 'node:path'
import { readUnicode } from '../common/decode'
import { errorCode } from '../common/errors'
import { isInside, removeFolder, tryRealPath } from '../common/files'
import { readableFolders, SOLUTIONS, topFolder, type Suite } from './suite'

const NEVER_COPIED = /^(\.git|__pycache__|node_modules|\.ipynb_checkpoints|\.\w+_cache)$/

export class Stage {
  /** Holds the copy, and nothing of anyone else's. */
  readonly folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'checkpy-tests-')))
  /** The copy of the top of the repository. */
  readonly top: string
  private readonly originalTop: string
  private readonly converted = new Map<string, string>()

  /** `secret` has folders to leave out, such as that of a class. */
  constructor(suite: Suite, secret: string[]) {
    process.once('exit', this.remove)
    this.originalTop = topFolder(suite)
    this.top = join(this.folder, basename(this.originalTop) || 'course')
    const others = secret
      .flatMap((path) => tryRealPath(path) ?? [])
      .filter((folder) => !suite.tests.some(({ path }) => isInside(path, folder)))
    const skipped = new Set([...suite.coursework, join(suite.root, SOLUTIONS), ...others])

    // Data can be large, so it stays where it is.
    const [, data] = readableFolders(suite)
    mkdirSync(this.top)
    if (
      data &&
      dirname(data) === this.originalTop &&
      !suite.coursework.some((path) => isInside(path, data))
    ) {
      symlinkSync(data, this.path(data), 'junction')
      skipped.add(data)
    }
    const support = suite.support.filter((path) => !data || !skipped.has(data) || !isInside(path, data))
    for (const path of [suite.testsFolder, ...support])
      copyTree(path, this.path(path), (each) => skipped.has(each))
  }

  /** Where the copy of one of the teacher's files is. */
  readonly path = (original: string): string => join(this.top, relative(this.originalTop, original))

  /** Puts the teacher's own paths back in a text, or in a single path. */
  readonly withOriginalPaths = (text: string): string => text.replaceAll(this.top, () => this.originalTop)

  readonly remove = (): void => {
    process.off('exit', this.remove)
    removeFolder(this.folder)
  }

  /** Copies a file or folder into a student's `root`, over what is there. Code and `hidden` files stay behind. */
  copyData(original: string, root: string, hidden: string[]): void {
    const isHidden = new Set(hidden)
    const from = this.path(original)
    const isSkipped = (path: string): boolean => isHidden.has(path) || /\.py/.test(basename(path))
    for (let folder = from; isInside(folder, this.top); folder = dirname(folder))
      if (isHidden.has(folder)) return
    // A link could lead the student's code to a private file.
    copyTree(
      from,
      join(root, relative(this.top, from)),
      (path) => isSkipped(path) || lstatSync(path).isSymbolicLink(),
    )
  }

  /** A copy outside `top`, for a tool that reads no other encoding, and no byte-order mark. */
  asUtf8(original: string): string {
    let path = this.converted.get(original)
    if (!path) {
      path = join(mkdtempSync(join(this.folder, 'text-')), basename(original))
      writeFileSync(path, readUnicode(original).replaceAll('\u00a0', ' '))
      this.converted.set(original, path)
    }
    return path
  }
}

/** Leaves no folder behind that held only skipped files. Links stay links, so they reach nothing new. */
export function copyTree(from: string, to: string, isSkipped: (path: string) => boolean): void {
  const status = lstatSync(from, { throwIfNoEntry: false })
  if (!status || isSkipped(from) || NEVER_COPIED.test(basename(from))) return
  try {
    if (status.isDirectory()) {
      const names = readdirSync(from)
      if (names.length === 0) mkdirSync(to, { recursive: true })
      if (names.includes('pyvenv.cfg') || names.includes('conda-meta')) return
      for (const name of names) copyTree(join(from, name), join(to, name), isSkipped)
      return
    }
    mkdirSync(dirname(to), { recursive: true })
    rmSync(to, { force: true, recursive: true })
    if (status.isSymbolicLink()) symlinkSync(readlinkSync(from), to)
    else if (status.isFile()) copyFileSync(from, to, constants.COPYFILE_FICLONE)
  } catch (error) {
    // It cannot be read, or a file is in the way of its folder. A test that needs it says so itself.
    if (!['EACCES', 'EPERM', 'EEXIST', 'ENOTDIR'].includes(errorCode(error) ?? '')) throw error
  }
}
