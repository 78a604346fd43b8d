// The bundle's root. Each entry is a chunk of its own, so that it loads only what it uses.
import type { Host } from './common/host'
import { warmUp } from './runner/worker'

function host(): Host {
  // `head` and the like may stop reading; the grade and the clean-up go on without them.
  process.stdout.on('error', () => undefined)
  return {
    env: process.env,
    cwd: process.cwd(),
    platform: process.platform,
    bundle: __dirname,
    stdout: process.stdout,
    stderr: process.stderr,
  }
}

/** Ends at once rather than wait for idle connections, but not before all output is written. */
function exit(status: number): void {
  process.exitCode = status
  process.stdout.write('', () => process.stderr.write('', () => process.exit()))
}

async function start(
  python: string | undefined | null,
  load: () => Promise<{ run: (host: Host, args: string[]) => Promise<number> }>,
): Promise<void> {
  const here = host()
  // Python starts while the rest of the program loads.
  const workers = warmUp(here, python)
  for (const [signal, status] of Object.entries({ SIGINT: 130, SIGTERM: 143, SIGHUP: 129 })) {
    process.on(signal, () => void workers.abandon().then(() => process.exit(status)))
  }
  const status = await (await load()).run(here, process.argv.slice(2))
  await workers.abandon()
  exit(status)
}

export function action(): Promise<void> {
  return start(process.env.INPUT_PYTHON?.trim() || undefined, () => import('./action/run'))
}

export function checkpy(): Promise<void> {
  const args = process.argv.slice(2)
  const mayGrade = !args.some((arg) => /^--?(h|v|d(?!ev)|r(?!epo)|u|l|c(?!la)|python)/.test(arg))
  return start(mayGrade ? undefined : null, () => import('./cli/run'))
}

export function setup(): Promise<void> {
  return start(null, () => import('./action/setup'))
}

export function teach(): Promise<void> {
  return start(null, () => import('./teach/run'))
}
