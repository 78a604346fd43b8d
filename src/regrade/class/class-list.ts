// Open the download or the organisation, read the roster, and list the students.
import { basename, resolve } from 'node:path'
import { SetupError } from '../../common/errors'
import { tryRealPath } from '../../common/files'
import type { Host } from '../../common/host'
import { say } from '../../common/say'
import { count, oneLine } from '../../common/text'
import type { Access } from '../../github/access'
import { openDownload, type DownloadSettings } from '../../lms/download'
import type { Download } from '../../lms/system'
import { chooseColumn } from '../../roster/grade-column'
import { parseRoster, type RosterFile } from '../../roster/read'
import { takeScores } from '../../roster/scores'
import { readSheetFile } from '../../roster/sheet'
import { formatDue, parseDue } from '../../lms/times'
import type { Manifest } from '../store'
import { listStudents, type Student } from './students'

/** The path of a download, or the GitHub organisation that has the students' repositories. */
export type WorkLocation = string | { org: string }

export interface ClassFlags {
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

function readRoster(path: string): RosterFile {
  const data = readSheetFile(path)
  return { roster: parseRoster(data, oneLine(basename(path))), data }
}

function describe({ system, handins }: Download): string {
  if (system.download.describe) return system.download.describe(handins)
  const entries = handins.flatMap((handin) => handin.entries).length
  const spread = entries > handins.length ? ` in ${entries.toLocaleString('en')} entries` : ''
  return `Found a ${system.name} download, with the work of ${count(handins.length, 'student')}${spread}.`
}

/** `hints` are the names that the assignment goes by, the best first. */
export async function readClass(
  flags: ClassFlags,
  workLocation: WorkLocation,
  settings: Omit<DownloadSettings, 'prefix'> & { hints: string[] },
  access: Access,
  host: Host,
): Promise<ClassList> {
  const due = flags.due === undefined ? undefined : parseDue(flags.due)
  const path = flags.roster === undefined ? undefined : resolve(host.cwd, flags.roster)
  const given = path ? readRoster(path) : undefined
  const foreign = [...settings.foreign, ...(path ? [tryRealPath(path) ?? path] : [])]
  const { prefix = '' } = flags
  const namesById = new Map(given?.roster.people.map(({ systemId = '', name }) => [systemId, name]))
  const download =
    typeof workLocation === 'string'
      ? await openDownload(workLocation, { ...settings, foreign, prefix, namesById })
      : await (await import('../../lms/systems/github')).openOrganisation(workLocation.org, prefix, access)
  const scores = takeScores(download, path)
  say(host, describe(download))

  const { roster, data } = given ?? scores ?? {}
  if (flags.column && !roster)
    throw new SetupError('--column names a column of the roster: give --roster too.')
  const hints = [download.title ?? [], settings.hints].flat()
  const column = roster && chooseColumn(roster, flags.column, hints)
  const importFile = roster?.system?.importFile
  const isNamedByColumn = importFile && !importFile.isForOneAssignment && typeof column === 'object'
  if (roster) {
    const target =
      typeof column === 'object'
        ? ` Grades go in its ${column.isNew ? 'new ' : ''}column "${column.title}".`
        : ''
    say(
      host,
      oneLine(
        `Roster: ${roster.sheet.name}${roster.system ? `, from ${roster.system.name},` : ''} with ${count(roster.people.length, 'student')}.${target}`,
      ),
    )
  }
  const other = given && !given.roster.hasAttempts ? scores?.roster : undefined
  return {
    ...listStudents({
      download,
      roster,
      column: typeof column === 'object' ? column : undefined,
      scores: other,
      due,
    }),
    system: download.system.name,
    title: isNamedByColumn ? column.title : hints[0],
    due: due && formatDue(due),
    roster: roster &&
      data && { name: roster.sheet.name, data: data.toString('base64'), column: flags.column, hints },
  }
}
