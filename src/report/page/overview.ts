// The first screen: the assignment, the key figures, the distribution, and who needs attention.
import { groupAttention, KINDS, type AttentionGroup } from './attention'
import type { StudentRow } from './data'
import { button, byId, element, fill } from './dom'
import { describeChange, plural } from './format'
import { showFilter, showOnly } from './grid'
import { displayName, isDecided, report, students } from './state'
import { isGraded, keyFigures } from './statistics'
import { openStudent } from './student'

const [ATTENTION_ROWS, MIN_FLAGGED] = [6, 3]

/** A card that opens to a list, and is hidden if that is empty. */
function showList(id: string, title: string, lines: string[]): void {
  const card = byId(id)
  card.hidden = lines.length === 0
  card.querySelector('b')?.append(title)
  card.querySelector('span')?.append(lines.join(' · '))
  card.querySelector('ul')?.append(...lines.map((line) => element('li', {}, line)))
}

export function showHeading(): void {
  const { title, gradedAt, system, due, notices, maxPoints, tests, changes } = report
  const date =
    gradedAt && new Date(gradedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
  const origin = system && `From ${system}`
  const facts = [
    plural(students.length),
    plural(maxPoints, 'point'),
    origin,
    due && `Due ${due}`,
    date && `Graded ${date}`,
  ]
  fill(byId('title'), title)
  fill(byId('about'), ...facts.map((fact) => fact !== undefined && element('span', {}, fact)))
  fill(byId('provenance'), tests)

  showList('notes', plural(notices.length, 'note'), notices)
  const changed = changes.map((change) => `${change.student}: ${describeChange(change)}`)
  showList('changes', plural(changes.length, 'changed grade'), changed)
  byId('all-attention').addEventListener('click', () => showFilter('Attention'))
}

function showFigures(): void {
  const { graded, missing, unmarked, ungraded, mean, median } = keyFigures(students)
  const points = (value?: number): string => (value === undefined ? '–' : `${Number(value.toFixed(1))}`)
  const figure = (label: string, value: string, unit?: string, className = ''): HTMLElement =>
    element(
      'div',
      { class: className },
      element('dt', {}, label),
      element('dd', {}, value, unit && element('small', {}, unit)),
    )
  fill(
    byId('figures'),
    figure('Mean', points(mean), `/${report.maxPoints}`),
    figure('Median', points(median)),
    figure('Graded', graded.toLocaleString('en')),
    figure('Missing', missing.toLocaleString('en')),
    unmarked > 0 && figure('Unmarked', unmarked.toLocaleString('en')),
    ungraded > 0 && figure('No grade', ungraded.toLocaleString('en'), undefined, 'alarm'),
  )
  fill(byId('scores-scope'), missing > 0 && 'without the non-submitters')
}

function showDistribution(): void {
  const graded = students.filter(isGraded)
  const bins = Array.from({ length: 11 }, (_, bin) =>
    graded.filter(({ percent }) => Math.min(10, Math.floor((percent ?? 0) / 10)) === bin),
  )
  const tallest = Math.max(1, ...bins.map(({ length }) => length))
  const columns = bins.map((bin, at) => {
    const range = at === 10 ? '100%' : `${at * 10}–${at * 10 + 9}%`
    const column =
      bin.length > 0 && button('column', () => showOnly(bin, range), element('span', {}, `${bin.length}`))
    if (column) {
      column.ariaLabel = column.title = `${plural(bin.length)} with ${range}`
      column.style.setProperty('--share', `${bin.length / tallest}`)
    }
    const label = element('span', { class: 'tick' }, at === 10 ? '100%' : `${at * 10}`)
    return element('li', {}, column, label)
  })
  fill(byId('distribution'), ...columns)
}

function attentionRows({ kind, members }: AttentionGroup, room: number, queue: StudentRow[]): HTMLElement[] {
  const who = members.map(({ student }) => student)
  const heading = button(
    'kind',
    () => showOnly(who, `Attention: ${KINDS[kind]}`),
    KINDS[kind],
    ' ',
    element('small', {}, `${who.length}`),
  )
  const rows = members.slice(0, room).map(({ student, text }) => {
    const open = button(
      `flagged ${kind === 'noGrade' ? 'alarm' : isDecided(student) ? 'decided' : 'warning'}`,
      () => openStudent(student, queue),
      element('b', {}, displayName(student)),
      element('span', { title: text }, isDecided(student) && 'Decided. ', text),
    )
    open.dataset.student = student.name
    return open
  })
  return [heading, ...rows].map((row) => element('li', {}, row))
}

function showAttention(): void {
  const groups = groupAttention(
    students.toSorted((one, other) => Number(isDecided(one)) - Number(isDecided(other))),
  )
  const flagged = [...new Set(groups.flatMap(({ members }) => members.map(({ student }) => student)))]
  const decided = flagged.filter(isDecided).length
  // Every kind gets its heading and a row. The rows that are left go to the most urgent kinds.
  let left = Math.max(MIN_FLAGGED, groups.length, ATTENTION_ROWS - groups.length)
  const items = groups.flatMap((group, at) => {
    const room = Math.min(group.members.length, Math.ceil(left / (groups.length - at)))
    left -= room
    return attentionRows(group, room, flagged)
  })
  fill(
    byId('attention'),
    ...items,
    items.length === 0 && element('li', { class: 'empty' }, 'Nobody. No grade is in doubt.'),
  )
  fill(
    byId('attention-count'),
    flagged.length > 0 && plural(flagged.length),
    decided > 0 && `, ${decided} decided`,
  )
  byId('all-attention').hidden = items.length - groups.length >= flagged.length
  fill(byId('all-attention'), `Show all ${flagged.length}`)
}

export function showOverview(): void {
  showFigures()
  showDistribution()
  showAttention()
}
