// Decide what one test file grades, and whose each file is that it uses. Only the teacher's files have a say.
//
// 1. checkpy.yml decides, if it lists the test file.
// 2. Else its name does: test_calc.py grades calc.py if it uses that, or if the repository has one.
// 3. Else it grades all that it uses, apart from libraries and what is there for the tests.
import { posix } from 'node:path'
import type { Work } from '../../suite'
import { conventionalStem, suggestedStem } from './discovery'
import { commonFolder, isNamedForTests, liesIn, type Repository } from './repository'
import { computesNames, Tracer, type Reach, type Use } from './uses'

export const WHOLE_SUBMISSION = 'submission'

export interface Unit extends Pick<Work, 'kind' | 'pairedBy' | 'place'> {
  stem: string
  key?: string
}

export interface Pairing {
  test: string
  unit: Unit
  students: Use[]
  /** Those that the repository has. */
  teachers: Use[]
  /** Whether the other modules beside the test are helpers, as they are where it uses the file that it names. */
  keepsNeighbours: boolean
  tracer: Tracer
  reach: Reach
}

/** What the whole suite says of a file. */
export interface Declared {
  /** From `coursework` and `helpers` in checkpy.yml. */
  owner: (path: string) => 'student' | 'teacher' | undefined
  /** A private file is a helper, unless it is the model solution. */
  isPrivate: (path: string) => boolean
  /** The units that checkpy.yml or the name of a test file stands for. */
  stems: Set<string>
  /** The names under `files` in checkpy.yml. */
  keys: Set<string>
}

/** With these, a test reaches the file that it is named after without naming it. */
const OUR_FUNCTIONS =
  /\b(outputOf|getFunction|getModule\w*|runScript|getSource|static|declarative|assertlib)\b/
const RUNS_PYTHON = /\b(importlib|runpy|__import__|sys\.executable)\b/

export function unitOfKey(key: string): Unit {
  const path = posix.normalize(key.replaceAll('\\', '/')).normalize()
  const name = posix.basename(path)
  if (name === '.') return { stem: WHOLE_SUBMISSION, kind: 'submission', pairedBy: 'config', key }
  const stem = name.replace(/\.(py|ipynb)$/, '')
  const kind = path.endsWith('/') ? 'folder' : stem === name && name.includes('.') ? 'file' : 'module'
  return { stem, kind, pairedBy: 'config', key }
}

/** The folder of the outermost package on the way to a module, if it lies in one. */
export function packageOf({ folder, steps: [top = '', ...rest], path, kind }: Use): string | undefined {
  const isInPackage = kind === 'module' && (rest.length > 0 || path.endsWith('__init__.py'))
  return isInPackage ? posix.join(folder, top) : undefined
}

export class Pairer {
  constructor(
    private readonly repo: Repository,
    private readonly declared: Declared,
  ) {}

  pair(test: string, configured?: Unit): Pairing {
    const stem = configured?.stem ?? suggestedStem(test)
    const tracer = new Tracer(this.repo, test, stem)
    const named: Unit | undefined =
      configured ?? (stem ? { stem, kind: 'module', pairedBy: 'name' } : undefined)
    if (!named || named.kind === 'submission') return this.byUse(test, tracer, named)

    const isFollowed = (use: Use): boolean => !use.steps.includes(named.stem) && this.liesWithTests(use)
    const reach = tracer.trace(isFollowed)
    const ofUnit = this.usesOfUnit(test, named, reach.uses)
    const namesake = tracer.namesake(reach)
    const isImplied = reach.sources.some(
      ({ code, imports }) =>
        imports.some(({ module }) => /^checkpy\b/.test(module)) && OUR_FUNCTIONS.test(code),
    )
    if (ofUnit.length > 0) return this.byName(test, tracer, named, ofUnit)
    if (isImplied || (namesake && computesNames(reach.sources)))
      return this.byName(test, tracer, named, namesake ? [namesake] : [])
    const isMeant = configured ?? namesake ?? this.declared.keys.has(named.stem)
    return this.byUse(test, tracer, isMeant ? { ...named, place: namesake?.path } : undefined)
  }

  private usesOfUnit(test: string, { stem, kind }: Unit, uses: Use[]): Use[] {
    const isBelow = (use: Use): boolean =>
      kind === 'folder' &&
      use.folder !== posix.dirname(test) &&
      posix.dirname(this.repo.placeOf(use.path)).split('/').includes(stem) &&
      !this.repo.isTestCode(use.path)
    const found = uses
      .filter((use) => use.kind !== 'data' && this.declared.owner(use.path) !== 'teacher')
      .filter((use) => use.steps.includes(stem) || (use.isInRepo && isBelow(use)))
    // tests.utils is a helper of a test for app.utils.
    const outside = found.filter(({ steps: [top = ''] }) => top === stem || !isNamedForTests(top))
    return outside.length > 0 ? outside : found.filter(({ steps }) => steps.at(-1) === stem)
  }

  private byName(test: string, tracer: Tracer, unit: Unit, ofUnit: Use[]): Pairing {
    const { repo, declared } = this
    const held = ofUnit.filter(({ isInRepo }) => isInRepo)
    const packages = ofUnit.flatMap((use) => packageOf(use) ?? []).filter((path) => !isNamedForTests(path))
    const isStudents = (use: Use): boolean => {
      const owner = declared.owner(use.path)
      if (owner) return owner === 'student'
      if (use.kind === 'data') return false
      if (ofUnit.some(({ path }) => path === use.path)) return true
      if (use.alternative?.split('.').includes(unit.stem)) return true
      if (use.kind === 'module' && declared.stems.has(use.steps[0] ?? '')) return !this.isTestPackage(use)
      if (use.isInRepo && this.isForTests(use)) return false
      if (packages.some((folder) => liesIn(use.path, folder))) return true
      // What lies beside starter code is starter code too. A repository of tests alone has only helpers.
      return use.isInRepo && held.length > 0 && !liesIn(use.path, repo.testsFolder)
    }
    const reach = tracer.trace((use) => !isStudents(use))
    const place = held[0] && placeOfUnit(unit.stem, held[0].path)
    const students = [...ofUnit, ...reach.uses.filter(isStudents)]
    return this.pairing(test, { ...unit, place }, students, { tracer, reach, keepsNeighbours: true })
  }

  private byUse(test: string, tracer: Tracer, given?: Unit): Pairing {
    const isHelper = (use: Use): boolean => this.isForTests(use) || this.runsPython(use)
    let reach = tracer.trace(isHelper)
    let students = this.firstUsed(reach, (use) => !isHelper(use))
    if (students.every(({ kind }) => kind === 'data') && !computesNames(reach.sources)) {
      // A test must test something, so a model solution in tests/ is no helper if there is nothing else.
      const mayBeWork = (use: Use): boolean =>
        use.isInRepo &&
        use.kind !== 'data' &&
        !isNamedForTests(posix.basename(use.path)) &&
        this.declared.owner(use.path) !== 'teacher'
      const modules = students.length > 0 ? [] : reach.uses.filter((use) => use.isDirect && mayBeWork(use))
      const plain = modules.filter(({ path }) => !this.repo.isTestCode(path))
      if (modules.length > 0) students = plain.length > 0 ? plain : modules
      reach = tracer.trace((use) => isHelper(use) && !students.some(({ path }) => path === use.path))
    }
    const unit = given ?? this.unitFor(test, students)
    const held = students.find(({ isInRepo, path }) => isInRepo && placeOfUnit(unit.stem, path))
    const place = unit.place ?? (given && held && placeOfUnit(unit.stem, held.path))
    return this.pairing(test, { ...unit, place }, students, { tracer, reach, keepsNeighbours: false })
  }

  /** Code counts before other files, and what the repository has before a name that may be anything. */
  private firstUsed({ uses, sources }: Reach, mayBeWork: (use: Use) => boolean): Use[] {
    const open = uses.filter(mayBeWork)
    const choices = [
      open.filter((use) => (use.isInRepo ? use.kind !== 'data' : use.kind === 'module' && use.isDirect)),
      open.filter(({ kind }) => kind !== 'data'),
      open.filter(({ isInRepo }) => isInRepo),
      computesNames(sources) ? [] : open,
    ]
    return choices.find(({ length }) => length > 0) ?? []
  }

  /** The smallest unit that holds all that a test file uses of the student's. */
  private unitFor(test: string, students: Use[]): Unit {
    const own = students.some(({ isDirect }) => isDirect)
      ? students.filter(({ isDirect }) => isDirect)
      : students
    const stem = conventionalStem(test)
    if (own.length === 0 && stem) return { stem, kind: 'module', pairedBy: 'guess' }
    const inNamed = own.filter(({ steps }) => stem && steps.includes(stem))
    const paths = [...new Set((inNamed.length > 0 ? inNamed : own).map(({ path }) => path))]
    // A folder says no more than a file in it.
    const ends = paths
      .map((path) => path.replace(/\/__init__\.py$/, ''))
      .filter((path, _, all) => !all.some((other) => other !== path && liesIn(other, path)))
    const [only = '.'] = ends
    const isFile = ends.length === 1 && !this.repo.isFolder(only)
    const path = ends.length === 1 ? only : commonFolder(ends)
    if (this.repo.placeOf(path) === '.')
      return { stem: WHOLE_SUBMISSION, kind: 'submission', pairedBy: 'use' }
    const place = own.some(({ isInRepo }) => isInRepo) ? path : undefined
    const { stem: name, kind } = unitOfKey(isFile ? path : `${path}/`)
    return { stem: name, kind, pairedBy: 'use', place }
  }

  private pairing(
    test: string,
    unit: Unit,
    students: Use[],
    rest: Pick<Pairing, 'tracer' | 'reach' | 'keepsNeighbours'>,
  ): Pairing {
    const isOwned = (use: Use): boolean => students.some(({ path }) => path === use.path)
    const listed = rest.reach.uses.filter(({ path }) => this.declared.owner(path) === 'student')
    // Outside the tests, data that is not plainly theirs is the student's to bring, as it is for their code.
    const teachers = rest.reach.uses
      .filter((use) => use.isInRepo && !isOwned(use) && !listed.includes(use))
      .filter((use) => use.kind !== 'data' || this.liesWithTests(use))
    return { test, unit, students: [...students, ...listed], teachers, ...rest }
  }

  private liesWithTests(use: Use): boolean {
    return this.isForTests(use) || liesIn(use.path, this.repo.testsFolder)
  }

  /** Whether a file is plainly there for the tests. */
  private isForTests(use: Use): boolean {
    const owner = this.declared.owner(use.path)
    if (owner) return owner === 'teacher'
    if (!use.isInRepo) return use.steps.slice(0, 1).some(isNamedForTests)
    if (use.servesTests || this.declared.isPrivate(use.path)) return true
    const isData = use.kind === 'data' && liesIn(use.path, 'data')
    return isData || isNamedForTests(use.path) || this.repo.isTestCode(use.path) || this.isTestPackage(use)
  }

  /** A package that comes with the tests, as a course's own test runner does. */
  private isTestPackage(use: Use): boolean {
    const folder = use.isInRepo ? packageOf(use) : undefined
    if (!folder || this.declared.stems.has(posix.basename(folder))) return false
    return [...this.repo.entries(folder).keys()]
      .filter((name) => name.endsWith('.py') && !isNamedForTests(name))
      .some((name) => this.repo.isTestCode(posix.join(folder, name)))
  }

  private runsPython({ isInRepo, path }: Use): boolean {
    const isOpen = isInRepo && path.endsWith('.py') && !this.declared.owner(path)
    return isOpen && RUNS_PYTHON.test(this.repo.source(path).code)
  }
}

/** The part of `path` up to the file or folder named `stem`. */
function placeOfUnit(stem: string, path: string): string | undefined {
  const parts = path.split('/')
  const end = parts.findLastIndex((part) => [stem, `${stem}.py`, `${stem}.ipynb`].includes(part))
  return end < 0 ? undefined : parts.slice(0, end + 1).join('/')
}
