// The form for the teacher's own points and comment, and saving them.
import type { StudentRow } from './data'
import { byId, element, fill } from './dom'
import { plural } from './format'
import { countChanges, decide, isStale, onChange, report, saveOverrides } from './state'

const points = byId<HTMLInputElement>('points')
const comment = byId<HTMLTextAreaElement>('comment')
let current: StudentRow | undefined

/** Null if the field is empty, and undefined if it is not a number. */
function readPoints(): number | null | undefined {
  const text = points.value.trim().replace(',', '.')
  if (!text) return null
  return /^(\d{1,6}(\.\d{0,2})?|\.\d\d?)$/.test(text) ? Number(text) : undefined
}

function showHelp(student: StudentRow): void {
  const { parts, override } = student
  const isValid = readPoints() !== undefined
  const tested = `The tests gave ${parts.tests ?? 'no grade'}.`
  points.placeholder = `${parts.tests ?? ''}`
  points.ariaInvalid = `${!isValid}`
  fill(byId('points-help'), isValid ? tested : 'Type a number from 0, such as 7.5.')
  byId('confirm').hidden = !isStale(student)
  byId('reset').hidden = !override
}

export function showDecision(student: StudentRow): void {
  current = student
  points.value = `${student.override?.points ?? ''}`
  comment.value = student.override?.comment ?? ''
  showHelp(student)
}

/**
 * Whether the points field is valid. If not, it gets the focus, so that the teacher does not lose the
 * entry.
 */
export function checkDecision(): boolean {
  if (readPoints() === undefined) points.focus()
  return readPoints() !== undefined
}

function record(): void {
  if (!current) return
  // The start of a mistyped number, such as the 7 of "7x", must not become the grade.
  decide(current, { points: readPoints() ?? null, comment: comment.value })
}

function showSaving(): void {
  const { unsaved, unpublished, canStore } = countChanges()
  const folder = /^[\w.-]+$/.test(report.folder) ? report.folder : 'FOLDER'
  const kept = canStore
    ? 'Kept in this browser until you save.'
    : 'This browser cannot keep changes, so save before you leave.'
  for (const id of ['saving', 'saving-here']) {
    if (unsaved > 0) fill(byId(id), element('b', {}, `${plural(unsaved, 'unsaved change')}.`), ` ${kept}`)
    else if (unpublished === 0) fill(byId(id))
    else {
      const command = element('code', {}, `checkpy-teach publish ${folder}`)
      fill(
        byId(id),
        element('b', {}, 'Not in the gradebook yet.'),
        ' Put the saved overrides.csv beside this report, and run ',
        command,
      )
    }
  }
  for (const id of ['save', 'save-here']) byId(id).classList.toggle('primary', unsaved > 0)
}

export function startDecisions(): void {
  fill(byId('maximum'), `of ${report.maxPoints}`)
  byId('decision').addEventListener('input', record)
  byId('decision').addEventListener('submit', (event) => event.preventDefault())
  byId('confirm').addEventListener('click', () => {
    record()
    points.focus()
  })
  byId('reset').addEventListener('click', () => {
    points.value = comment.value = ''
    if (current) decide(current, { points: null, comment: '', accepted: undefined })
    points.focus()
  })
  byId('save').addEventListener('click', saveOverrides)
  byId('save-here').addEventListener('click', () => checkDecision() && saveOverrides())
  onChange(() => current && showHelp(current))
  onChange(showSaving)
  showSaving()
}
