// The class's gradebooks, for a spreadsheet.
import { stringify } from 'csv-stringify/sync'
import { printable } from '../common/text'
import type { ClassSummary } from './page/data'
import { guardFormula } from './page/format'

type Cell = string | number | null | undefined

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

export function gradebookCsv({ files, students, maxPoints }: ClassSummary): string {
  const hasCommits = students.some(({ commit }) => commit)
  const header = [
    ...['student', 'points', 'max_points', 'percent', 'status', ...files],
    ...(hasCommits ? ['commit'] : []),
    ...[
      'attention',
      'automatic_points',
      'override',
      'comment',
      'late',
      'hours_late',
      'submitted_at',
      'name',
      'id',
    ],
  ]
  const rows = students.map(
    ({ name, points, percent, status, filePoints, commit, override, secondsLate, ...student }) => [
      ...[name, points, maxPoints, percent, status, ...filePoints],
      ...(hasCommits ? [commit] : []),
      student.attention.join(' '),
      student.automatic?.points,
      override?.points,
      override?.comment,
      student.isLate ? 'yes' : '',
      // Rounded up, so that nobody who is late shows 0.
      secondsLate && Math.ceil(secondsLate / 36) / 100,
      student.submittedAt,
      student.fullName,
      student.id,
    ],
  )
  return writeRows([header, ...rows])
}

/** The automatic points for each test. A test's number within its file keeps the headings apart. */
export function testsCsv({ columns, students }: ClassSummary): string {
  const headings = columns.map(({ file, description }, at) => {
    const number = at + 1 - columns.findIndex((column) => column.file === file)
    return `${file} ${number}: ${description}`
  })
  return writeRows([
    ['student', 'status', 'automatic_points', ...headings],
    ...students.map(({ name, status, automatic, testPoints }) => [
      name,
      status,
      automatic?.points,
      ...columns.map((_, at) => (automatic ? testPoints?.[at] : null)),
    ]),
  ])
}
