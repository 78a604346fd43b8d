// Join the hand-ins with the roster: a student for each person on it, and one for work that matches nobody.
import type { DateTime } from 'luxon'
import { SetupError } from '../../common/errors'
import { count, formatList, oneLine } from '../../common/text'
import type { Handin } from '../../lms/handin'
import { cellUnder } from '../../lms/table'
import { parseExtension } from '../../lms/times'
import { withTeams, type Match } from '../../roster/groups'
import { matchRoster, type Matching } from '../../roster/match'
import type { Person, Roster } from '../../roster/read'
import { fromHandin, type ClassInputs, type Draft } from './draft'
import { askForGroups, doubtGroupMembers, findUnplaced } from './group-doubts'

type RosterInputs = ClassInputs & { roster: Roster }

const shown = ({ name, ids }: Person): string => name || (ids[0] ?? '')

/** Prefers a student number, then a username, then an email address, and last the system's own id. */
function chooseId({ ids, systemId }: Person, { system }: Roster): string | undefined {
  const own = system?.gradebook?.findIdColumn ? ids.slice(1) : ids.filter((id) => id !== systemId)
  const number = system?.gradebook?.lacksStudentNumbers ? undefined : own.find((id) => /^\D?\d+$/.test(id))
  return number ?? own.find((id) => !id.includes('@')) ?? own[0] ?? systemId
}

function ownDeadline({ extension, rows }: Person, { sheet }: Roster, due?: DateTime): DateTime | undefined {
  if (!extension || !due) return due
  const own = parseExtension(extension, due)
  if (own) return own
  throw new SetupError(
    `${sheet.name}, line ${rows[0]?.line}: the extension "${oneLine(extension)}" is unclear. Write the year first, as in 2026-12-21 17:00, or a length, as in "2 days".`,
  )
}

function fromPerson(
  person: Person,
  match: Match | undefined,
  { download, roster, due }: RosterInputs,
): Draft {
  const { system, namePrefix = '' } = download
  const draft: Draft = match ? fromHandin(match.handin) : { name: '', notes: [] }
  const id = chooseId(person, roster)
  const { usesFullNames } = system.download
  const username = roster.system?.gradebook?.usesUsernames
    ? namePrefix + (cellUnder('username', person.rows[0], roster.sheet) || id || person.name)
    : undefined
  const isTheirs = match && !match.group && !usesFullNames
  const own = ownDeadline(person, roster, due)
  return {
    ...draft,
    name: isTheirs ? draft.name : ((usesFullNames ? undefined : username) ?? (person.name || id || '')),
    fullName: person.name || draft.fullName,
    id,
    aliases: [...(match?.group ? [] : (draft.aliases ?? [])), ...person.ids, person.name].filter(Boolean),
    rosterLine: person.rows[0]?.line,
    group: match?.group,
    due: own,
    hasExtension: own && due && own > due,
    notes: [...draft.notes, ...(match?.note ? [match.note] : [])],
  }
}

/** Adds the time and late mark from a roster that the learning system exported. */
function addAttempt(draft: Draft, person: Person, { sheet }: Roster): void {
  const { time, isMarkedLate, noteIfGraded, noteIfDue, notes = [] } = person
  draft.notes.push(...notes)
  if (!draft.handin) {
    if (time) draft.doubt ??= `${sheet.name} has a time of submission, but the download has no work.`
    return
  }
  if (noteIfDue && draft.due) draft.notes.push(noteIfDue)
  draft.times ??= time && [time]
  draft.isMarkedLate ||= isMarkedLate
  draft.noteIfGraded = noteIfGraded
}

function doubtIfAwaited(draft: Draft, { rows }: Person, { roster, column }: RosterInputs): void {
  const cell = rows[0]?.cells[column?.index ?? -1] ?? ''
  if (!draft.handin && roster.system?.importFile?.awaitsGrade?.(cell))
    draft.doubt ??= `${roster.sheet.name} says "${cell}", but the download has no work under their name.`
}

/**
 * Gives a place in feedback.zip to those whose work gave them none. With group work, the system would take
 * their number for that of a group.
 */
function addReturnPaths(drafts: Map<Person, Draft>, { download: { system }, roster }: RosterInputs): void {
  for (const [{ name, systemId }, draft] of system === roster.system ? drafts : [])
    draft.returnPath ??= systemId && system.feedback?.pathFor?.(name, systemId)
}

/** Work that matches nobody gets a row of its own, and those whose it may be get no zero. */
function fromUnmatched(
  handin: Handin,
  suspects: Person[],
  drafts: Map<Person, Draft>,
  { roster, due }: RosterInputs,
): Draft {
  const draft = fromHandin(handin, due)
  // The system may take a group's id for the student who has that number.
  if (handin.systemId && roster.people.some(({ systemId }) => systemId === handin.systemId))
    draft.returnPath = undefined
  const owners = suspects.map((person) => {
    const hasNamesake = suspects.some((other) => other !== person && shown(other) === shown(person))
    const id = hasNamesake && chooseId(person, roster)
    return id ? `${shown(person)} (${id})` : shown(person)
  })
  const guess = owners.length > 0 ? ` It may be that of ${formatList(owners, 'or')}.` : ''
  draft.notes.unshift(`This work matches nobody on the roster.${guess}`)
  for (const person of suspects) {
    const theirs = drafts.get(person) as Draft
    const note = `The work of "${handin.name}" matches nobody on the roster, and may be this student's.`
    if (theirs.handin) theirs.notes.push(note)
    else theirs.doubt ??= note
  }
  return draft
}

function noteUnmatched(drafts: Map<Person, Draft>, { unmatched }: Matching): string[] {
  const strangers = [...unmatched]
    .filter(([, people]) => people.length === 0)
    .map(([{ name }]) => `"${name}"`)
  for (const draft of strangers.length > 0 ? drafts.values() : []) {
    if (!draft.handin && !draft.doubt)
      draft.notes.push(
        `No work was found. Check that it is not that of ${formatList(strangers, 'or', 3)}, which matches nobody.`,
      )
  }
  const names = [...unmatched.keys()].map(({ name }) => name)
  if (names.length === 0) return []
  return [
    `Not on the roster, and so not in import.csv: ${formatList(names, 'and', 20)}. If one is a student who shows as missing, give them its points in overrides.csv.`,
  ]
}

function refuseOtherClass({ download, roster }: RosterInputs): never {
  const [work, person] = [download.handins[0]?.name ?? '', shown(roster.people[0] as Person)]
  throw new SetupError(
    `None of the work matches anyone in ${roster.sheet.name}: the download has "${oneLine(work)}", and the roster "${oneLine(person)}". Check that they are of one class, and that the roster has the names or usernames.\nIs it group work? ${askForGroups(roster)}`,
  )
}

/** Adds notices for the teacher to `notices`. */
export function joinRoster(inputs: RosterInputs, notices: string[]): Draft[] {
  const { download, scores, due } = inputs
  const roster = scores ? withTeams(inputs.roster, scores) : inputs.roster
  const matching = matchRoster(download, roster)
  const { matches, unmatched, groups } = matching
  if (matches.size === 0 && !groups.isPresent) refuseOtherClass(inputs)
  const drafts = new Map(
    roster.people.map((person) => [person, fromPerson(person, matches.get(person), inputs)]),
  )
  const unplaced = findUnplaced(download, roster, matching)
  doubtGroupMembers(drafts, unplaced, matching, roster)
  if (!groups.isPresent && unplaced.size === 0) addReturnPaths(drafts, inputs)
  for (const [person, draft] of drafts) {
    addAttempt(draft, person, roster)
    doubtIfAwaited(draft, person, inputs)
  }
  const extra = [...unmatched].map(([handin, suspects]) => fromUnmatched(handin, suspects, drafts, inputs))
  notices.push(...noteUnmatched(drafts, matching))
  const all = [...drafts.values(), ...extra]
  if (scores) {
    const attempts = new Map(
      [...matchRoster(download, scores).matches].map(([person, { handin }]) => [handin, person]),
    )
    for (const draft of all) {
      const person = draft.handin && attempts.get(draft.handin)
      if (person) addAttempt(draft, person, scores)
    }
  }
  const extensions = roster.people.filter(({ extension }) => extension).length
  if (extensions > 0 && !due)
    notices.push(
      `${roster.sheet.name} has ${count(extensions, 'extension')}. Extensions count only with --due.`,
    )
  return all
}
