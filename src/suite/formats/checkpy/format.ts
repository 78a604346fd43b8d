// CheckPy's format: helloTest.py tests hello.py.
import { basename, dirname, posix, relative } from 'node:path'
import { withSlashes } from '../../../common/files'
import type { TestFile } from '../../suite'
import { CHECKPY_SUFFIX as SUFFIX, hasCheckpyName, isInCheckpyFormat } from '../names'
import type { SuiteFiles, TestFormat } from '../test-format'

/** Matches test files, and their compiled copies and editors' backups. */
const TEST_OR_COPY = /.Test\.py/

function findTests({ files, testsFolder }: SuiteFiles): TestFile[] {
  // In a suite that has one, the others need not be read.
  return (files.some(isInCheckpyFormat) ? files.filter(hasCheckpyName) : []).map((path) => ({
    format: 'checkpy',
    path,
    paths: [path],
    stem: basename(path, SUFFIX).normalize(),
    module: withSlashes(relative(testsFolder, dirname(path))).normalize(),
  }))
}

export const checkpyFormat: TestFormat = {
  namingRule: `hello${SUFFIX}`,
  testRule: 'with @test() above it',
  needsTestsFolder: true,
  importsStudentsWork: false,
  takesWeightsFromDryRun: false,
  neededPackages: [],
  isTestFile: isInCheckpyFormat,
  findTests: (where) => Promise.resolve({ tests: findTests(where) }),
  privateFiles: () => (path) => TEST_OR_COPY.test(basename(path)),
  placeRun: ({ path }) => {
    const folder = posix.dirname(path)
    return { folder, root: folder, workingFolder: folder }
  },
}
