// npm run bench [-- NAME...], with names from the table below.
import { availableParallelism, cpus } from 'node:os'
import { call } from './call.mjs'
import { run } from './measure.mjs'
import { coldAction, oneFile, pytestClass, wholeClass } from './races.mjs'
import { lmsZip, shardsAndRestart } from './scale.mjs'

const BENCHMARKS = {
  one: oneFile,
  class: () => wholeClass('200 students with 3 files each', 200, ['hello', 'squares', 'stairs']),
  science: () => wholeClass('50 students whose tests import numpy and matplotlib', 50, ['wave']),
  pytest: () => pytestClass(200),
  call,
  action: coldAction,
  zip: lmsZip,
  shards: () => shardsAndRestart(2000),
}
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)
if (!chosen.every((name) => Object.hasOwn(BENCHMARKS, name)))
  throw new Error(`Choose from: ${Object.keys(BENCHMARKS).join(' ')}`)
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.version}; ${(await run(['python3', '-V'])).trim()}`,
)
for (const name of chosen) await BENCHMARKS[name]()
