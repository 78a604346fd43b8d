// Match the keys under `files` in checkpy.yml with the suite's test files, and report those that match none.
import { basename } from 'node:path'
import { didYouMean } from '../common/nearest'
import type { Config, FileSettings, Mistake } from './config'
import { formatOf } from './formats/all'
import { isSameWork, unitName, type Suite, type TestFile } from './suite'

function keyFits(key: string, test: TestFile): boolean {
  if (test.work?.kind === 'submission') return /^\.\/?$/.test(key)
  const ending = formatOf(test).importsStudentsWork ? /(\.py|\.ipynb|\/)$/ : /\.(py|ipynb)$/
  const name = key.normalize().replace(ending, '')
  const places = [`${test.module}/${test.stem}`, test.work?.place?.replace(ending, '') ?? test.stem]
  return key === test.key || places.some((place) => `/${place}`.endsWith(`/${name}`))
}

/**
 * The settings for one test file. A key such as week1/hello.py overrides hello.py, which overrides the top
 * level.
 */
export function settingsFor({ config }: Suite, test: TestFile): FileSettings {
  const own = Object.entries(config.files ?? {})
    .filter(([key, { tests }]) => (tests ? key === test.key : keyFits(key, test)))
    .sort(([one], [other]) => one.split('/').length - other.split('/').length)
    .map(([, settings]) => settings)
  const { timeout, memory, isolation, 'failing-cells': cells, 'missing-names': names } = config
  const general = { timeout, memory, isolation, 'failing-cells': cells, 'missing-names': names }
  return Object.assign(general, ...own) as FileSettings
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
    const names = tests.map(({ stem, work }) => unitName(stem, work?.kind))
    return mistake(`names no student file that has a test.${didYouMean(key.replace('Test.', ' .'), names)}`)
  }
  return undefined
}
