// Put the grades in the gradebook that was given as the roster. A teacher's own list stays whole, and a
// system's export keeps only the columns that its import needs.
import { count, formatList } from '../common/text'
import { roundPoints } from '../grading/points'
import { parseAmount, type Amount, type GradeColumn } from '../lms/table'
import { identifiesStudent } from './headings'
import { editSheet, extractColumns, type Edit, type Row } from './sheet'
import type { Roster } from './read'

export interface Filled {
  data: Buffer
  notices: string[]
  /** By line, like `points`: each grade, if the column has another maximum or cannot take all of it. */
  scaled: Map<number, { points: number; maxPoints: number }>
}

const EXCUSED = /^(ex|excused|exempt)$/i

function writeImport({ sheet, kinds, system }: Roster, { index }: GradeColumn, edits: Edit[]): Buffer {
  if (!system?.importFile) return editSheet(sheet, edits)
  const identifying = kinds.flatMap((kind, at) => (identifiesStudent(kind) ? [at] : []))
  const kept = new Set([...system.importFile.keptColumns(sheet, identifying), index])
  return extractColumns(
    sheet,
    [...kinds.keys()].filter((at) => kept.has(at)),
    edits,
  )
}

/**
 * `points` is keyed by the line of each person's first row. The cell of anyone without points is left
 * alone. `smallestShare` is what the least test is worth, which must not be lost in rounding.
 */
export function fillGradebook(
  roster: Roster,
  column: GradeColumn,
  points: Map<number, number>,
  maxPoints: number,
  smallestShare = Infinity,
): Filled {
  const { sheet, people, system } = roster
  const { index, title, isNew } = column
  const { mayHaveThreeDecimals, prefersDecimalPoint } = system?.importFile ?? {}
  const read = (text = ''): Amount | undefined => parseAmount(text, mayHaveThreeDecimals)
  const { value: maximum, decimalMark } = read(column.maximum) ?? {}
  const scale = maximum && maxPoints ? maximum / maxPoints : 1
  const usesComma = decimalMark ? decimalMark === ',' : sheet.delimiter === ';' && !prefersDecimalPoint
  const edits = new Map<Row, Edit>()
  if (isNew)
    for (const row of [sheet.header, ...sheet.rows])
      edits.set(row, { row, column: index, text: row === sheet.header ? title : '' })
  const [replaced, excused]: [string[], string[]] = [[], []]
  const scaled: Filled['scaled'] = new Map()
  const cap = system?.importFile?.skipsAboveMaximum ? maximum : undefined
  const above: string[] = []
  for (const { rows, name, ids } of people) {
    const earned = points.get(rows[0]?.line ?? 0)
    const before = rows[0]?.cells[index] ?? ''
    if (earned === undefined) continue
    const uncapped = roundPoints(earned * scale, smallestShare * scale)
    const grade = Math.min(uncapped, cap ?? Infinity)
    if (earned > maxPoints) above.push(`${name || ids[0]} (${uncapped})`)
    const had = read(before)?.value
    if (maximum && (scale !== 1 || grade < uncapped) && !EXCUSED.test(before))
      scaled.set(rows[0]?.line ?? 0, { points: grade, maxPoints: maximum })
    if (EXCUSED.test(before)) excused.push(name || (ids[0] ?? ''))
    else if (had !== grade) {
      if (had !== undefined) replaced.push(`${name || ids[0]} (${before})`)
      for (const row of rows)
        edits.set(row, { row, column: index, text: usesComma ? `${grade}`.replace('.', ',') : `${grade}` })
    }
  }
  const notices = [
    maximum === undefined &&
      !isNew &&
      system &&
      `${sheet.name} gives no maximum for "${title}", so import.csv has points out of ${maxPoints}. Check that ${system.name} expects that.`,
    scale !== 1 &&
      `"${title}" is out of ${maximum}, so the ${count(maxPoints, 'point')} of the assignment were scaled to that in import.csv.`,
    above.length > 0 &&
      (cap === undefined
        ? `import.csv has more than the maximum for ${formatList(above)}. Check that "${title}" allows that.`
        : `${system?.name} takes no grade above the maximum, so import.csv has ${cap} for ${formatList(above)}.`),
    replaced.length > 0 && `import.csv replaces a grade that ${sheet.name} had for ${formatList(replaced)}.`,
    excused.length > 0 && `import.csv leaves ${formatList(excused)} excused.`,
  ]
  return {
    data: writeImport(roster, column, [...edits.values()]),
    scaled,
    notices: notices.filter((notice) => typeof notice === 'string'),
  }
}
