// Read a student's files whatever their permissions, so that root and other users give the same grade.
import { chmodSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { errorCode } from '../common/errors'

/**
 * Some zip tools unpack files with mode 0. If `read` is denied, this makes `path` and its parents readable
 * to their owner, retries, and restores the modes. Another user's files stay unreadable.
 */
export function withReadPermission<Result>(path: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    if (errorCode(error) !== 'EACCES' || dirname(path) === path) throw error
    return withReadPermission(dirname(path), () => {
      const status = statSync(path)
      const needed = status.isDirectory() ? 0o500 : 0o400
      if ((status.mode & needed) === needed || status.uid !== process.getuid?.()) return read()
      chmodSync(path, status.mode | needed)
      try {
        return read()
      } finally {
        chmodSync(path, status.mode)
      }
    })
  }
}
