// From what each test file uses, find the repository's copies of the students' work. No run gets those.
import { posix } from 'node:path'
import { packageOf, type Declared, type Pairing } from './pairing'
import { isNamedForTests, liesIn, type Repository } from './repository'
import { computesNames, type Use } from './uses'

/** The modules that the repository's copies of the student's files import, and those that these import. */
export function importedByWork({ students, tracer, reach }: Pairing): Use[] {
  const found = new Map(students.filter(({ isInRepo }) => isInRepo).map((use) => [use.path, use]))
  for (const path of found.keys()) {
    for (const use of path.endsWith('.py') ? tracer.importsOf(path, reach) : [])
      if (!found.has(use.path)) found.set(use.path, use)
  }
  return [...found.values()].filter((use) => !students.some(({ path }) => path === use.path))
}

export function findCoursework(repo: Repository, pairings: Pairing[], declared: Declared): Set<string> {
  const tests = pairings.map(({ test }) => test)
  const helpers = new Set(pairings.flatMap(({ teachers }) => teachers.map(({ path }) => path)))
  const isFree = (path: string): boolean =>
    !helpers.has(path) && !tests.includes(path) && declared.owner(path) !== 'teacher'
  const isWork = (path: string, folder: string): boolean =>
    isFree(path) && !isNamedForTests(posix.relative(folder, path))
  const isCode = (path: string): boolean => /\.(py|ipynb)$/.test(path)

  const found = repo.files.filter((path) => declared.owner(path) === 'student' && !tests.includes(path))
  for (const pairing of pairings) {
    const { students, unit, keepsNeighbours } = pairing
    const used = students.filter(({ isInRepo }) => isInRepo)
    found.push(...[...used.map(({ path }) => path), unit.place ?? ''].filter((path) => repo.isFile(path)))
    const isAllCode = students.every(({ kind }) => kind !== 'data')
    const folders = [...students.flatMap((use) => packageOf(use) ?? []), ...used.map(({ path }) => path)]
    for (const folder of new Set([...folders, unit.place ?? ''])) {
      const files = repo.isFolder(folder) && folder !== repo.testsFolder ? repo.filesIn(folder) : []
      found.push(...files.filter((path) => isWork(path, folder) && (isCode(path) || !isAllCode)))
    }
    const imported = importedByWork(pairing).map(({ path }) => path)
    const isProvided = (path: string): boolean => keepsNeighbours && liesIn(path, repo.testsFolder)
    found.push(...imported.filter((path) => isWork(path, '.') && !isProvided(path)))
  }

  // A name that is put together, as in f"part{n}", may lead to any module that is not known to be a helper.
  const mayUseAny = ({ unit, reach }: Pairing): boolean =>
    (unit.pairedBy === 'use' || unit.kind === 'submission') && computesNames(reach.sources)
  if (pairings.some(mayUseAny)) {
    const provided = pairings.filter((each) => each.keepsNeighbours).flatMap(importedByWork)
    const known = [...provided, ...pairings.flatMap(({ teachers }) => teachers)]
    const folders = known.map((use) => packageOf(use) ?? use.path)
    const isKnown = (path: string): boolean =>
      folders.some((folder) => liesIn(path, folder)) || declared.isPrivate(path) || repo.isTestCode(path)
    found.push(...repo.files.filter((path) => isCode(path) && isWork(path, '.') && !isKnown(path)))
  }

  // A model solution may lie anywhere among the tests, under the name of its unit.
  const holdsTests = (folder: string): boolean => tests.some((test) => liesIn(test, folder))
  for (const path of repo.files.filter((each) => isCode(each) && isFree(each))) {
    const parts = path.replace(/\.\w+$/, '').split('/')
    const isNamesake = (part: string, at: number): boolean =>
      declared.stems.has(part.normalize()) && !holdsTests(parts.slice(0, at + 1).join('/'))
    if (parts.some(isNamesake) || declared.stems.has(parts.at(-1)?.normalize() ?? '')) found.push(path)
  }
  return new Set(found.filter((path) => !tests.includes(path)))
}
