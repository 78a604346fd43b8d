// Find a suite's pytest and unittest files, and pair each with the student's file that it tests.
import { basename, dirname, join, posix, relative } from 'node:path'
import { groupBy } from '../../../common/collections'
import { readUnicode } from '../../../common/decode'
import { isInside, withSlashes } from '../../../common/files'
import { didYouMean } from '../../../common/nearest'
import type { Config, Mistake } from '../../config'
import { isSameWork, SOLUTIONS, type TestFile } from '../../suite'
import type { SuiteFiles } from '../test-format'

export const CONFTEST = 'conftest.py'
const CONVENTION = /^(?:test_(.+)|(.+)_test)\.py$/
const DEFINES_TESTS = /^[ \t]*(async +)?def +test|^class +(Test|\w+\(.*Test)|^test\w* *=/m

/** The stem of the student's file, if the name follows pytest's convention. */
export function conventionalStem(path: string): string | undefined {
  const [, prefixed, suffixed] = CONVENTION.exec(basename(path)) ?? []
  return (prefixed ?? suffixed)?.normalize()
}

/** A test_utils.py without any test is a helper. */
export function isPytestFile(path: string): boolean {
  return conventionalStem(path) !== undefined && DEFINES_TESTS.test(readUnicode(path))
}

export class PytestFiles {
  private readonly root: string
  private readonly testsFolder: string
  private readonly files: string[]

  constructor({ root, testsFolder, files }: SuiteFiles) {
    this.root = root
    this.testsFolder = testsFolder
    this.files = files.filter((path) => !isInside(path, join(root, SOLUTIONS)))
  }

  async checkConfig({ files = {} }: Config): Promise<Mistake | undefined> {
    for (const [key, { tests = [] }] of Object.entries(files)) {
      for (const [at, name] of tests.entries()) {
        const problem = await this.check(name)
        if (problem)
          return { keys: ['files', key, 'tests', `${at}`], message: `files.${key}.tests: ${problem}` }
      }
    }
    return undefined
  }

  /** Says what is wrong with a name under `tests` in checkpy.yml, if anything is. */
  private async check(name: string): Promise<string | undefined> {
    if (name.endsWith('Test.py'))
      return `"${name}" is in CheckPy's format, which is paired by its name alone. List only pytest and unittest files.`
    if ((await this.named(name)).length > 0) return undefined
    const known = this.files.filter((path) => path.endsWith('.py')).map((path) => this.nameInTests(path))
    return `"${name}" matches no Python file in the tests.${didYouMean(name, known)}`
  }

  /**
   * The files that checkpy.yml lists under `tests`. With `byConvention`, also every test_NAME.py and
   * NAME_test.py.
   */
  async pair(config: Config, byConvention: boolean): Promise<TestFile[]> {
    const configured: TestFile[] = []
    for (const [key, { tests = [] }] of Object.entries(config.files ?? {})) {
      const stem = posix.basename(key.replaceAll('\\', '/')).replace(/\.(py|ipynb)$/, '')
      const paths = new Set((await Promise.all(tests.map((name) => this.named(name)))).flat())
      if (paths.size > 0) configured.push({ ...this.testFile(stem.normalize(), [...paths]), key })
    }
    const taken = new Set(configured.flatMap(({ paths }) => paths))
    const others = byConvention ? this.files.filter((path) => !taken.has(path) && isPytestFile(path)) : []
    const conventional = [...groupBy(others, (path) => join(dirname(path), `${conventionalStem(path)}`))]
      .map(([place, paths]) => this.testFile(basename(place), paths))
      .filter((test) => !configured.some((each) => isSameWork(each, test)))
    return [...configured, ...conventional]
  }

  /**
   * The files that one entry under `tests` names: a file, a folder or a pattern with `*`. It is relative to
   * the tests' folder, or else to the repository.
   */
  private async named(name: string): Promise<string[]> {
    const wanted = posix.normalize(name.trim().replaceAll('\\', '/')).replace(/^\/|\/$/g, '')
    const fits = await matcherFor(wanted.normalize())
    for (const top of [this.testsFolder, this.root]) {
      const found = this.files.filter((path) =>
        fits(withSlashes(relative(top, path)).normalize())
          ? path.endsWith('.py') && ![CONFTEST, '__init__.py'].includes(basename(path))
          : isInside(path, join(top, wanted)) && isPytestFile(path),
      )
      if (found.length > 0) return found
    }
    return []
  }

  private testFile(stem: string, paths: string[]): TestFile {
    const [path = ''] = paths
    let folder = dirname(path)
    while (!paths.every((each) => isInside(each, folder))) folder = dirname(folder)
    return { format: 'pytest', path, paths, stem, module: this.nameInTests(folder) }
  }

  private nameInTests(path: string): string {
    return withSlashes(relative(this.testsFolder, path)).normalize()
  }
}

/** Only `*` is special, so that a folder named `[week 1]` can be written as it is. */
async function matcherFor(pattern: string): Promise<(path: string) => boolean> {
  if (!pattern.includes('*')) return (path) => path === pattern
  const { Minimatch, escape } = await import('minimatch')
  const literals = pattern.split(/\*+/).map((part) => escape(part))
  const glob = new Minimatch(literals.join('*'), {
    dot: true,
    nobrace: true,
    nocomment: true,
    nonegate: true,
  })
  return (path) => glob.match(path)
}
