// All that differs between the formats in which tests can be written.
import type { SetupError } from '../../common/errors'
import type { Job } from '../../runner/requests'
import type { Config, Mistake } from '../config'
import type { Stage } from '../stage'
import type { Suite, TestFile } from '../suite'

/** Where to look for tests. `files` are all that lie in `testsFolder`. `submission` is students' work. */
export type SuiteFiles = Pick<Suite, 'root' | 'testsFolder'> & { files: string[]; submission?: string }

export type FoundTests = Pick<Suite, 'tests'> & Partial<Pick<Suite, 'coursework' | 'leftOut'>>

/** The student's work for one test file, with paths from the submission's root. */
export interface GradedUnit {
  /** Ends in .py, also for a notebook. */
  path: string
  /** The package that `path` stands for, if it stands for one. */
  packageFolder?: string
}

/** Folders of the submission, from its root. */
export type RunPlace = Pick<Job, 'folder' | 'root' | 'workingFolder'>

/** How `verify` runs tests with their own tool, to compare. Whole paths lead into a copy of the repository. */
export interface PlainRun {
  tool: string
  /** A Python module. Its `main` runs the tool, and writes a list of `PlainVerdict` to a file. */
  module: string
  /** Without `test`, those that only list every test of the repository. */
  arguments: (suite: Suite, test: TestFile | undefined, copy: (path: string) => string) => string[]
}

export interface PlainVerdict {
  name: string
  file: string
  status: 'passed' | 'failed' | 'skipped'
}

export interface JobSetting {
  suite: Suite
  stage: Stage
  /** All that the tests import, by full name. Empty until the tests have been inspected. */
  imports: string[]
  /** Whether the interpreter has the packages of the suite's requirements.txt, and no others. */
  hasOwnPackages: boolean
}

/** A package without which a format's tests cannot run. */
export interface NeededPackage {
  name: string
  /** Its major version in a folder of the search path, or 0 if it is not there. */
  majorVersionIn: (folder: string) => number
  oldestMajor: number
  /** What to install for this version of Python, as a line of requirements.txt. */
  requirement: (python: string) => string
}

export interface TestFormat {
  /** Completes "the tests for hello.py must be in a file named …". */
  namingRule: string
  /** Completes "A test is a function …". */
  testRule: string
  /** Whether a published repository must keep these tests in tests/. */
  needsTestsFolder: boolean
  /** Whether tests name the student's work in an `import`, so that they run from a `Stage`. */
  importsStudentsWork: boolean
  /** Whether a submission can change which tests there are, so that a dry run must say what each is worth. */
  takesWeightsFromDryRun: boolean
  neededPackages: NeededPackage[]

  isTestFile: (path: string) => boolean
  /** Pairs tests with the student's files. `earlier` is what the formats before this one found. */
  findTests: (where: SuiteFiles, config: Config, earlier: TestFile[]) => Promise<FoundTests>
  /** For a suite in which no format finds a test, if this one sees why. */
  explainNoTests?: (where: SuiteFiles) => SetupError | undefined
  /** Checks the settings in checkpy.yml that only this format reads. */
  checkConfig?: (where: SuiteFiles, config: Config) => Mistake | undefined
  /** Says which paths the student's process may not read. It is asked also if it has no tests in `suite`. */
  privateFiles: (suite: Suite) => (path: string) => boolean
  /** Where in the submission the tests run. */
  placeRun: (unit: GradedUnit, test: TestFile, imports: string[]) => RunPlace
  /** What its driver in Python needs, beyond what every job and inspection has. */
  jobFields?: (test: TestFile, setting: JobSetting) => Partial<Job>
  plainRun?: PlainRun
  /** For `verify`. It is asked also if it has no tests in `suite`. */
  warnings?: (suite: Suite) => string[]
}
