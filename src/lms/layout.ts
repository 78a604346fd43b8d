// What the readers of the learning systems' downloads share.
import { readFileSync, statSync } from 'node:fs'
import { groupBy } from '../common/collections'
import { isFile } from '../common/files'
import { shorten } from '../common/text'
import type { WrittenTime } from './times'
import type { DownloadEntry, Handin, Upload } from './handin'

const MAX_TEXT_BYTES = 2 ** 20
const MAX_TEXT_LENGTH = 20_000

export function readSmallText(path: string): string {
  if (!isFile(path) || statSync(path).size > MAX_TEXT_BYTES) return ''
  return shorten(readFileSync(path, 'utf8').replace(/\r\n?/g, '\n'), MAX_TEXT_LENGTH)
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
  return parts.map(({ entry: { diskPath }, file, attempt }) => ({ path: file, diskPath, attempt }))
}

export function attemptTimes(parts: { time?: WrittenTime; attempt: number }[]): WrittenTime[] | undefined {
  const times = [...new Map(parts.map(({ attempt, time }) => [attempt, time])).values()]
  return times.every((time) => time !== undefined) ? times : undefined
}
