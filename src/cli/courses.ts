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

const courseSchema = v.variant('kind', [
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

export type Course = v.InferOutput<typeof courseSchema>
export type Downloaded = Extract<Course, { kind: 'github' }>

// Earlier releases stored them under this name.
const coursesFolder = (host: Host): string => join(settingsFolder(host), 'sources')
const courseName = (course: Course): string =>
  course.kind === 'local' ? course.path : course.repo.toLowerCase()
const courseFile = (course: Course, host: Host): string =>
  join(coursesFolder(host), `${fingerprint([course.kind, courseName(course)])}.json`)

/** Folders come first, so that a teacher's working copy wins over a download. */
export function knownCourses(host: Host): Course[] {
  const folder = coursesFolder(host)
  const files = isFolder(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : []
  return files
    .flatMap((name) => {
      const course = readStored(join(folder, name), courseSchema)
      if (!course)
        host.stderr.write(
          `Warning: ${join(folder, name)} is damaged or from a newer checkpy, and was left out. Download or register those tests again.\n`,
        )
      return course ?? []
    })
    .sort(
      (one, other) => byCodePoint(other.kind, one.kind) || byCodePoint(courseName(one), courseName(other)),
    )
}

export function saveCourse(course: Course, host: Host): void {
  writeAtomically(courseFile(course, host), toJson(course))
}

export function removeCourse(course: Course, host: Host): void {
  rmSync(courseFile(course, host), { force: true })
}

/** A download keeps using the GitHub server that it came from. */
export function storedSpec({ repo, ref, apiUrl }: Downloaded, host: Host): RepoSpec {
  return { kind: 'github', repo, ref, apiUrl: apiUrl === getApiUrl(host) ? undefined : apiUrl }
}
