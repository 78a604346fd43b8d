// List the teacher's files. A student's are listed by submission/listing.ts, which trusts nothing.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, isFolder } from '../common/files'
import { byCodePoint } from '../common/text'

const MAX_FILES = 50_000

/** Every file beneath a folder of the teacher's, in a stable order. */
export function filesUnder(root: string): string[] {
  const files: string[] = []
  const folders = isFolder(root) ? [root] : []
  for (const folder of folders) {
    const entries = readdirSync(folder, { withFileTypes: true })
    if (entries.some(({ name }) => name === 'pyvenv.cfg')) continue
    for (const entry of entries) {
      const path = join(folder, entry.name)
      if (/^(\.|__pycache__$|node_modules$)/.test(entry.name)) continue
      if (entry.isDirectory()) folders.push(path)
      else if (entry.isFile() || isFile(path)) files.push(path)
    }
    if (files.length + folders.length > MAX_FILES) {
      throw new SetupError(`${root} holds more than ${MAX_FILES} files: name the folder that has the tests.`)
    }
  }
  return files.sort(byCodePoint)
}
