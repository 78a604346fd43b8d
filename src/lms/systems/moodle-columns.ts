// Find the columns of Moodle's grading worksheet. It is translated, and Moodle writes it in this order. Blind
// marking leaves out the name and the other details:
//
//     Identifier, [Full name, Email address, …] Status, [Group,] [Marker,] Grade, Maximum grade, …
//
// A teacher may have moved the columns, so a place counts only where a heading is unknown.
import { foldName } from '../../submission/names'
import { findColumns, parseAmount, type Table } from '../table'

const ID_HEADINGS = 'identifier id identificatie identifiant identificador identificativo'.split(' ')
const GRADE_HEADINGS = 'grade bewertung cijfer beoordeling note calificacion nota valutazione'.split(' ')
const STATUS_HEADINGS = 'status statut etat estado estatus stato статус 状态 狀態 ステータス'.split(' ')
const GROUP_HEADINGS = 'group gruppe groep groupe grupo gruppo grup'.split(' ')
const HAS_BRACKETS = /^(.+?)\s?\((\D+)\)$/

/** A column that the worksheet lacks is -1. */
type Columns = Record<
  'id' | 'name' | 'status' | 'group' | 'grade' | 'maximum' | 'submitted' | 'graded',
  number
>

/** In any language, there are "Last modified (submission)" and "Last modified (grade)". */
export function findModifiedColumns(headings: string[]): number[] {
  const starts = headings.map((heading) => HAS_BRACKETS.exec(heading.normalize('NFKC'))?.[1])
  return starts.flatMap((start, at) =>
    start && starts.filter((other) => other === start).length === 2 ? [at] : [],
  )
}

/** Its cells are like "Participant 501". Out of its place, it must not be mistaken for a list's "s1024". */
function findIdColumn(table: Table): number {
  const holds = (at: number, form: RegExp): boolean =>
    table.rows.some(({ cells }) => form.test(cells[at] ?? ''))
  const named = findColumns(table, ID_HEADINGS).find((at) => holds(at, /^\D+ \d+$/))
  return named ?? (holds(0, /^\D+\d+$/) ? 0 : -1)
}

function findGradeColumns(table: Table): Pick<Columns, 'grade' | 'maximum'> {
  const { header, rows } = table
  const amountIn = (at: number): ReturnType<typeof parseAmount> => parseAmount(rows[0]?.cells[at] ?? '', true)
  const constants = [...header.cells.keys()].filter(
    (at) => amountIn(at) && rows.every(({ cells }) => cells[at] === rows[0]?.cells[at]),
  )
  const withDecimals = constants.filter((at) => amountIn(at)?.decimalMark !== undefined)
  const [grade = (withDecimals.at(-1) ?? 0) - 1] = findColumns(table, GRADE_HEADINGS)
  const maxima = [
    ...findColumns(table, ['maximumgrade']),
    ...constants.filter((at) => at === grade + 1),
    ...withDecimals.filter((at) => at !== grade),
  ]
  return { grade, maximum: maxima[0] ?? -1 }
}

function findTimeColumns(table: Table, grade: number): Pick<Columns, 'submitted' | 'graded'> {
  const { cells: headings } = table.header
  const modified = findModifiedColumns(headings)
  const isOfGrade = (at: number): boolean =>
    foldName(HAS_BRACKETS.exec(headings[at]?.normalize('NFKC') ?? '')?.[2] ?? '') ===
    foldName(headings[grade] ?? '')
  const [graded = modified[1] ?? -1] = [
    ...findColumns(table, ['lastmodifiedgrade']),
    ...modified.filter(isOfGrade),
  ]
  return { submitted: modified.find((at) => at !== graded) ?? -1, graded }
}

function locate(table: Table): Columns {
  const id = findIdColumn(table)
  const { grade, maximum } = findGradeColumns(table)
  const { submitted, graded } = findTimeColumns(table, grade)
  const [named] = findColumns(table, STATUS_HEADINGS)
  const present = [named ?? -1, grade, maximum, submitted, graded].filter((at) => at >= 0)
  const isInOrder = id === 0 && present.every((at, place) => at > (present[place - 1] ?? 0))
  // Statuses repeat, and names do not.
  const repeats = 2 * new Set(table.rows.map(({ cells }) => cells[1])).size <= table.rows.length
  const isBlind = named === undefined ? repeats : named === 1
  const status = named ?? (!isInOrder ? -1 : isBlind ? 1 : grade - 1)
  // In a known language, a column under another heading is not the group's, but perhaps the marker's.
  const isKnownLanguage = findColumns(table, GRADE_HEADINGS).length > 0
  const followsStatus = isInOrder && !isKnownLanguage && status > 0 && status + 1 < grade
  const [group = followsStatus ? status + 1 : -1] = findColumns(table, GROUP_HEADINGS)
  return { id, name: isInOrder && !isBlind ? 1 : -1, status, group, grade, maximum, submitted, graded }
}

/** Found once for each worksheet, since that reads all its rows. */
const knownColumns = new WeakMap<Table, Columns>()

export function locateColumns(table: Table): Columns {
  const columns = knownColumns.get(table) ?? locate(table)
  knownColumns.set(table, columns)
  return columns
}
