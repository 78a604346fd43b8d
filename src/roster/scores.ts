// Classroom 50's scores.csv: everyone in the class, with a row for each attempt, newest first.
import { SetupError } from '../common/errors'
import { readSheetFile } from './sheet'
import { parseTime } from '../lms/times'
import { findColumn, parseRoster, type Roster } from './read'

/** Returns undefined for a file of that name that is something else. */
export function readScores(path: string): { roster: Roster; data: Buffer } | undefined {
  const data = readSheetFile(path)
  try {
    const roster = parseRoster(data, 'scores.csv')
    return hasScores(roster) ? { roster: withAttempts(roster), data } : undefined
  } catch (error) {
    if (error instanceof SetupError && !data.includes('submission_tag')) return undefined
    throw error
  }
}

export function hasScores({ sheet }: Roster): boolean {
  return findColumn(sheet, 'submissiontag') >= 0
}

export function withAttempts(roster: Roster): Roster {
  const people = roster.people.map((person) => {
    const cell = (heading: string): string => person.rows[0]?.cells[findColumn(roster.sheet, heading)] ?? ''
    // The tag is made on GitHub, whereas the commit's date is what the student's computer said.
    const tagged = /^submit\/(.{10})T(\d\d)-(\d\d)-(\d\d)Z/.exec(cell('submissiontag'))
    const isOverridden = !/^(false)?$/i.test(cell('override'))
    return {
      ...person,
      time: parseTime(tagged ? `${tagged[1]}T${tagged.slice(2).join(':')}Z` : cell('datetime')),
      isMarkedLate: /^true$/i.test(cell('late')),
      hasNoAttempt: !cell('score') && !cell('submissiontag'),
      // A member of a team is credited with the team's repository.
      group: /^https?:\/\/[^/]+\/[^/]+\/([^/]+)/.exec(cell('reviewurl'))?.[1],
      notes: isOverridden
        ? [
            `Classroom 50 has a score that was set by hand (${cell('score')}/${cell('maxscore')}), which is not used here.`,
          ]
        : [],
    }
  })
  return { ...roster, people }
}
