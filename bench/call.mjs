// What one call from a test to the student's function costs, beside a bare round trip.
import { ours } from './contenders.mjs'
import { folder, median, run } from './measure.mjs'

const CALLS = 50_000
const ROUNDS = 7

const TEST = `from checkpy import *
@test(timeout=120)
def adds():
    add = getFunction("add")
    for n in range(CALLS):
        add(n, 2)
`

// The same values, through the standard library's pipe between two processes.
const ROUND_TRIP = `import multiprocessing, os
ours, theirs = multiprocessing.Pipe()
if os.fork() == 0:
    for _ in range(CALLS):
        a, b = theirs.recv()
        theirs.send(a + b)
    os._exit(0)
for n in range(CALLS):
    ours.send((n, 2))
    assert ours.recv() == n + 2
print('"passed": true')
`

function grading(isolation) {
  const cwd = folder({ 'add.py': 'def add(a, b):\n    return a + b\n' })
  return (calls) => {
    const tests = folder({
      'checkpy.yml': `isolation: ${isolation}`,
      'tests/addTest.py': TEST.replaceAll('CALLS', calls),
    })
    return run([...ours('checkpy'), '--tests', tests, '--sandbox', 'required', '--json', 'add'], { cwd })
  }
}

/** A run with one call is taken off, so that starting up does not count. */
async function microsecondsPerCall(start) {
  const timed = async (calls) => {
    const started = performance.now()
    if (!(await start(calls)).includes('"passed": true')) throw new Error('the calls failed')
    return performance.now() - started
  }
  return (((await timed(CALLS + 1)) - (await timed(1))) * 1000) / CALLS
}

export async function call() {
  const contenders = {
    'two processes': grading('required'),
    'one process': grading('off'),
    'bare round trip': (calls) => run(['python3', '-c', ROUND_TRIP.replaceAll('CALLS', calls)]),
  }
  const rows = Object.entries(contenders).map(([name, start]) => ({ name, start, times: [] }))
  for (let round = 0; round < ROUNDS; round++) {
    for (const { start, times } of rows) times.push(await microsecondsPerCall(start))
  }
  console.log(`\nOne call with small values (median of ${ROUNDS})`)
  for (const { name, times } of rows)
    console.log(`  ${name.padEnd(16)}${median(times).toFixed(1).padStart(7)} µs`)
  const [separate, shared, bare] = rows.map(({ times }) => median(times))
  console.log(
    `  The whole call takes ${(separate / bare).toFixed(2)}x the round trip, and the crossing alone ${((separate - shared) / bare).toFixed(2)}x`,
  )
}
