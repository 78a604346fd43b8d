// Run contenders in turn, and print their medians.
import { spawn } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { venvBin } from '../scripts/tools.mjs'

const scratch = mkdtempSync(join(tmpdir(), 'bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

export function folder(files = {}) {
  const root = mkdtempSync(join(scratch, 'f'))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
  return root
}

// Everyone gets the same interpreter, with no version manager's shim, and may cache bytecode.
export const ENV = {
  ...process.env,
  PATH: venvBin + delimiter + process.env.PATH,
  XDG_CACHE_HOME: folder(),
  MPLBACKEND: 'Agg',
  PYTHONDONTWRITEBYTECODE: '',
}
// It has Node read certificates at every start, which would flatter us beside the floor.
delete ENV.NODE_EXTRA_CA_CERTS
const PEAK = `import os, subprocess, sys
_, status, usage = os.wait4(subprocess.Popen(sys.argv[2:]).pid, 0)
open(sys.argv[1], "a").write(f"{usage.ru_maxrss}\\n")`

const LONG_SECONDS = 20

let peakFile

export function run(words, { cwd, env } = {}) {
  const [command, ...args] = peakFile ? ['python3', '-c', PEAK, peakFile, ...words] : words
  const child = spawn(command, args, { cwd, env: { ...ENV, ...env }, stdio: ['ignore', 'pipe', 'ignore'] })
  let output = ''
  child.stdout.on('data', (data) => (output += data))
  return new Promise((done, fail) => child.on('error', fail).on('close', () => done(output)))
}

export async function onAllCores(items, work) {
  const [pending, results] = [[...items.entries()], []]
  const lane = async () => {
    for (let next = pending.shift(); next; next = pending.shift()) results[next[0]] = await work(next[1])
  }
  await Promise.all(Array.from({ length: availableParallelism() }, lane))
  return results
}

/** The result of `action`, with its seconds and the peak memory of its largest process. */
export async function withPeak(action) {
  peakFile = join(folder(), 'peak')
  const started = performance.now()
  const result = await action()
  const seconds = (performance.now() - started) / 1000
  const megabytes = Math.round(Math.max(...readFileSync(peakFile, 'utf8').split('\n').map(Number)) / 1024)
  peakFile = undefined
  return { result, seconds, megabytes }
}

export const median = (numbers) =>
  numbers.toSorted((one, other) => one - other)[Math.floor(numbers.length / 2)]

/**
 * Each contender prepares, untimed, and gives what is timed. That gives the verdicts, which must
 * be `expected`; the floor has none. A first, untimed round warms caches and measures memory.
 * A contender that takes long runs only once, since its time varies little.
 */
export async function race(title, rounds, expected, contenders) {
  const rows = Object.entries(contenders).map(([name, prepare]) => ({ name, prepare, times: [] }))
  const check = (name, verdicts) => {
    if (name !== 'floor' && verdicts !== expected)
      throw new Error(`${name} gave ${verdicts}, not ${expected}`)
  }
  for (const row of rows) {
    const { megabytes } = await withPeak(row.prepare({ isWarmUp: true }))
    row.megabytes = megabytes
  }
  for (let round = 0; round < rounds; round++) {
    for (const { name, prepare, times } of rows) {
      if (times[0] > LONG_SECONDS) continue
      const timed = prepare({})
      const started = performance.now()
      check(name, await timed())
      times.push((performance.now() - started) / 1000)
    }
  }
  console.log(`\n${title} (medians; the verdicts agree)`)
  const ours = median(rows[0].times)
  for (const { name, times, megabytes } of rows) {
    const seconds = median(times)
    const ratio =
      name === 'floor'
        ? `we take ${(ours / seconds).toFixed(2)}x`
        : seconds === ours
          ? ''
          : `we are ${(seconds / ours).toFixed(1)}x as fast`
    console.log(
      `  ${name.padEnd(10)}${seconds.toFixed(3).padStart(9)} s ${String(megabytes).padStart(5)} MB ${String(times.length).padStart(3)} rounds   ${ratio}`,
    )
  }
}
