// Read the class list that came inside a download, such as Classroom 50's scores.csv.
import { SetupError } from '../common/errors'
import { useNamePrefix } from '../lms/download'
import type { Download, ScoresFormat } from '../lms/system'
import { parseRoster, type RosterFile } from './read'
import { readSheetFile } from './sheet'

/** Returns undefined for a file of that name that is something else. */
function readScores(path: string, format: ScoresFormat): RosterFile | undefined {
  const data = readSheetFile(path)
  try {
    const roster = parseRoster(data, format.fileName)
    return format.fits(roster.sheet) ? { roster, data } : undefined
  } catch (error) {
    if (error instanceof SetupError && !data.includes(format.signature)) return undefined
    throw error
  }
}

/**
 * Reads the download's scores, and adds to the download what they show: its system, and whose each folder
 * is. `rosterPath` is --roster, which may be the same file.
 */
export function takeScores(download: Download, rosterPath?: string): RosterFile | undefined {
  if (!download.scores) return undefined
  const { path, system, format } = download.scores
  const scores = readScores(path, format)
  if (!scores) {
    if (path !== rosterPath) download.unassigned.push(format.fileName)
    return undefined
  }
  download.system = system
  if (!download.namePrefix) {
    const folders = download.handins.map(({ name }) => name)
    const usernames = scores.roster.people.flatMap(({ ids }) => ids[0] ?? [])
    useNamePrefix(download, format.findNamePrefix(folders, usernames))
  }
  return scores
}
