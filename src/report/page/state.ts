// The report's data with the teacher's edits applied. An edit is a draft in localStorage until a newly
// published report contains it.
import type { Override, ReportData, StudentRow } from './data'
import { readData } from './dom'
import { overridesCsv } from './overrides-csv'
import { applyOverride, isStale } from './statistics'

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

/** Records an override for the submission that the report shows. */
export function decide(student: StudentRow, points: number | null, comment: string): void {
  const override = points === null && !comment.trim() ? null : { points, comment, submission: student.work }
  const base = signature(published.get(student.name))
  // Returning to the published value still needs saving if another value was saved in between.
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

/** Whether the teacher has made a valid override for the current submission. */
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
