// The dialog that shows one student, and moving to the next or previous one.
import { badges } from './badges'
import type { StudentDetail, StudentRow } from './data'
import { checkDecision, showDecision } from './decision'
import { byId, element, fill, readData } from './dom'
import { listAccepted } from './final-grade'
import { describeChange } from './format'
import { changedGrades, displayName, onChange, report, students } from './state'
import { renderWork } from './work'

const dialog = byId<HTMLDialogElement>('detail')
const STEPS: Record<string, number> = { j: 1, ArrowRight: 1, k: -1, ArrowLeft: -1 }
/** Where each key goes: to the first of these that is there. */
const TARGETS: Record<string, string[]> = {
  m: ['#items input'],
  d: ['#adjust'],
  l: ['#days-late'],
  p: ['#points'],
  c: ['#comment'],
  a: ['.unconfirmed.open button', '.unconfirmed button'],
}

/** The list that "next" and "previous" move through. It stays fixed while the dialog is open. */
let queue: StudentRow[] = []
let current: StudentRow | undefined
/** The accepted tests, as the work on view shows them. */
let shownAccepted = ''

function showStatus(student: StudentRow): void {
  const { name, id, commit, submittedAt, points, attention, note, automatic } = student
  const facts = [
    name !== displayName(student) && name,
    id && !name.includes(id) && id,
    submittedAt &&
      `Handed in ${submittedAt.slice(0, 16).replace('T', ' ')}${submittedAt.endsWith('Z') ? ' UTC' : ''}`,
    commit && `Commit ${commit.slice(0, 7)}`,
  ]
  fill(byId('detail-name'), displayName(student))
  fill(byId('detail-about'), ...facts.map((fact) => (fact ? element('span', {}, fact) : undefined)))
  fill(
    byId('detail-points'),
    ...badges(student),
    points !== null && element('b', {}, `${points}`, element('small', {}, `/${report.maxPoints}`)),
  )
  // The cause stays in view once points are given, so that the form does not move under the cursor.
  const cause =
    !automatic && points !== null && element('li', { class: 'plain' }, `No automatic grade. ${note ?? ''}`)
  const change = changedGrades.get(name)
  fill(
    byId('detail-notes'),
    cause,
    change && element('li', { class: 'plain' }, `Changed: ${describeChange(change)}`),
    ...attention.map(({ kind, text }) =>
      element('li', { class: kind === 'noGrade' ? 'alarm' : 'warning' }, text),
    ),
  )
}

const readDetail = (student: StudentRow): StudentDetail =>
  readData(`student-${students.indexOf(student)}`) as StudentDetail

function showWork(student: StudentRow, detail: StudentDetail): void {
  const work = renderWork(detail, student)
  const control = (document.activeElement as HTMLElement | null)?.dataset.control
  shownAccepted = JSON.stringify(listAccepted(student))
  fill(
    byId('detail-body'),
    ...work,
    work.length === 0 && element('p', { class: 'card empty' }, 'There is no code to show.'),
  )
  if (control) dialog.querySelector<HTMLElement>(`[data-control="${CSS.escape(control)}"]`)?.focus()
}

function show(student: StudentRow): void {
  const detail = readDetail(student)
  const place = queue.indexOf(student)
  current = student
  showStatus(student)
  showDecision(student)
  showWork(student, detail)
  byId('accept-key').hidden = !student.unconfirmed?.length
  const entries = detail.entries
    .filter((entry) => entry !== student.name)
    .map((entry) => element('li', {}, entry))
  fill(
    byId('detail-entries'),
    ...(entries.length > 0 ? [element('h3', {}, 'Taken from'), element('ul', {}, ...entries)] : []),
  )
  fill(byId('position'), `${place + 1} of ${queue.length}`)
  byId('previous-student').ariaDisabled = `${place === 0}`
  byId('next-student').ariaDisabled = `${place === queue.length - 1}`
  dialog.scrollTop = 0
  history.replaceState(null, '', `#${new URLSearchParams({ student: student.name })}`)
}

/** With `column`, scrolls to that test. */
export function openStudent(student: StudentRow, list: StudentRow[], column = -1): void {
  queue = list
  show(student)
  dialog.showModal()
  byId('detail-name').focus()
  dialog.scrollTop = 0
  const test = dialog.querySelector(`[data-column="${column}"]`)
  test?.classList.add('chosen')
  test?.scrollIntoView({ block: 'nearest' })
}

function step(by: number): void {
  const next = current && queue[queue.indexOf(current) + by]
  if (!next || !checkDecision()) return
  show(next)
  const focused = document.activeElement
  if (focused instanceof HTMLInputElement) focused.select()
  else if (!focused?.matches('.steps *, textarea')) byId('detail-name').focus()
}

/** From a manual item to the next, and from the last to the first of the next student. */
function stepThroughItems(from: HTMLInputElement, by: number): void {
  const fields = [...byId('items').querySelectorAll('input')]
  const at = fields.indexOf(from)
  const student = current
  if (at < 0 || !fields[at + by]) step(by)
  const next =
    at >= 0 && checkDecision() && (current === student ? fields[at + by] : fields.at(by > 0 ? 0 : -1))
  if (!next) return
  next.focus()
  next.select()
}

function handleKey(event: KeyboardEvent): void {
  if (!dialog.open) return
  const { ctrlKey, metaKey, altKey, shiftKey, target } = event
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key
  const isTyping = target instanceof Element && target.matches('textarea, input:not([type=checkbox])')
  const isPlain = !isTyping && !ctrlKey && !metaKey && !altKey && !shiftKey
  const [field] = (TARGETS[key] ?? []).flatMap(
    (selector) => dialog.querySelector<HTMLElement>(selector) ?? [],
  )
  if (key === 'Enter' && (ctrlKey || metaKey)) step(shiftKey ? -1 : 1)
  else if (key === 'Enter' && target instanceof HTMLInputElement) stepThroughItems(target, shiftKey ? -1 : 1)
  else if (isPlain && STEPS[key]) step(STEPS[key])
  else if (isPlain && field) field.focus()
  else return
  event.preventDefault()
}

/** `onClose` is called with the student who was shown last. */
export function startStudentView(everyone: StudentRow[], onClose: (student: StudentRow) => void): void {
  addEventListener('keydown', handleKey)
  byId('previous-student').addEventListener('click', () => step(-1))
  byId('next-student').addEventListener('click', () => step(1))
  byId('close').addEventListener('click', () => checkDecision() && dialog.close())
  dialog.addEventListener('close', () => {
    if (dialog.open) return
    history.replaceState(null, '', location.pathname)
    if (current) onClose(current)
  })
  onChange(() => {
    if (!current || !dialog.open) return
    showStatus(current)
    // A test can be accepted for classmates alone, which changes only its buttons.
    const isAccepting = document.activeElement?.closest('.unconfirmed')
    if (isAccepting || shownAccepted !== JSON.stringify(listAccepted(current)))
      showWork(current, readDetail(current))
    // A change from another tab.
    if (!document.hasFocus()) showDecision(current)
  })
  const linked = new URLSearchParams(location.hash.slice(1)).get('student')
  const student = everyone.find(({ name }) => name === linked)
  if (student) openStudent(student, everyone)
}
