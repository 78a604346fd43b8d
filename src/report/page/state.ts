// The class as it stands with the teacher's changes, which the browser keeps until they have been published.
import type { Override, ReportData, StudentRow } from './data'
import { readData } from './dom'
import { overridesCsv } from './overrides-csv'
import { applyOverride, isStale } from './statistics'

interface Draft {
  /** Null if the teacher took the published one away. */
  override: Override | null
  /** The published one that this replaces. */
  base: string
  isSaved: boolean
}

export const report = readData('summary') as ReportData
export const { students } = report

const STORAGE_KEY = `checkpy-overrides/1/${report.key}/${location.pathname}`
const published = new Map(students.map(({ name, override }) => [name, override]))
const listeners: (() => void)[] = []
let drafts = new Map<string, Draft>()
let canStore = true

const signature = (override?: Override | null): string =>
  JSON.stringify(
    override ? [override.points, override.comment.normalize().trim(), override.submission] : null,
  )

function refresh(student: StudentRow): void {
  const draft = drafts.get(student.name)
  student.override = draft ? (draft.override ?? undefined) : published.get(student.name)
  Object.assign(student, applyOverride(student, student.override, report.maxPoints))
}

/** A draft is done with once the report has it, or once it was saved and the file has moved on. */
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

/** An override is always about the submission that is on the screen. */
export function decide(student: StudentRow, points: number | null, comment: string): void {
  const override = points === null && !comment.trim() ? null : { points, comment, submission: student.work }
  const base = signature(published.get(student.name))
  // Going back to the published one is a change too, if the saved file has another.
  if (signature(override) === base && !drafts.get(student.name)?.isSaved) drafts.delete(student.name)
  else drafts.set(student.name, { override, base, isSaved: false })
  refresh(student)
  store()
  announce()
}

export function countChanges(): { unsaved: number; unpublished: number; canStore: boolean } {
  const own = [...drafts].filter(([name]) => published.has(name))
  return { unsaved: own.filter(([, { isSaved }]) => !isSaved).length, unpublished: own.length, canStore }
}

export function saveOverrides(): void {
  const rows = students.flatMap(({ name, override }) => (override ? { ...override, student: name } : []))
  const link = document.createElement('a')
  link.href = URL.createObjectURL(
    new Blob([overridesCsv([...rows, ...report.unusedOverrides])], { type: 'text/csv' }),
  )
  link.download = 'overrides.csv'
  link.click()
  for (const [name, draft] of drafts) draft.isSaved ||= published.has(name)
  store()
  announce()
}

/** Whether the teacher has had their say on this very submission. */
export function isDecided({ override, work, points }: StudentRow): boolean {
  return override !== undefined && points !== null && points <= report.maxPoints && !isStale(override, work)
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
