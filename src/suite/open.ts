// Open a folder as a suite: find its root, its settings, and its tests in every format.
import { realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, isFolder, isInside } from '../common/files'
import type { Config, Mistake } from './config'
import { filesUnder } from './files'
import { FORMATS } from './formats/all'
import type { SuiteFiles } from './formats/test-format'
import { checkMarking } from './marking'
import { checkFileKeys } from './settings'
import { CONFIG_NAMES, type Provenance, type Suite, type TestFile } from './suite'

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

  const where = { root, testsFolder, files: filesUnder(testsFolder) }
  const lacksFolder = new SetupError(
    `${provenance.source} has no tests/ folder at ${provenance.ref}: put the test files there and publish a new release, or name another repository.`,
  )
  const isPublishedWithoutFolder = !isRepo && provenance.sha !== null
  const needsFolder = FORMATS.some((format) => format.needsTestsFolder && where.files.some(format.isTestFile))
  if (isPublishedWithoutFolder && needsFolder) throw lacksFolder

  const namingRules = FORMATS.map(({ namingRule }) => namingRule).join(', or ')
  const noTests = isPublishedWithoutFolder
    ? lacksFolder
    : new SetupError(
        `There are no tests in ${provenance.source}: the tests for hello.py must be in a file named ${namingRules}.`,
      )
  const check = async (config: Config): Promise<Mistake | undefined> => {
    for (const format of FORMATS) {
      const mistake = await format.checkConfig?.(where, config)
      if (mistake) return mistake
    }
    const found = await findTests(where, config)
    if (found.length === 0) throw noTests
    return checkFileKeys(config, found) ?? checkMarking(config, found)
  }
  const configPath = configIn(root)
  const config = configPath ? await (await import('./config-file')).readConfig(configPath, check) : {}
  const tests = (await findTests(where, config)).filter(({ path }) => isInside(path, searched))
  if (tests.length === 0) throw noTests
  return { provenance, root, testsFolder, searched, tests, config }
}

/** Whether the repository at `root` has a test file where its format allows one. */
export function hasTestFiles(root: string): boolean {
  const folder = join(root, 'tests')
  return FORMATS.some(({ needsTestsFolder, isTestFile }) =>
    filesUnder(needsTestsFolder || isFolder(folder) ? folder : root).some(isTestFile),
  )
}

async function findTests(where: SuiteFiles, config: Config): Promise<TestFile[]> {
  const tests: TestFile[] = []
  for (const format of FORMATS) tests.push(...(await format.findTests(where, config, tests)))
  return tests
}

function configIn(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find(isFile)
}
