// Install the packages that the tests need, once, into a cached environment.
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { isFile, isInside, removeFolder, uniqueSuffix } from '../common/files'
import { fingerprint } from '../common/hash'
import { cacheFolder, type Host } from '../common/host'
import { oneLine, shorten } from '../common/text'
import { install, type Wording } from './installer'
import { readRequirements, type Requirement } from './requirements'

/** Returns the interpreter that has the packages, or undefined if the file asks for none. */
export async function interpreterWith(
  path: string,
  base: { executable: string; version: string },
  host: Host,
  say: (message: string) => void,
  coursework: string[] = [],
): Promise<string | undefined> {
  // A line such as `-e .` would install the teacher's copy of what the students write.
  const requirements = (await readRequirements(path)).filter(
    ({ local }) => !local || !coursework.some((file) => isInside(file, local)),
  )
  if (requirements.length === 0) return undefined
  return environmentWith(requirements, dirname(path), base, host, say, {
    what: "The packages in the tests' requirements.txt",
    fix: 'check that file and the network connection',
  })
}

/** Returns the interpreter of a cached environment. Relative paths in `requirements` start from `cwd`. */
export async function environmentWith(
  requirements: Requirement[],
  cwd: string,
  base: { executable: string; version: string },
  host: Host,
  say: (message: string) => void,
  wording: Wording,
): Promise<string> {
  const environments = cacheFolder(host, 'environments')
  const key = fingerprint([base.executable, base.version, ...requirements.map((each) => each.key)])
  // A virtual environment cannot be renamed into place. So each run builds its own, and the first to finish
  // writes its name in this file.
  const pointer = join(environments, `${key}.ready`)
  const pythonIn = (name: string): string =>
    join(environments, name, host.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python')
  const finished = (): string | undefined =>
    [pointer]
      .filter(isFile)
      .map((file) => pythonIn(readFileSync(file, 'utf8')))
      .find(isFile)
  const cached = finished()
  if (cached) return cached

  const names = requirements.map(({ text }) => text).filter((text) => !/^-(?!e\b|-editable)/.test(text))
  say(
    `Installing the packages that the tests need (${shorten(oneLine(names.join(', ')), 200)}). This happens once.`,
  )
  const folder = join(environments, `${key}-${uniqueSuffix()}`)
  const python = pythonIn(basename(folder))
  mkdirSync(environments, { recursive: true })
  try {
    const lines = requirements.map(({ line }) => line)
    await install({ lines, folder, python, base: base.executable, cwd }, host, wording)
    if (!finished()) {
      writeFileSync(join(folder, 'name'), basename(folder))
      rmSync(pointer, { force: true })
      linkSync(join(folder, 'name'), pointer)
    }
  } catch (error) {
    if (!finished()) throw error
  } finally {
    if (finished() !== python) removeFolder(folder)
  }
  return finished() ?? python
}
