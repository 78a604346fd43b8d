// Read overrides.csv, which holds the teacher's own points and comments and outlasts every run.
import { basename } from 'node:path'
import { groupBy } from '../../common/collections'
import { SetupError } from '../../common/errors'
import { isFile } from '../../common/files'
import { fingerprint } from '../../common/hash'
import { oneLine } from '../../common/text'
import type { OverrideRow } from '../../report/page/data'
import {
  encodingNotices,
  parseDecimal,
  parseSheet,
  readSheetFile,
  stripFormulaGuard,
  type Sheet,
} from '../../roster/sheet'
import { foldName } from '../../submission/names'

const COLUMNS = {
  student: ['student'],
  points: ['points', 'point', 'score', 'grade'],
  comment: ['comment', 'comments', 'feedback'],
  submission: ['submission'],
}
/**
 * The id that the report writes in the `submission` column. Its letter keeps a spreadsheet from reading it
 * as a number.
 */
const SUBMISSION_ID = /^s[\da-f]{12}$/

export function submissionId(key: string): string {
  return `s${fingerprint([key]).slice(0, 12)}`
}

function findColumns(headings: string[]): Record<keyof typeof COLUMNS, number> {
  const find = (names: string[]): number =>
    names.map((name) => headings.findIndex((heading) => foldName(heading) === name)).find((at) => at >= 0) ??
    -1
  const { student, points, comment, submission } = COLUMNS
  return {
    student: find(student),
    points: find(points),
    comment: find(comment),
    submission: find(submission),
  }
}

function scoreHeader(cells: string[]): number {
  const { student, points, comment } = findColumns(cells)
  return student < 0 ? 0 : Number(points >= 0) + Number(comment >= 0)
}

function parseRows({ name, header, rows, delimiter }: Sheet): (OverrideRow & { line: number })[] {
  const columns = findColumns(header.cells)
  return rows.flatMap(({ cells, line }) => {
    const refuse = (cause: string): never => {
      throw new SetupError(`${name}, line ${line}: ${oneLine(cause)}`)
    }
    const [student = '', written = '', comment = '', submission = ''] = Object.values(columns).map((at) =>
      stripFormulaGuard(cells[at] ?? ''),
    )
    if (
      delimiter === ',' &&
      /^\d+$/.test(written) &&
      /^\d\d?$/.test(cells[columns.points + 1] ?? '') &&
      columns.comment === columns.points + 1
    )
      refuse(
        `"${written},${comment}" could be points with a decimal comma, or points and a comment. Write ${written}.${comment}, or put words in the comment.`,
      )
    if (
      cells.slice(header.cells.length).some(Boolean) ||
      (submission && !SUBMISSION_ID.test(submission.toLowerCase()))
    )
      refuse(`there are too many cells. Put a name or comment that has "${delimiter}" in quotes.`)
    if (!written && !comment) return []
    if (!student) refuse('the student is missing.')
    const points = parseDecimal(written)
    if (written && points === undefined)
      refuse(
        `the points of ${student} must be a number from 0, such as 7.5, not "${written}". Leave them empty to keep the automatic points.`,
      )
    if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(written))
      refuse(
        `"${written}" could be thousands or decimals. Write at most two decimals, and no separator for thousands.`,
      )
    const rounded = points === undefined ? null : Math.round(points * 100) / 100
    return [{ student, points: rounded, comment, submission: submission.toLowerCase() || undefined, line }]
  })
}

export function parseOverrides(data: Buffer, name: string): { rows: OverrideRow[]; notices: string[] } {
  const sheet = parseSheet(data, name, scoreHeader)
  if (!sheet && !/[\p{L}\d]/u.test(data.toString().replaceAll('\ufffd', ''))) return { rows: [], notices: [] }
  if (!sheet) throw new SetupError(`${name} has no header. Its first row must be: student,points,comment`)
  const rows = [...groupBy(parseRows(sheet), ({ student }) => student).values()].map((own) => {
    const { line, ...row } = own[0] as OverrideRow & { line: number }
    const other = own.find(({ points, comment }) => points !== row.points || comment !== row.comment)
    if (other)
      throw new SetupError(
        `${name} has ${oneLine(row.student)} on line ${line} and on line ${other.line}: keep one.`,
      )
    return row
  })
  return { rows, notices: encodingNotices(sheet) }
}

export function readOverrides(path: string): ReturnType<typeof parseOverrides> {
  return isFile(path) ? parseOverrides(readSheetFile(path), basename(path)) : { rows: [], notices: [] }
}
