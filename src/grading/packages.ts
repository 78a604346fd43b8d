// Find a unit that is more than one Python file: a package, a folder, another kind of file, or all the work.
import { posix } from 'node:path'
import { groupBy } from '../common/collections'
import { formatList } from '../common/text'
import type { SubmittedFile } from '../submission/listing'
import { isProgram } from '../submission/names'
import { absent, COMMIT_REMINDER, fileStem, Submission, type Search } from '../submission/submission'
import type { TestFile, Work } from '../suite/suite'

const endsIn = (path: string, end: string): boolean => `/${path.normalize()}`.endsWith(`/${end.normalize()}`)
const depth = ({ path }: SubmittedFile): number => path.split('/').length

/** One file stands for each unit. For the package `shapes/`, that is its `__init__.py`. */
export class SubmissionWithPackages extends Submission {
  private readonly units: Map<string, TestFile[]>

  constructor(folder: string, foreign: string[], tests: TestFile[]) {
    super(folder, foreign)
    const withWork = tests.filter(({ work }) => work)
    this.units = groupBy(withWork, ({ stem }) => stem)
  }

  override has(stem: string): boolean {
    const isThere = ({ work }: TestFile): boolean => !!work && !!this.standIn(stem, work)
    return super.has(stem) || (this.units.get(stem) ?? []).some(isThere)
  }

  /** `test` is needed only where several units have one name. */
  override find(wanted: string, test = this.units.get(fileStem(wanted))?.[0]): Search {
    const search = super.find(wanted)
    if (this.listing.refusal || !test?.work) return search
    const { stem, work } = test
    const within = posix.dirname(wanted)
    if (work.kind === 'module' && super.has(stem)) return this.atItsPlace(wanted, test, search)
    const file = this.standIn(stem, work, within)
    if (file) return { file }
    if (work.kind === 'module' || (work.kind === 'folder' && super.has(stem))) return search
    const what = {
      folder: `The folder ${stem}, with your files in it, was not found.`,
      file: `${work.place ?? stem} was not found.`,
      submission: `No file was found that the tests use${work.parts.length > 0 ? `: ${formatList(work.parts, 'or')}` : ''}.`,
    }
    return absent(what[work.kind] + COMMIT_REMINDER)
  }

  /** Of several files with one name: that at the place of the teacher's copy, or else beside the test. */
  private atItsPlace(wanted: string, { stem, module, work }: TestFile, search: Search): Search {
    const shallowest = (folder: string): Search | undefined => {
      const [file] = this.listing.files
        .filter(({ path }) =>
          ['py', 'ipynb'].some((type) => endsIn(path, posix.join(folder, `${stem}.${type}`))),
        )
        .sort((one, other) => depth(one) - depth(other))
      return file && super.find(posix.join(posix.dirname(file.path), posix.basename(wanted)))
    }
    const place = work?.place ?? work?.parts.find((part) => fileStem(part) === stem) ?? stem
    const [folder, within] = [posix.dirname(place), posix.dirname(wanted)]
    if (within !== '.' && within !== folder) return search
    const beside = 'file' in search || within !== '.' || !module ? undefined : shallowest(module)
    return (folder === '.' ? undefined : shallowest(folder)) ?? beside ?? search
  }

  private standIn(stem: string, { kind, parts, pairedBy }: Work, within = '.'): SubmittedFile | undefined {
    const { files } = this.listing
    const start = within === '.' ? '' : `${within}/${stem}/`
    // The shallowest file wins, and among those `__init__.py`.
    const rank = (file: SubmittedFile): number =>
      2 * depth(file) + Number(posix.basename(file.path) !== '__init__.py')
    const best = (fits: (path: string) => boolean): SubmittedFile | undefined =>
      files.filter(({ path }) => fits(path)).sort((one, other) => rank(one) - rank(other))[0]
    const isInFolder = (path: string): boolean =>
      path.startsWith(start) && posix.dirname(path).normalize().split('/').includes(stem)
    const firstOf = (names: string[]): SubmittedFile | undefined =>
      [...names, ...names.map((name) => posix.basename(name))]
        .map((name) => best((path) => endsIn(path, name) || endsIn(path, name.replace(/\.py$/, '.ipynb'))))
        .find(Boolean)

    const inPackage = (): SubmittedFile | undefined =>
      best((path) => path.endsWith('.py') && isInFolder(path))
    if (kind === 'module') return inPackage()
    if (kind === 'file') return firstOf([...parts.filter((part) => endsIn(part, stem)), stem])
    const part = firstOf(parts.filter((each) => posix.basename(each) !== '__init__.py'))
    if (kind === 'folder') return inPackage() ?? best(isInFolder) ?? (pairedBy === 'use' ? part : undefined)
    return part ?? (parts.length > 0 && pairedBy === 'use' ? undefined : (best(isProgram) ?? files[0]))
  }
}

/** The folder of the package `stem`, if `path` is the file that stands for that package. */
export function packageFolder(path: string, stem: string): string | undefined {
  const parts = path.normalize().split('/')
  const isPackage = fileStem(path) !== stem && parts.includes(stem)
  return isPackage ? parts.slice(0, parts.indexOf(stem) + 1).join('/') : undefined
}
