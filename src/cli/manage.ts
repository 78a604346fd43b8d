// -download, -register, -update, -list and -clean.
import { readFileSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { EXIT, SetupError } from '../common/errors'
import { isFolder, removeFolder, withSlashes } from '../common/files'
import { allCacheFolders, type Host } from '../common/host'
import { count, oneLine } from '../common/text'
import { getApiUrl, hostAt, type Access } from '../github/access'
import { filesUnder } from '../suite/files'
import { commitFolder, openCommit, resolveSpec } from '../suite/obtain'
import { parseSpec, specText, type RepoSpec } from '../suite/spec'
import type { StudentFlags } from './options'
import { knownCourses, removeCourse, saveCourse, storedSpec, type Downloaded } from './courses'
import { expireLookups } from './updates'

const downloads = (host: Host): Downloaded[] =>
  knownCourses(host).filter((course) => course.kind === 'github')

function printLine({ stdout }: Host, line: string): void {
  stdout.write(`${oneLine(line)}\n`)
}

export async function manage({ values }: StudentFlags, access: Access): Promise<number> {
  const { host } = access
  if (values.clean) clean(host)
  if (values.register !== undefined) register(values.register, host)
  const expired = values.download !== undefined || values.update ? expireLookups(host) : 0
  if (values.download !== undefined) {
    const spec = parseSpec(values.download, host, false)
    if (spec.kind === 'local')
      throw new SetupError('That is a folder: use checkpy -r for a folder, and -d for owner/repo.')
    await download(spec, access)
  }
  const status = values.update ? await update(access, expired) : EXIT.graded
  if (values.list) list(host)
  return status
}

function register(folder: string, host: Host): void {
  const path = resolve(host.cwd, folder.trim())
  if (!isFolder(path)) throw new SetupError(`There is no folder ${oneLine(path)} to register.`)
  saveCourse({ version: 1, kind: 'local', path }, host)
  printLine(host, `Registered ${path}`)
}

function changesBetween(before: string | undefined, after: string): string[] {
  const contents = (root?: string): Map<string, string> =>
    new Map(root ? filesUnder(root).map((path) => [withSlashes(relative(root, path)), path]) : [])
  const [old, fresh] = [contents(before), contents(after)]
  return [...new Set([...fresh.keys(), ...old.keys()])]
    .filter((name) => /^(tests\/|data\/|checkpy\.ya?ml$|requirements\.txt$)/.test(name))
    .flatMap((name) => {
      const [was, is] = [old.get(name), fresh.get(name)]
      if (!was || !is) return `${was ? 'Removed' : 'Added'}: ${name}`
      return readFileSync(was).equals(readFileSync(is)) ? [] : `Changed: ${name}`
    })
}

async function download(spec: RepoSpec, access: Access, pinned?: Downloaded['commit']): Promise<void> {
  const { host } = access
  const earlier = downloads(host).find(({ repo }) => repo.toLowerCase() === spec.repo.toLowerCase())
  const apiUrl = spec.apiUrl ?? getApiUrl(host)
  const known = earlier?.apiUrl === apiUrl && earlier.ref === spec.ref ? earlier.commit : undefined
  const commit = pinned ?? (await resolveSpec(spec, access, known))
  const { root } = await openCommit(spec, commit, access)
  const changes = changesBetween(
    earlier && commitFolder(hostAt(earlier.apiUrl, host), earlier.repo, earlier.commit.sha),
    root,
  )
  saveCourse(
    {
      version: 1,
      kind: 'github',
      repo: spec.repo,
      ref: spec.ref,
      apiUrl,
      commit,
      checkedAt: Date.now(),
    },
    host,
  )
  for (const change of changes) printLine(host, change)
  const state =
    changes.length > 0
      ? `Downloaded ${spec.repo} at`
      : `${spec.repo} is ${pinned ? 'pinned' : 'up to date'} at`
  printLine(host, `${state} ${commit.ref} (${commit.sha.slice(0, 7)}).`)
}

async function update(access: Access, expired: number): Promise<number> {
  const courses = downloads(access.host)
  if (expired > 0) printLine(access.host, 'The next run gets the newest tests of a workflow or of --tests.')
  else if (courses.length === 0)
    printLine(access.host, 'There are no downloaded tests to update. Get some with: checkpy -d owner/repo')
  let status: number = EXIT.graded
  for (const course of courses) {
    try {
      await download(
        storedSpec(course, access.host),
        access,
        course.commit.isPinned ? course.commit : undefined,
      )
    } catch (error) {
      if (!(error instanceof SetupError)) throw error
      access.warn(`${error.message} The tests that you have stay in use.`)
      status = EXIT.couldNotGrade
    }
  }
  return status
}

function list(host: Host): void {
  const courses = knownCourses(host)
  if (courses.length === 0) printLine(host, 'No tests are known yet. Get some with: checkpy -d owner/repo')
  for (const course of courses) {
    if (course.kind === 'local')
      printLine(host, `Local: ${course.path}${isFolder(course.path) ? '' : ' (no longer there)'}`)
    else
      printLine(
        host,
        `GitHub: ${specText(storedSpec(course, host))} at ${course.commit.ref} (${course.commit.sha.slice(0, 7)})`,
      )
  }
}

function clean(host: Host): void {
  const courses = downloads(host)
  const gone = knownCourses(host).filter((course) => course.kind === 'local' && !isFolder(course.path))
  for (const course of [...courses, ...gone]) removeCourse(course, host)
  for (const folder of allCacheFolders(host)) removeFolder(folder)
  printLine(
    host,
    `Removed the downloaded tests of ${count(courses.length, 'course')}. Registered folders were left alone.`,
  )
}
