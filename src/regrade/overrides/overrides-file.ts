// Read overrides.csv, which holds the teacher's marks, points and comments and outlasts every run.
import { basename } from 'node:path'
import { groupBy } from '../../common/collections'
import { SetupError } from '../../common/errors'
import { isFile } from '../../common/files'
import { fingerprint } from '../../common/hash'
import { didYouMean } from '../../common/nearest'
import { formatList, oneLine } from '../../common/text'
import { BASIS } from '../../report/page/basis'
import type { ManualItem, OverrideRow } from '../../report/page/data'
import { ALL_TESTS } from '../../report/page/final-grade'
import { listDecisions } from '../../report/page/override'
import {
  encodingNotices,
  parseDecimal,
  parseSheet,
  readSheetFile,
  stripFormulaGuard,
  type Row,
  type Sheet,
} from '../../roster/sheet'
import { headingKey, OVERRIDE_COLUMNS } from '../../suite/marking'
import { combine } from './combine'

type Columns = Record<keyof typeof OVERRIDE_COLUMNS, number> & { manual: [name: string, at: number][] }

export interface OverridesFile {
  rows: OverrideRow[]
  notices: string[]
}

/** These tell the reader of a file who or what a row is about. */
const FOR_THE_READER = ['name', 'id', 'reason']

/** Its letter keeps a spreadsheet from reading it as a number. */
export function submissionId(key: string): string {
  return `s${fingerprint([key]).slice(0, 12)}`
}

/** A column that is not there has the index -1. */
function findColumns(headings: string[], items: ManualItem[]): Columns {
  const keys = headings.map(headingKey)
  const find = (names: string[]): number =>
    names.map((name) => keys.indexOf(name)).find((at) => at >= 0) ?? -1
  const known = Object.entries(OVERRIDE_COLUMNS).map(([column, names]) => [column, find(names)])
  const manual = items.map(({ name }) => [name, find([headingKey(name)])])
  return { ...Object.fromEntries(known), manual } as Columns
}

function listUsed({ manual, ...known }: Columns): number[] {
  return [...Object.values(known), ...manual.map(([, at]) => at)].filter((at) => at >= 0)
}

function parseRow({ cells, line }: Row, columns: Columns, sheet: Sheet): OverrideRow | undefined {
  const refuse = (cause: string): never => {
    throw new SetupError(`${sheet.name}, line ${line}: ${oneLine(cause)}`)
  }
  const cell = (at: number): string => stripFormulaGuard(cells[at] ?? '')
  const [student, comment, submission] = [
    cell(columns.student),
    cell(columns.comment),
    cell(columns.submission).toLowerCase(),
  ]

  /** `form` says what the cell must hold. */
  const readNumber = (at: number, form: string, maySubtract = false): number | undefined => {
    const written = cell(at)
    if (!written) return undefined
    if (
      sheet.delimiter === ',' &&
      at + 1 === columns.comment &&
      /^[+-]?\d+,\d\d?$/.test(`${written},${cells[at + 1]}`)
    )
      refuse(
        `"${written},${comment}" could be points with a decimal comma, or points and a comment. Write ${written}.${comment}, or put words in the comment.`,
      )
    const [, sign = '', digits = ''] = /^([+\-−–]?) ?(.*)$/s.exec(written.normalize('NFKC')) ?? []
    const amount = parseDecimal(digits)
    if (sign && at === columns.points && amount !== undefined)
      refuse(
        `the points of ${student} are their whole grade, so "${written}" is unclear. Write a number from 0, or put ${written} in a column "adjust".`,
      )
    const isNegative = sign !== '' && sign !== '+'
    if (amount === undefined || (isNegative && !maySubtract) || (at === columns.daysLate && amount % 1 > 0))
      return refuse(
        `"${sheet.header.cells[at]}" of ${student} must be ${form}, or be empty, not "${written}".`,
      )
    if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits))
      refuse(
        `"${written}" could be thousands or decimals. Write at most two decimals, and no separator for thousands.`,
      )
    return Math.round((isNegative ? -amount : amount) * 100) / 100
  }

  const POINTS = 'a number from 0, such as 7.5'
  const points = readNumber(columns.points, POINTS) ?? null
  if (cells.slice(sheet.header.cells.length).some(Boolean) || (submission && !BASIS.test(submission)))
    refuse(`there are too many cells. Put a name or comment that has "${sheet.delimiter}" in quotes.`)
  const marks = columns.manual.flatMap(([name, at]) =>
    cell(at) ? [[name, readNumber(at, POINTS) ?? 0] as const] : [],
  )
  const ids = cell(columns.accept)
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((id) => (id.toLowerCase() === ALL_TESTS ? ALL_TESTS : id))
  const row = {
    student,
    points,
    comment,
    manual: marks.length > 0 ? Object.fromEntries(marks) : undefined,
    adjust: readNumber(columns.adjust, 'a number such as +2 or -0.5', true),
    daysLate: readNumber(columns.daysLate, 'a whole number from 0'),
    accepted: ids.length > 0 ? ids : undefined,
    conflict: cell(columns.conflict) || undefined,
    submission: submission || undefined,
  }
  if (listDecisions(row).length === 0) return undefined
  return student ? row : refuse('the student is missing.')
}

function describeUnknownColumns({ name, header, rows }: Sheet, columns: Columns): string[] {
  const used = listUsed(columns)
  const known = [
    'points',
    'comment',
    'adjust',
    'accept',
    'days_late',
    ...columns.manual.map(([item]) => item),
  ]
  const lacking = columns.manual.flatMap(([item, at]) => (at < 0 ? `"${item}"` : []))
  const howToCount =
    ' To count it, add it under `manual` in checkpy.yml, and grade again.' +
    (lacking.length > 0 ? ` If it has the marks for ${formatList(lacking, 'or')}, give it that heading.` : '')
  return header.cells.flatMap((heading, at) => {
    if (
      used.includes(at) ||
      FOR_THE_READER.includes(headingKey(heading)) ||
      !rows.some(({ cells }) => cells[at])
    )
      return []
    const isSecond = [...known, ...Object.values(OVERRIDE_COLUMNS).flat()].some(
      (each) => headingKey(each) === headingKey(heading),
    )
    const advice = isSecond ? ' Another column means the same.' : didYouMean(heading, known) || howToCount
    return `The column ${heading ? `"${heading}"` : at + 1} of ${name} is not used, and changes no grade.${advice}`
  })
}

/** `items` are the assignment's manual items, each of which may have a column. */
export function parseOverrides(data: Buffer, name: string, items: ManualItem[] = []): OverridesFile {
  const sheet = parseSheet(data, name, (cells) => {
    const columns = findColumns(cells, items)
    return columns.student >= 0 && cells.filter(Boolean).length > 1 ? listUsed(columns).length : 0
  })
  if (!sheet && !/[\p{L}\d]/u.test(data.toString().replaceAll('\ufffd', ''))) return { rows: [], notices: [] }
  if (!sheet) throw new SetupError(`${name} has no header. Its first row must be: student,points,comment`)
  const columns = findColumns(sheet.header.cells, items)
  const parsed = sheet.rows.flatMap((each) => {
    const row = parseRow(each, columns, sheet)
    return row ? [{ row, line: each.line }] : []
  })
  const rows = [...groupBy(parsed, ({ row }) => row.student).values()].map(
    (own) =>
      own.reduce((first, { row, line }) => {
        const { joined, conflicts } = combine(first.row, row)
        if (conflicts.length === 0) return { ...first, row: joined }
        throw new SetupError(
          `${name} has ${oneLine(row.student)} on line ${first.line} and on line ${line}: keep one.`,
        )
      }).row,
  )
  return { rows, notices: [...encodingNotices(sheet), ...describeUnknownColumns(sheet, columns)] }
}

export function readOverrides(path: string, items?: ManualItem[]): OverridesFile {
  return isFile(path) ? parseOverrides(readSheetFile(path), basename(path), items) : { rows: [], notices: [] }
}
