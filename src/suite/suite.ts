// A folder of tests on disk: its test files, modules and settings.
import { realpathSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { isFile, isFolder, isInside, withSlashes } from '../common/files'
import type { FormatName } from '../runner/requests'
import type { Config } from './config'
import { filesUnder } from './files'

/** Where tests came from, so that a grade can be reproduced. The results have it under these keys. */
export interface Provenance {
  /** `owner/repo`, or a folder. */
  source: string
  ref: string | null
  sha: string | null
}

/**
 * Whose each file is, for tests that were written to lie in one repository with the student's work. Paths
 * of the student's start from the top of that repository, with `/`. Those of the teacher's are whole.
 */
export interface Work {
  /** A `module` may also be handed in as a notebook or a package. A `file` is not Python. */
  kind: 'module' | 'folder' | 'file' | 'submission'
  /** `use` is what the tests import, run or open. A `guess` has only the name of the test file to go by. */
  pairedBy: 'config' | 'name' | 'use' | 'guess'
  /** Where the repository has its own copy of the unit. */
  place?: string
  /** Whether the repository is laid out as a submission is, with starter code or a solution. */
  isInRepo: boolean
  /** Whether it has other files of the unit's name too, which a submission then may have as well. */
  hasNamesakes: boolean
  /** The student's files that the tests use. */
  parts: string[]
  /** The teacher's files that the tests use. */
  helpers: string[]
  /** The teacher's modules that the student's code gets if it imports them and has none of its own. */
  provided: string[]
  /** The teacher's files and folders without which the tests do not run. */
  support: string[]
  /** The teacher's data that is put among the student's files, where a relative path finds it. */
  overlay: string[]
  /** The file with the settings of the test runner. */
  settings?: string
  workingFolder: string
  /** Whether the tests import `checkpy`, and so run nowhere else. */
  usesOurFunctions: boolean
  /** The top-level names of the student's modules. */
  modules: string[]
  /** Those of `modules` that are the student's even if a library has the same name. */
  ownModules: string[]
  /** The student's folders in which imports look. */
  searchPath: string[]
  /** The teacher's folders in which imports look. */
  helperPath: string[]
}

export interface TestFile {
  format: FormatName
  /** All the files that test `stem`, of which `path` is the first. */
  paths: string[]
  path: string
  /** The name of the unit that it grades: for a Python file, without its extension. */
  stem: string
  /** Its folder within the tests, with `/`; empty at the top. */
  module: string
  /** The key under `files` in checkpy.yml that lists them, if any does. */
  key?: string
  /** Absent in CheckPy's format, which grades one Python file. */
  work?: Work
}

/** A file with tests that counts for no unit. */
export interface LeftOut {
  path: string
  /** The key under `files` in checkpy.yml for what it seems to test. */
  key: string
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
  leftOut: LeftOut[]
  /** The repository's own copies of the students' work: starter code or solutions. */
  coursework: string[]
  /** The files and folders outside `testsFolder` that the tests need, such as a conftest.py above them. */
  support: string[]
  config: Config
}

export const SOLUTIONS = 'solutions'
export const CONFIG_NAMES = ['checkpy.yml', 'checkpy.yaml']

export function isSameWork(one: TestFile, other: TestFile): boolean {
  return one.stem === other.stem && one.module === other.module
}

/** One unit from the test files of several. The first says what the unit is. */
export function joinTests(tests: TestFile[]): TestFile {
  const first = tests.find(({ work }) => work?.pairedBy !== 'use') ?? tests[0]
  if (!first) throw new Error('a unit without test files')
  if (tests.length === 1 || !first.work) return first
  const works = tests.flatMap(({ work }) => work ?? [])
  const lists = Object.entries(first.work)
    .filter(([, value]) => Array.isArray(value))
    .map(([name]) => [name, [...new Set(works.flatMap((work) => work[name as 'parts']))]] as const)
  const work: Work = {
    ...first.work,
    ...Object.fromEntries(lists),
    place: works.find(({ place }) => place)?.place,
    usesOurFunctions: works.some(({ usesOurFunctions }) => usesOurFunctions),
  }
  return { ...first, paths: tests.flatMap(({ paths }) => paths), work }
}

/** What a unit is called, as in `hello.py`, `shapes` or `query.sql`. */
export function unitName(stem: string, kind: Work['kind'] = 'module'): string {
  return kind === 'module' ? `${stem}.py` : stem
}

/** The lines of checkpy.yml that give a unit its tests. */
export function configLines(key: string, tests: string[]): string {
  const quoted = (name: string): string => (/^[\p{L}\p{N}_./-]+$/u.test(name) ? name : JSON.stringify(name))
  return `  files:\n    ${quoted(key)}:\n      tests: [${tests.map(quoted).join(', ')}]`
}

/** The folder that stands for the top of a submission: the one that holds `tests`, or else the tests' own. */
export function topFolder({ testsFolder }: Pick<Suite, 'testsFolder'>): string {
  return basename(testsFolder) === 'tests' ? dirname(testsFolder) : testsFolder
}

/** The folders that code under test may read. */
export function readableFolders({ root, testsFolder }: Suite): string[] {
  const data = join(root, 'data')
  return isFolder(data) && isInside(realpathSync.native(data), root) ? [testsFolder, data] : [testsFolder]
}

/** Every file that a run may get of the teacher's. */
export function teachersFiles(suite: Suite): string[] {
  const settings = suite.tests.flatMap(({ work }) => work?.settings ?? [])
  const paths = [...readableFolders(suite), ...suite.support, ...settings]
  return [...new Set(paths.flatMap((path) => (isFile(path) ? path : filesUnder(path))))]
}

export function nameInRepo(suite: Suite, path: string): string {
  return withSlashes(relative(isInside(path, suite.root) ? suite.root : suite.testsFolder, path))
}
