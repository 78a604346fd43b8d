// Put a repository's pytest files together into units, each with the student's files and the teacher's.
import { posix } from 'node:path'
import { groupBy } from '../../../common/collections'
import type { Config } from '../../config'
import { matcherFor } from '../../patterns'
import { joinTests, unitName, type TestFile, type Work } from '../../suite'
import type { FoundTests } from '../test-format'
import { conventionalStem, Discovery } from './discovery'
import { findCoursework, importedByWork } from './ownership'
import { Pairer, unitOfKey, WHOLE_SUBMISSION, type Declared, type Pairing } from './pairing'
import { commonFolder, isNamedForTests, liesIn, type Repository } from './repository'
import type { Use } from './uses'

const unique = <Item>(items: Item[]): Item[] => [...new Set(items)]

/** Without `byConvention`, only the files that checkpy.yml lists count. */
export async function findUnits(
  repo: Repository,
  config: Config,
  byConvention: boolean,
): Promise<FoundTests> {
  const discovery = new Discovery(repo)
  const listed = Object.entries(config.files ?? {}).flatMap(([key, { tests = [] }]) =>
    unique(tests.flatMap((name) => discovery.named(name))).map((test) => ({ test, unit: unitOfKey(key) })),
  )
  if (!byConvention && listed.length === 0) return { tests: [] }
  const { counted, others } = byConvention ? discovery.find() : { counted: [], others: [] }
  const isUnlisted = (path: string): boolean => !listed.some(({ test }) => test === path)

  const declared: Declared = {
    ...(await ownersIn(config, repo)),
    stems: new Set(listed.map(({ unit }) => unit.stem)),
    keys: new Set(Object.keys(config.files ?? {}).map((key) => unitOfKey(key).stem)),
  }
  const pairer = new Pairer(repo, declared)
  const unlisted = counted.filter(isUnlisted).filter((path) => declared.owner(path) !== 'student')
  // A file that one test is named after is the student's for all tests, so this takes two rounds.
  for (const { unit } of unlisted.map((test) => pairer.pair(test)))
    if (unit.pairedBy !== 'use') declared.stems.add(unit.stem)
  const configured = listed.map(({ test, unit }) => pairer.pair(test, unit))
  const found = withoutGuesses(unlisted.map((test) => pairer.pair(test)))
  const covered = found.filter((pairing) => isCovered(pairing, configured))
  const pairings = [...configured, ...found.filter((pairing) => !covered.includes(pairing))]

  const coursework = findCoursework(repo, pairings, declared)
  const groups = groupBy(pairings, ({ test, unit: { key, stem, place } }) =>
    key === undefined ? [posix.dirname(test), stem, place && repo.placeOf(place)].join('\0') : key,
  )
  const tests = [...groups.values()].map((group) => {
    const folder = commonFolder(group.map(({ test }) => test))
    return joinTests(group.map((pairing) => testFile(repo, pairing, folder, coursework)))
  })
  const leftOut = [...covered, ...others.filter(isUnlisted).map((test) => pairer.pair(test))]
  return {
    tests,
    coursework: [...coursework].map((path) => repo.diskPath(path)),
    leftOut: leftOut.map(({ test, unit }) => ({
      path: repo.diskPath(test),
      key: covering(unit.stem, configured) ?? keyFor(unit),
    })),
  }
}

export function keyFor({ stem, kind }: { stem: string; kind: Work['kind'] }): string {
  return kind === 'submission' ? './' : unitName(stem, kind) + (kind === 'folder' ? '/' : '')
}

function covering(stem: string, configured: Pairing[]): string | undefined {
  return configured.find(({ unit }) => unit.stem === stem)?.unit.key
}

async function ownersIn(config: Config, repo: Repository): Promise<Pick<Declared, 'owner' | 'isPrivate'>> {
  const listedIn = async (patterns?: string[]): Promise<(path: string) => boolean> => {
    const fits = await matcherFor(patterns)
    return (path) => [path, repo.placeOf(path)].some((name) => fits(repo.isFolder(path) ? `${name}/` : name))
  }
  const [isStudents, isTeachers] = [await listedIn(config.coursework), await listedIn(config.helpers)]
  return {
    owner: (path) => (isTeachers(path) ? 'teacher' : isStudents(path) ? 'student' : undefined),
    isPrivate: await listedIn(config.private),
  }
}

/** A repository with starter code would also have the file that a test is named after, if there were one. */
function withoutGuesses(pairings: Pairing[]): Pairing[] {
  const hasStarterCode = pairings.some(({ unit }) => unit.place && !isNamedForTests(unit.place))
  return pairings.map((pairing) => {
    const { unit, students } = pairing
    const isGuess = unit.pairedBy === 'guess' || students.every((use) => use.kind === 'data' && !use.isInRepo)
    if (!hasStarterCode || !isGuess || ['name', 'config'].includes(unit.pairedBy)) return pairing
    return { ...pairing, students: [], unit: { stem: WHOLE_SUBMISSION, kind: 'submission', pairedBy: 'use' } }
  })
}

/** Where checkpy.yml lists the tests of a unit, that list is complete. */
function isCovered({ test, unit, students }: Pairing, configured: Pairing[]): boolean {
  const siblings = groupBy(configured, (each) => each.unit.key)
  return [...siblings.values()].some((group) => {
    const [folder, { stem, kind }] = [
      commonFolder(group.map((each) => each.test)),
      (group[0] as Pairing).unit,
    ]
    if (unit.pairedBy !== 'use') return unit.stem === stem && posix.dirname(test) === folder
    const isInFolder = ({ path }: Use): boolean => kind === 'folder' && path.split('/').includes(stem)
    const isInUnit = unit.stem === stem || (students.length > 0 && students.every(isInFolder))
    return liesIn(test, folder) && (isInUnit || kind === 'submission' || conventionalStem(test) === stem)
  })
}

function testFile(repo: Repository, pairing: Pairing, folder: string, coursework: Set<string>): TestFile {
  const { test, unit, students, teachers, reach } = pairing
  const { stem, key, kind, pairedBy } = unit
  const settings = repo.settingsFor(posix.dirname(test))
  const pythonPath = settings?.folders('pythonpath') ?? []
  const onDisk = (paths: string[]): string[] => unique(paths).map((path) => repo.diskPath(path))
  const places = (paths: string[]): string[] => unique(paths.map((path) => repo.placeOf(path)))
  const own = teachers.filter(({ path }) => !coursework.has(path))
  const theirs = [...students, ...teachers.filter(({ path }) => coursework.has(path))]
  const modules = theirs.filter((use) => use.kind === 'module')
  const imported = importedByWork(pairing).map(({ path }) => path)
  const data = own.filter((use) => use.kind === 'data')
  const work: Work = {
    kind,
    pairedBy,
    place: unit.place && repo.placeOf(unit.place),
    isInRepo: [unit.place ?? '.', ...theirs.filter((use) => use.isInRepo).map(({ path }) => path)].some(
      (path) => path !== '.' && !isNamedForTests(path),
    ),
    hasNamesakes:
      [...coursework].filter((path) => !isNamedForTests(path) && posix.basename(path) === `${stem}.py`)
        .length > 1,
    parts: places([...theirs.map(({ path }) => path), ...imported.filter((path) => coursework.has(path))]),
    helpers: onDisk(own.map(({ path }) => path).filter((path) => repo.isFile(path))),
    provided: onDisk(imported.filter((path) => !coursework.has(path) && liesIn(path, repo.testsFolder))),
    support: onDisk([...repo.conftestsOf(test), ...own.flatMap((use) => wholeOf(repo, use))]),
    overlay: onDisk(data.flatMap((use) => folderOfTestData(use) ?? [])),
    settings: settings && repo.diskPath(settings.path),
    workingFolder: repo.placeOf(workingFolder(theirs, reach.uses)),
    usesOurFunctions: reach.sources.some(({ imports }) => imports.some(({ module }) => module === 'checkpy')),
    modules: unique(modules.map(({ steps: [top = ''] }) => top)).filter((top) => !isNamedForTests(top)),
    ownModules: unique(modules.filter((use) => use.isInRepo).map(({ steps: [top = ''] }) => top)).filter(
      (top) => !isNamedForTests(top),
    ),
    searchPath: places([...modules.map((use) => use.folder), ...pythonPath]),
    helperPath: onDisk([
      ...own.filter((use) => use.kind === 'module').map((use) => use.folder),
      ...pythonPath.filter((path) => liesIn(path, repo.testsFolder)),
    ]),
  }
  const path = repo.diskPath(test)
  const module = repo.placeOf(folder).replace(/^\.$/, '').normalize()
  return { format: 'pytest', path, paths: [path], stem, module, key, work }
}

/** A helper needs the rest of its package. */
function wholeOf(repo: Repository, use: Use): string[] {
  const folder = use.kind === 'module' && use.steps.length > 1 && posix.join(use.folder, use.steps[0] ?? '')
  const isPackage = folder && (isNamedForTests(folder) || repo.isFile(`${folder}/__init__.py`))
  return [isPackage ? folder : use.path.replace(/\/__init__\.py$/, '')]
}

/** "tests" for "tests/cases/1.txt". Nothing for a path that does not say that it is the tests'. */
function folderOfTestData({ folder, steps }: Use): string | undefined {
  const end = steps.findIndex(isNamedForTests)
  return end < 0 ? undefined : posix.join(folder, ...steps.slice(0, end + 1))
}

/** The folder in which pytest would be run: the nearest from which the tests' names lead to their files. */
function workingFolder(students: Use[], uses: Use[]): string {
  const opened = uses.filter((use) => use.kind !== 'module' && use.isInRepo && use.steps.length > 1)
  const bases = [...students.filter(({ isInRepo }) => isInRepo), ...opened].map(({ base }) => base)
  return commonFolder(bases.map((base) => posix.join(base, 'file')))
}
