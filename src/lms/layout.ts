// What the readers of the four learning systems' downloads share.
import { readFileSync, statSync } from 'node:fs'
import { groupBy } from '../common/collections'
import { isFile } from '../common/files'
import { shorten } from '../common/text'
import type { WrittenTime } from './times'
import type { Download, DownloadEntry, Handin, System, Upload } from './handin'

export interface Layout {
  system: System
  fits(entry: DownloadEntry): boolean
  /** Groups the entries that fit by student. `stems` are the names of the tested files. */
  read(entries: DownloadEntry[], stems: Set<string>): Pick<Download, 'handins' | 'title'>
}

const MAX_TEXT_BYTES = 2 ** 20
const MAX_TEXT_LENGTH = 20_000
const ENTITIES: Record<string, string> = { nbsp: ' ', lt: '<', gt: '>', quot: '"', '#39': "'", amp: '&' }

export function readSmallText(path: string): string {
  if (!isFile(path) || statSync(path).size > MAX_TEXT_BYTES) return ''
  return shorten(readFileSync(path, 'utf8').replace(/\r\n?/g, '\n'), MAX_TEXT_LENGTH)
}

/** The plain text of an HTML page that a student typed. It is shown to the teacher, and never graded. */
export function readOnlineText(path: string): { path: string; text: string }[] {
  const text = readSmallText(path)
    .replace(/<head>[^]*?<\/head>/i, '')
    .replace(/<a [^<>]*?href="([^"<>]*)"[^<>]*>/gi, '$1 ')
    .replace(/<br ?\/?>|<\/(p|div|h\d|li)>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(#?\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole)
    .trim()
  return text ? [{ path: 'online text', text }] : []
}

export const entryNames = (parts: { entry: DownloadEntry }[]): string[] =>
  parts.map(({ entry }) => entry.name)

/** Groups the parts by student, and calls `build` to make each student's hand-in. */
export function byStudent<Part extends { student: string }>(
  parts: Part[],
  build: (own: Part[], last: Part) => Handin,
): Handin[] {
  return [...groupBy(parts, ({ student }) => student).values()].map((own) => build(own, own.at(-1) as Part))
}

export function timedUploads(parts: { entry: DownloadEntry; file: string; attempt: number }[]): Upload[] {
  return parts.map(({ entry: { source }, file, attempt }) => ({ path: file, source, attempt }))
}

export function attemptTimes(parts: { time?: WrittenTime; attempt: number }[]): WrittenTime[] | undefined {
  const times = [...new Map(parts.map(({ attempt, time }) => [attempt, time])).values()]
  return times.every((time) => time !== undefined) ? times : undefined
}
