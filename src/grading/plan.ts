// Choose what to grade, and with which test file. This only reads names, and keeps no state.
//
// A module is a folder of tests, such as `week1` for tests/week1/. `plan` takes three steps:
//
// 1. The candidates are the tests inside the selected module, or all tests if none is selected.
// 2. The files to grade are those that were named. With none named, they are all that the module
//    tests, or without a module those that were handed in.
// 3. Each file gets the candidate for its stem that lies nearest to the module. A tie is ambiguous.
//
// For example, take tests/week1/helloTest.py and tests/week1/extra/helloTest.py. With the module
// `week1`, hello.py gets the first, and with `extra` the second. With no module they tie.
import { isAbsolute, posix, relative } from 'node:path'
import { groupBy } from '../common/collections'
import { SetupError } from '../common/errors'
import { withSlashes } from '../common/files'
import { didYouMean } from '../common/nearest'
import { byCodePoint, formatList, oneLine } from '../common/text'
import type { IsolationMode } from '../suite/config'
import type { Suite, TestFile } from '../suite/suite'
import { expectedName } from '../submission/names'
import { fileStem, type Submission } from '../submission/submission'

export interface Selection {
  files: string[]
  module?: string
}

export interface Task {
  /** The student's file, as it was asked for. */
  wanted: string
  /** Absent if it was asked for by name and has no test. */
  test?: TestFile
  /** Overrules checkpy.yml. */
  isolation?: IsolationMode
  /** Overrules the seed that follows from the files. */
  seed?: number
  /** Ends the run at once. Its result is then no grade. */
  signal?: AbortSignal
}

/** Called when several test files fit one file equally. Unless it throws, the one in the module `chosen` is used. */
export type OnAmbiguity = (message: string, chosen: string) => void

export const refuseAmbiguity: OnAmbiguity = (message) => {
  throw new SetupError(message)
}

const MAX_LISTED_MODULES = 30
/** More than any depth of folders, so that a module matched from the top always wins. */
const INNER_MATCH_PENALTY = 1000

const moduleName = ({ module }: TestFile): string => module || 'tests'

/** How far a test lies from the named module: lower is nearer, undefined is outside it. */
function distanceFrom(module: string, suite: Suite, test: TestFile): number | undefined {
  const given = isAbsolute(module) ? withSlashes(relative(suite.testsFolder, module)) : module
  const wanted = given
    .normalize()
    .split(/[/\\]/)
    .filter((part) => part && part !== '.')
  const parts = ['tests', ...test.module.split('/').filter(Boolean)]
  const start = parts.findIndex((_, at) => wanted.every((part, offset) => parts[at + offset] === part))
  if (start < 0) return undefined
  // `week1` means tests/week1 rather than tests/old/week1. Within it, fewer folders down is nearer.
  const foldersBelow = parts.length - start - wanted.length
  return (start > 1 ? INNER_MATCH_PENALTY : 0) + foldersBelow
}

function candidatesIn(suite: Suite, module?: string): { test: TestFile; distance: number }[] {
  return suite.tests.flatMap((test) => {
    const distance = module ? distanceFrom(module, suite, test) : 0
    return distance === undefined ? [] : [{ test, distance }]
  })
}

export function testsIn(suite: Suite, module?: string): TestFile[] {
  return candidatesIn(suite, module).map(({ test }) => test)
}

export function hasModule(suite: Suite, module?: string): boolean {
  return testsIn(suite, module).length > 0
}

export function testedStems(suite: Suite, module?: string): Set<string> {
  return new Set(testsIn(suite, module).map(({ stem }) => stem))
}

/** `isHandedIn` decides what is graded where nothing is selected. */
export function plan(
  suite: Suite,
  { files, module }: Selection,
  isHandedIn: (stem: string) => boolean,
  onAmbiguity: OnAmbiguity,
): Task[] {
  const byStem = groupBy(candidatesIn(suite, module), ({ test }) => test.stem)
  if (byStem.size === 0) {
    const modules = [...new Set(suite.tests.map(moduleName))]
    const advice =
      didYouMean(module ?? '', modules) ||
      ` The modules are ${formatList(modules, 'and', MAX_LISTED_MODULES)}.`
    throw new SetupError(`The tests have no module "${oneLine(module ?? '')}".${advice}`)
  }
  const testFor = (stem: string): TestFile | undefined => {
    const candidates = byStem.get(stem) ?? []
    const least = Math.min(...candidates.map(({ distance }) => distance))
    const nearest = candidates
      .filter(({ distance }) => distance === least)
      .map(({ test }) => test)
      .sort((one, other) => one.path.split(/[/\\]/).length - other.path.split(/[/\\]/).length)
    if (nearest[0] && nearest.length > 1) {
      const modules = formatList(nearest.map(moduleName), 'and', MAX_LISTED_MODULES)
      onAmbiguity(
        `There is more than one test for ${stem}.py, in the modules ${modules}: choose one with \`module\` (-m).`,
        moduleName(nearest[0]),
      )
    }
    return nearest[0]
  }
  const named = files.map((file) => posix.normalize(file.replaceAll('\\', '/')))
  // hello, hello.py and hello.ipynb name one file.
  const once = new Map(named.map((file) => [posix.join(posix.dirname(file), fileStem(file)), file]))
  const stems = [...byStem.keys()].filter((stem) => module || isHandedIn(stem)).sort(byCodePoint)
  const wanted = files.length > 0 ? [...once.values()] : stems.map((stem) => `${stem}.py`)
  return wanted.map((file) => ({ wanted: file, test: testFor(fileStem(file)) }))
}

export function whyUntested(suite: Suite, wanted: string): string {
  const name = `${fileStem(wanted)}.py`
  const modules = suite.tests.filter(({ stem }) => stem === fileStem(wanted)).map(moduleName)
  if (modules.length > 0)
    return `No test found for ${oneLine(name)} in that module. There is one in ${formatList(modules)}.`
  return `No test found for ${oneLine(name)}.${didYouMean(
    name,
    suite.tests.map(({ stem }) => `${stem}.py`),
  )}`
}

export function checkTested(suite: Suite, tasks: Task[]): Task[] {
  const untested = tasks.find(({ test }) => !test)
  if (untested) throw new SetupError(whyUntested(suite, untested.wanted))
  return tasks
}

/** Files that look like an answer under a wrong name, and so were not graded. */
export async function overlooked(suite: Suite, submission: Submission): Promise<string[]> {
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

export async function nothingToGrade(suite: Suite, submission: Submission): Promise<SetupError> {
  const names = [...testedStems(suite)].sort(byCodePoint).map((stem) => `${stem}.py`)
  const advice =
    (await overlooked(suite, submission)).join(' ') || `There are tests for ${formatList(names)}.`
  return new SetupError(
    submission.listing.refusal ?? `Nothing was graded, because no file here has a test. ${advice}`,
  )
}
