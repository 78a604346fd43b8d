// On a pull request, actions/checkout checks out a merge with the base, but GitHub shows checks on the
// head. If the two differ, the head's files are rebuilt in a temporary folder and graded instead, so that
// the grade and its line numbers belong to the commit that shows them.
import { copyFileSync, mkdirSync, mkdtempSync, readlinkSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { isInside, tryRealPath, withSlashes } from '../common/files'
import type { Access } from '../github/access'
import type { Tree } from '../github/trees'
import type { Submission } from '../submission/submission'
import type { Checkout } from './checkout'
import { localBlob, localTree } from './git'

/** Each costs a request, and a repository's jobs share 1,000 an hour. */
const MAX_FETCHED_FILES = 100
const [EXECUTABLE, LINK, SUBMODULE] = ['100755', '120000', '160000']
const LFS_POINTER = 'version https://git-lfs.github.com/'

/**
 * The files that differ, by path in the submission, as the head has them. Undefined if the head lacks one.
 */
type Changes = Map<string, { mode: string; sha: string } | undefined>

export class PullRequestHead {
  private fetched = 0

  constructor(
    private readonly checkout: Checkout,
    private readonly submission: Submission,
    private readonly access: Access,
  ) {}

  /**
   * Returns a new folder with the head's version of the submission, or undefined if the merge has the same.
   * Files that earlier steps built are copied too. `foreign` lists folders that are not the student's work.
   */
  async rebuild(merge: string, head: string, foreign: string[]): Promise<string | undefined> {
    const changes = this.changesBetween(await this.tree(merge), await this.tree(head), foreign)
    if (changes.size === 0) return undefined
    const contents = []
    for (const [path, entry] of changes)
      if (entry) contents.push({ path, mode: entry.mode, data: await this.blob(entry.sha) })

    const pointer = contents.find(({ data }) => data.toString('latin1', 0, 100).startsWith(LFS_POINTER))
    if (pointer) throw new Error(`its ${pointer.path} is in Git LFS`)

    const folder = mkdtempSync(join(this.access.host.env.RUNNER_TEMP ?? tmpdir(), 'checkpy-head-'))
    const place = (path: string): string => {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      return join(folder, path)
    }
    const links = this.copyUnchanged(changes, place)
    for (const { path, mode, data } of contents) {
      if (mode === LINK) links.push({ path: place(path), target: data.toString() })
      else writeFileSync(place(path), data, { mode: mode === EXECUTABLE ? 0o755 : 0o644 })
    }
    // Links are made last, so that no file is written through one.
    for (const { path, target } of links) symlinkSync(target, path)
    return folder
  }

  private changesBetween(merge: Tree, head: Tree, foreign: string[]): Changes {
    const { root, listing } = this.submission
    const others = foreign.filter((folder) => folder !== root && isInside(folder, root))
    const changes: Changes = new Map()
    for (const path of new Set([...merge.keys(), ...head.keys()])) {
      const [was, is, file] = [merge.get(path), head.get(path), join(this.checkout.root, path)]
      const isWork = isInside(file, root) && !others.some((folder) => isInside(file, folder))
      if (was?.sha === is?.sha && was?.mode === is?.mode) continue
      if (was?.mode === SUBMODULE || is?.mode === SUBMODULE) {
        // actions/checkout leaves a submodule empty by default, and then its commit does not matter.
        if (listing.files.some(({ diskPath }) => isInside(diskPath, file)))
          throw new Error(`it has another commit of the submodule ${path}`)
      } else if (isWork) changes.set(withSlashes(relative(root, file)), is)
    }
    return changes
  }

  /** Copies the files that did not change, and returns the links for the caller to create. */
  private copyUnchanged(
    changes: Changes,
    place: (path: string) => string,
  ): { path: string; target: string }[] {
    const { root, listing } = this.submission
    const isUnchanged = (path: string): boolean => !changes.has(path)
    const links = [...listing.unfollowed]
    for (const { path, diskPath } of listing.files.filter((file) => isUnchanged(file.path))) {
      if (tryRealPath(diskPath) === join(root, path)) copyFileSync(diskPath, place(path))
      else links.push(path)
    }
    for (const path of listing.emptyFolders.filter(isUnchanged)) mkdirSync(place(path), { recursive: true })
    return links
      .filter(isUnchanged)
      .map((path) => ({ path: place(path), target: readlinkSync(join(root, path)) }))
  }

  private get repo(): string {
    return this.access.host.env.GITHUB_REPOSITORY ?? ''
  }

  private async tree(commit: string): Promise<Tree> {
    return (
      localTree(this.checkout.root, commit) ??
      (await import('../github/trees')).fetchTree(this.repo, commit, this.access)
    )
  }

  private async blob(sha: string): Promise<Buffer> {
    const local = localBlob(this.checkout.root, sha)
    if (local) return local
    if (++this.fetched > MAX_FETCHED_FILES)
      throw new Error(`it differs from the merge in more than ${MAX_FETCHED_FILES} files`)
    return (await import('../github/trees')).fetchBlob(this.repo, sha, this.access)
  }
}
