// The class list: a gradebook from a learning system, or a teacher's own CSV file.
import { groupBy } from '../common/collections'
import { SetupError } from '../common/errors'
import { oneLine } from '../common/text'
import type { GradebookFormat, LearningSystem, RowFacts } from '../lms/system'
import { SYSTEMS } from '../lms/systems/list'
import { encodingNotices, parseSheet, stripFormulaGuard, type Row, type Sheet } from './sheet'
import { classifyHeading, scoreRosterHeader, type ColumnKind } from './headings'

export interface Person extends Omit<RowFacts, 'group'> {
  /** Their rows. A system's scores have one for each attempt. */
  rows: Row[]
  /** Empty if the roster has no names. */
  name: string
  /** Student numbers, usernames and addresses, in the order of the columns. */
  ids: string[]
  /** The groups that they are in, as the roster spells them. */
  groups: string[]
}

export interface Roster {
  sheet: Sheet
  /** What each column holds. */
  kinds: (ColumnKind | undefined)[]
  /** The learning system that exported it, if any did. */
  system?: LearningSystem
  /** Whether it is a system's scores, with a row for each attempt. */
  hasAttempts: boolean
  people: Person[]
  notices: string[]
}

export interface RosterFile {
  roster: Roster
  data: Buffer
}

const SUMMARY_ROW = /^(points possible|totals?|sum|average|mean):?$/i
const STAFF = /^(teacher|instructor|owner|ta|hta|head ta|teaching assistant|observer|grader)s?$/i
const SCIENTIFIC = /^\d([.,]\d+)?e\+\d+$/i
const NOTHING = /^(-+|no|none|n\/a)$/i

/** Adds what a learning system says in its own way. What it does not know erases nothing. */
function withFacts(person: Person, { group, ...facts }: RowFacts = {}): Person {
  const known = Object.entries(facts).filter(([, value]) => value !== undefined)
  const groups = group && !NOTHING.test(group) ? [...new Set([...person.groups, group])] : person.groups
  return { ...person, ...Object.fromEntries(known), groups }
}

function readPerson(
  row: Row,
  sheet: Sheet,
  kinds: (ColumnKind | undefined)[],
  gradebook?: GradebookFormat,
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
  const facts = gradebook?.readRow?.(row, sheet)
  const systemsId = row.cells[gradebook?.findIdColumn?.(sheet) ?? -1]
  const plain: Person = {
    rows: [row],
    name: last && whole?.includes(last) ? whole : name.filter(Boolean).join(' '),
    ids: all('id', 'email')
      .sort((one, other) => Number(other === systemsId) - Number(one === systemsId))
      .map((id) => id.replace(/^[#@]/, ''))
      .filter((id) => id && id !== '-'),
    // A teacher may list several groups in a cell, but the system's own is one name, commas and all.
    groups: all('group')
      .filter((cell) => !NOTHING.test(cell) && cell !== facts?.group)
      .flatMap((cell) => [...new Set([cell, ...cell.split(', ')])]),
    extension: all('extension').find((cell) => !NOTHING.test(cell) && cell !== '0'),
  }
  const person = withFacts(plain, facts)
  const labels = [person.name, ...person.ids].filter(Boolean)
  const isSummary = labels.length === 0 || (labels.length === 1 && SUMMARY_ROW.test(labels[0] ?? ''))
  const isStaff = STAFF.test(all('role')[0] ?? '') || gradebook?.isTestStudent?.(person.name)
  return isSummary || isStaff ? undefined : person
}

export function parseRoster(data: Buffer, name: string): Roster {
  const sheet = parseSheet(data, name, scoreRosterHeader)
  if (!sheet) {
    throw new SetupError(
      `${name} has no header that says who a student is. Give it a first row with a column named name, username, id or email.`,
    )
  }
  const system = SYSTEMS.find(({ gradebook }) => gradebook?.fits(sheet))
  const scores = SYSTEMS.find((each) => each.scores?.fits(sheet))?.scores
  const kinds = sheet.header.cells.map(classifyHeading)
  const idColumn = system?.gradebook?.findIdColumn?.(sheet)
  if (idColumn !== undefined) kinds[idColumn] ??= 'id'
  const nameColumn = system?.gradebook?.findNameColumn?.(sheet) ?? -1
  if (nameColumn >= 0 && !kinds.some((kind) => kind === 'name' || kind === 'last'))
    kinds[nameColumn] ??= 'name'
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
  const listed = sheet.rows.flatMap((row) => readPerson(row, sheet, kinds, system?.gradebook) ?? [])
  // Rows with the same ids are one person. Two people may well have the same name.
  const same = groupBy(listed, (person) =>
    person.ids.length > 0 ? [person.name, ...person.ids].join('\n') : person,
  )
  const people = [...same.values()].map((each) => {
    const rows = each.flatMap((person) => person.rows)
    const groups = [...new Set(each.flatMap((person) => person.groups))]
    return withFacts({ ...(each[0] as Person), rows, groups }, scores?.readRows(rows, sheet))
  })
  if (people.length === 0)
    throw new SetupError(`${name} lists no students below its header (line ${sheet.header.line}).`)
  return { sheet, kinds, system, hasAttempts: scores !== undefined, people, notices: encodingNotices(sheet) }
}
