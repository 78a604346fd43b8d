// Which repository the submission was checked out from, and at which commit.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import * as v from 'valibot'
import { isFolder, isInside, tryRealPath, withSlashes } from '../common/files'
import type { Host } from '../common/host'
import { readStored } from '../common/stored'
import { checkedOutCommit, parentCommits } from './git'

/** How far below the submission's root a checkout is looked for. */
const MAX_CHECKOUT_DEPTH = 3

const pullRequestEvent = v.object({ pull_request: v.object({ head: v.object({ sha: v.string() }) }) })

export interface Checkout {
  /** The repository's top folder. */
  root: string
  /** The commit whose files are there. */
  sha?: string
  /** Whether `sha` was read from Git. Otherwise it is assumed from the workflow's event. */
  isCertain: boolean
  /** The commit that GitHub shows this job on: a pull request's head, or else the event's own. */
  shownOn?: string
  /** The head of the pull request, if `sha` is GitHub's merge of that head with the base. */
  mergedHead?: string
}

function repositoryAround(path: string, workspace: string): string | undefined {
  const folders: string[] = []
  for (let folder = path; isInside(folder, workspace); folder = dirname(folder)) {
    folders.push(folder)
    if (folder === workspace) break
  }
  // A `.git` that is a file belongs to a submodule, or to a linked work tree.
  return (
    folders.find((each) => isFolder(join(each, '.git'))) ??
    folders.findLast((each) => existsSync(join(each, '.git')))
  )
}

function repositoriesBelow(folder: string, depth: number): string[] {
  if (isFolder(join(folder, '.git'))) return [folder]
  try {
    return (depth === 0 ? [] : readdirSync(folder, { withFileTypes: true }))
      .filter((entry) => entry.isDirectory())
      .flatMap(({ name }) => repositoriesBelow(join(folder, name), depth - 1))
  } catch {
    return [] // if grading needs this folder, it reports the error
  }
}

/** `path` is the submission's root. `tests` is a folder of tests, which may be a checkout of its own. */
export function findCheckout(path: string, tests: string | undefined, { env, cwd }: Host): Checkout {
  const [workspace, start] = [tryRealPath(cwd) ?? cwd, tryRealPath(path) ?? path]
  const head = readStored(env.GITHUB_EVENT_PATH ?? '', pullRequestEvent)?.pull_request.head.sha
  const shownOn = head ?? env.GITHUB_SHA
  const around = repositoryAround(start, workspace)
  const below = around || !isInside(start, workspace) ? [] : repositoriesBelow(start, MAX_CHECKOUT_DEPTH)
  const found = (around ? [around] : below).map((root) => ({ root, sha: checkedOutCommit(root) }))
  const holdsTests = (root: string): boolean =>
    tests !== undefined && isInside(tryRealPath(tests) ?? tests, root)
  const { root = workspace, sha } =
    found.find((each) => each.sha && [env.GITHUB_SHA, head].includes(each.sha)) ??
    found.find((each) => !holdsTests(each.root)) ??
    found[0] ??
    {}
  if (sha) {
    const isMerge = head !== undefined && sha !== head && parentCommits(root, sha)[1] === head
    return { root, sha, isCertain: true, shownOn, mergedHead: isMerge ? head : undefined }
  }
  // Without Git, actions/checkout leaves only the files. By default they are those of GITHUB_SHA.
  const mergedHead = env.GITHUB_EVENT_NAME === 'pull_request_target' ? undefined : head
  return { root, sha: env.GITHUB_SHA, isCertain: false, shownOn, mergedHead }
}

/** Converts a path in the submission to one in the repository. Undefined if the file is outside it. */
export function pathInRepository({ root }: Checkout, submission: string, path: string): string | undefined {
  const file = join(tryRealPath(submission) ?? submission, path)
  return isInside(file, root) ? withSlashes(relative(root, file)) : undefined
}
