// Find the packages that a suite's test formats need, or install them once.
import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { SetupError } from '../common/errors'
import { isFolder } from '../common/files'
import type { Host } from '../common/host'
import { formatList } from '../common/text'
import type { NeededPackage } from '../suite/formats/test-format'
import { environmentWith } from './environment'

/**
 * Returns a folder to put on the interpreter's search path, or null if it has all of `needed` already.
 * That way, the tests keep all other packages of the interpreter.
 */
export async function folderWith(
  needed: NeededPackage[],
  interpreter: { executable: string; version: string; searchPath: string[] },
  host: Host,
  say: (message: string) => void,
): Promise<string | null> {
  const missing = needed.filter(
    ({ majorVersionIn, oldestMajor }) =>
      (interpreter.searchPath.map(majorVersionIn).find(Boolean) ?? 0) < oldestMajor,
  )
  if (missing.length === 0) return null
  const names = formatList(missing.map(({ name }) => name))
  const requirements = missing
    .map(({ requirement }) => requirement(interpreter.version))
    .map((line) => ({ text: line, line, key: line }))
  const python = await environmentWith(requirements, host.bundle, interpreter, host, say, {
    what: `${names}, which the tests need,`,
    fix: `check the network connection, or install ${names} for ${interpreter.executable}`,
  })
  const environment = dirname(dirname(python))
  const lib = join(environment, 'lib')
  const candidates = [
    join(environment, 'Lib', 'site-packages'),
    ...(isFolder(lib) ? readdirSync(lib) : []).map((name) => join(lib, name, 'site-packages')),
  ]
  const folder = candidates.find((each) => missing.every(({ majorVersionIn }) => majorVersionIn(each)))
  if (folder) return folder
  throw new SetupError(`The ${names} in ${environment} is damaged: delete that folder, and try again.`)
}
