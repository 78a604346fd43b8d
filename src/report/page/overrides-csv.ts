// Write overrides.csv. The report does this in the browser, where the CSV library would double its size.
import type { ManualItem, OverrideRow } from './data'
import { guardFormula } from './format'
import { markFor } from './override'

type Column = [heading: string, cell: (row: OverrideRow) => string | number | null | undefined]

function quote(text: string): string {
  return /[",;\t|\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

export function overridesCsv(rows: OverrideRow[], manual: ManualItem[] = []): string {
  const always: Column[] = [
    ['student', ({ student }) => guardFormula(student)],
    ['points', ({ points }) => points],
    // Bare digits after the points would read as their decimals.
    ['comment', ({ comment }) => (/^\d\d?$/.test(comment) ? `'${comment}` : guardFormula(comment))],
    ...manual.map(({ name }): Column => [name, (row) => markFor(row, name)]),
  ]
  const ifUsed: Column[] = [
    ['adjust', ({ adjust }) => adjust],
    ['days_late', ({ daysLate }) => daysLate],
    ['conflict', ({ conflict }) => conflict && guardFormula(conflict)],
    ['accept', ({ accepted }) => accepted && guardFormula(accepted.join(' '))],
    ['submission', ({ submission }) => submission],
  ]
  const columns = [...always, ...ifUsed.filter(([, cell]) => rows.some((row) => cell(row) !== undefined))]
  const lines = [
    columns.map(([heading]) => guardFormula(heading)),
    ...rows.map((row) => columns.map(([, cell]) => `${cell(row) ?? ''}`)),
  ]
  return `\ufeff${lines.map((cells) => `${cells.map(quote).join(',')}\r\n`).join('')}`
}
