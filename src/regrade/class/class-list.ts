// Open the download or the organisation, read the roster, and list the students.
import { basename, resolve } from 'node:path'
import { SetupError } from '../../common/errors'
import { tryRealPath } from '../../common/files'
import type { Host } from '../../common/host'
import { count, oneLine } from '../../common/text'
import type { Access } from '../../github/access'
import { openDownload, type DownloadSettings } from '../../lms/download'
import type { Download } from '../../lms/handin'
import { required, say } from '../../teach/options'
import { chooseColumn } from '../../roster/grade-column'
import { parseRoster, type Roster } from '../../roster/read'
import { hasScores, readScores, withAttempts } from '../../roster/scores'
import { readSheetFile } from '../../roster/sheet'
import { formatDue, parseDue } from '../../lms/times'
import type { Manifest } from '../store'
import { listStudents, type Student } from './students'

export interface ClassFlags {
  /** --org: the GitHub organisation that has the students' repositories. */
  org?: string
  /** --prefix: what the names of the students' repositories or folders start with. */
  prefix?: string
  /** --roster: the path of the class list or gradebook. */
  roster?: string
  /** --column: the heading of the roster's column for these grades. */
  column?: string
  /** --due: the deadline, with its time zone. */
  due?: string
}

export interface ClassList extends Pick<Manifest, 'system' | 'due' | 'roster' | 'notices' | 'title'> {
  students: Student[]
}

function readRoster(path: string): { roster: Roster; data: Buffer } {
  const data = readSheetFile(path)
  const roster = parseRoster(data, oneLine(basename(path)))
  return { roster: hasScores(roster) ? withAttempts(roster) : roster, data }
}

function describe({ system, handins }: Download): string {
  const entries = handins.flatMap((handin) => handin.entries).length
  const work = `the work of ${count(handins.length, 'student')}`
  if (system === 'GitHub')
    return `Found ${handins.length} ${handins.length === 1 ? 'repository' : 'repositories'} on GitHub.`
  if (system === 'folders') return `Found plain folders or files, with ${work}.`
  return `Found a ${system} download, with ${work}${entries > handins.length ? ` in ${entries.toLocaleString('en')} entries` : ''}.`
}

/** `hints` are the names that the assignment goes by, the best first. */
export async function readClass(
  flags: ClassFlags,
  source: string | undefined,
  settings: Omit<DownloadSettings, 'prefix'> & { hints: string[] },
  access: Access,
  host: Host,
): Promise<ClassList> {
  const due = flags.due === undefined ? undefined : parseDue(flags.due)
  const path =
    flags.roster === undefined ? undefined : resolve(host.cwd, required(flags.roster, '--roster FILE'))
  const given = path ? readRoster(path) : undefined
  const foreign = [...settings.foreign, ...(path ? [tryRealPath(path) ?? path] : [])]
  const download = source
    ? await openDownload(source, { ...settings, foreign, prefix: flags.prefix ?? '' })
    : await (
        await import('../../lms/systems/github')
      ).openOrganisation(required(flags.org, '--org ORG'), required(flags.prefix, '--prefix TEXT'), access)
  const scores = download.scores ? readScores(download.scores) : undefined
  if (scores) useUsernames(download, scores.roster)
  else if (download.scores && download.scores !== path) download.unassigned.push('scores.csv')
  say(host, describe(download))

  const { roster, data } = given ?? scores ?? {}
  if (flags.column && !roster)
    throw new SetupError('--column names a column of the roster: give --roster too.')
  const hints = [download.title ?? [], settings.hints].flat()
  const column = roster && chooseColumn(roster, flags.column, hints)
  const isSystems = roster?.system && roster.system !== 'Classroom 50'
  if (roster) {
    const target =
      typeof column === 'object'
        ? ` Grades go in its ${column.isNew ? 'new ' : ''}column "${column.title}".`
        : ''
    say(
      host,
      oneLine(
        `Roster: ${roster.sheet.name}${roster.system ? `, from ${roster.system},` : ''} with ${count(roster.people.length, 'student')}.${target}`,
      ),
    )
  }
  const other = given && !hasScores(given.roster) ? scores?.roster : undefined
  return {
    ...listStudents({ download, roster, scores: other, due }),
    system: download.system,
    title: isSystems && roster.system !== 'Moodle' && typeof column === 'object' ? column.title : hints[0],
    due: due && formatDue(due),
    roster: roster &&
      data && { name: roster.sheet.name, data: data.toString('base64'), column: flags.column, hints },
  }
}

/**
 * Finds the prefix before the usernames in a Classroom 50 download that was renamed, by trying each against
 * the roster.
 */
function useUsernames(download: Download, { people }: Roster): void {
  download.system = 'Classroom 50'
  if (download.namePrefix) return
  const usernames = new Set(people.map(({ ids }) => ids[0]?.toLowerCase()))
  const names = download.handins.map(({ name }) => name)
  const parts = names[0]?.split('-') ?? []
  const prefixes = parts.map((_, at) =>
    parts
      .slice(0, at)
      .map((part) => `${part}-`)
      .join(''),
  )
  const fits = (prefix: string): number =>
    names.filter(
      (name) =>
        name.startsWith(prefix) &&
        (usernames.has(name.slice(prefix.length).toLowerCase()) ||
          /^group-\d+$/.test(name.slice(prefix.length))),
    ).length
  const prefix = prefixes.reduce((best, each) => (fits(each) > fits(best) ? each : best), '')
  download.namePrefix = prefix
  for (const { name, handles } of download.handins)
    if (prefix && name.startsWith(prefix)) handles.push(name.slice(prefix.length))
}
