// Find Python on Windows. There, `python` is usually a stub that only advertises the Microsoft Store,
// since python.org's installer puts just the launcher `py` on the PATH.
import { spawnSync } from 'node:child_process'
import { SetupError } from '../common/errors'
import type { Environment } from '../common/host'
import { formatList } from '../common/text'

/** `python` comes first, because an activated environment provides it. */
export const USUAL_COMMANDS = ['python', 'py -3', 'python3']

const PRINT_VERSION = 'import sys; print("checkpy %d.%d %s" % (sys.version_info[:2] + (sys.executable,)))'
const START_SECONDS = 60

/**
 * Returns the path of the first command that is Python 3.9 or newer. Windows searches `cwd` before the PATH.
 */
export function findPython(commands: string[], env: Environment, cwd: string): string {
  const tooOld: string[] = []
  for (const command of commands) {
    const [program = '', ...args] = command.split(/ +/)
    const options = { env, cwd, encoding: 'utf8', windowsHide: true, timeout: START_SECONDS * 1000 } as const
    const { stdout } = spawnSync(program, [...args, '-c', PRINT_VERSION], options)
    const [, major, minor, path] = /^checkpy (\d+)\.(\d+) (.+)/m.exec(stdout ?? '') ?? []
    if (!path) continue
    if (Number(major) > 3 || (Number(major) === 3 && Number(minor) >= 9)) return path
    tooOld.push(`"${command}" is Python ${major}.${minor}`)
  }
  const tried = formatList(
    commands.map((command) => `"${command}"`),
    'or',
  )
  const finding =
    tooOld.length > 0 ? `${formatList(tooOld)}, which is too old` : `Python was not found as ${tried}`
  throw new SetupError(
    `${finding}. If you have Python 3.9 or newer, give the path of its python.exe with --python or the \`python\` input; if not, install it (python.org).`,
  )
}
