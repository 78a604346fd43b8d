// Fetch the tests that a spec names, through the cache, and open them as a suite.
import { join } from 'node:path'
import { isFolder } from '../common/files'
import { cacheFolder, type Host } from '../common/host'
import { accessAt, getApiUrl, type Access, type Commit } from '../github/access'
import { openSuite } from './open'
import { specText, type RepoSpec, type TestsSpec } from './spec'
import type { Suite } from './suite'

export function commitFolder(host: Host, repo: string, sha: string): string {
  const site = getApiUrl(host)
    .replace(/^\w+:\/\//, '')
    .replace(/[^\w.-]/g, '_')
  return join(cacheFolder(host, 'tests'), site, repo.toLowerCase(), sha)
}

/** `known` is the previous result for the same spec, which can save a request. */
export async function resolveSpec(spec: RepoSpec, access: Access, known?: Commit): Promise<Commit> {
  if (spec.ref && /^[\da-f]{40}$/i.test(spec.ref)) {
    return { ref: spec.ref.toLowerCase(), sha: spec.ref.toLowerCase(), isPinned: true }
  }
  const { resolveRef } = await import('../github/resolve')
  return resolveRef(spec.repo, spec.ref, accessAt(spec.apiUrl, access), known)
}

/** Makes sure that the commit is in the cache, and returns its folder. */
async function fetchCommit(repo: string, sha: string, access: Access): Promise<string> {
  const folder = commitFolder(access.host, repo, sha)
  if (!isFolder(folder)) await (await import('../github/archive')).downloadCommit(repo, sha, folder, access)
  return folder
}

export async function openCommit(spec: RepoSpec, { ref, sha }: Commit, access: Access): Promise<Suite> {
  const folder = await fetchCommit(spec.repo, sha, accessAt(spec.apiUrl, access))
  return openSuite(folder, { source: specText({ ...spec, ref: undefined }), ref, sha })
}

export async function obtainSuite(spec: TestsSpec, access: Access, submission?: string): Promise<Suite> {
  if (spec.kind === 'local')
    return openSuite(spec.path, { source: spec.path, ref: null, sha: null }, submission)
  return openCommit(spec, await resolveSpec(spec, access), access)
}
