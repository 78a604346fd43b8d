// Read a class from the repositories of a GitHub organisation, each at its last push before the deadline.
import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { DateTime } from 'luxon'
import { SetupError } from '../../common/errors'
import { isFile, isFolder, writeAtomically } from '../../common/files'
import { fingerprint } from '../../common/hash'
import { cacheFolder } from '../../common/host'
import { oneLine } from '../../common/text'
import type { Access } from '../../github/access'
import { downloadCommit } from '../../github/archive'
import { restoreIgnoredFiles } from '../../github/export-ignore'
import {
  fetchHeadCommit,
  listPushes,
  listRepos,
  type Push,
  type StudentRepo,
} from '../../github/organisation'
import { formatDuration } from '../../report/page/format'
import { listSubmission } from '../../submission/listing'
import type { Work, WorkRequest } from '../handin'
import type { Download, LearningSystem } from '../system'
import { isToolFile } from '../zip'
import { parseTime } from '../times'

const github: LearningSystem = {
  name: 'GitHub',
  download: {
    fetchesTimes: true,
    describe: ({ length }) => `Found ${length} ${length === 1 ? 'repository' : 'repositories'} on GitHub.`,
  },
}

interface Version {
  commit?: string
  pushed?: string
  note?: string
}

function hasExportIgnore(folder: string): boolean {
  return listSubmission(folder, []).files.some(
    ({ path, diskPath }) =>
      posix.basename(path) === '.gitattributes' && readFileSync(diskPath).includes('export-ignore'),
  )
}

class StudentWork {
  private versions?: Promise<Version[]>

  constructor(
    private readonly repo: StudentRepo,
    private readonly access: Access,
  ) {}

  async locate({ due, coverage }: WorkRequest): Promise<Work> {
    let work: Work | undefined
    for (const { commit, pushed, note } of await (this.versions ??= this.listVersions(due))) {
      const diskPath = await this.download(commit, coverage)
      const time = pushed ? parseTime(pushed) : undefined
      work = {
        uploads: [{ path: '', diskPath, attempt: 0 }],
        isUploaded: false,
        commit,
        time,
        notes: note ? [note] : [],
      }
      if (coverage(diskPath) !== 'none') break
    }
    return work as Work
  }

  /**
   * The commits to try, in order: the last that was on time, and then the latest, which is graded as late
   * if the first has none of the assignment.
   */
  private async listVersions(due?: DateTime): Promise<Version[]> {
    const { repo, access } = this
    if (!due) return [{ commit: await fetchHeadCommit(repo, access) }]
    const isOnTime = (time: string): boolean => Date.parse(time) <= due.toMillis()
    const pushes = await listPushes(repo, ({ time }) => isOnTime(time), access)
    const [newest, oldest] = [pushes[0], pushes.at(-1) as Push]
    if (!newest) {
      const commit = await fetchHeadCommit(repo, access)
      const isSure = !commit || (repo.pushedAt && isOnTime(repo.pushedAt))
      const note =
        'GitHub has no record of when this was pushed. The newest commit was graded, and it may be late.'
      return [isSure ? { commit } : { commit, note }]
    }
    const latest = { commit: newest.after, pushed: newest.time }
    if (isOnTime(newest.time)) return [latest]
    // If GitHub's history does not reach back to the deadline, use the commit from before its oldest push.
    const inTime = isOnTime(oldest.time)
      ? { commit: oldest.after, pushed: oldest.time }
      : { commit: oldest.before }
    if (!inTime.commit) return [latest]
    if (inTime.commit === newest.after) return [inTime]
    const delay = formatDuration((Date.parse(newest.time) - due.toMillis()) / 1000)
    const note = `Pushed more work ${delay} after the deadline (commit ${newest.after.slice(0, 7)}), which was not graded.`
    return [{ ...inTime, note }, latest]
  }

  private async download(commit: string | undefined, coverage: WorkRequest['coverage']): Promise<string> {
    const { repo, access } = this
    const folder = join(
      cacheFolder(access.host, 'submissions'),
      commit ? fingerprint([repo.repo, commit]) : 'empty',
    )
    const mark = `${folder}.whole`
    if (!commit) mkdirSync(folder, { recursive: true, mode: 0o700 })
    else if (!isFolder(folder)) {
      rmSync(mark, { force: true })
      await downloadCommit(repo.repo, commit, folder, access)
    }
    // .gitattributes can exclude itself from the archive, so also look for excluded files when an answer is
    // missing.
    if (commit && !isFile(mark) && (coverage(folder) !== 'all' || hasExportIgnore(folder))) {
      await restoreIgnoredFiles(
        { repo: repo.repo, commit, folder, isWanted: (path) => !isToolFile(path) },
        access,
      )
      writeAtomically(mark, '')
    }
    return folder
  }
}

export async function openOrganisation(org: string, prefix: string, access: Access): Promise<Download> {
  const all = await listRepos(org, prefix, access)
  const repos = all.filter(({ isTemplate }) => !isTemplate)
  if (repos.length === 0) {
    throw new SetupError(
      `${oneLine(org)} has no repository that starts with "${oneLine(prefix)}"${all.length > 0 ? ' and is not a template' : ''}: check the prefix, and that GITHUB_TOKEN can see private repositories.`,
    )
  }
  mkdirSync(cacheFolder(access.host, 'submissions'), { recursive: true, mode: 0o700 })
  const handins = repos.map((repo) => {
    const [name, work] = [repo.name.slice(prefix.length), new StudentWork(repo, access)]
    return {
      name,
      handles: [repo.name, name],
      entries: [repo.repo],
      notes: [],
      locate: (request: WorkRequest) => work.locate(request),
    }
  })
  const unassigned = all.filter(({ isTemplate }) => isTemplate).map(({ name }) => `${name} (a template)`)
  return { system: github, title: prefix.replace(/[-_]$/, ''), handins, unassigned, notices: [] }
}
