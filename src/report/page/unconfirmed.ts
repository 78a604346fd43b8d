// An unconfirmed test in the view of a student: what each run gave, and the buttons that accept it.
import type { Outcome, StudentRow, TestDetail } from './data'
import { button, element, mark } from './dom'
import { listAccepted } from './final-grade'
import { MARKS, plural } from './format'
import { setAccepted, students } from './state'

const FORGERY =
  'In a shared process, code can read the tests and forge a pass. Look at the code before you accept.'

export function isAccepted(student: StudentRow, id: string): boolean {
  return listAccepted(student).some((test) => test.id === id)
}

function renderOutcome(label: string, outcome?: Outcome): HTMLElement {
  const word = outcome ? MARKS[outcome.mark]?.[1] : 'not tried'
  return element(
    'div',
    { class: 'outcome' },
    element('p', { class: 'line' }, mark(outcome?.mark ?? 's'), element('span', {}, `${label}: ${word}`)),
    Boolean(outcome?.message) && element('pre', {}, outcome?.message),
  )
}

export function renderUnconfirmed(
  student: StudentRow,
  { id, isolated, shared }: NonNullable<TestDetail['unconfirmed']>,
): HTMLElement {
  const { reason } = student.unconfirmed?.find((test) => test.id === id) ?? {}
  const alike = students.filter(({ unconfirmed }) =>
    unconfirmed?.some((test) => test.id === id && test.reason === reason),
  )
  const theirs = (student.unconfirmed ?? []).flatMap((test) => (test.reason === reason ? test.id : []))
  const toggle = (scope: string, who: StudentRow[], ids: string[]): HTMLElement => {
    const isDone = who.every((each) => ids.every((one) => isAccepted(each, one)))
    const made = button('', () => setAccepted(who, ids, !isDone), `${isDone ? 'Undo' : 'Accept'}${scope}`)
    made.dataset.control = `${id}${scope}`
    return made
  }
  return element(
    'div',
    { class: `unconfirmed ${isAccepted(student, id) ? 'own' : 'warning open'}` },
    element('p', {}, element('b', {}, isAccepted(student, id) ? 'Accepted. ' : 'Unconfirmed. '), reason),
    isolated && renderOutcome('In a process of its own', isolated),
    isolated && renderOutcome('In a shared process', shared),
    element('p', {}, FORGERY),
    element(
      'div',
      { class: 'actions' },
      toggle('', [student], [id]),
      alike.length > 1 && toggle(` for all ${plural(alike.length)} with this reason`, alike, [id]),
      theirs.length > 1 && toggle(` for this student's ${theirs.length} such tests`, [student], theirs),
    ),
  )
}
