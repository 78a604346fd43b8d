// pytest's format, which covers unittest too: test_hello.py or hello_test.py tests hello.py.
import { basename } from 'node:path'
import type { PytestPlan } from '../../../runner/requests'
import type { TestFile } from '../../suite'
import type { GradedUnit, JobSetting, TestFormat } from '../test-format'
import { pytestPackage } from './package'
import { isPytestFile, PytestFiles } from './pairing'
import { privateFiles } from './privacy'
import { warnings } from './warnings'

/** The folder from which the tests' imports lead to the unit: for `src.calc`, the one that holds `src`. */
function importRoot({ path, packageFolder }: GradedUnit, imports: string[]): string {
  const parts = (packageFolder ?? path.slice(0, -'.py'.length)).split('/')
  const start = parts.findIndex((_, at) =>
    imports.some((name) => `${name}.`.startsWith(`${parts.slice(at).join('.')}.`)),
  )
  return parts.slice(0, start).join('/') || '.'
}

function planFor({ paths, stem }: TestFile, { suite, imports, hasOwnPackages }: JobSetting): PytestPlan {
  // If the tests import `src.calc` for calc.py, then `src` is a module of the student's too.
  const folders = imports
    .map((name) => name.split('.'))
    .flatMap(([top = '', ...rest]) =>
      rest.includes(stem) && top !== basename(suite.testsFolder) ? [top] : [],
    )
  const coursework = [...new Set([...suite.tests.map((each) => each.stem), ...folders])]
  return { files: paths, coursework, loadsPlugins: hasOwnPackages }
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
  findTests: (where, config, earlier) => new PytestFiles(where).pair(config, earlier.length === 0),
  checkConfig: (where, config) => new PytestFiles(where).checkConfig(config),
  privateFiles,
  importRoot,
  jobFields: (test, setting) => ({ pytest: planFor(test, setting) }),
  warnings,
}
