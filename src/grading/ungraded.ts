// Say what a run leaves out: files that look like an answer, and tests that do not count.
import { SetupError } from '../common/errors'
import { formatList } from '../common/text'
import { FOR_THE_TEACHER } from '../feedback/wording/notices'
import { expectedName } from '../submission/names'
import { fileStem, type Submission } from '../submission/submission'
import { configLines, nameInRepo, unitName, type Suite, type TestFile } from '../suite/suite'
import { knownUnits, testedStems, testsIn, type Selection, type Task } from './plan'

/** Files that look like an answer under a wrong name, and so were not graded. */
async function misplacedFiles(suite: Suite, submission: Submission): Promise<string[]> {
  const stems = testedStems(suite)
  const misnamed = [...submission.findMisnamed(stems)].map(
    ([path, stem]) =>
      `"${path}" was not graded. If it is your answer, rename it to ${expectedName(path, stem)}.`,
  )
  const missing = [...stems].filter((stem) => !submission.has(stem))
  const zips = await Promise.all(missing.map((stem) => submission.zipHolding(stem)))
  const packed = [...new Set(zips.filter(Boolean))].map(
    (zip) => `The files inside "${zip}" were not graded. Unpack it, and hand in the files themselves.`,
  )
  return [...misnamed, ...packed]
}

/** For the teacher, on the test files that count for no unit. */
export function explainLeftOut(suite: Suite): string[] {
  const [first] = suite.leftOut
  if (!first) return []
  const names = suite.leftOut.map(({ path }) => nameInRepo(suite, path))
  const counted = suite.tests.filter(({ key }) => key === first.key).flatMap(({ paths }) => paths)
  const listed = [...counted, first.path].map((path) => nameInRepo(suite, path))
  return [
    `The tests in ${formatList(names)} count for no grade. To grade with a file, list it in checkpy.yml:\n${configLines(first.key, listed)}`,
  ]
}

/** For the teacher, on test files that have only their name to say what they test. */
export function explainGuesses(suite: Suite, tests: TestFile[]): string[] {
  const guesses = tests.filter(({ work }) => work?.pairedBy === 'guess')
  const names = guesses.flatMap(({ paths }) => paths).map((path) => nameInRepo(suite, path))
  if (names.length === 0) return []
  return [
    `Nothing in ${formatList(names)} shows which of the student's files it tests, so it runs only on a file that it is named after. To run it on all that is handed in, add this to checkpy.yml:\n${configLines('./', names)}`,
  ]
}

/** The notices of a run on all that it did not grade. */
export async function overlooked(
  suite: Suite,
  submission: Submission,
  { files, module }: Selection,
  tasks: Task[],
): Promise<string[]> {
  const isSelected = Boolean(module) || files.length > 0
  const planned = tasks.flatMap(({ test }) => test ?? [])
  const missing = (isSelected ? planned : suite.tests).filter(({ stem }) => !submission.has(stem))
  const isPlanned = (name: string): boolean => planned.some(({ stem }) => stem === fileStem(name))
  const leftOut = suite.leftOut.filter(({ key }) => !isSelected || isPlanned(key))
  const forTeacher = [...explainGuesses(suite, missing), ...explainLeftOut({ ...suite, leftOut })]
  const wider = testsIn(suite, module).filter(
    ({ stem, work }) => work?.pairedBy === 'use' && !isPlanned(stem) && work.parts.some(isPlanned),
  )
  return [
    ...(isSelected ? explainWider(suite, wider) : await misplacedFiles(suite, submission)),
    ...(isSelected ? [] : explainMissing(missing, planned)),
    ...forTeacher.map((text) => `${FOR_THE_TEACHER} ${text}`),
  ]
}

/** For a unit that its test is not named after, and for starter code that belongs with what was graded. */
function explainMissing(missing: TestFile[], planned: TestFile[]): string[] {
  const modules = new Set(planned.map(({ module }) => module))
  const expected = missing.filter(
    ({ work, module }) => work?.pairedBy === 'use' || (work?.isInRepo && modules.has(module)),
  )
  const names = formatList(knownUnits({ tests: expected }), 'or')
  return names ? [`Some tests did not run, because there is no ${names} here.`] : []
}

/** For the units that use a file which was named, along with others. */
function explainWider(suite: Suite, wider: TestFile[]): string[] {
  const tests = formatList(wider.flatMap(({ paths }) => paths).map((path) => nameInRepo(suite, path)))
  const units = formatList(wider.map(({ stem, work }) => unitName(stem, work?.kind)))
  return tests
    ? [`The tests in ${tests} did not run, since they use more files. To run them, name ${units} too.`]
    : []
}

export async function nothingToGrade(suite: Suite, submission: Submission): Promise<SetupError> {
  const units = formatList(knownUnits(suite))
  const advice =
    (await misplacedFiles(suite, submission)).join(' ') || (units && `There are tests for ${units}.`)
  const reasons = [advice, ...explainGuesses(suite, suite.tests), ...explainLeftOut(suite)].filter(Boolean)
  return new SetupError(
    submission.listing.refusal ??
      `Nothing was graded, because no file here has a test. ${reasons.join('\n')}`,
  )
}
