// pytest's format, which covers unittest too. pairing.ts says which of the student's files a test grades.
import { SetupError } from '../../../common/errors'
import { formatList } from '../../../common/text'
import { configLines } from '../../suite'
import type { SuiteFiles, TestFormat } from '../test-format'
import { Discovery, isPytestFile } from './discovery'
import { jobFields, placeRun } from './job'
import { pytestPackage } from './package'
import { plainPytest } from './plain'
import { privateFiles } from './privacy'
import { Repository } from './repository'
import { findUnits } from './units'
import { warnings } from './warnings'

/** A suite is searched again once its settings are checked, so what was read is kept. */
const repositories = new WeakMap<SuiteFiles, Repository>()

function repositoryAt(where: SuiteFiles): Repository {
  const repo = repositories.get(where) ?? new Repository(where)
  repositories.set(where, repo)
  return repo
}

function refuseOtherNames(where: SuiteFiles): SetupError | undefined {
  const names = new Discovery(repositoryAt(where)).withAnyName()
  if (names.length === 0) return undefined
  return new SetupError(
    `No file is named as a test, but there are tests in ${formatList(names)}. To grade with them, add this to checkpy.yml:\n${configLines('./', names)}`,
  )
}

export const pytestFormat: TestFormat = {
  namingRule: 'for pytest test_hello.py or hello_test.py',
  testRule: 'whose name starts with "test", in a file that is not skipped as a whole',
  // GitHub Classroom's templates keep their tests at the top.
  needsTestsFolder: false,
  importsStudentsWork: true,
  // Parameters may come from the student's code.
  takesWeightsFromDryRun: true,
  neededPackages: [pytestPackage],
  isTestFile: isPytestFile,
  // Beside another format, a test_x.py may be meant for the student's code, so its name alone does not count.
  findTests: (where, config, earlier) => findUnits(repositoryAt(where), config, earlier.length === 0),
  explainNoTests: refuseOtherNames,
  checkConfig: (where, config) => new Discovery(repositoryAt(where)).checkConfig(config),
  privateFiles,
  placeRun,
  jobFields,
  plainRun: plainPytest,
  warnings,
}
