// The text of this file is also added to the bundle that is measured.
const { randomUUID } = require('node:crypto')
const { renameSync, writeFileSync } = require('node:fs')

function saveCounts(folder, coverage = {}) {
  const files = Object.entries(coverage).map(([name, { s, f, b }]) => [name, { s, f, b }])
  const path = `${folder}/node-${randomUUID()}`
  // Renamed once it is whole, since tests kill processes.
  writeFileSync(path, JSON.stringify(Object.fromEntries(files)))
  renameSync(path, `${path}.json`)
}

module.exports = { saveCounts }
