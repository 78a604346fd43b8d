// From the name of some tests to a suite on disk.
import { join } from 'node:path'
import { isFolder } from '../common/files'
import { cacheFolder, type Host } from '../common/host'
import { apiUrlOf, type Access, type Commit } from '../github/access'
import type { RepoSpec, TestsSpec } from './spec'
import { openSuite, type Suite } from './suite'

export function commitFolder(host: Host, repo: string, sha: string): string {
  const site = apiUrlOf(host)
    .replace(/^\w+:\/\//, '')
    .replace(/[^\w.-]/g, '_')
  return join(cacheFolder(host, 'tests'), site, repo.toLowerCase(), sha)
}

export async function resolveSpec(spec: RepoSpec, access: Access): Promise<Commit> {
  if (spec.ref && /^[\da-f]{40}$/i.test(spec.ref)) {
    return { ref: spec.ref.toLowerCase(), sha: spec.ref.toLowerCase(), isPinned: true }
  }
  return (await import('../github/resolve')).resolveRef(spec.repo, spec.ref, access)
}

/** Makes sure that the commit is in the cache, and gives its folder. */
async function fetchCommit(repo: string, sha: string, access: Access): Promise<string> {
  const folder = commitFolder(access.host, repo, sha)
  if (!isFolder(folder)) await (await import('../github/archive')).downloadCommit(repo, sha, folder, access)
  return folder
}

export async function openCommit(repo: string, { ref, sha }: Commit, access: Access): Promise<Suite> {
  return openSuite(await fetchCommit(repo, sha, access), { source: repo, ref, sha })
}

export async function obtainSuite(spec: TestsSpec, access: Access, submission?: string): Promise<Suite> {
  if (spec.kind === 'local')
    return openSuite(spec.path, { source: spec.path, ref: null, sha: null }, submission)
  return openCommit(spec.repo, await resolveSpec(spec, access), access)
}
