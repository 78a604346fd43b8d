// Choose what to grade, and with which test file. This only reads names, and keeps no state.
//
// A module is a folder of tests, such as `week1` for tests/week1/. `plan` takes three steps:
//
// 1. The candidates are the tests inside the selected module, or all tests if none is selected.
// 2. The files to grade are those that were named. With none named, they are all that the module
//    tests, or without a module those that were handed in.
// 3. Each file gets the candidate for its stem that lies nearest to the module. A tie is ambiguous.
//    A pytest file that is paired by what it uses is no rival, and joins the others for its unit.
//
// For example, take tests/week1/helloTest.py and tests/week1/extra/helloTest.py. With the module
// `week1`, hello.py gets the first, and with `extra` the second. With no module they tie.
import { basename, isAbsolute, posix, relative } from 'node:path'
import { groupBy } from '../common/collections'
import { SetupError } from '../common/errors'
import { withSlashes } from '../common/files'
import { didYouMean } from '../common/nearest'
import { byCodePoint, formatList, oneLine } from '../common/text'
import type { IsolationMode } from '../suite/config'
import { joinTests, unitName, type Suite, type TestFile } from '../suite/suite'
import { fileStem } from '../submission/submission'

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

interface Candidate {
  test: TestFile
  distance: number
}

function candidatesIn(suite: Suite, module?: string): Candidate[] {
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
  const testFor = (file: string): TestFile | undefined => {
    const candidates = byStem.get(fileStem(file)) ?? []
    const atPlace = candidates.filter(({ test }) => test.work?.place === file && file.includes('/'))
    return choose(atPlace.length > 0 ? atPlace : candidates, onAmbiguity)
  }
  const stems = [...byStem.keys()].filter((stem) => module || isHandedIn(stem)).sort(byCodePoint)
  const namesOf = (stem: string): string[] => unitNames(byStem.get(stem) ?? [])
  // A file that has no tests of its own stands for the units that it is a part of.
  const unitsOf = (file: string): string[] => {
    const isPart = ({ work }: TestFile): boolean =>
      file === '.' || !!work?.parts.some((part) => fileStem(part) === fileStem(file))
    const wholes = [...byStem].filter(([, all]) => all.some(({ test }) => test.work && isPart(test)))
    return byStem.has(fileStem(file)) || wholes.length === 0
      ? [file]
      : wholes.flatMap(([stem]) => namesOf(stem))
  }
  const named = files.map((file) => posix.normalize(file.replaceAll('\\', '/'))).flatMap(unitsOf)
  // hello, hello.py and hello.ipynb name one file.
  const once = new Map(named.map((file) => [posix.join(posix.dirname(file), fileStem(file)), file]))
  const wanted = files.length > 0 ? [...once.values()] : stems.flatMap(namesOf)
  return wanted.map((file) => ({ wanted: file, test: testFor(file) }))
}

function nearestOf(candidates: Candidate[]): TestFile[] {
  const least = Math.min(...candidates.map(({ distance }) => distance))
  return candidates
    .filter(({ distance }) => distance === least)
    .map(({ test }) => test)
    .sort((one, other) => one.path.split(/[/\\]/).length - other.path.split(/[/\\]/).length)
}

/** One name, unless the repository has starter code of that name in several folders, each with its tests. */
function unitNames(candidates: Candidate[]): string[] {
  const tests = nearestOf(candidates)
  const places = new Set(tests.map(({ work }) => (work?.isInRepo && work.place) || ''))
  const areApart = places.size > 1 && [...places].every((place) => place.includes('/'))
  return areApart ? [...places] : tests.slice(0, 1).map(({ stem, work }) => unitName(stem, work?.kind))
}

/** The tests for one unit, from all that have its name. */
function choose(candidates: Candidate[], onAmbiguity: OnAmbiguity): TestFile | undefined {
  const fileNames = candidates.flatMap(({ test }) => test.paths.map((path) => basename(path)))
  const places = new Set(candidates.map(({ test }) => test.work?.place))
  // Test files of one name in several folders belong to several assignments.
  const mayJoin = new Set(fileNames).size === fileNames.length && places.size === 1
  const joining = candidates.filter(({ test }) => mayJoin && test.work?.pairedBy === 'use')
  const rivals = nearestOf(candidates.filter((each) => !joining.includes(each)))
  const areOneUnit =
    rivals.every(({ work, key }) => !key && work?.isInRepo && work.place) && places.size === 1
  const [first] = rivals
  if (first && rivals.length > 1 && !areOneUnit) {
    const modules = formatList(rivals.map(moduleName), 'and', MAX_LISTED_MODULES)
    onAmbiguity(
      `There is more than one test for ${unitName(first.stem, first.work?.kind)}, in the modules ${modules}: choose one with \`module\` (-m).`,
      moduleName(first),
    )
  }
  const chosen = [...(areOneUnit ? rivals : rivals.slice(0, 1)), ...joining.map(({ test }) => test)]
  return chosen.length > 0 ? joinTests(chosen) : undefined
}

/** A unit that is only a guess may not exist, so no message names it. */
export function knownUnits({ tests }: Pick<Suite, 'tests'>): string[] {
  const known = tests.filter(({ work }) => work?.pairedBy !== 'guess')
  const names = known.flatMap(({ stem, work }) =>
    work?.kind === 'submission' ? work.parts : [unitName(stem, work?.kind)],
  )
  return [...new Set(names)].sort(byCodePoint)
}

export function whyUntested(suite: Suite, wanted: string): string {
  const name = `${fileStem(wanted)}.py`
  const modules = suite.tests.filter(({ stem }) => stem === fileStem(wanted)).map(moduleName)
  if (modules.length > 0)
    return `No test found for ${oneLine(name)} in that module. There is one in ${formatList(modules)}.`
  return `No test found for ${oneLine(name)}.${didYouMean(name, knownUnits(suite))}`
}

export function checkTested(suite: Suite, tasks: Task[]): Task[] {
  const untested = tasks.find(({ test }) => !test)
  if (untested) throw new SetupError(whyUntested(suite, untested.wanted))
  return tasks
}
