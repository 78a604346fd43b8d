// List the files that a student handed in, without ever leaving their folder.
import { lstatSync, readdirSync, type Dirent } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { isInside, tryRealPath } from '../common/files'
import { byCodePoint, count, megabytes } from '../common/text'
import { withReadPermission } from './permissions'

export interface SubmittedFile {
  /** From the submission's root, with `/`. */
  path: string
  /** Where its content is. */
  diskPath: string
}

export interface Listing {
  files: SubmittedFile[]
  emptyFolders: string[]
  /** Links that lead out of the submission, or nowhere. */
  unfollowed: string[]
  /** Why the submission cannot be graded: it is too large, and the listing is incomplete. */
  refusal?: string
}

export const MAX_FILES = 20_000
export const MAX_BYTES = 256 * 2 ** 20

const NOT_COURSEWORK = new Set(
  '.git .hg .svn .venv venv site-packages node_modules __pycache__ __MACOSX .cache .mypy_cache .pytest_cache .ruff_cache .ipynb_checkpoints .idea .vscode'.split(
    ' ',
  ),
)

function readEntries(folder: string): Dirent[] {
  try {
    const entries = withReadPermission(folder, () => readdirSync(folder, { withFileTypes: true }))
    return entries.sort((a, b) => byCodePoint(a.name, b.name))
  } catch {
    return []
  }
}

/** `root` is a real path. `excluded` holds folders inside it that are not the student's. */
export function listSubmission(root: string, excluded: string[]): Listing {
  const listing: Listing = { files: [], emptyFolders: [], unfollowed: [] }
  const folders = ['']
  let bytes = 0
  const refuse = (size: string): Listing => ({
    ...listing,
    refusal: `The submission was not graded, since it holds more than ${size}. Remove what is not part of the assignment, or grade a smaller folder.`,
  })
  for (const folder of folders) {
    const entries = readEntries(join(root, folder))
    const isEnvironment = entries.some(({ name }) => name === 'pyvenv.cfg' || name === 'conda-meta')
    if (folder && isEnvironment) continue
    if (folder && entries.length === 0) listing.emptyFolders.push(folder)
    for (const entry of entries) {
      const path = folder ? `${folder}/${entry.name}` : entry.name
      const location = join(root, path)
      if (NOT_COURSEWORK.has(entry.name) || excluded.includes(location)) continue
      if (entry.isDirectory()) folders.push(path)
      else {
        const diskPath = entry.isSymbolicLink() ? targetInside(location, root, excluded) : location
        const status = diskPath
          ? withReadPermission(diskPath, () => lstatSync(diskPath, { throwIfNoEntry: false }))
          : undefined
        if (diskPath && status?.isFile()) {
          listing.files.push({ path, diskPath })
          bytes += status.size
        } else if (entry.isSymbolicLink()) listing.unfollowed.push(path)
      }
      const total = listing.files.length + folders.length + listing.unfollowed.length - 1
      if (total > MAX_FILES) return refuse(count(MAX_FILES, 'file'))
      if (bytes > MAX_BYTES) return refuse(megabytes(MAX_BYTES))
    }
  }
  return listing
}

function targetInside(link: string, root: string, excluded: string[]): string | undefined {
  const target = tryRealPath(link)
  if (!target || !isInside(target, root)) return undefined
  const isForeign =
    relative(root, target).split(sep).includes('.git') || excluded.some((folder) => isInside(target, folder))
  return isForeign ? undefined : target
}
