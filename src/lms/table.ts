// What the readers of the systems' gradebooks share. roster/ turns a file into a Table.
import { foldName } from '../submission/names'

export interface TableRow {
  cells: string[]
}

export interface Table {
  header: TableRow
  rows: TableRow[]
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
function findColumn({ header }: Table, heading: string): number {
  return header.cells.findIndex((cell) => foldName(cell) === heading)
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
