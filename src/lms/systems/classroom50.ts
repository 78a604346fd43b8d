// Classroom 50's download has a clone of each repository, and everyone's scores:
//
//     intro-hw1_submissions_2026_12_19_T_09_00_00/intro-hw1-alee/hello.py
//     intro-hw1_submissions_2026_12_19_T_09_00_00/scores.csv
//
// scores.csv has a row for each attempt, newest first. Classroom 50 imports neither grades nor feedback.
// Its web page exports other scores, with a row for each student or team and the column `usernames`.
import type { LearningSystem, RowFacts } from '../system'
import { cellUnder, hasColumns, type Table, type TableRow } from '../table'
import { formatTime, inZone, parseTime, type WrittenTime } from '../times'

/** How far apart two honest clocks may be. */
const CLOCK_SLACK_MS = 5 * 60_000

const hasScores = (table: Table): boolean => hasColumns(table, 'submissiontag')
const isFromWeb = (table: Table): boolean => hasColumns(table, 'usernames', 'submittedat')

/** A member of a team is credited with the team's repository. */
const repoOf = (url: string): string | undefined => /^https?:\/\/[^/]+\/[^/]+\/([^/]+)/.exec(url)?.[1]

function tagTime(tag: string): WrittenTime | undefined {
  const [, day, ...clock] = /^submit\/(.{10})T(\d\d)-(\d\d)-(\d\d)Z/.exec(tag) ?? []
  return day ? parseTime(`${day}T${clock.join(':')}Z`) : undefined
}

/**
 * A student can choose both the name of a tag and the date of a commit. Work cannot have been handed in
 * before any of those, so the latest counts.
 */
function readTime(rows: TableRow[], table: Table): Pick<RowFacts, 'time' | 'noteIfDue'> {
  const tags = rows.map((row) => tagTime(cellUnder('submissiontag', row, table)))
  const commits = rows.map((row) => parseTime(cellUnder('datetime', row, table)))
  const millis = (time: WrittenTime): number => inZone(time).toMillis()
  const [time] = [...tags, ...commits]
    .filter((each) => each !== undefined)
    .sort((one, other) => millis(other) - millis(one))
  const [newest] = tags
  if (!time) return {}
  if (!newest)
    return {
      time,
      noteIfDue: 'Their newest tag has no time, so the time may be what their own computer said.',
    }
  if (millis(time) - millis(newest) <= CLOCK_SLACK_MS) return { time }
  return {
    time,
    noteIfDue: `Their newest tag says ${formatTime(newest)}, but they have a commit or tag of ${formatTime(time)}, which counts. The tag may be backdated.`,
  }
}

function readAttempts(rows: TableRow[], table: Table): RowFacts {
  const cell = (heading: string): string => cellUnder(heading, rows[0], table)
  const isOverridden = !/^(false)?$/i.test(cell('override'))
  const hasAttempt = cell('score') || cell('submissiontag')
  return {
    ...readTime(rows, table),
    isMarkedLate: /^true$/i.test(cell('late')),
    group: rows.map((row) => repoOf(cellUnder('reviewurl', row, table))).find(Boolean),
    notes: isOverridden
      ? [
          `Classroom 50 has a score that was set by hand (${cell('score')}/${cell('maxscore')}), which is not used here.`,
        ]
      : [],
    noteIfGraded: hasAttempt
      ? undefined
      : 'Classroom 50 has no submission of theirs, so what was graded may be the starter code.',
  }
}

function readWebRow(row: TableRow, table: Table): RowFacts {
  if (!isFromWeb(table)) return {}
  const cell = (heading: string): string => cellUnder(heading, row, table)
  return {
    ids: cell('usernames').match(/[\w-]+/g) ?? undefined,
    group: repoOf(cell('review')),
    time: parseTime(cell('submittedat')),
    isMarkedLate: /^yes$/i.test(cell('late')),
  }
}

/** Tries each start of the first folder's name, and takes the one that leaves the most usernames. */
function findNamePrefix(folders: string[], usernames: string[]): string {
  const known = new Set(usernames.map((username) => username.toLowerCase()))
  const isOwner = (name: string): boolean => known.has(name.toLowerCase()) || /^group-\d+$/.test(name)
  const parts = folders[0]?.split('-').map((part) => `${part}-`) ?? []
  const prefixes = parts.map((_, at) => parts.slice(0, at).join(''))
  const fits = (prefix: string): number =>
    folders.filter((name) => name.startsWith(prefix) && isOwner(name.slice(prefix.length))).length
  return prefixes.reduce((best, each) => (fits(each) > fits(best) ? each : best), '')
}

export const classroom50: LearningSystem = {
  name: 'Classroom 50',
  download: { topFolder: /^(.*?)_submissions_\d{4}_[\d_T]+$/ },
  gradebook: {
    fits: (table) => hasScores(table) || isFromWeb(table) || hasColumns(table, 'githubid'),
    usesUsernames: true,
    lacksStudentNumbers: true,
    readRow: readWebRow,
  },
  scores: {
    fileName: 'scores.csv',
    signature: 'submission_tag',
    fits: hasScores,
    readRows: readAttempts,
    findNamePrefix,
  },
}
