// Keep tests fresh without holding a student up, and work offline.
import { join } from 'node:path'
import * as v from 'valibot'
import { messageOf } from '../common/errors'
import { isFolder, toJson, writeAtomically } from '../common/files'
import { fingerprint } from '../common/hash'
import { cacheFolder } from '../common/host'
import { readStored } from '../common/stored'
import { apiUrlOf, type Access, type Commit } from '../github/access'
import { commitFolder, openCommit, resolveSpec } from '../source/obtain'
import { specText, type RepoSpec } from '../source/spec'
import type { Suite } from '../source/suite'
import { commitSchema, hostOf, remember, type Downloaded } from './sources'

const CHECK_EVERY_MINUTES = 5
const PATIENCE_MILLISECONDS = 1500

const lastSeenSchema = v.object({ version: v.literal(1), commit: commitSchema })

export function accessTo(source: Downloaded, access: Access): Access {
  const token = source.apiUrl === apiUrlOf(access.host) ? access.token : undefined
  return { ...access, token, host: hostOf(source, access.host) }
}

/** The newest commit for `spec` if it can be had in a moment; else `known`, and why. */
async function freshOrKnown(
  spec: RepoSpec,
  known: Commit,
  access: Access,
  warnOfNewer = access.warn,
): Promise<{ commit: Commit; failure?: string }> {
  const hurried = (): Access => ({ ...access, signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) })
  let commit: Commit | undefined
  try {
    commit = await resolveSpec(spec, hurried())
    await openCommit(spec.repo, commit, hurried())
    return { commit }
  } catch (error) {
    if (commit)
      warnOfNewer(
        `There are newer tests (${commit.ref}), but they could not be used yet. Run checkpy -d ${specText(spec)} to get them.`,
      )
    return { commit: known, failure: messageOf(error) }
  }
}

export async function openDownloaded(source: Downloaded, general: Access): Promise<Suite> {
  const access = accessTo(source, general)
  const isDue = Math.abs(Date.now() - source.checkedAt) > CHECK_EVERY_MINUTES * 60_000
  let { commit } = source
  if (isDue && !commit.isPinned) {
    const silent = { ...access, warn: () => undefined }
    commit = (await freshOrKnown(source, commit, silent, access.warn)).commit
    remember({ ...source, commit, checkedAt: Date.now() }, general.host)
  }
  return openCommit(source.repo, commit, access)
}

/** Tests named for this run. They are looked up every time, as a push would. */
export async function openNamed(spec: RepoSpec, access: Access): Promise<Suite> {
  const { host } = access
  const memo = join(
    cacheFolder(host, 'tests'),
    'refs',
    `${fingerprint([apiUrlOf(host), specText(spec)])}.json`,
  )
  const known = readStored(memo, lastSeenSchema)?.commit
  let commit: Commit
  if (known && isFolder(commitFolder(host, spec.repo, known.sha))) {
    const found = await freshOrKnown(spec, known, access)
    commit = found.commit
    if (found.failure)
      access.warn(`Using the tests that were downloaded earlier (${known.ref}). ${found.failure}`)
  } else commit = await resolveSpec(spec, access)
  if (commit.sha !== known?.sha) writeAtomically(memo, toJson({ version: 1, commit }))
  return openCommit(spec.repo, commit, access)
}
