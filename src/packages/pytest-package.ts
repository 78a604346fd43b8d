// Find pytest for a suite that needs it, or install it once.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, isFolder } from '../common/files'
import type { Host } from '../common/host'
import { environmentWith } from './environment'

const OLDEST_MAJOR = 7
// pytest 9 needs Python 3.10.
const PINNED = { current: 'pytest==9.2.0', forPython39: 'pytest==8.4.2' }

function majorVersionIn(folder: string): number {
  const path = join(folder, '_pytest', '_version.py')
  return isFile(path) ? Number(/^.*\bversion\b.*= *['"](\d+)/m.exec(readFileSync(path, 'utf8'))?.[1]) : 0
}

/**
 * Returns a folder to put on the interpreter's search path, or null if it has pytest already.
 * That way, the tests keep all other packages of the interpreter.
 */
export async function pytestFolder(
  interpreter: { executable: string; version: string; searchPath: string[] },
  host: Host,
  say: (message: string) => void,
): Promise<string | null> {
  const major = interpreter.searchPath.map(majorVersionIn).find(Boolean)
  if (major && major >= OLDEST_MAJOR) return null
  const line = interpreter.version.startsWith('3.9.') ? PINNED.forPython39 : PINNED.current
  const python = await environmentWith(
    [{ text: line, line, key: line }],
    host.bundle,
    interpreter,
    host,
    say,
    {
      what: `pytest, which the tests need,`,
      fix: `check the network connection, or install pytest for ${interpreter.executable}`,
    },
  )
  const environment = dirname(dirname(python))
  const lib = join(environment, 'lib')
  const candidates = [
    join(environment, 'Lib', 'site-packages'),
    ...(isFolder(lib) ? readdirSync(lib) : []).map((name) => join(lib, name, 'site-packages')),
  ]
  const folder = candidates.find(majorVersionIn)
  if (folder) return folder
  throw new SetupError(`The pytest in ${environment} is damaged: delete that folder, and try again.`)
}
