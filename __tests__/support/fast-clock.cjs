// Loaded into a program with --require: its waits take no time, and move its clock instead. How far that is
// ahead is kept in the file CLOCK_FILE, so that the server and the next process have the same time.
/* eslint-disable @typescript-eslint/no-require-imports */
const { readFileSync, renameSync, writeFileSync } = require('node:fs')
const timers = require('node:timers/promises')

const file = process.env.CLOCK_FILE
let ahead = Number(readFileSync(file, 'utf8'))
for (const clock of [Date, performance]) {
  const real = clock.now.bind(clock)
  clock.now = () => Math.floor(real() + ahead)
}
timers.setTimeout = async (time) => {
  ahead += Math.ceil(time)
  writeFileSync(`${file}.tmp`, `${ahead}`)
  renameSync(`${file}.tmp`, file)
}
