// Classroom 50's download has a clone of each repository, and everyone's scores:
//
//     intro-hw1_submissions_2026_12_19_T_09_00_00/intro-hw1-alee/hello.py
//     intro-hw1_submissions_2026_12_19_T_09_00_00/scores.csv
//
// scores.csv has a row for each attempt, newest first. Classroom 50 imports neither grades nor feedback.
import type { LearningSystem, RowFacts } from '../system'
import { cellUnder, hasColumns, type Table, type TableRow } from '../table'
import { parseTime } from '../times'

const hasScores = (table: Table): boolean => hasColumns(table, 'submissiontag')

function readAttempt(row: TableRow, table: Table): RowFacts {
  const cell = (heading: string): string => cellUnder(heading, row, table)
  // The tag is made on GitHub, whereas the commit's date is what the student's computer said.
  const tagged = /^submit\/(.{10})T(\d\d)-(\d\d)-(\d\d)Z/.exec(cell('submissiontag'))
  const isOverridden = !/^(false)?$/i.test(cell('override'))
  const hasAttempt = cell('score') || cell('submissiontag')
  return {
    time: parseTime(tagged ? `${tagged[1]}T${tagged.slice(2).join(':')}Z` : cell('datetime')),
    isMarkedLate: /^true$/i.test(cell('late')),
    // A member of a team is credited with the team's repository.
    group: /^https?:\/\/[^/]+\/[^/]+\/([^/]+)/.exec(cell('reviewurl'))?.[1],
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
    fits: (table) => hasScores(table) || hasColumns(table, 'githubid'),
    usesUsernames: true,
    lacksStudentNumbers: true,
  },
  scores: {
    fileName: 'scores.csv',
    signature: 'submission_tag',
    fits: hasScores,
    readRow: readAttempt,
    findNamePrefix,
  },
}
