// The bundle's root. Each entry is a chunk of its own, so that it loads only what it uses.
import type { Host } from './common/host'
import { closeAllWorkers, warmUp } from './runner/workers'

const STATUS_BY_SIGNAL = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 }

/** With these, `checkpy` grades nothing, or not with the default Python. A wrong guess only costs time. */
const NEEDS_NO_EARLY_PYTHON = /^--?([hdrulc]|help|version|download|register|update|list|clean|python)(=|$)/

const args = process.argv.slice(2)
const host: Host = {
  env: process.env,
  cwd: process.cwd(),
  platform: process.platform,
  bundle: __dirname,
  // Node sets these up on first use, which can wait until Python has been started.
  get stdout() {
    return process.stdout
  },
  get stderr() {
    return process.stderr
  },
}

async function start(
  entry: Promise<{ run: (host: Host, args: string[]) => Promise<number> }>,
): Promise<void> {
  // `head` and the like may stop reading; the grade and the clean-up go on without them.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
  process.exitCode = await (await entry).run(host, args)
  await closeAllWorkers()
  // End without waiting for idle connections, but not before all output is written.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()))
}

for (const [signal, status] of Object.entries(STATUS_BY_SIGNAL)) {
  process.on(signal, () => void closeAllWorkers().then(() => process.exit(status)))
}

export function action(): Promise<void> {
  warmUp(host, process.env.INPUT_PYTHON?.trim())
  return start(import('./action/run'))
}

/** `afterGrading` is called as the process ends, unless it only managed the tests or the caches. */
export function checkpy(afterGrading: () => void): Promise<void> {
  if (!args.some((arg) => NEEDS_NO_EARLY_PYTHON.test(arg))) {
    warmUp(host)
    process.on('exit', afterGrading)
  }
  return start(import('./cli/run'))
}

export function setup(): Promise<void> {
  return start(import('./action/setup'))
}

export function teach(): Promise<void> {
  return start(import('./teach/run'))
}
