// Open a folder as a suite: find its root, its settings, and its tests in every format.
import { realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, isFolder, isInside } from '../common/files'
import type { Config, Mistake } from './config'
import { filesUnder } from './files'
import { FORMATS } from './formats/all'
import type { FoundTests, SuiteFiles } from './formats/test-format'
import { checkMarking } from './marking'
import { checkFileKeys } from './settings'
import { CONFIG_NAMES, type Provenance, type Suite } from './suite'

/**
 * Finds the tests and checkpy.yml in `folder`. `submission` is the folder being graded: if the tests lie
 * inside it, its own checkpy.yml and requirements.txt must not be taken for the teacher's.
 */
export async function openSuite(folder: string, provenance: Provenance, submission?: string): Promise<Suite> {
  const given = realpathSync.native(folder)
  const isRepo = isFolder(join(given, 'tests'))
  const searched = isRepo ? realpathSync.native(join(given, 'tests')) : given
  const testsFolder = [searched, dirname(searched)].find((each) => basename(each) === 'tests') ?? searched
  const outer = basename(testsFolder) === 'tests' ? dirname(testsFolder) : given
  const isStudents = submission !== undefined && isInside(submission, outer)
  const root = isRepo || isStudents || configIn(given) ? given : outer

  const where = { root, testsFolder, files: filesUnder(testsFolder), submission }
  const lacksFolder = new SetupError(
    `${provenance.source} has no tests/ folder at ${provenance.ref}: put the test files there and publish a new release, or name another repository.`,
  )
  const isPublishedWithoutFolder = !isRepo && provenance.sha !== null
  const needsFolder = FORMATS.some((format) => format.needsTestsFolder && where.files.some(format.isTestFile))
  if (isPublishedWithoutFolder && needsFolder) throw lacksFolder

  const namingRules = FORMATS.map(({ namingRule }) => namingRule).join(', or ')
  const lacksNames = new SetupError(
    `There are no tests in ${provenance.source}: the tests for hello.py must be in a file named ${namingRules}.`,
  )
  const noTests = (): SetupError =>
    FORMATS.map((format) => format.explainNoTests?.(where)).find(Boolean) ??
    (isPublishedWithoutFolder ? lacksFolder : lacksNames)
  const check = async (config: Config): Promise<Mistake | undefined> => {
    for (const format of FORMATS) {
      const mistake = format.checkConfig?.(where, config)
      if (mistake) return mistake
    }
    const { tests } = await findTests(where, config)
    if (tests.length === 0) throw noTests()
    return checkFileKeys(config, tests) ?? checkMarking(config, tests)
  }
  const configPath = configIn(root)
  const config = configPath ? await (await import('./config-file')).readConfig(configPath, check) : {}
  const found = await findTests(where, config)
  const isSearched = ({ path }: { path: string }): boolean => isRepo || isInside(path, searched)
  const [tests, leftOut] = [found.tests.filter(isSearched), found.leftOut.filter(isSearched)]
  if (tests.length === 0) throw noTests()
  const needed = tests.flatMap(({ paths, work }) => [...paths, ...(work?.support ?? [])])
  const support = [...new Set(needed)].filter((path) => !isInside(path, testsFolder))
  return { ...found, provenance, root, testsFolder, searched, tests, leftOut, support, config }
}

/** Whether the repository at `root` has a test file where its format allows one. */
export function hasTestFiles(root: string): boolean {
  const folder = join(root, 'tests')
  return FORMATS.some(({ needsTestsFolder, isTestFile }) =>
    filesUnder(needsTestsFolder || isFolder(folder) ? folder : root).some(isTestFile),
  )
}

async function findTests(where: SuiteFiles, config: Config): Promise<Required<FoundTests>> {
  const all: Required<FoundTests> = { tests: [], coursework: [], leftOut: [] }
  for (const format of FORMATS) {
    const { tests, coursework = [], leftOut = [] } = await format.findTests(where, config, all.tests)
    all.tests.push(...tests)
    all.coursework.push(...coursework)
    all.leftOut.push(...leftOut)
  }
  return all
}

function configIn(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find(isFile)
}
