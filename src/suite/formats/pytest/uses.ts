// Follow what a test file imports, runs and opens, through its conftest.py and its helpers.
import { posix } from 'node:path'
import { liesIn, upFrom, type Repository } from './repository'
import type { Import, Source } from './source'

/** Where names are looked up. */
interface Root {
  folder: string
  /** The folder in which pytest is run, for this one to be in reach. */
  base: string
}

export interface Use extends Root {
  /** A module is imported, a script is run, and data is opened. */
  kind: 'module' | 'script' | 'data'
  /** The steps from `folder`, as in ['src', 'calc'] for `import src.calc`. */
  steps: string[]
  /** The file or folder in the repository, or else where it would be. */
  path: string
  isInRepo: boolean
  /** Whether the test file has this itself, rather than its conftest.py or a helper. */
  isDirect: boolean
  /** Whether it gives the tests a decorator, or is a plugin of pytest's. */
  servesTests?: boolean
  alternative?: Import['alternative']
}

export interface Reach {
  uses: Use[]
  /** Of the test file and all that was followed. */
  sources: Source[]
}

const USUAL_FOLDERS = ['src', 'lib']
const COMPUTES_NAMES = /\b(importlib|__import__|importorskip|runpy|subprocess|pexpect|system|exec)\b/
const IMPORTS_BY_NAME = /\b(import_module|__import__|importorskip|run_module|find_spec)\b/
const MODULE_NAME = /^[\p{L}_][\p{L}\p{N}_]*(\.[\p{L}\p{N}_]+)*$/u
const FILE_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_./-]*[\p{L}\p{N}_]\.[a-z][a-z\d]{0,4}$/u
const OPENS_FILES = /\b(open|read_\w+|exists|is_?file|glob|listdir|iterdir|subprocess|system)\b/

/** Whether these files may run a module or a program whose name they put together. */
export function computesNames(sources: Source[]): boolean {
  return sources.some(({ code }) => COMPUTES_NAMES.test(code))
}

/** Whether a string such as "calc" may be the name of a module here. */
function namesModules(sources: Source[]): boolean {
  const addsEnding = (word: string): boolean => word === '-m' || /(^|[}]|%s)\.py$/.test(word)
  return sources.some(({ code, words }) => IMPORTS_BY_NAME.test(code) || words.some(addsEnding))
}

/** "homework/q" for "{ROOT}/../homework/q{n}.sql": the part of a path that is written out. */
function fixedPart(word: string): string {
  return word.replace(/^(\{[^}]*\}|%s|\.{0,2}\/)+/, '').replace(/[{%*].*/, '')
}

export class Tracer {
  private readonly folder: string
  private readonly starts: string[]

  constructor(
    private readonly repo: Repository,
    private readonly test: string,
    /** The name that the student's file would have. If a library has it too, the student's is meant. */
    private readonly stem?: string,
  ) {
    this.folder = posix.dirname(test)
    this.starts = [test, ...repo.conftestsOf(test)]
  }

  /** `isFollowed` says of a module in the repository whether its own uses count too. */
  trace(isFollowed: (use: Use) => boolean): Reach {
    const files = new Set(this.starts)
    // A helper may change how the test's own strings must be read, so go on until nothing is added.
    for (;;) {
      const sources = [...files].map((path) => this.repo.source(path))
      const uses = [...files].flatMap((path) => this.usesOf(path, sources))
      const followed = uses.filter((use) => use.isInRepo && use.path.endsWith('.py') && isFollowed(use))
      if (followed.every(({ path }) => files.has(path))) return { uses, sources }
      for (const { path } of followed) files.add(path)
    }
  }

  /** The modules of the repository that one of its files imports. */
  importsOf(path: string, { sources }: Reach): Use[] {
    const roots = this.roots(path, sources)
    return this.repo
      .source(path)
      .imports.flatMap((each) => this.imported(each, path, roots))
      .filter(({ isInRepo }) => isInRepo)
  }

  /** The file that the test is named after, if the repository has it where the test could import it. */
  namesake({ sources }: Reach): Use | undefined {
    const names = this.stem ? [`${this.stem}.py`, `${this.stem}.ipynb`] : []
    const roots = this.roots(this.test, sources)
    return names.map((name) => this.fileIn(roots, name, 'script')).find(Boolean)
  }

  private usesOf(path: string, sources: Source[]): Use[] {
    const { imports, words } = this.repo.source(path)
    const roots = this.roots(path, sources)
    const names = namesModules(sources) ? words.filter((word) => MODULE_NAME.test(word)) : []
    const named = names
      .filter((name) => !this.repo.isLibrary(name.split('.')[0] ?? '') && !/\.(py|ipynb)$/.test(name))
      .map((name) => this.module(name.split('.'), roots))
      .filter(({ isInRepo, steps }) => isInRepo || steps.at(-1) === this.stem)
    const opensFiles = computesNames(sources) || sources.some(({ code }) => OPENS_FILES.test(code))
    const fileRoots = [...roots, ...this.namedFolders(sources)]
    return [
      ...imports.flatMap((each) =>
        this.imported(each, path, roots).map((use) => ({
          ...use,
          servesTests: each.decoratesTests,
          alternative: each.alternative,
        })),
      ),
      ...this.pluginsOf(path, roots),
      ...named,
      ...words.flatMap((word) => this.file(word, fileRoots, opensFiles) ?? []),
    ]
      .filter((use) => !this.starts.includes(use.path))
      .map((use) => ({ ...use, isDirect: path === this.test }))
  }

  private pluginsOf(path: string, roots: Root[]): Use[] {
    const options = path === this.test ? this.repo.settingsFor(this.folder)?.list('addopts') : undefined
    const named = options?.join(' ').match(/(?<=(?:^| )-p ?)[\w.]+/g) ?? []
    return [...named, ...this.repo.source(path).plugins]
      .map((name) => ({ ...this.module(name.split('.'), roots), servesTests: true }))
      .filter(({ isInRepo }) => isInRepo)
  }

  private roots(importer: string, sources: Source[]): Root[] {
    const settings = this.repo.settingsFor(this.folder)
    const above = upFrom(this.folder)
    const changesPath = sources.some(({ code }) => /\b(sys\.path|syspath_prepend|addsitedir)\b/.test(code))
    const own = posix.dirname(importer)
    const isInPackage = importer !== this.test && this.repo.isFile(posix.join(own, '__init__.py'))
    return [
      ...(isInPackage ? [] : [{ folder: own, base: own }]),
      ...(changesPath ? this.namedFolders(sources) : []),
      ...(settings?.folders('pythonpath') ?? []).map((folder) => ({
        folder,
        base: posix.dirname(settings?.path ?? ''),
      })),
      ...above.map((folder) => ({ folder, base: folder })),
      ...this.foldersBelow(USUAL_FOLDERS),
    ]
  }

  private namedFolders(sources: Source[]): Root[] {
    const names = sources.flatMap(({ words }) => words.map((word) => fixedPart(word).replace(/\/$/, '')))
    return this.foldersBelow([...new Set(names)].filter(Boolean))
  }

  private foldersBelow(names: string[]): Root[] {
    return upFrom(this.folder)
      .flatMap((base) => names.map((name) => ({ folder: posix.join(base, name), base })))
      .filter(({ folder }) => this.repo.isFolder(folder))
  }

  private imported({ module, level, members }: Import, importer: string, roots: Root[]): Use[] {
    const start = level > 0 ? (upFrom(posix.dirname(importer))[level - 1] ?? '.') : '.'
    const steps = [...(start === '.' ? [] : start.split('/')), ...module.split('.').filter(Boolean)]
    const among = level > 0 ? [{ folder: '.', base: '.' }] : roots
    const [top = ''] = steps
    if (level === 0 && this.repo.isLibrary(top) && top !== this.stem) {
      // As in Python, the repository's own queue.py comes first. `code.calc` is no part of Python's `code`.
      const found = this.module(steps, among)
      const isOwn = found.isInRepo && liesIn(this.folder, found.folder)
      return isOwn || (top === 'code' && steps.length > 1) ? [found] : []
    }
    const outer = steps.length > 0 ? this.module(steps, among) : undefined
    if (outer?.isInRepo && !outer.path.endsWith('__init__.py')) return [outer]
    const inner = members
      .map((member) => this.module([...steps, member], among))
      .filter((use) => (use.isInRepo ? use.path !== outer?.path : !outer || use.steps.at(-1) === this.stem))
    const isPackage = outer?.isInRepo || inner.length === 0
    return [...inner, ...(outer && isPackage ? [outer] : [])]
  }

  private module(steps: string[], roots: Root[]): Use {
    const use = { kind: 'module' as const, steps, isDirect: false }
    const endings = ['/__init__.py', '.py', '.ipynb']
    for (const root of roots) {
      const path = endings
        .map((end) => posix.join(root.folder, ...steps) + end)
        .find((it) => this.repo.isFile(it))
      if (path) return { ...use, ...root, path, isInRepo: true }
    }
    // The repository may have the package, and leave one of its modules to the student.
    const [top = ''] = steps
    const holder = steps.length > 1 && roots.find(({ folder }) => this.repo.isFolder(posix.join(folder, top)))
    const root = holder || { folder: '.', base: '.' }
    return { ...use, ...root, path: `${posix.join(root.folder, ...steps)}.py`, isInRepo: false }
  }

  private file(word: string, roots: Root[], opensFiles: boolean): Use | undefined {
    const name = fixedPart(word)
    const kind = /\.(py|ipynb)$/.test(name) ? 'script' : 'data'
    if (FILE_NAME.test(name)) {
      const isMeant = kind === 'script' || opensFiles
      const missing = { kind, folder: '.', base: '.', isInRepo: false, isDirect: false } as const
      const found = isMeant ? this.fileIn(roots, name, kind) : undefined
      return found ?? (isMeant ? { ...missing, steps: stepsOf(name), path: name } : undefined)
    }
    // A folder, or a pattern for the files in one.
    const folder = name.includes('/') ? name.replace(/\/[^/]*$/, '') : name
    const root =
      opensFiles && folder && roots.find((each) => this.repo.isFolder(posix.join(each.folder, folder)))
    if (!root) return undefined
    const path = posix.join(root.folder, folder)
    return { ...root, kind: 'data', steps: folder.split('/'), path, isInRepo: true, isDirect: false }
  }

  private fileIn(roots: Root[], name: string, kind: Use['kind']): Use | undefined {
    const root = roots.find(({ folder }) => this.repo.isFile(posix.join(folder, name)))
    const path = posix.join(root?.folder ?? '', name)
    return root && { ...root, kind, steps: stepsOf(name), path, isInRepo: true, isDirect: false }
  }
}

function stepsOf(name: string): string[] {
  return name.replace(/\.(py|ipynb)$/, '').split('/')
}
