// List the students of a class by joining the hand-ins with the roster and the deadline.
import type { DateTime } from 'luxon'
import { groupBy } from '../../common/collections'
import { SetupError } from '../../common/errors'
import { fingerprint } from '../../common/hash'
import { byCodePoint, count, formatList, oneLine } from '../../common/text'
import type { Handin } from '../../lms/handin'
import type { Download, FeedbackFormat } from '../../lms/system'
import { cellUnder } from '../../lms/table'
import { matchRoster, type Match } from '../../roster/match'
import { createNameSearch } from '../../roster/name-search'
import type { Person, Roster } from '../../roster/read'
import { parseExtension, type WrittenTime } from '../../lms/times'
import type { ListedStudent } from '../store'

export interface Student extends ListedStudent {
  /** Absent for someone on the roster whose work was not found. */
  handin?: Handin
  due?: DateTime
  hasExtension?: boolean
  /** The time of each attempt, oldest first. */
  times?: WrittenTime[]
  isMarkedLate?: boolean
  notes: string[]
  /** A note that applies only if there were files to grade. */
  noteIfGraded?: string
  /** If no work is found, why that must give no grade rather than a zero. */
  doubt?: string
}

/** What the list of students is made from. */
export interface ClassInputs {
  download: Download
  roster?: Roster
  /** The scores inside the download, where another roster was given. */
  scores?: Roster
  due?: DateTime
}

type Draft = Omit<Student, 'slug'>

const MAX_SEARCHED_ENTRIES = 1000

/** Makes every student's name unique, and returns each a slug: a folder name that is safe on every system. */
function assignUniqueNames(drafts: Draft[]): Student[] {
  for (const namesakes of groupBy(drafts, ({ name }) => name).values()) {
    if (namesakes.length < 2) continue
    const isTold = new Set(namesakes.map(({ id }) => id)).size === namesakes.length
    namesakes.forEach((draft, at) => {
      const tag = isTold ? draft.id : `${at + 1}`
      draft.aliases = [draft.name, ...(draft.aliases ?? [])]
      draft.name += ` (${tag ?? 'no id'})`
    })
  }
  const alike = groupBy(drafts, ({ name }) => name.toLowerCase())
  return drafts
    .sort((one, other) => byCodePoint(one.name, other.name))
    .map((draft, index) => {
      const { name } = draft
      const isUnique = alike.get(name.toLowerCase())?.length === 1
      const isSafe = /^\w([\w.-]{0,80}\w)?$/.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)
      const tail = fingerprint([name, isUnique ? '' : `${index}`]).slice(0, 8)
      return {
        ...draft,
        slug: isSafe && isUnique ? name : `${name.replace(/\W+/g, '_').slice(0, 60)}-${tail}`,
      }
    })
}

function fromHandin(handin: Handin, due?: DateTime): Draft {
  const { name, fullName, systemId, handles, notes, times, isMarkedLate, returnPath } = handin
  const id = systemId ?? (handles.at(-1) === name ? undefined : handles.at(-1))
  const aliases = [name, ...handles, ...(systemId ? [systemId, `${name} (${systemId})`] : [])]
  return { name, fullName, id, aliases, returnPath, handin, due, times, isMarkedLate, notes: [...notes] }
}

/** Prefers a student number, then a username, then an email address, and last the system's own id. */
function chooseId({ ids, systemId }: Person, { system }: Roster): string | undefined {
  const own = system?.gradebook?.startsWithIdAndName ? ids.slice(1) : ids.filter((id) => id !== systemId)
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

/**
 * Where the student's feedback goes in feedback.zip. For group work, only the member who uploaded it has a
 * place.
 */
function chooseReturnPath(
  { name, systemId }: Person,
  match: Match | undefined,
  feedback: FeedbackFormat | undefined,
): string | undefined {
  // A doubtful match may be with another assignment's gradebook, whose ids do not apply to this one.
  if (feedback?.pathFor && systemId && !match?.note) return feedback.pathFor(name, systemId)
  return match?.group && systemId !== match.handin.systemId ? undefined : match?.handin.returnPath
}

function fromPerson(
  person: Person,
  match: Match | undefined,
  { download, roster, due }: ClassInputs & { roster: Roster },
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
    returnPath: chooseReturnPath(person, match, system === roster.system ? system.feedback : undefined),
    due: own,
    hasExtension: own && due && own > due,
    notes: [...draft.notes, ...(match?.note ? [match.note] : [])],
  }
}

/** Adds the time and late mark from a roster that the learning system exported. */
function addAttempt(
  draft: Draft,
  { time, isMarkedLate, noteIfGraded, notes = [] }: Person,
  { sheet }: Roster,
): void {
  draft.notes.push(...notes)
  if (!draft.handin) {
    if (time) draft.doubt ??= `${sheet.name} has a time of submission, but the download has no work.`
    return
  }
  draft.times ??= time && [time]
  draft.isMarkedLate ||= isMarkedLate
  draft.noteIfGraded = noteIfGraded
}

function joinRoster(inputs: ClassInputs & { roster: Roster }, notices: string[]): Draft[] {
  const { download, roster, scores, due } = inputs
  const { matches, unmatched } = matchRoster(download, roster)
  const shown = ({ name, ids }: Person): string => name || (ids[0] ?? '')
  if (matches.size === 0) {
    const [first] = download.handins
    throw new SetupError(
      `None of the work matches anyone in ${roster.sheet.name}: the download has "${oneLine(first?.name ?? '')}", and the roster "${oneLine(shown(roster.people[0] as Person))}". Check that they are of one class, and that the roster has the names or usernames.`,
    )
  }
  const drafts = new Map(
    roster.people.map((person) => [person, fromPerson(person, matches.get(person), inputs)]),
  )
  for (const [person, draft] of drafts) addAttempt(draft, person, roster)
  const extra = [...unmatched].map(([handin, people]) => {
    const draft = fromHandin(handin, due)
    // The system may take a group's id for the student who has that number.
    if (handin.systemId && roster.people.some(({ systemId }) => systemId === handin.systemId))
      draft.returnPath = undefined
    const owners = people.map((person) => {
      const hasNamesake = people.some((other) => other !== person && shown(other) === shown(person))
      const id = hasNamesake && chooseId(person, roster)
      return id ? `${shown(person)} (${id})` : shown(person)
    })
    const guess = owners.length > 0 ? ` It may be that of ${formatList(owners, 'or')}.` : ''
    draft.notes.unshift(`This work matches nobody on the roster.${guess}`)
    for (const person of people) {
      const theirs = drafts.get(person) as Draft
      const note = `The work of "${handin.name}" matches nobody on the roster, and may be this student's.`
      if (theirs.handin) theirs.notes.push(note)
      else theirs.doubt = note
    }
    return draft
  })
  const unplaced = [...unmatched].filter(([, people]) => people.length === 0).map(([{ name }]) => `"${name}"`)
  for (const draft of unplaced.length > 0 ? drafts.values() : []) {
    if (!draft.handin && !draft.doubt)
      draft.notes.push(
        `No work was found. Check that it is not that of ${formatList(unplaced, 'or', 3)}, which matches nobody.`,
      )
  }
  if (extra.length > 0) {
    const names = formatList(
      extra.map(({ name }) => name),
      'and',
      20,
    )
    notices.push(
      `Not on the roster, and so not in import.csv: ${names}. If one is a student who shows as missing, give them its points in overrides.csv.`,
    )
  }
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

export function listStudents(inputs: ClassInputs): { students: Student[]; notices: string[] } {
  const { download, roster, due } = inputs
  const notices = [...download.notices, ...(roster?.notices ?? [])]
  const drafts = roster
    ? joinRoster({ ...inputs, roster }, notices)
    : download.handins.map((handin) => fromHandin(handin, due))
  if (download.unassigned.length > 0)
    notices.push(
      `Not graded, since they are no student's work: ${formatList(download.unassigned, 'and', 50)}.`,
    )
  const guess = createNameSearch(drafts, ({ name, fullName, aliases = [] }) => ({
    name: fullName ?? name,
    ids: aliases,
  }))
  for (const entryName of download.unassigned.slice(0, MAX_SEARCHED_ENTRIES)) {
    for (const draft of guess(entryName.replace(download.namePrefix ?? '', ''))) {
      const note = `"${entryName}" was not graded, and may be this student's.`
      if (draft.handin) draft.notes.push(note)
      else draft.doubt ??= note
    }
  }
  const { fetchesTimes, adviceWithoutTimes = '' } = download.system.download
  if (due && !fetchesTimes && !drafts.some(({ times }) => times)) {
    notices.push(
      `This download does not say when work was handed in, and --due has no effect${adviceWithoutTimes}.`,
    )
  }
  return { students: assignUniqueNames(drafts), notices }
}
