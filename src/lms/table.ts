// What the readers of the systems' gradebooks share. roster/ turns a file into a Table.
import { foldName } from '../submission/names'

export interface TableRow {
  cells: string[]
}

export interface Table {
  header: TableRow
  rows: TableRow[]
}

export interface Amount {
  value: number
  /** Absent for a whole number that is written without one. */
  decimalMark?: string
}

export interface GradeColumn {
  index: number
  /** The assignment's name, without what the system adds. */
  title: string
  /** The most points that it takes, as written. */
  maximum?: string
  isNew?: boolean
}

/** `heading` is folded, as in `sisloginid`. */
function findColumn(table: Table, heading: string): number {
  return findColumns(table, [heading])[0] ?? -1
}

/** The columns with any of these folded headings, from left to right. */
export function findColumns({ header }: Table, headings: string[]): number[] {
  return header.cells.flatMap((cell, at) => (headings.includes(foldName(cell)) ? [at] : []))
}

export function hasColumns(table: Table, ...headings: string[]): boolean {
  return headings.every((heading) => findColumn(table, heading) >= 0)
}

/** Empty if there is no such column. */
export function cellUnder(heading: string, row: TableRow | undefined, table: Table): string {
  return row?.cells[findColumn(table, heading)] ?? ''
}

/**
 * The columns whose heading fits `form`. Its first group is the title, and its second the maximum, which
 * may also be in a row "Points Possible".
 */
export function columnsHeaded(form: RegExp, { header, rows }: Table): GradeColumn[] {
  const possible = rows.find(({ cells }) => cells.some((cell) => foldName(cell) === 'pointspossible'))
  return header.cells.flatMap((heading, index) => {
    const [, title, maximum = possible?.cells[index]] = form.exec(heading.normalize('NFKC')) ?? []
    return title ? [{ index, title, maximum }] : []
  })
}

/** Reads a number as a gradebook writes it in any language: `7,5`, `1.000,00`, `1 000`, `1'000.00`. */
export function parseAmount(written: string, mayHaveThreeDecimals = false): Amount | undefined {
  const text = written.normalize('NFKC').trim()
  const plain = /^(\d+|(?=[.,]\d))(?:([.,])(\d*))?(e[+-]?\d\d?)?$/i.exec(text)
  const grouped = /^([1-9]\d{0,2}(?<gap>[., '’])\d{3}(?:\k<gap>\d{3})*)(?:(?!\k<gap>)([.,])(\d+))?$/.exec(
    text,
  )
  if (grouped && !(plain && mayHaveThreeDecimals)) {
    const [, whole = '', , decimalMark, decimals = ''] = grouped
    return { value: Number(`${whole.replace(/\D/g, '')}.${decimals}`), decimalMark }
  }
  if (!plain) return undefined
  const [, whole, decimalMark, decimals = '', exponent = ''] = plain
  return { value: Number(`${whole}.${decimals}${exponent}`), decimalMark }
}
