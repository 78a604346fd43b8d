// Find a repository's pytest and unittest files: by pytest's own rule, or as checkpy.yml lists them.
import { basename, posix } from 'node:path'
import { readUnicode } from '../../../common/decode'
import { SetupError } from '../../../common/errors'
import { didYouMean } from '../../../common/nearest'
import type { Config, Mistake } from '../../config'
import { isInCheckpyFormat } from '../names'
import { CONFTEST, isNamedForTests, liesIn, type Repository } from './repository'

const CONVENTION = /^(?:test_(.+)|(.+)_test)\.py$/
const TEST_FUNCTION = /^[ \t]*(async +)?def +test|^test\w* *=/m
const TEST_CLASS = /^class +(Test|\w+\(.*Test)/m
const TEST_CASE_OR_FUNCTION = /^class +\w+\(.*Test|^(async +)?def +test|^class +Test/m
const TAKES_TESTS = /^class +\w+\(\s*\w|^from +\S+ +import\b(.*|\s*\([^)]*)(\*|\b[tT]est|Test)/m
const ADDS_NAMES = /\b(globals|locals|vars)\(\)(\[|\.update)|\bsetattr\(sys\.modules/
const OTHER_NAME = /^(?:tests?|testcases?)_?(?<after>.*)\.py$|^(?<before>.+?)_?test(?:s|cases?)?\.py$/i

/** The stem of the student's file, if the name follows pytest's convention. */
export function conventionalStem(path: string): string | undefined {
  const [, prefixed, suffixed] = CONVENTION.exec(basename(path)) ?? []
  return (prefixed ?? suffixed)?.normalize()
}

/** The same for other names too, such as bears_tests.py. */
export function suggestedStem(path: string): string | undefined {
  const { before, after } = OTHER_NAME.exec(basename(path))?.groups ?? {}
  return conventionalStem(path) ?? ((before ?? after)?.normalize() || undefined)
}

function hasOtherTestName(path: string): boolean {
  const name = basename(path)
  return name.endsWith('.py') && name !== CONFTEST && (isNamedForTests(name) || OTHER_NAME.test(name))
}

/** A test_utils.py without any test is a helper. */
export function isPytestFile(diskPath: string): boolean {
  const code = hasOtherTestName(diskPath) ? readUnicode(diskPath) : ''
  return TEST_FUNCTION.test(code) || TEST_CLASS.test(code)
}

/** Only `*` is special, so that a folder named `[week 1]` can be written as it is. */
function matches(pattern: string, path: string): boolean {
  const literals = pattern.split(/\*+/).map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'))
  return new RegExp(`^${literals.join('[^/]*')}$`).test(path)
}

export class Discovery {
  private everywhere?: string[]

  constructor(private readonly repo: Repository) {}

  /** `counted` are graded without being listed. `others` have tests too, but lie elsewhere or have other names. */
  find(): { counted: string[]; others: string[] } {
    const { repo } = this
    const folders = [repo.testsFolder, ...(repo.settingsFor('.')?.folders('testpaths') ?? [])]
    const candidates = this.pythonFiles().filter((path) => this.looksLikeTests(path))
    // What lies elsewhere may be anyone's, so it has no say in which of these count.
    const inside = this.withoutHelpers(
      candidates.filter((path) => folders.some((folder) => liesIn(path, folder))),
    )
    const all = this.withoutHelpers(candidates)
    const choices = [inside, all].flatMap((paths) => [paths.filter((path) => this.hasUsualName(path)), paths])
    const counted = choices.find(({ length }) => length > 0) ?? []
    return { counted, others: all.filter((path) => !counted.includes(path)) }
  }

  /** For a repository in which `find` finds nothing: the files with tests, whatever their names. */
  withAnyName(): string[] {
    return this.pythonFiles().filter(
      (path) =>
        !isInCheckpyFormat(this.repo.diskPath(path)) &&
        TEST_CASE_OR_FUNCTION.test(this.repo.source(path).code),
    )
  }

  private pythonFiles(): string[] {
    try {
      this.everywhere ??= this.repo.filesIn('.')
    } catch (error) {
      // The folder around `tests` is too large to be a course's repository.
      if (!(error instanceof SetupError)) throw error
      this.everywhere = this.repo.files
    }
    return this.everywhere.filter((path) => path.endsWith('.py'))
  }

  private hasUsualName(path: string): boolean {
    const patterns = this.repo.settingsFor(posix.dirname(path))?.list('python_files') ?? []
    return conventionalStem(path) !== undefined || patterns.some((each) => matches(each, basename(path)))
  }

  private looksLikeTests(path: string): boolean {
    if (!this.hasUsualName(path) && !hasOtherTestName(path)) return false
    if (isInCheckpyFormat(this.repo.diskPath(path))) return false
    return this.hasTestFunction(path) || TEST_CLASS.test(this.repo.source(path).code) || this.getsTests(path)
  }

  /** Whether a file that defines no test imports some, inherits some, or makes some as it loads. */
  private getsTests(path: string): boolean {
    if (!this.hasUsualName(path)) return false
    const { code, imports, words } = this.repo.source(path)
    if (ADDS_NAMES.test(code) && words.some((word) => word.startsWith('test'))) return true
    if (!TAKES_TESTS.test(code)) return false
    const names = imports.flatMap(({ module, members }) => [module.split('.').pop(), ...members])
    return this.pythonFiles().some(
      (other) => names.includes(basename(other, '.py')) && this.hasTestFunction(other),
    )
  }

  private hasTestFunction(path: string): boolean {
    const { code } = this.repo.source(path)
    const patterns = this.repo.settingsFor(posix.dirname(path))?.list('python_functions') ?? []
    const names = patterns.length > 0 ? (code.match(/(?<=\bdef +)\w+/g) ?? []) : []
    return (
      TEST_FUNCTION.test(code) || names.some((name) => patterns.some((each) => matches(`${each}*`, name)))
    )
  }

  /** Leaves out a file that others import for its base classes. */
  private withoutHelpers(paths: string[]): string[] {
    const imports = paths.flatMap((path) => this.repo.source(path).imports)
    const imported = new Set(imports.flatMap(({ module, members }) => [module.split('.').pop(), ...members]))
    const isOwnName = (path: string): boolean => this.hasUsualName(path) && this.hasTestFunction(path)
    return paths.filter((path) => isOwnName(path) || !imported.has(basename(path, '.py')))
  }

  checkConfig({ files = {} }: Config): Mistake | undefined {
    for (const [key, { tests = [] }] of Object.entries(files)) {
      for (const [at, name] of tests.entries()) {
        const problem = this.check(name)
        if (problem)
          return { keys: ['files', key, 'tests', `${at}`], message: `files.${key}.tests: ${problem}` }
      }
    }
    return undefined
  }

  /** Says what is wrong with a name under `tests` in checkpy.yml, if anything is. */
  private check(name: string): string | undefined {
    if (this.named(name).some((path) => isInCheckpyFormat(this.repo.diskPath(path))))
      return `"${name}" is in CheckPy's format, which is paired by its name alone. List only pytest and unittest files.`
    if (this.named(name).length > 0) return undefined
    const known = this.pythonFiles().map((path) => this.repo.placeOf(path))
    return `"${name}" matches no Python file in the tests.${didYouMean(name, known)}`
  }

  /**
   * The files that one entry under `tests` names: a file, a folder or a pattern with `*`. It is relative to
   * the tests' folder, or else to the repository.
   */
  named(name: string): string[] {
    for (const top of [this.repo.testsFolder, '.']) {
      const wanted = posix.join(top, name.trim().replaceAll('\\', '/'), '.').normalize()
      const files = this.pythonFiles().filter((path) => ![CONFTEST, '__init__.py'].includes(basename(path)))
      const inFolder = files.filter((path) => liesIn(path.normalize(), wanted) && this.looksLikeTests(path))
      const choices = [
        files.filter((path) => matches(wanted, path.normalize())),
        this.withoutHelpers(inFolder).filter((path) => this.hasUsualName(path)),
        this.withoutHelpers(inFolder),
      ]
      const found = choices.find(({ length }) => length > 0)
      if (found) return found
    }
    return []
  }
}
