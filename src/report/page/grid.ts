// The heat map: a row for each student, and a named column for each test.
import { hasFlag } from './attention'
import { badges } from './badges'
import type { Column, StudentRow } from './data'
import { button, byId, element, fill, mark, percentage } from './dom'
import { MARKS, plural } from './format'
import { goesBeyondMarks } from './override'
import { changedGrades, displayName, report, students } from './state'
import { isMissing } from './statistics'
import { openStudent } from './student'

type Order = (one: StudentRow, other: StudentRow) => number

/** Fewer rows where they are long, so that typing a search stays quick. */
const PAGE_SIZE = report.columns.length > 30 ? 50 : 100
/**
 * In a column at least this many pixels wide, a test's name is horizontal. In a narrower one it is slanted.
 */
const LEVEL_WIDTH = 92
/** Below this, there is no room for a test's rate, and its button would be too small to hit. */
const DENSE_WIDTH = 25
const FILTERS: Record<string, (student: StudentRow) => boolean> = {
  All: () => true,
  Unmarked: ({ isUnmarked }) => isUnmarked,
  Attention: ({ attention }) => attention.length > 0,
  Unconfirmed: (student) => hasFlag(student, 'unconfirmed'),
  Late: ({ isLate }) => Boolean(isLate),
  Missing: isMissing,
  Overrides: ({ override }) => goesBeyondMarks(override),
  Changed: ({ name }) => changedGrades.has(name),
}

const { columns } = report
const search = byId<HTMLInputElement>('search')
const table = byId<HTMLTableElement>('grid')
const collator = new Intl.Collator(undefined, { numeric: true })
const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
const searchTexts = new Map(
  students.map((each) => [each, fold([each.name, each.fullName, each.id].join('\n'))]),
)
const byName: Order = (one, other) => collator.compare(displayName(one), displayName(other))
const hasResults = ({ status, marks }: StudentRow): boolean => status === 'graded' || /[pfteua]/.test(marks)
const startsFile = columns.map(({ file }, at) => file !== columns[at - 1]?.file)

const view = {
  order: byName,
  direction: 1,
  page: 0,
  filter: 'All',
  selection: undefined as Set<StudentRow> | undefined,
}
const headings = new Map<Order, HTMLElement>()

export function listShown(): StudentRow[] {
  const wanted = fold(search.value.trim())
  const fits = FILTERS[view.filter] ?? ((student: StudentRow) => view.selection?.has(student))
  return students
    .filter(
      (student) => fits(student) && (searchTexts.get(student)?.includes(wanted) || student.status === wanted),
    )
    .sort((one, other) => view.direction * view.order(one, other) || byName(one, other))
}

function heading(className: string, order: Order, ...children: (Node | string)[]): HTMLElement {
  const sort = (): void => {
    Object.assign(view, { direction: view.order === order ? -view.direction : 1, order, page: 0 })
    showGrid()
  }
  const cell = element('th', { scope: 'col', class: className }, button('sort', sort, ...children))
  headings.set(order, cell)
  return cell
}

function testHeading({ file, description, passed, failed, notRun }: Column, at: number): HTMLElement {
  const rank = ({ marks, status }: StudentRow): number =>
    status === 'missing' ? 9 : 'uetfsap '.indexOf(marks.charAt(at))
  const rate = passed / Math.max(1, passed + failed + notRun)
  const cell = heading(
    `test ${startsFile[at] ? 'first' : ''}`,
    (one, other) => rank(one) - rank(other),
    percentage(rate).slice(0, -1),
  )
  cell.title = `${file}: ${description}\n${percentage(rate)} passed`
  cell.style.setProperty('--share', `${1 - rate}`)
  cell.firstElementChild?.setAttribute('aria-label', `${percentage(rate)} passed: ${description}`)
  cell.append(element('span', { class: 'heat' }))
  cell.prepend(element('span', { class: 'label' }, element('span', {}, description)))
  return cell
}

function showHead(): void {
  const files = report.files.flatMap((file) => {
    const width = columns.filter((column) => column.file === file).length
    return width > 0
      ? element(
          'th',
          { colspan: `${width}`, scope: 'colgroup', class: 'file first', title: file },
          element('span', {}, file),
        )
      : []
  })
  const own = [
    heading('name', byName, 'Student'),
    heading('number', (one, other) => (one.points ?? -1) - (other.points ?? -1), 'Points'),
    heading(
      'flags',
      (one, other) =>
        other.attention.length - one.attention.length || collator.compare(one.status, other.status),
      'Status',
    ),
  ]
  if (columns.length > 0)
    own[2]?.prepend(element('span', { class: 'unit', 'aria-hidden': 'true' }, '% passed'))
  for (const cell of own) cell.setAttribute('rowspan', '2')
  const widths = ['name', 'number', 'flags', ...columns.map(() => 'test'), 'end']
  fill(table.querySelector('colgroup') as Element, ...widths.map((name) => element('col', { class: name })))
  fill(
    table.tHead as Element,
    element('tr', {}, ...own, ...columns.map(testHeading), element('td', { rowspan: '2' })),
    element('tr', {}, ...files),
  )
  table.style.setProperty('--columns', `${columns.length}`)
  const letters = Object.keys(MARKS).filter(
    (letter) =>
      students.some((student) => hasResults(student) && student.marks.includes(letter)) ||
      (letter === 'a' && students.some(({ unconfirmed }) => unconfirmed)),
  )
  fill(
    byId('legend'),
    ...letters.map((letter) =>
      element('span', {}, element('span', { 'aria-hidden': 'true' }, mark(letter)), MARKS[letter]?.[1]),
    ),
  )
}

/** The page scrolls the grid, unless it is wider than the screen and must scroll by itself. */
function fitToWidth(): void {
  const scroll = byId('scroll')
  const width = table.querySelector('th.test:not(.first), th.test:last-of-type')?.clientWidth ?? LEVEL_WIDTH
  table.classList.toggle('level', width >= LEVEL_WIDTH)
  table.classList.toggle('dense', width < DENSE_WIDTH)
  scroll.classList.toggle('wide', table.offsetWidth > scroll.clientWidth + 1)
}

function row(student: StudentRow): HTMLElement {
  const { points, automatic, marks, name } = student
  const open = element('button', { type: 'button', title: name }, displayName(student))
  open.dataset.student = name
  // With manual items, every grade differs from the automatic points.
  const replaced =
    !report.manual?.length &&
    automatic &&
    automatic.points !== points &&
    element('small', { title: 'The automatic points' }, `${automatic.points} → `)
  const cells = hasResults(student)
    ? [...marks].map((letter, at) =>
        element('td', { class: startsFile[at] ? 'cell first' : 'cell' }, mark(letter)),
      )
    : [
        element(
          'td',
          { class: 'blank first', colspan: `${Math.max(1, columns.length)}` },
          element('span', {}, student.note ?? 'No work was found'),
        ),
      ]
  const made = element(
    'tr',
    {},
    element('th', { scope: 'row', class: 'name' }, open),
    element('td', { class: 'number' }, replaced || undefined, points === null ? '–' : `${points}`),
    element('td', { class: 'flags' }, ...badges(student)),
    ...cells,
    columns.length > 0 && element('td', {}),
  )
  const findTest = ({ target }: Event): number =>
    hasResults(student) ? cells.findIndex((cell) => cell.contains(target as Node)) : -1
  made.addEventListener('click', (event) => openStudent(student, listShown(), findTest(event)))
  made.addEventListener('mouseover', (event) => {
    const at = findTest(event)
    cells[at]?.setAttribute(
      'title',
      `${columns[at]?.description}: ${MARKS[marks.charAt(at)]?.[1] ?? 'no result'}`,
    )
  })
  return made
}

function showFilters(): void {
  const counts = Object.entries(FILTERS).map(([name, fits]): [string, number] => [
    name,
    students.filter(fits).length,
  ])
  if (view.selection) counts.push([view.filter, view.selection.size])
  const hadFocus = byId('filters').contains(document.activeElement)
  const chips = counts
    .filter(([name, count]) => count > 0 || name === view.filter)
    .map(([name, count]) => {
      const choose = (): void => {
        Object.assign(view, { filter: name in FILTERS ? name : 'All', selection: undefined, page: 0 })
        showGrid()
      }
      const chip = button(
        'chip',
        choose,
        element('span', {}, name),
        ' ',
        element('small', {}, count.toLocaleString('en')),
      )
      chip.ariaPressed = `${name === view.filter}`
      return chip
    })
  fill(byId('filters'), ...chips)
  if (hadFocus) chips.find(({ ariaPressed }) => ariaPressed === 'true')?.focus()
}

/** With `student`, turns to the page that has them. */
export function showGrid(student?: StudentRow): void {
  const shown = listShown()
  if (student && shown.includes(student)) view.page = Math.floor(shown.indexOf(student) / PAGE_SIZE)
  view.page = Math.min(view.page, Math.max(0, Math.ceil(shown.length / PAGE_SIZE) - 1))
  const first = view.page * PAGE_SIZE
  const rows = shown.slice(first, first + PAGE_SIZE).map(row)
  fill(table.tBodies[0] as Element, ...rows)
  for (const [order, cell] of headings)
    cell.ariaSort = order !== view.order ? null : view.direction > 0 ? 'ascending' : 'descending'
  const range = shown.length > PAGE_SIZE ? `${first + 1}–${first + rows.length} of ` : ''
  fill(byId('count'), rows.length > 0 ? range + plural(shown.length) : 'Nobody matches.')
  Object.assign(byId('previous'), { hidden: !range, disabled: view.page === 0 })
  Object.assign(byId('next'), { hidden: !range, disabled: first + PAGE_SIZE >= shown.length })
  showFilters()
}

function goToGrid(): void {
  showGrid()
  byId('students').focus()
  byId('class').scrollIntoView()
  byId('scroll').scrollTop = 0
}

export function showFilter(filter: string, selection?: Set<StudentRow>): void {
  Object.assign(view, { filter, selection, page: 0 })
  search.value = ''
  goToGrid()
}

export function showOnly(who: StudentRow[], label: string): void {
  showFilter(label, new Set(who))
}

export function startGrid(): void {
  showHead()
  showGrid()
  fitToWidth()
  addEventListener('resize', fitToWidth)
  search.addEventListener('input', () => {
    view.page = 0
    showGrid()
  })
  for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
    byId(id).addEventListener('click', () => {
      view.page += step
      goToGrid()
    })
  }
}
