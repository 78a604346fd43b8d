// Tell the driver in Python where the teacher's files are in a run, and where the student's.
import { dirname, posix } from 'node:path'
import { isInside } from '../../../common/files'
import type { Job } from '../../../runner/requests'
import { topFolder, type Suite, type TestFile, type Work } from '../../suite'
import type { GradedUnit, JobSetting, RunPlace } from '../test-format'
import { liesIn } from './repository'

/** The folder from which the tests' imports lead to the unit: for `src.calc`, the one that holds `src`. */
function importRoot({ path, packageFolder }: GradedUnit, imports: string[]): string {
  const parts = (packageFolder ?? path.replace(/\.py$/, '')).split('/')
  const start = parts.findIndex((_, at) =>
    imports.some((name) => `${name}.`.startsWith(`${parts.slice(at).join('.')}.`)),
  )
  return parts.slice(0, start).join('/') || '.'
}

/** The folder of the submission that stands for the top of the repository, if its layout shows that. */
function rootOf({ path, packageFolder }: GradedUnit, { place, parts }: Work): string | undefined {
  const pairs = [
    ...[path, packageFolder].map((found) => [found, place]),
    ...parts.toSorted((one, other) => other.length - one.length).map((part) => [path, part]),
  ]
  const [found, expected = ''] = pairs.find(([one, other]) => other && `/${one}`.endsWith(`/${other}`)) ?? []
  return found && posix.join(found.slice(0, -expected.length), '.').replace(/\/$/, '')
}

export function placeRun(unit: GradedUnit, { work }: TestFile, imports: string[]): RunPlace {
  const folder = importRoot(unit, imports)
  const matched = work && rootOf(unit, work)
  if (!work || !matched) return { folder, root: folder, workingFolder: folder }
  // Without starter code to go by, a `lib` on pytest's `pythonpath` still shows where the top is.
  const onPath = work.isInRepo
    ? undefined
    : work.searchPath.find((each) => `/${matched}`.endsWith(`/${each}`))
  const root = onPath ? posix.join(matched.slice(0, -onPath.length), '.').replace(/\/$/, '') : matched
  const usual = posix.join(root, work.workingFolder)
  // `outputOf` and the like look for the graded file in the working folder.
  const workingFolder = work.usesOurFunctions ? folder : liesIn(unit.path, usual) ? usual : root
  return { folder, root, workingFolder }
}

/** The folder from which the names of tests start. */
export function rootFolder(suite: Suite, { paths }: TestFile): string {
  return paths.every((path) => isInside(path, suite.testsFolder)) ? suite.testsFolder : topFolder(suite)
}

export function jobFields(
  test: TestFile,
  { suite, stage, imports, hasOwnPackages }: JobSetting,
): Partial<Job> {
  const { paths, stem, work } = test
  // If the tests import `src.calc` for calc.py, then `src` is a module of the student's too.
  const folders = imports
    .map((name) => name.split('.'))
    .flatMap(([top = '', ...rest]) => (rest.includes(stem) && !/^tests?$/.test(top) ? [top] : []))
  const named = suite.tests.filter((each) => each.work?.pairedBy !== 'use').map((each) => each.stem)
  const helperPath = [...paths.map(dirname), suite.testsFolder, ...(work?.helperPath ?? [])]
  return {
    pytest: {
      files: paths.map(stage.path),
      rootFolder: stage.path(rootFolder(suite, test)),
      settings: work?.settings ? stage.asUtf8(work.settings) : null,
      coursework: [...new Set([...named, ...folders, ...(work?.modules ?? [])])],
      ownModules: work?.ownModules ?? [],
      helperPath: [...new Set(helperPath)].map(stage.path),
      searchPath: work?.searchPath ?? [],
      loadsPlugins: hasOwnPackages,
    },
  }
}
