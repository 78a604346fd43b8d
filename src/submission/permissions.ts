// Read a student's file or folder whatever its mode, as root would, so that the grade is the same for every user.
import { chmodSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { codeOf } from '../common/errors'

/**
 * Some zip tools unpack with mode 0. If `read` is refused, this opens `path` and the folders above
 * it to their owner, tries again, and puts the modes back. What is somebody else's stays an error.
 */
export function withReadPermission<Result>(path: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    if (codeOf(error) !== 'EACCES' || dirname(path) === path) throw error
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
