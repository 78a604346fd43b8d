// `export-ignore` in .gitattributes keeps files out of a commit's archive. A student's work must be
// graded whole, so those files are fetched one by one.
import { lstatSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { sum } from '../common/collections'
import { isInside, tryRealPath, writeAtomically } from '../common/files'
import { count, megabytes } from '../common/text'
import type { Access } from './access'
import { asSetupError } from './errors'
import { PermanentError } from './http'
import { fetchBlob, listTree } from './trees'

const MAX_RESTORED_FILES = 200
const MAX_RESTORED_BYTES = 64 * 2 ** 20

interface UnpackedCommit {
  /** `owner/name` */
  repo: string
  commit: string
  /** Where the commit's archive was unpacked. */
  folder: string
  /** Whether a missing file is worth a request. */
  isWanted: (path: string) => boolean
}

/** Fetches the files that `export-ignore` kept out of a commit's archive. */
export async function restoreIgnoredFiles(
  { repo, commit, folder, isWanted }: UnpackedCommit,
  access: Access,
): Promise<void> {
  const root = tryRealPath(folder) ?? folder
  const staysInside = (path: string): boolean => {
    const real = tryRealPath(path)
    return real ? isInside(real, root) : staysInside(dirname(path))
  }
  try {
    const { entries } = await listTree(repo, commit, access)
    const absent = entries.filter(
      ({ mode, path }) =>
        mode.startsWith('100') && isWanted(path) && !lstatSync(join(root, path), { throwIfNoEntry: false }),
    )
    if (absent.length > MAX_RESTORED_FILES || sum(absent.map(({ size = 0 }) => size)) > MAX_RESTORED_BYTES) {
      throw new PermanentError(
        `export-ignore in its .gitattributes hides more than ${count(MAX_RESTORED_FILES, 'file')} or ${megabytes(MAX_RESTORED_BYTES)}`,
      )
    }
    for (const { path, sha } of absent.filter((each) => staysInside(join(root, each.path)))) {
      writeAtomically(join(root, path), await fetchBlob(repo, sha, access))
    }
  } catch (error) {
    throw asSetupError(error, `${repo} at ${commit.slice(0, 7)}`, access)
  }
}
