// Check for newer tests now and then, with a short timeout, and use the cached ones when offline.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { errorMessage } from '../common/errors'
import { isFolder, toJson, writeAtomically } from '../common/files'
import { fingerprint } from '../common/hash'
import { cacheFolder, type Host } from '../common/host'
import { readStored } from '../common/stored'
import { accessAt, getApiUrl, type Access, type Commit } from '../github/access'
import { commitFolder, openCommit, resolveSpec } from '../suite/obtain'
import { specText, type RepoSpec } from '../suite/spec'
import type { Suite } from '../suite/suite'
import { commitSchema, saveCourse, storedSpec, type Downloaded } from './courses'

/**
 * Checks are rare because a lab shares the rate limit of one IP address, and a class may share that of one
 * token.
 */
const CHECK_EVERY_MINUTES = 15
const UPDATE_TIMEOUT_MILLISECONDS = 1500

const lastSeenSchema = v.object({
  version: v.literal(1),
  commit: commitSchema,
  checkedAt: v.optional(v.number(), 0),
})

const lookupsFolder = (host: Host): string => join(cacheFolder(host, 'tests'), 'refs')

const isDue = (checkedAt: number): boolean => Math.abs(Date.now() - checkedAt) >= CHECK_EVERY_MINUTES * 60_000

/** Returns the newest commit for `spec`. If fetching that fails or is slow, returns `known` and the error. */
async function tryUpdate(
  spec: RepoSpec,
  known: Commit,
  access: Access,
  warnOfNewer = access.warn,
): Promise<{ commit: Commit; failure?: string }> {
  const hurried = (): Access => ({ ...access, signal: AbortSignal.timeout(UPDATE_TIMEOUT_MILLISECONDS) })
  let commit: Commit | undefined
  try {
    commit = await resolveSpec(spec, hurried(), known)
    await openCommit(spec, commit, hurried())
    return { commit }
  } catch (error) {
    if (commit)
      warnOfNewer(
        `There are newer tests (${commit.ref}), but they could not be used yet. Run checkpy -d ${specText(spec)} to get them.`,
      )
    return { commit: known, failure: errorMessage(error) }
  }
}

export async function openDownloaded(course: Downloaded, access: Access): Promise<Suite> {
  const spec = storedSpec(course, access.host)
  let { commit } = course
  if (!commit.isPinned && isDue(course.checkedAt)) {
    const silent = { ...access, warn: () => undefined }
    commit = (await tryUpdate(spec, commit, silent, access.warn)).commit
    saveCourse({ ...course, commit, checkedAt: Date.now() }, access.host)
  }
  return openCommit(spec, commit, access)
}

/**
 * Opens the tests that a workflow or --tests names. As on a push, a moved tag is followed. In CI, every run
 * checks for updates.
 */
export async function openNamed(spec: RepoSpec, access: Access): Promise<Suite> {
  const there = accessAt(spec.apiUrl, access).host
  const isInJob = Boolean(there.env.GITHUB_ACTIONS || there.env.CI)
  const memo = join(lookupsFolder(access.host), `${fingerprint([getApiUrl(there), specText(spec)])}.json`)
  const seen = readStored(memo, lastSeenSchema)
  let commit: Commit
  if (seen && isFolder(commitFolder(there, spec.repo, seen.commit.sha))) {
    if (!isInJob && !isDue(seen.checkedAt)) return openCommit(spec, seen.commit, access)
    const found = await tryUpdate(spec, seen.commit, access)
    commit = found.commit
    if (found.failure)
      access.warn(`Using the tests that were downloaded earlier (${commit.ref}). ${found.failure}`)
  } else commit = await resolveSpec(spec, access)
  writeAtomically(memo, toJson({ version: 1, commit, checkedAt: Date.now() }))
  return openCommit(spec, commit, access)
}

/** Makes the next run check all such tests for updates, and returns how many there are. */
export function expireLookups(host: Host): number {
  const folder = lookupsFolder(host)
  const memos = (isFolder(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith('.json'))
  for (const name of memos) {
    const seen = readStored(join(folder, name), lastSeenSchema)
    if (seen) writeAtomically(join(folder, name), toJson({ ...seen, checkedAt: 0 }))
  }
  return memos.length
}
