// Read overrides.csv, which holds the teacher's own points and comments and outlasts every run.
import { basename } from 'node:path'
import { groupBy } from '../../common/collections'
import { SetupError } from '../../common/errors'
import { isFile } from '../../common/files'
import { fingerprint } from '../../common/hash'
import { oneLine } from '../../common/text'
import { BASIS } from '../../report/page/basis'
import type { OverrideRow } from '../../report/page/data'
import { ALL_TESTS } from '../../report/page/final-grade'
import { listDecisions } from '../../report/page/override'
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
  accept: ['accept', 'accepted'],
}

/** Its letter keeps a spreadsheet from reading it as a number. */
export function submissionId(key: string): string {
  return `s${fingerprint([key]).slice(0, 12)}`
}

function findColumns(headings: string[]): Record<keyof typeof COLUMNS, number> {
  const find = (names: string[]): number =>
    names.map((name) => headings.findIndex((heading) => foldName(heading) === name)).find((at) => at >= 0) ??
    -1
  const { student, points, comment, submission, accept } = COLUMNS
  return {
    student: find(student),
    points: find(points),
    comment: find(comment),
    submission: find(submission),
    accept: find(accept),
  }
}

function scoreHeader(cells: string[]): number {
  const { student, points, comment, accept } = findColumns(cells)
  return student < 0 ? 0 : Number(points >= 0) + Number(comment >= 0) + Number(accept >= 0)
}

function parseRows({ name, header, rows, delimiter }: Sheet): (OverrideRow & { line: number })[] {
  const columns = findColumns(header.cells)
  return rows.flatMap(({ cells, line }) => {
    const refuse = (cause: string): never => {
      throw new SetupError(`${name}, line ${line}: ${oneLine(cause)}`)
    }
    const [student = '', written = '', comment = '', submission = '', accept = ''] = Object.values(
      columns,
    ).map((at) => stripFormulaGuard(cells[at] ?? ''))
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
      (submission && !BASIS.test(submission.toLowerCase()))
    )
      refuse(`there are too many cells. Put a name or comment that has "${delimiter}" in quotes.`)
    if (!written && !comment && !accept) return []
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
    const ids = accept
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((id) => (id.toLowerCase() === ALL_TESTS ? ALL_TESTS : id))
    const accepted = ids.length > 0 ? ids : undefined
    return [
      {
        student,
        points: rounded,
        comment,
        accepted,
        submission: submission.toLowerCase() || undefined,
        line,
      },
    ]
  })
}

export function parseOverrides(data: Buffer, name: string): { rows: OverrideRow[]; notices: string[] } {
  const sheet = parseSheet(data, name, scoreHeader)
  if (!sheet && !/[\p{L}\d]/u.test(data.toString().replaceAll('\ufffd', ''))) return { rows: [], notices: [] }
  if (!sheet) throw new SetupError(`${name} has no header. Its first row must be: student,points,comment`)
  const rows = [...groupBy(parseRows(sheet), ({ student }) => student).values()].map((own) => {
    const { line, ...row } = own[0] as OverrideRow & { line: number }
    const other = own.find((each) => listDecisions(each).join() !== listDecisions(row).join())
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
