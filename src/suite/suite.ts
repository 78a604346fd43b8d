// A folder of tests on disk: its test files, modules and settings.
import { realpathSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, isFolder, isInside, withSlashes } from '../common/files'
import type { Config, FileSettings } from './config'
import type { Mistake } from './config-file'
import { checkFileKeys, checkTestNames, keyFits } from './config-keys'
import { filesUnder } from './files'
import { isPytestFile, PytestFiles } from './formats/pytest/pairing'

/** Where tests came from, so that a grade can be reproduced. */
export interface Provenance {
  /** `owner/repo`, or a folder. */
  source: string
  ref: string | null
  sha: string | null
}

export interface TestFile {
  path: string
  /** The student's file without its extension. */
  stem: string
  /** Its folder within the tests, with `/`; empty at the top. */
  module: string
  /** For pytest and unittest: all the files that test `stem`, of which `path` is the first. */
  pytest?: string[]
  /** The key under `files` in checkpy.yml that lists them, if any does. */
  key?: string
}

export interface Suite {
  provenance: Provenance
  /** Where checkpy.yml, requirements.txt, `data` and `solutions` are. */
  root: string
  /** The folder that holds all test files and their helpers. */
  testsFolder: string
  /** The folder whose tests are used: `testsFolder`, or the subfolder of it that the user named. */
  searched: string
  tests: TestFile[]
  config: Config
}

export const SOLUTIONS = 'solutions'
export const CONFIG_NAMES = ['checkpy.yml', 'checkpy.yaml']
export const TEST_SUFFIX = 'Test.py'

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

  const files = filesUnder(testsFolder)
  const ofCheckpy = checkpyFiles(files, testsFolder)
  const lacksFolder = new SetupError(
    `${provenance.source} has no tests/ folder at ${provenance.ref}: put the test files there and publish a new release, or name another repository.`,
  )
  // A pytest suite may lie at the top of its repository, as GitHub Classroom's templates do.
  const needsFolder = !isRepo && provenance.sha !== null
  if (needsFolder && ofCheckpy.length > 0) throw lacksFolder

  const candidates = files.filter((path) => !isInside(path, join(root, SOLUTIONS)))
  const ofPytest = new PytestFiles(candidates, root, testsFolder)
  const pair = (config: Config): TestFile[] => [
    ...ofCheckpy,
    ...ofPytest.pair(config, ofCheckpy.length === 0),
  ]
  const configPath = configIn(root)
  const noTests = needsFolder
    ? lacksFolder
    : new SetupError(
        `There are no tests in ${provenance.source}: the tests for hello.py must be in a file named helloTest.py, or for pytest test_hello.py or hello_test.py.`,
      )
  const check = (config: Config): Mistake | undefined => {
    const mistake = checkTestNames(config, ofPytest)
    if (!mistake && pair(config).length === 0) throw noTests
    return mistake ?? checkFileKeys(config, pair(config))
  }
  const config = configPath ? await (await import('./config-file')).readConfig(configPath, check) : {}
  const tests = pair(config).filter(({ path }) => isInside(path, searched))
  if (tests.length === 0) throw noTests
  return { provenance, root, testsFolder, searched, tests, config }
}

export function hasPytestFiles(root: string): boolean {
  return filesUnder(isFolder(join(root, 'tests')) ? join(root, 'tests') : root).some(isPytestFile)
}

function configIn(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find(isFile)
}

function checkpyFiles(files: string[], folder: string): TestFile[] {
  return files
    .filter((path) => path.endsWith(TEST_SUFFIX) && basename(path) !== TEST_SUFFIX)
    .map((path) => ({
      path,
      stem: basename(path, TEST_SUFFIX).normalize(),
      module: withSlashes(relative(folder, dirname(path))).normalize(),
    }))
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
  const { timeout, memory, isolation, 'failing-cells': failingCells } = config
  return Object.assign({ timeout, memory, isolation, 'failing-cells': failingCells }, ...own) as FileSettings
}

/** The folders that code under test may read. */
export function readableFolders({ root, testsFolder }: Suite): string[] {
  const data = join(root, 'data')
  return isFolder(data) && isInside(realpathSync.native(data), root) ? [testsFolder, data] : [testsFolder]
}

export function nameInRepo(suite: Suite, path: string): string {
  return withSlashes(relative(isInside(path, suite.root) ? suite.root : suite.testsFolder, path))
}
