// The tests that a student has downloaded or registered.
// Each has a file of its own, so that two runs at once cannot undo each other's change.
import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { isFolder, toJson, writeAtomically } from '../common/files'
import { fingerprint } from '../common/hash'
import { settingsFolder, type Host } from '../common/host'
import { readStored } from '../common/stored'
import { byCodePoint } from '../common/text'
import { getApiUrl } from '../github/access'
import type { RepoSpec } from '../suite/spec'

export const commitSchema = v.object({
  ref: v.string(),
  sha: v.pipe(v.string(), v.regex(/^[\da-f]{40,64}$/)),
  isPinned: v.boolean(),
  isGuess: v.optional(v.boolean()),
})

const sourceSchema = v.variant('kind', [
  v.object({ version: v.literal(1), kind: v.literal('local'), path: v.string() }),
  v.object({
    version: v.literal(1),
    kind: v.literal('github'),
    repo: v.pipe(v.string(), v.regex(/^\w[\w-]*\/(?!\.\.?$)[\w.-]+$/)),
    /** The ref that the user asked for. Absent for the latest release. */
    ref: v.optional(v.string()),
    apiUrl: v.string(),
    commit: commitSchema,
    checkedAt: v.number(),
  }),
])

export type Source = v.InferOutput<typeof sourceSchema>
export type Downloaded = Extract<Source, { kind: 'github' }>

const sourcesFolder = (host: Host): string => join(settingsFolder(host), 'sources')
const sourceName = (source: Source): string =>
  source.kind === 'local' ? source.path : source.repo.toLowerCase()
const sourceFile = (source: Source, host: Host): string =>
  join(sourcesFolder(host), `${fingerprint([source.kind, sourceName(source)])}.json`)

/** Folders come first, so that a teacher's working copy wins over a download. */
export function knownSources(host: Host): Source[] {
  const folder = sourcesFolder(host)
  const files = isFolder(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : []
  return files
    .flatMap((name) => {
      const source = readStored(join(folder, name), sourceSchema)
      if (!source)
        host.stderr.write(
          `Warning: ${join(folder, name)} is damaged or from a newer checkpy, and was left out. Download or register those tests again.\n`,
        )
      return source ?? []
    })
    .sort(
      (one, other) => byCodePoint(other.kind, one.kind) || byCodePoint(sourceName(one), sourceName(other)),
    )
}

export function saveSource(source: Source, host: Host): void {
  writeAtomically(sourceFile(source, host), toJson(source))
}

export function removeSource(source: Source, host: Host): void {
  rmSync(sourceFile(source, host), { force: true })
}

/** A download keeps using the GitHub server that it came from. */
export function storedSpec({ repo, ref, apiUrl }: Downloaded, host: Host): RepoSpec {
  return { kind: 'github', repo, ref, apiUrl: apiUrl === getApiUrl(host) ? undefined : apiUrl }
}
