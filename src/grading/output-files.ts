// The results file, with the figures beside it.
import { basename, dirname, join } from 'node:path'
import { toJson, writeAtomically } from '../common/files'
import type { Results } from './results'
import type { ResultOptions } from './test-results'

export function figureSaver(resultsFile: string): NonNullable<ResultOptions['saveFigure']> {
  const folder = `${basename(resultsFile, '.json')}-figures`
  const used = new Set<string>()
  return (png, wanted) => {
    let name = wanted
    for (let copy = 2; used.has(name); copy++) name = `${wanted}-${copy}`
    used.add(name)
    writeAtomically(join(dirname(resultsFile), folder, `${name}.png`), png)
    return `${folder}/${name}.png`
  }
}

export function writeResults(resultsFile: string, results: Results): void {
  writeAtomically(resultsFile, toJson(results))
}
