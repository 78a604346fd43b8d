// Match the keys under `files` in checkpy.yml with the suite's test files, and report those that match none.
import { basename } from 'node:path'
import { didYouMean } from '../common/nearest'
import type { Config } from './config'
import type { Mistake } from './config-file'
import { isSameWork, PytestFiles } from './formats/pytest/pairing'
import type { TestFile } from './suite'

export function keyFits(key: string, test: TestFile): boolean {
  const name = key.normalize().replace(test.pytest ? /(\.py|\.ipynb|\/)$/ : /\.(py|ipynb)$/, '')
  return key === test.key || `/${test.module}/${test.stem}`.endsWith(`/${name}`)
}

export function checkTestNames({ files = {} }: Config, ofPytest: PytestFiles): Mistake | undefined {
  for (const [key, { tests = [] }] of Object.entries(files)) {
    for (const [at, name] of tests.entries()) {
      const problem = ofPytest.check(name)
      if (problem)
        return { keys: ['files', key, 'tests', `${at}`], message: `files.${key}.tests: ${problem}` }
    }
  }
  return undefined
}

export function checkFileKeys({ files = {} }: Config, tests: TestFile[]): Mistake | undefined {
  for (const key of Object.keys(files)) {
    const mistake = (message: string): Mistake => ({
      keys: ['files', key],
      message: `files.${key} ${message}`,
    })
    const own = tests.find((test) => test.key === key)
    const rival = own && tests.find((test) => test !== own && isSameWork(test, own))
    if (rival) return mistake(`is tested by ${basename(rival.path)} already. Keep one of the two.`)
    if (tests.some((test) => keyFits(key, test))) continue
    const names = tests.map(({ stem }) => `${stem}.py`)
    return mistake(`names no student file that has a test.${didYouMean(key.replace('Test.', ' .'), names)}`)
  }
  return undefined
}
