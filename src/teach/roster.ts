// Who is in the class, and where each one's work is.
import { mkdirSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { groupBy } from '../common/collections'
import { SetupError } from '../common/errors'
import { isFolder, isInside, realPathOf } from '../common/files'
import { fingerprint } from '../common/hash'
import { cacheFolder } from '../common/host'
import { byCodePoint, oneLine } from '../common/text'
import type { Access } from '../github/access'

export interface Work {
  folder: string
  commit?: string
}

export interface Student {
  name: string
  /** A name for the folder of their results that is safe on every system. */
  slug: string
  locate(): Promise<Work>
}

/** The top folders that Classroom 50's and GitHub Classroom's downloads make. */
const BULK_DOWNLOAD = /(_submissions_\d{4}_[\d_T]+|-submissions)$/
/** GitHub allows 900 reads a minute. */
const REQUESTS_A_MINUTE = 800

function enrol(students: Omit<Student, 'slug'>[]): Student[] {
  const alike = groupBy(students, ({ name }) => name.toLowerCase())
  return students
    .sort((one, other) => byCodePoint(one.name, other.name))
    .map((student, index) => {
      const { name } = student
      const isUnique = alike.get(name.toLowerCase())?.length === 1
      const isSafe = /^\w([\w.-]{0,80}\w)?$/.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)
      const tail = fingerprint([name, isUnique ? '' : `${index}`]).slice(0, 8)
      return {
        ...student,
        slug: isSafe && isUnique ? name : `${name.replace(/\W+/g, '_').slice(0, 60)}-${tail}`,
      }
    })
}

/** `foreign` holds folders that may lie among the submissions, but are none. */
export function studentsIn(folder: string, prefix: string, foreign: string[]): Student[] {
  const root = realPathOf(folder)
  if (!root || !isFolder(root))
    throw new SetupError(
      `There is no folder ${oneLine(folder)}: name the one that holds a folder for each student.`,
    )
  const folders = readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || isFolder(join(root, entry.name)))
    .filter(({ name }) => !/^(\.|__MACOSX$)/.test(name))
    .map(({ name }) => join(root, name))
    .filter((path) => !foreign.some((other) => isInside(other, path)))
  const [only, second] = folders
  if (only && !second && BULK_DOWNLOAD.test(only)) return studentsIn(only, prefix, foreign)
  const students = folders
    .filter((path) => basename(path).startsWith(prefix) && basename(path) !== prefix)
    .map((path) => ({
      name: basename(path).slice(prefix.length),
      locate: () => Promise.resolve({ folder: path }),
    }))
  if (students.length > 0) return enrol(students)
  throw new SetupError(
    `${root} has no subfolders${prefix && ` that start with "${oneLine(prefix)}"`}: each student's work must be in a folder of its own.`,
  )
}

export async function studentsOf(org: string, prefix: string, access: Access): Promise<Student[]> {
  const { headOf, listRepos } = await import('../github/organisation')
  const { downloadCommit } = await import('../github/archive')
  const repos = await listRepos(org, prefix, access)
  if (repos.length === 0) {
    throw new SetupError(
      `${oneLine(org)} has no repository that starts with "${oneLine(prefix)}": check the prefix, and that GITHUB_TOKEN can see private repositories.`,
    )
  }
  const cache = cacheFolder(access.host, 'submissions')
  const nothing = join(cache, 'empty')
  mkdirSync(nothing, { recursive: true, mode: 0o700 })
  const pace = pacer()
  const fetchWork = async (student: (typeof repos)[number]): Promise<Work> => {
    await pace()
    const commit = await headOf(student, access)
    if (!commit) return { folder: nothing }
    const folder = join(cache, fingerprint([student.repo, commit]))
    if (!isFolder(folder)) await pace().then(() => downloadCommit(student.repo, commit, folder, access))
    return { folder, commit }
  }
  return enrol(
    repos.map((student) => {
      let work: Promise<Work> | undefined
      return { name: student.name.slice(prefix.length), locate: () => (work ??= fetchWork(student)) }
    }),
  )
}

function pacer(): () => Promise<void> {
  const turns: number[] = []
  return async () => {
    const turn = Math.max(Date.now(), (turns.at(-REQUESTS_A_MINUTE) ?? 0) + 60_000)
    turns.push(turn)
    if (turn > Date.now()) await sleep(turn - Date.now())
  }
}
