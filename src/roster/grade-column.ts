// Choose the column of a roster that the grades go in.
import { SetupError } from '../common/errors'
import { didYouMean } from '../common/nearest'
import { formatList, oneLine } from '../common/text'
import { columnsHeaded, parseAmount, type GradeColumn } from '../lms/table'
import { foldName } from '../submission/names'
import { classifyHeading } from './headings'
import type { Roster } from './read'

const OWN_COLUMNS = ['points', 'score', 'grade', 'mark', 'punten', 'cijfer', 'punkte', 'note']

/**
 * Returns the column, or a sentence that says why none was chosen. `asked` is --column, and `hints` are
 * names that the assignment may have.
 */
export function chooseColumn(
  roster: Roster,
  asked: string | undefined,
  hints: string[],
): GradeColumn | string {
  const { sheet, system } = roster
  const { cells: headings } = sheet.header
  const columns = system?.importFile?.gradeColumns(sheet) ?? []
  const titles = oneLine(
    formatList(
      columns.map(({ title }) => `"${title}"`),
      'and',
      12,
    ),
  )
  if (asked) {
    // A system also takes a heading that is only the assignment's title.
    const own = system?.importFile
      ? columnsHeaded(/^(.+)$/s, sheet)
      : headings.map((title, index) => ({ index, title }))
    const exact = headings.indexOf(asked)
    const isAsked = ({ index, title }: GradeColumn): boolean =>
      exact >= 0 ? index === exact : foldName(title) === foldName(asked)
    const [column, other] = columns.some(isAsked) ? columns.filter(isAsked) : own.filter(isAsked)
    if (other)
      throw new SetupError(
        `${sheet.name} has several columns "${oneLine(asked)}": give --column the whole heading, such as "${oneLine(headings[other.index] ?? '')}".`,
      )
    if (column && classifyHeading(column.title) && !columns.includes(column))
      throw new SetupError(`--column "${oneLine(asked)}" is not a column for grades: name another.`)
    if (column) return column
    if (!system?.importFile) return { index: headings.length, title: asked, isNew: true }
    const advice =
      didYouMean(
        asked,
        columns.map(({ title }) => title),
      ) || (titles ? ` It has ${titles}.` : ` Add the assignment in ${system.name}, and export again.`)
    throw new SetupError(`${sheet.name} has no column "${oneLine(asked)}".${advice}`)
  }
  const isEmpty = (index: number): boolean => roster.people.every(({ rows }) => !rows[0]?.cells[index])
  if (!system?.importFile) {
    const index = headings.findIndex((heading, at) => OWN_COLUMNS.includes(foldName(heading)) && isEmpty(at))
    const title = headings.some((heading) => foldName(heading) === 'points') ? 'checkpy points' : 'points'
    return index >= 0 && !system
      ? { index, title: headings[index] ?? '' }
      : { index: headings.length, title, isNew: true }
  }
  const { isForOneAssignment, adviceWithoutMaximum } = system.importFile
  const hinted = columns.filter(({ title }) => hints.some((hint) => foldName(hint) === foldName(title)))
  const [only, second] = hinted.length > 0 ? hinted : columns
  if (only && adviceWithoutMaximum && parseAmount(only.maximum ?? '') === undefined)
    return `${sheet.name} takes no points for this assignment: ${adviceWithoutMaximum}, and export again.`
  const isUngraded = (index: number): boolean =>
    roster.people.every(({ rows }) => parseAmount(rows[0]?.cells[index] ?? '') === undefined)
  // The one column of a gradebook may be another assignment's, if it has grades already.
  if (only && !second && (hinted.length > 0 || isForOneAssignment || isUngraded(only.index))) return only
  if (only) return `Name the column of ${sheet.name} for these grades with --column. It has ${titles}.`
  return `${sheet.name} has no column for grades: add the assignment in ${system.name}, and export again.`
}
