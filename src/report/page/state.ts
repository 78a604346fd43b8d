// The report's data with the teacher's edits applied. An edit is a draft in localStorage until a newly
// published report contains it.
import { hasFlag } from './attention'
import { basisOf, listChangesSince } from './basis'
import type { Override, ReportData, StudentRow } from './data'
import { readData } from './dom'
import { finalGrade, listAccepted } from './final-grade'
import { listDecisions, NO_OVERRIDE } from './override'
import { overridesCsv } from './overrides-csv'

interface Draft {
  /** Null if the teacher removed the published override. */
  override: Override | null
  /** The signature of the published override that this replaces. */
  base: string
  /** Whether it has been downloaded in an overrides.csv. */
  isSaved: boolean
}

export const report = readData('summary') as ReportData
export const { students } = report

const STORAGE_KEY = `checkpy-overrides/1/${report.key}/${location.pathname}`
const published = new Map(students.map(({ name, override }) => [name, override]))
export const changedGrades = new Map(report.changes.map((change) => [change.student, change]))
const listeners: (() => void)[] = []
let drafts = new Map<string, Draft>()
let canStore = true

const signature = (override?: Override | null): string =>
  JSON.stringify(override ? [listDecisions(override), override.submission, override.conflict] : null)

function refresh(student: StudentRow): void {
  const draft = drafts.get(student.name)
  student.override = draft ? (draft.override ?? undefined) : published.get(student.name)
  Object.assign(student, finalGrade(student, report))
  const [marks, accepted] = [[...student.marks], listAccepted(student)]
  for (const test of student.unconfirmed ?? [])
    if (test.column !== undefined) marks[test.column] = accepted.includes(test) ? 'a' : 'u'
  student.marks = marks.join('')
}

/**
 * Loads the drafts. One is dropped if the report already has it, or if it was saved and overrides.csv has
 * changed since.
 */
function load(): void {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]') as [string, Draft][]
    const isOpen = ([name, { override, base, isSaved }]: [string, Draft]): boolean => {
      const current = signature(published.get(name))
      return signature(override) !== current && (!isSaved || base === current)
    }
    drafts = new Map(stored.filter(isOpen))
    if (drafts.size < stored.length) store()
  } catch {
    canStore = false
  }
  students.forEach(refresh)
}

function store(): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify([...drafts]))
  } catch {
    canStore = false
  }
}

function announce(): void {
  for (const listener of listeners) listener()
}

export function onChange(listener: () => void): void {
  listeners.push(listener)
}

function replace(student: StudentRow, override: Override | null): void {
  const base = signature(published.get(student.name))
  // Returning to the published value still needs saving if another value was saved in between.
  if (signature(override) === base && !drafts.get(student.name)?.isSaved) drafts.delete(student.name)
  else drafts.set(student.name, { override, base, isSaved: false })
  refresh(student)
}

function draft(student: StudentRow, changes: Partial<Override>): void {
  const submission = basisOf(student.work, report)
  const changed = { ...NO_OVERRIDE, ...student.override, submission, ...changes }
  replace(student, listDecisions(changed).length > 0 ? changed : null)
}

export function restore(student: StudentRow, override?: Override): void {
  replace(student, override ?? null)
  store()
  announce()
}

/** Changes an override, which is then one for the work and tests that the report shows. */
export function decide(student: StudentRow, changes: Partial<Override>): void {
  draft(student, { ...changes, conflict: undefined })
  store()
  announce()
}

/** Accepts these unconfirmed tests, or takes that back. */
export function setAccepted(who: StudentRow[], ids: string[], isAccepted: boolean): void {
  for (const student of who) {
    const others = listAccepted(student).flatMap(({ id }) => (ids.includes(id) ? [] : id))
    const accepted = isAccepted ? [...others, ...ids] : others
    // Accepting a test does not confirm the rest of an outdated override.
    const kept = isStale(student) ? { submission: student.override?.submission } : {}
    draft(student, { accepted: accepted.length > 0 ? accepted : undefined, ...kept })
  }
  store()
  announce()
}

export function isStale({ override, work }: StudentRow): boolean {
  return listChangesSince(override, basisOf(work, report)).length > 0
}

export function countChanges(): { unsaved: number; unpublished: number; canStore: boolean } {
  const own = [...drafts].filter(([name]) => published.has(name))
  return { unsaved: own.filter(([, { isSaved }]) => !isSaved).length, unpublished: own.length, canStore }
}

export function saveOverrides(): void {
  const rows = students.flatMap(({ name, override }) => (override ? { ...override, student: name } : []))
  const link = document.createElement('a')
  link.href = URL.createObjectURL(
    new Blob([overridesCsv([...rows, ...report.unusedOverrides], report.manual)], { type: 'text/csv' }),
  )
  link.download = 'overrides.csv'
  link.click()
  for (const [name, draft] of drafts) draft.isSaved ||= published.has(name)
  store()
  announce()
}

/** Whether the teacher has given points or a comment that still hold. Marking alone settles no doubt. */
export function isDecided(student: StudentRow): boolean {
  const { points, comment, manual } = student.override ?? NO_OVERRIDE
  const hasDecided = points !== null || (comment !== '' && !manual)
  return hasDecided && !hasFlag(student, 'noGrade', 'override', 'penalty')
}

export function displayName({ name, fullName }: StudentRow): string {
  return fullName && !name.startsWith(fullName) ? fullName : name
}

load()
// The same report in another tab.
addEventListener('storage', ({ key }) => {
  if (key !== STORAGE_KEY) return
  load()
  announce()
})
addEventListener('beforeunload', (event) => {
  if (!canStore && countChanges().unsaved > 0) event.preventDefault()
})
