// Istanbul's counters go into the source, so that Jest, the bundle and the browser count the same statements.
import { hash } from 'node:crypto'
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import libCoverage from 'istanbul-lib-coverage'
import { createInstrumenter } from 'istanbul-lib-instrument'
import libReport from 'istanbul-lib-report'
import istanbulReports from 'istanbul-reports'
import { root } from '../tools.mjs'

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

/** Rewrites the source in `copy`. Returns Istanbul's record of each file, with nothing counted yet. */
export function instrument(copy) {
  const instrumenter = createInstrumenter({
    esModules: true,
    parserPlugins: ['typescript'],
    // The class report forbids `new Function`, with which Istanbul would look for this.
    coverageGlobalScope: 'globalThis',
    coverageGlobalScopeFunc: false,
  })
  const files = {}
  for (const name of readdirSync(join(copy, 'src'), { recursive: true })) {
    if (!name.endsWith('.ts') || name.endsWith('.d.ts')) continue
    const [path, original] = [join(copy, 'src', name), join(root, 'src', name)]
    const source = readFileSync(path, 'utf8')
    writeFileSync(path, instrumenter.instrumentSync(source, original))
    files[original] = { ...instrumenter.lastFileCoverage(), hash: hash('sha256', source) }
  }
  return files
}

export function saveCountsOnExit(copy, counts) {
  const saver = readFileSync(join(import.meta.dirname, 'save-counts.cjs'), 'utf8')
  // Registered late, so that it follows the program's own handlers.
  const onExit = `queueMicrotask(() => process.on('exit', () => saveCounts(${JSON.stringify(counts)}, __coverage__)))`
  appendFileSync(join(copy, 'dist/index.js'), `\n;((module) => {\n${saver}\n${onExit}\n})({})\n`)
}

/** Istanbul counts statements, functions, and each way of a branch. */
function add(file, { s, f, b }) {
  for (const key in s) file.s[key] += s[key]
  for (const key in f) file.f[key] += f[key]
  for (const key in b) file.b[key] = file.b[key].map((count, way) => count + b[key][way])
}

/** Adds the new counts to those in `reports`, of which it keeps the files that have not changed. */
export function report(files, counts, reports) {
  const total = join(reports, 'typescript.json')
  const earlier = Object.entries(existsSync(total) ? readJson(total) : {})
  for (const [name, counted] of earlier) if (files[name]?.hash === counted.hash) add(files[name], counted)
  for (const saved of readdirSync(counts).filter((name) => /^node-.*\.json$/.test(name))) {
    for (const [name, counted] of Object.entries(readJson(join(counts, saved)))) add(files[name], counted)
  }
  writeFileSync(total, JSON.stringify(files))
  const coverageMap = libCoverage.createCoverageMap(files)
  const context = libReport.createContext({ dir: reports, coverageMap })
  istanbulReports.create('text', { file: 'typescript.txt', maxCols: 160 }).execute(context)
  istanbulReports.create('html', { subdir: 'typescript' }).execute(context)
  const { covered, total: all } = coverageMap.getCoverageSummary().lines
  console.log(`TypeScript: ${((100 * covered) / all).toFixed(1)}% of ${all} lines`)
}
