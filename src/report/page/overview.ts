// The first screen: the assignment, the key figures, the distribution, and who needs attention.
import { attentionText } from './attention'
import type { StudentRow } from './data'
import { button, byId, element, fill } from './dom'
import { plural } from './format'
import { showFilter, showOnly } from './grid'
import { displayName, isDecided, report, students } from './state'
import { isGraded, isMissing, keyFigures } from './statistics'
import { openStudent } from './student'

const MAX_FLAGGED = 6

export function showHeading(): void {
  const { title, gradedAt, system, due, notices, maxPoints, tests } = report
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

  const notes = byId('notes')
  notes.hidden = notices.length === 0
  notes.querySelector('b')?.append(plural(notices.length, 'note'))
  notes.querySelector('span')?.append(notices.join(' · '))
  notes.querySelector('ul')?.append(...notices.map((notice) => element('li', {}, notice)))
  byId('all-attention').addEventListener('click', () => showFilter('Attention'))
}

function showFigures(): void {
  const { graded, missing, ungraded, mean, median } = keyFigures(students)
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

function urgency(student: StudentRow): number {
  if (student.points === null) return 0
  if (isDecided(student)) return 3
  return isMissing(student) || (student.isLate && student.attention.length === 1) ? 2 : 1
}

function showAttention(): void {
  const flagged = students
    .filter(({ attention }) => attention.length > 0)
    .sort((one, other) => urgency(one) - urgency(other))
  const decided = flagged.filter(isDecided).length
  const items = flagged.slice(0, MAX_FLAGGED).map((student) => {
    const kind = ['alarm', 'warning', 'warning', 'decided'][urgency(student)]
    const reason = attentionText(student)
    const open = button(
      `flagged ${kind}`,
      () => openStudent(student, flagged),
      element('b', {}, displayName(student)),
      element('span', { title: reason }, isDecided(student) && 'Decided. ', reason),
    )
    open.dataset.student = student.name
    return element('li', {}, open)
  })
  fill(
    byId('attention'),
    ...items,
    items.length === 0 &&
      element('li', { class: 'empty' }, 'Nobody. Everyone has a grade, and none is in doubt.'),
  )
  fill(
    byId('attention-count'),
    flagged.length > 0 && plural(flagged.length),
    decided > 0 && `, ${decided} decided`,
  )
  byId('all-attention').hidden = flagged.length <= MAX_FLAGGED
  fill(byId('all-attention'), `Show all ${flagged.length}`)
}

export function showOverview(): void {
  showFigures()
  showDistribution()
  showAttention()
}
