// Choose the column of a roster that the grades go in.
import { SetupError } from '../common/errors'
import { didYouMean } from '../common/nearest'
import { formatList, oneLine } from '../common/text'
import { foldHeading, parseDecimal } from './sheet'
import { classifyHeading } from './headings'
import type { Roster } from './read'

export interface GradeColumn {
  index: number
  /** The assignment's name, without what the system adds. */
  title: string
  /** The most points that it takes, as written. */
  maximum?: string
  isNew?: boolean
}

const MOODLE_GRADE = [
  'grade',
  'bewertung',
  'cijfer',
  'beoordeling',
  'note',
  'calificacion',
  'nota',
  'valutazione',
]
const OWN_COLUMNS = ['points', 'score', 'grade', 'mark', 'punten', 'cijfer', 'punkte', 'note']
const BLACKBOARD_NO_POINTS = /^(weighted )?total \[|(percentage|letter|text|incomplete)\] ?\|\d+$/i

/** The columns that the roster's own system takes grades in. */
function listGradeColumns({ sheet: { header, rows }, system }: Roster): GradeColumn[] {
  const possible = rows.find(({ cells }) =>
    cells.some((cell) => foldHeading(cell) === 'pointspossible'),
  )?.cells
  const isMaximum = (index: number): boolean =>
    /^\d+[.,]\d\d$/.test(rows[0]?.cells[index] ?? '') &&
    rows.every(({ cells }) => cells[index] === rows[0]?.cells[index])
  const named = header.cells.findIndex((heading) => MOODLE_GRADE.includes(foldHeading(heading)))
  // In any language, the worksheet's maximum follows its grade.
  const moodleGrade = named >= 0 ? named : header.cells.findLastIndex((_, index) => isMaximum(index + 1))
  return header.cells.flatMap((heading, index): GradeColumn[] => {
    const found = (form: RegExp): GradeColumn[] => {
      const [, title, maximum = possible?.[index]] = form.exec(heading.normalize('NFKC')) ?? []
      return title ? [{ index, title, maximum }] : []
    }
    if (system === 'Canvas') return found(/^(.+?) ?\(\d+\)$/s)
    if (system === 'Brightspace') return found(/^(.+) Points Grade(?: <.*?MaxPoints:([\d.,]+).*)?$/s)
    if (system === 'Blackboard')
      return BLACKBOARD_NO_POINTS.test(heading)
        ? []
        : found(/^(.+?) ?\[[^[\]\d]*([\d.,]+)?[^[\]]*\] ?\|\d+$/s)
    return system === 'Moodle' && index === moodleGrade
      ? [{ index, title: heading, maximum: rows[0]?.cells[index + 1] }]
      : []
  })
}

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
  const columns = listGradeColumns(roster)
  const titles = oneLine(
    formatList(
      columns.map(({ title }) => `"${title}"`),
      'and',
      12,
    ),
  )
  const isSystems = system !== undefined && system !== 'Classroom 50'
  if (asked) {
    const own = headings.map((title, index) => ({ index, title }))
    const exact = headings.indexOf(asked)
    const isAsked = ({ index, title }: GradeColumn): boolean =>
      exact >= 0 ? index === exact : foldHeading(title) === foldHeading(asked)
    const [column, other] = columns.some(isAsked) ? columns.filter(isAsked) : own.filter(isAsked)
    if (other)
      throw new SetupError(
        `${sheet.name} has several columns "${oneLine(asked)}": give --column the whole heading, such as "${oneLine(headings[other.index] ?? '')}".`,
      )
    if (column && classifyHeading(column.title) && !columns.includes(column))
      throw new SetupError(`--column "${oneLine(asked)}" is not a column for grades: name another.`)
    if (column) return column
    if (!isSystems) return { index: headings.length, title: asked, isNew: true }
    const advice =
      didYouMean(
        asked,
        columns.map(({ title }) => title),
      ) || (titles ? ` It has ${titles}.` : ` Add the assignment in ${system}, and export again.`)
    throw new SetupError(`${sheet.name} has no column "${oneLine(asked)}".${advice}`)
  }
  const isEmpty = (index: number): boolean => roster.people.every(({ rows }) => !rows[0]?.cells[index])
  if (!isSystems) {
    const index = headings.findIndex(
      (heading, at) => OWN_COLUMNS.includes(foldHeading(heading)) && isEmpty(at),
    )
    const title = headings.some((heading) => foldHeading(heading) === 'points') ? 'checkpy points' : 'points'
    return index >= 0 && !system
      ? { index, title: headings[index] ?? '' }
      : { index: headings.length, title, isNew: true }
  }
  const hinted = columns.filter(({ title }) => hints.some((hint) => foldHeading(hint) === foldHeading(title)))
  const [only, second] = hinted.length > 0 ? hinted : columns
  if (only && system === 'Moodle' && parseDecimal(only.maximum ?? '') === undefined)
    return `${sheet.name} takes no points for this assignment: set its grade type to "Point" in Moodle, and export again.`
  const isUngraded = (index: number): boolean =>
    roster.people.every(({ rows }) => parseDecimal(rows[0]?.cells[index] ?? '') === undefined)
  // The one column of a gradebook may be another assignment's, if it has grades already.
  if (only && !second && (hinted.length > 0 || system === 'Moodle' || isUngraded(only.index))) return only
  if (only) return `Name the column of ${sheet.name} for these grades with --column. It has ${titles}.`
  return `${sheet.name} has no column for grades: add the assignment in ${system}, and export again.`
}
