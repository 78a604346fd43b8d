// The class list: a gradebook from a learning system, or a teacher's own CSV file.
import { groupBy } from '../common/collections'
import { SetupError } from '../common/errors'
import { oneLine } from '../common/text'
import type { System } from '../lms/handin'
import { encodingNotices, foldHeading, parseSheet, stripFormulaGuard, type Row, type Sheet } from './sheet'
import { parseTime, type WrittenTime } from '../lms/times'
import {
  classifyHeading,
  findModifiedColumns,
  identifiesStudent,
  scoreRosterHeader,
  type ColumnKind,
} from './headings'

export interface Person {
  /** Their rows; Classroom 50's scores have one for each attempt. */
  rows: Row[]
  /** Empty if the roster has no names. */
  name: string
  /** The number that the roster's own system also puts in its download. */
  systemId?: string
  /** Student numbers, usernames and addresses, in the order of the columns. */
  ids: string[]
  group?: string
  /** The text of their extension: a time, or a length such as "2 days". */
  extension?: string
  /** When they handed in, if the roster says. */
  time?: WrittenTime
  isMarkedLate?: boolean
  hasNoAttempt?: boolean
  notes?: string[]
}

export interface Roster {
  sheet: Sheet
  /** The learning system that exported it, if any did. */
  system?: System
  people: Person[]
  notices: string[]
}

const SUMMARY_ROW = /^(points possible|totals?|sum|average|mean):?$/i
const CANVAS_DUMMY = /^(student, test|test student)$/i
const STAFF = /^(teacher|instructor|owner|ta|hta|head ta|teaching assistant|observer|grader)s?$/i
const SCIENTIFIC = /^\d([.,]\d+)?e\+\d+$/i

function detectExport({ header: { cells }, rows }: Sheet): System | undefined {
  const has = (heading: string): boolean => cells.some((cell) => foldHeading(cell) === heading)
  if (has('id') && has('section') && (has('student') || (has('lastname') && has('sisloginid'))))
    return 'Canvas'
  if (has('endoflineindicator')) return 'Brightspace'
  if (cells.some((cell) => /\] ?\|\d+$/.test(cell)) || (has('lastaccess') && has('username')))
    return 'Blackboard'
  if (has('submissiontag') || has('githubid')) return 'Classroom 50'
  const isWorksheet = findModifiedColumns(cells).length > 0 || (has('identifier') && has('grade'))
  return isWorksheet && rows.some((row) => /^\D+\d+$/.test(row.cells[0] ?? '')) ? 'Moodle' : undefined
}

export function findColumn({ header }: Sheet, heading: string): number {
  return header.cells.findIndex((cell) => foldHeading(cell) === heading)
}

function readPerson(
  row: Row,
  sheet: Sheet,
  kinds: (ColumnKind | undefined)[],
  system?: System,
): Person | undefined {
  const all = (...wanted: ColumnKind[]): string[] =>
    row.cells
      .filter((cell, at) => cell && wanted.includes(kinds[at] as ColumnKind))
      .map((cell) => stripFormulaGuard(cell).replace(/\s+/g, ' '))
  const [[whole], [first], [last]] = [all('name'), all('first'), all('last')]
  // Beside a first name, "Name" is the family name.
  const name = last
    ? [first ?? (whole?.includes(last) ? undefined : whole), last]
    : whole && first && !whole.includes(first)
      ? [first, whole]
      : [whole ?? first]
  const person: Person = {
    rows: [row],
    name: last && whole?.includes(last) ? whole : name.filter(Boolean).join(' '),
    ids: all('id', 'email')
      .map((id) => id.replace(/^[#@]/, ''))
      .filter((id) => id && id !== '-'),
    group: all('group')[0],
    extension: all('extension').find((cell) => !/^(-+|no|none|n\/a|0)$/i.test(cell)),
  }
  if (system === 'Canvas') person.systemId = row.cells[findColumn(sheet, 'id')] || undefined
  if (system === 'Moodle') {
    const [submitted] = findModifiedColumns(sheet.header.cells)
    const status = row.cells[findColumn(sheet, 'status')] ?? ''
    person.extension = /Extension granted until: (.+?)(?: -|$)/.exec(status)?.[1] ?? person.extension
    person.systemId = /\d+$/.exec(row.cells[0] ?? '')?.[0]
    person.time = parseTime(row.cells[submitted ?? -1] ?? '')
    person.isMarkedLate = /\b(late|te laat|zu spät|verspätet|en retard|tarde)\b/i.test(status)
  }
  const labels = [person.name, ...person.ids].filter(Boolean)
  const isSummary = labels.length === 0 || (labels.length === 1 && SUMMARY_ROW.test(labels[0] ?? ''))
  const isStaff = STAFF.test(all('role')[0] ?? '') || (system === 'Canvas' && CANVAS_DUMMY.test(person.name))
  return isSummary || isStaff ? undefined : person
}

export function parseRoster(data: Buffer, name: string): Roster {
  const sheet = parseSheet(data, name, scoreRosterHeader)
  if (!sheet) {
    throw new SetupError(
      `${name} has no header that says who a student is. Give it a first row with a column named name, username, id or email.`,
    )
  }
  const system = detectExport(sheet)
  const kinds = sheet.header.cells.map(classifyHeading)
  // Whatever its language, the worksheet starts with the identifier, and then the name.
  if (system === 'Moodle' && !identifiesStudent(kinds[0])) kinds.splice(0, 2, 'id', kinds[1] ?? 'name')
  for (const { cells, line } of sheet.rows) {
    const mangled = cells.find((cell, at) => kinds[at] === 'id' && SCIENTIFIC.test(cell))
    const extra = cells.slice(kinds.length).find(Boolean)
    if (mangled) {
      throw new SetupError(
        `${name}, line ${line}: a spreadsheet has rounded an id to ${mangled}. Export the file again, and do not save it from the spreadsheet.`,
      )
    }
    if (extra) {
      throw new SetupError(
        `${name}, line ${line}: there are more cells than the header has ("${oneLine(extra)}"). Put text that has "${sheet.delimiter}" in quotes.`,
      )
    }
  }
  const listed = sheet.rows.flatMap((row) => readPerson(row, sheet, kinds, system) ?? [])
  // Rows with the same ids are one person. Two people may well have the same name.
  const same = groupBy(listed, (person) =>
    person.ids.length > 0 ? [person.name, ...person.ids].join('\n') : person,
  )
  const people = [...same.values()].map((each) => ({
    ...(each[0] as Person),
    rows: each.flatMap(({ rows }) => rows),
  }))
  if (people.length === 0)
    throw new SetupError(`${name} lists no students below its header (line ${sheet.header.line}).`)
  return { sheet, system, people, notices: encodingNotices(sheet) }
}
