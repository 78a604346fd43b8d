// The teacher's command, `checkpy-teach`. Each subcommand is imported on demand.
import { EXIT, explainFatal, SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { didYouMean } from '../common/nearest'
import { oneLine, printable } from '../common/text'
import { VERSION } from '../common/version'
import { withSafeLog } from '../settings/command-environment'
import { helpFor } from './help'

type Command = (host: Host, args: string[]) => Promise<number> | number

const COMMANDS = new Map<string, () => Promise<Command>>([
  ['init', async () => (await import('./init')).init],
  ['verify', async () => (await import('./verify')).verify],
  ['grade', async () => (await import('./grade')).grade],
  ['merge', async () => (await import('./merge')).merge],
  ['publish', async () => (await import('./publish')).publish],
  ['return', async () => (await import('./return')).returnResults],
  ['resolve', async () => (await import('./resolve')).resolve],
])

export async function run(given: Host, args: string[]): Promise<number> {
  const host = withSafeLog(given)
  const [name, ...rest] = args
  try {
    if (name === undefined || name === 'help' || args.some((arg) => /^(-h|--?help|--?version)$/.test(arg))) {
      host.stdout.write(
        name?.endsWith('version') ? `${VERSION}\n` : helpFor(name === 'help' ? rest[0] : name),
      )
      return name === undefined ? EXIT.couldNotGrade : EXIT.graded
    }
    const load = COMMANDS.get(name)
    if (load) return await (await load())(host, rest)
    throw new SetupError(
      `There is no command "${oneLine(name)}".${didYouMean(name, COMMANDS.keys()) || ' See checkpy-teach --help.'}`,
    )
  } catch (error) {
    host.stderr.write(`Error: ${printable(explainFatal(error))}\n`)
    return EXIT.couldNotGrade
  }
}
