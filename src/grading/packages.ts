// Tests that import the student's work may test a package, which is a folder.
import { posix } from 'node:path'
import type { SubmittedFile } from '../submission/listing'
import { absent, COMMIT_REMINDER, fileStem, Submission, type Search } from '../submission/submission'

/** Finds the package `shapes/` where there is no shapes.py. Its `__init__.py` then stands for it. */
export class SubmissionWithPackages extends Submission {
  /** `packages` has each stem that may be a package, and whether checkpy.yml says that it is one. */
  constructor(
    folder: string,
    foreign: string[],
    private readonly packages: Map<string, boolean>,
  ) {
    super(folder, foreign)
  }

  override has(stem: string): boolean {
    return super.has(stem) || this.packageFile(stem) !== undefined
  }

  override find(wanted: string): Search {
    const [search, stem] = [super.find(wanted), fileStem(wanted)]
    const isDeclared = this.packages.get(stem)
    if (this.listing.refusal || (super.has(stem) && !isDeclared)) return search
    const file = this.packageFile(stem, posix.dirname(wanted))
    if (file) return { file }
    if (super.has(stem) || !isDeclared) return search
    return absent(`The folder ${stem}, with your Python files in it, was not found.${COMMIT_REMINDER}`)
  }

  private packageFile(stem: string, within = '.'): SubmittedFile | undefined {
    if (!this.packages.has(stem)) return undefined
    const start = within === '.' ? '' : `${within}/${stem}/`
    // The shallowest file wins, and among those `__init__.py`.
    const rank = ({ path }: SubmittedFile): number =>
      2 * path.split('/').length + Number(posix.basename(path) !== '__init__.py')
    return this.listing.files
      .filter(({ path }) => path.endsWith('.py') && path.startsWith(start))
      .filter(({ path }) => path.normalize().split('/').includes(stem))
      .sort((one, other) => rank(one) - rank(other))[0]
  }
}

/** The folder of the package `stem`, if `path` is the file that stands for that package. */
export function packageFolder(path: string, stem: string): string | undefined {
  const parts = path.normalize().split('/')
  const isPackage = fileStem(path) !== stem && parts.includes(stem)
  return isPackage ? parts.slice(0, parts.indexOf(stem) + 1).join('/') : undefined
}
