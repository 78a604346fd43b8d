// Install the test repo's requirements.txt, once, into a cached environment.
import { execFile } from 'node:child_process'
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { readText } from '../common/decode'
import { codeOf, SetupError } from '../common/errors'
import { isFile, removeFolder, uniqueSuffix } from '../common/files'
import { fingerprint } from '../common/hash'
import { cacheFolder, type Host } from '../common/host'
import { oneLine, shorten } from '../common/text'

const INSTALL_MINUTES = 15
const SECRET = /^(INPUT_|ACTIONS_|GITHUB_|GH_)/i

/** The requirements as clean lines, with the files that they include written out. */
async function requirementsIn(path: string, depth = 0): Promise<string[]> {
  const lines: string[] = []
  for (const raw of (await readText(path)).split('\n')) {
    const line = raw
      .replace(/(^|\s)#.*/, '')
      .replace(/\s/g, ' ')
      .trim()
    const [, option, name = ''] = /^(-r|--requirement|-c|--constraint)[ =]*(.+)$/.exec(line) ?? []
    const other = resolve(dirname(path), name)
    if (!option || !isFile(other) || depth > 5) lines.push(line)
    else if (/^--?r/.test(option)) lines.push(...(await requirementsIn(other, depth + 1)))
    else lines.push(`-c ${JSON.stringify(other)} # ${fingerprint([readFileSync(other)])}`)
  }
  return lines.filter(Boolean)
}

/** Gives the interpreter that has the packages, or undefined if the file asks for none. */
export async function interpreterWith(
  path: string,
  base: { executable: string; version: string },
  host: Host,
  say: (message: string) => void,
): Promise<string | undefined> {
  const requirements = await requirementsIn(path)
  if (requirements.length === 0) return undefined
  const environments = cacheFolder(host, 'environments')
  const key = fingerprint([base.executable, base.version, ...requirements])
  // An environment cannot be moved, so a small file names the finished one.
  const pointer = join(environments, `${key}.ready`)
  const pythonIn = (name: string): string =>
    join(environments, name, host.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python')
  const finished = (): string | undefined =>
    [pointer]
      .filter(isFile)
      .map((file) => pythonIn(readFileSync(file, 'utf8')))
      .find(isFile)
  if (finished()) return finished()

  say(
    `Installing the packages that the tests need (${shorten(oneLine(requirements.join(', ')), 200)}). This happens once.`,
  )
  const folder = join(environments, `${key}-${uniqueSuffix()}`)
  const python = pythonIn(basename(folder))
  mkdirSync(environments, { recursive: true })
  try {
    await install(requirements, { folder, python, base: base.executable, cwd: dirname(path) }, host)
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
  return finished()
}

async function install(
  requirements: string[],
  { folder, python, base, cwd }: { folder: string; python: string; base: string; cwd: string },
  host: Host,
): Promise<void> {
  const env = Object.fromEntries(Object.entries(host.env).filter(([name]) => !SECRET.test(name)))
  const options = { cwd, env, timeout: INSTALL_MINUTES * 60_000, maxBuffer: 2 ** 26 }
  const run = (command: string, ...args: string[]): Promise<unknown> =>
    promisify(execFile)(command, args, options)
  const list = join(folder, 'requirements.txt')
  try {
    const hasUv = await run('uv', '--version').then(Boolean, () => false)
    await (hasUv ? run('uv', 'venv', '--python', base, folder) : run(base, '-I', '-m', 'venv', folder))
    writeFileSync(list, `${requirements.join('\n')}\n`)
    // The sandbox cannot write bytecode, so it is compiled now.
    if (hasUv) await run('uv', 'pip', 'install', '--compile-bytecode', '--python', python, '-r', list)
    else
      await run(python, '-I', '-m', 'pip', 'install', '--no-input', '--disable-pip-version-check', '-r', list)
  } catch (error) {
    const { stderr, stdout, killed } = error as { stderr?: string; stdout?: string; killed?: boolean }
    const said = (stderr?.trim() || stdout?.trim() || codeOf(error) || '').split('\n').slice(-4).join(' ')
    const reason = killed ? `it took over ${INSTALL_MINUTES} minutes` : shorten(oneLine(said), 600)
    throw new SetupError(
      `The packages in the tests' requirements.txt could not be installed (${reason}): check that file and the network connection.`,
    )
  }
}
