// Read the Git repositories that actions/checkout left in the workspace.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import type { Tree } from '../github/trees'

/** Undefined where there is no Git, or the repository lacks the object. */
function git(root: string, ...args: string[]): Buffer | undefined {
  try {
    // With --git-dir, Git also reads a repository that another user owns, as in a container job.
    return execFileSync('git', [`--git-dir=${join(root, '.git')}`, ...args], {
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
      env: { ...process.env, GIT_NO_LAZY_FETCH: '1', GIT_TERMINAL_PROMPT: '0' },
    })
  } catch {
    return undefined
  }
}

export function checkedOutCommit(root: string): string | undefined {
  return git(root, 'rev-parse', '--verify', 'HEAD')?.toString().trim()
}

/** Reads the commit object, since `git log` hides the parents in a shallow clone. */
export function parentCommits(root: string, sha: string): string[] {
  const [header = ''] = (git(root, 'cat-file', 'commit', sha)?.toString() ?? '').split('\n\n')
  return header.match(/(?<=^parent )\w+$/gm) ?? []
}

export function localTree(root: string, sha: string): Tree | undefined {
  const listing = git(root, 'ls-tree', '-rz', '--full-tree', '--end-of-options', sha)?.toString()
  if (listing === undefined) return undefined
  const entries = [...listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)]
  return new Map(entries.map(([, mode = '', blob = '', path = '']) => [path, { mode, sha: blob }]))
}

export function localBlob(root: string, sha: string): Buffer | undefined {
  return git(root, 'cat-file', 'blob', sha)
}
