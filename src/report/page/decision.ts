// The form for the teacher's marks, adjustment, points and comment, and saving them.
import type { Override, StudentRow } from './data'
import { byId, element, fill } from './dom'
import { countDaysLate, describeParts } from './final-grade'
import { plural } from './format'
import { goesBeyondMarks, markFor } from './override'
import { countChanges, decide, isStale, onChange, report, saveOverrides } from './state'
import { decideForTeam, showTeam } from './team'

const NUMBER = /^(\d{1,6}(\.\d{0,2})?|\.\d\d?)$/

function addItemField(name: string, maxPoints: number, at: number): HTMLInputElement {
  const id = `item-${at}`
  const input = element('input', {
    id,
    inputmode: 'decimal',
    autocomplete: 'off',
    'aria-describedby': 'points-help',
  })
  byId('items').append(element('label', { for: id }, name), input, element('span', {}, `of ${maxPoints}`))
  return input
}

const items = (report.manual ?? []).map(({ name, maxPoints }, at) => ({
  name,
  input: addItemField(name, maxPoints, at),
}))
const points = byId<HTMLInputElement>('points')
const adjust = byId<HTMLInputElement>('adjust')
const daysLate = byId<HTMLInputElement>('days-late')
const comment = byId<HTMLTextAreaElement>('comment')
const numberFields = [...items.map(({ input }) => input), adjust, daysLate, points]
let current: StudentRow | undefined

const typedIn = ({ value }: HTMLInputElement): string => value.trim().replace(',', '.').replace('−', '-')

function isValid(field: HTMLInputElement): boolean {
  const text = typedIn(field)
  if (field === daysLate) return /^\d{0,4}$/.test(text)
  return !text || NUMBER.test(field === adjust ? text.replace(/^[+-]/, '') : text)
}

/** The start of a mistyped number, such as the 7 of "7x", must not become the grade. */
function readNumber(field: HTMLInputElement): number | undefined {
  return typedIn(field) && isValid(field) ? Number(typedIn(field)) : undefined
}

function adviceFor(field: HTMLInputElement): string {
  if (field === adjust) return 'Type a number such as +2 or -0.5.'
  if (field === daysLate) return 'Type a whole number of days.'
  const hasSign = field === points && /^[+-]/.test(typedIn(field))
  return hasSign ? 'To add or take off points, use Adjust.' : 'Type a number from 0, such as 7.5.'
}

function showHelp(student: StudentRow): void {
  const { parts, override } = student
  const wrong = numberFields.find((field) => !isValid(field))
  const isReplaced = (override?.points ?? null) !== null
  const sum = describeParts(parts, report).map((line) => line.join(': '))
  const summary = sum.length > 0 ? `${sum.join(' · ')}.` : `The tests gave ${parts.tests ?? 'no grade'}.`
  for (const field of numberFields) field.ariaInvalid = `${!isValid(field)}`
  points.placeholder = isReplaced ? '' : `${student.points ?? ''}`
  fill(
    byId('points-help'),
    wrong ? adviceFor(wrong) : summary,
    !wrong && isReplaced && ' Your points replace that.',
  )
  byId('confirm').hidden = !isStale(student) && !override?.conflict
  byId('reset').hidden = !goesBeyondMarks(override)
}

export function showDecision(student: StudentRow): void {
  const { override } = student
  current = student
  for (const { name, input } of items) input.value = `${markFor(override, name) ?? ''}`
  points.value = `${override?.points ?? ''}`
  adjust.value = `${(override?.adjust ?? 0) > 0 ? '+' : ''}${override?.adjust ?? ''}`
  daysLate.value = `${override?.daysLate ?? ''}`
  daysLate.placeholder = `${(report.late && countDaysLate(student, report.late)) ?? '?'}`
  byId('lateness').hidden = !report.late && override?.daysLate === undefined
  comment.value = override?.comment ?? ''
  showTeam(student)
  showHelp(student)
}

/** Whether all numbers are valid. If one is not, it gets the focus, so that the teacher does not lose the entry. */
export function checkDecision(): boolean {
  const wrong = numberFields.find((field) => !isValid(field))
  wrong?.focus()
  return !wrong
}

function readForm(): Override {
  const marks = items.flatMap(({ name, input }) => {
    const mark = readNumber(input)
    return mark === undefined ? [] : [[name, mark] as const]
  })
  return {
    points: readNumber(points) ?? null,
    comment: comment.value,
    manual: marks.length > 0 ? Object.fromEntries(marks) : undefined,
    adjust: readNumber(adjust),
    daysLate: readNumber(daysLate),
  }
}

function record(others: Partial<Override> = {}): void {
  const changes = { ...readForm(), ...others }
  if (current) decide(current, changes)
  decideForTeam(changes)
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
  byId('mark-key').hidden = items.length === 0
  byId('late-key').hidden = !report.late
  byId('decision').addEventListener('input', () => record())
  byId('decision').addEventListener('submit', (event) => event.preventDefault())
  byId('confirm').addEventListener('click', () => {
    record()
    points.focus()
  })
  byId('reset').addEventListener('click', () => {
    for (const field of [adjust, daysLate, points, comment]) field.value = ''
    record({ accepted: undefined })
    points.focus()
  })
  byId('save').addEventListener('click', saveOverrides)
  byId('save-here').addEventListener('click', () => checkDecision() && saveOverrides())
  onChange(() => current && showHelp(current))
  onChange(showSaving)
  showSaving()
}
