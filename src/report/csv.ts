// The class's gradebooks, for a spreadsheet.
import { stringify } from 'csv-stringify/sync'
import { printable } from '../common/text'
import { attentionText } from './page/attention'
import { basisOf } from './page/basis'
import type { Change, ClassSummary, StudentRow } from './page/data'
import { listOpen } from './page/final-grade'
import { guardFormula } from './page/format'

type Cell = string | number | null | undefined
type Column = [heading: string, cell: (student: StudentRow) => Cell]

export function asSpreadsheetText(text: string): string {
  return guardFormula(printable(text).replaceAll('\n', '\\n'))
}

function writeRows(rows: Cell[][]): string {
  // Excel needs the byte-order mark to read UTF-8, and in some locales splits on semicolons and tabs.
  return stringify(rows, {
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[;\t]/,
    cast: { string: asSpreadsheetText },
  })
}

export function gradebookCsv({ files, students, maxPoints, manual = [], late }: ClassSummary): string {
  const ifUsed = (column: Column): Column[] =>
    students.some((student) => column[1](student)) ? [column] : []
  // Scripts rely on the order, so a new column goes last.
  const columns: Column[] = [
    ['student', ({ name }) => name],
    ['points', ({ points }) => points],
    ['max_points', () => maxPoints],
    ['percent', ({ percent }) => percent],
    ['status', ({ status }) => status],
    ...files.map((file, at): Column => [file, ({ filePoints }) => filePoints[at]]),
    ...ifUsed(['commit', ({ commit }) => commit]),
    ['attention', attentionText],
    ['automatic_points', ({ parts }) => parts.tests],
    ['override', ({ override }) => override?.points],
    ['comment', ({ override }) => override?.comment],
    ['late', ({ isLate }) => (isLate ? 'yes' : '')],
    // Rounded up, so that nobody who is late shows 0.
    ['hours_late', ({ secondsLate }) => secondsLate && Math.ceil(secondsLate / 36) / 100],
    ['submitted_at', ({ submittedAt }) => submittedAt],
    ['name', ({ fullName }) => fullName],
    ['id', ({ id }) => id],
    ...ifUsed([
      'unconfirmed',
      (student) =>
        listOpen(student)
          .map(({ id }) => id)
          .join(' '),
    ]),
    ...manual.map(({ name }, at): Column => [name, ({ parts }) => parts.manual[at]?.points]),
    ...ifUsed(['adjust', ({ parts }) => parts.adjust]),
    ...(late
      ? [
          [
            'late_penalty',
            ({ parts, override }) => ((override?.points ?? null) === null ? parts.penalty?.points : null),
          ] satisfies Column,
        ]
      : []),
  ]
  return writeRows([
    columns.map(([heading]) => heading),
    ...students.map((student) => columns.map(([, cell]) => cell(student))),
  ])
}

/** The automatic points for each test. A test's number within its file keeps the headings apart. */
export function testsCsv({ columns, students }: ClassSummary): string {
  const headings = columns.map(({ file, description }, at) => {
    const number = at + 1 - columns.findIndex((column) => column.file === file)
    return `${file} ${number}: ${description}`
  })
  return writeRows([
    ['student', 'status', 'automatic_points', ...headings],
    ...students.map(({ name, status, automatic, parts, marks, testPoints }) => [
      name,
      status,
      parts.tests,
      ...columns.map((_, at) => (!automatic ? null : marks[at] === 'u' ? 'unconfirmed' : testPoints?.[at])),
    ]),
  ])
}

/** The tests that are not accepted yet, in a form that `publish --add` takes. Undefined if there are none. */
export function unconfirmedCsv(summary: ClassSummary): string | undefined {
  const rows = summary.students.flatMap((student) =>
    listOpen(student).map(({ id, reason }) => [student.name, id, reason, basisOf(student.work, summary)]),
  )
  return rows.length > 0 ? writeRows([['student', 'accept', 'reason', 'submission'], ...rows]) : undefined
}

export function changesCsv(changes: Change[]): string | undefined {
  const rows = changes.map(({ student, before, after, why, date }) => [student, before, after, why, date])
  return rows.length > 0 ? writeRows([['student', 'before', 'after', 'why', 'date'], ...rows]) : undefined
}
