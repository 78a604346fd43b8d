// Find the file that a student probably meant to hand in.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { posix } from 'node:path'
import { nearestName } from '../common/nearest'
import type { SubmittedFile } from './listing'

const MAX_ARCHIVES = 10
const SEARCHED_BYTES = 2 ** 20
const ENTRY = Buffer.from('PK\x01\x02', 'latin1')

/**
 * The name without case, extensions and copy marks: `hello` for `Hello.py.txt` and `Copy of hello (1).py`.
 */
export function coreName(path: string): string {
  return posix
    .basename(path)
    .toLowerCase()
    .replace(/^((copy|kopie|copia|cópia|copie) (of|van|von|de|di) )+/, '')
    .replace(/(\.(py|ipynb|txt|rtf|docx?)|\(\d+\)|(?<=[- ])copy\d*|[ -]| \d+)+$/, '')
    .trim()
}

/** The name that the file should have. A notebook keeps `.ipynb`, since it would not run as `.py`. */
export function expectedName(path: string, stem: string): string {
  return `${stem}${/\.ipynb\b/i.test(path) ? '.ipynb' : '.py'}`
}

export function nearMiss(name: string, paths: string[]): string | undefined {
  const programs = paths.filter((path) => /\.(py|ipynb)$/i.test(path))
  const typo = nearestName(coreName(name), programs.map(coreName))
  return (
    paths.find((path) => coreName(path) === coreName(name)) ??
    programs.find((path) => coreName(path) === typo)
  )
}

/** The names in a zip, read from the directory at its end. Nothing is unpacked. */
function namesIn(zip: string): string[] {
  let file: number | undefined
  try {
    file = openSync(zip, 'r')
    const { size } = fstatSync(file)
    const end = Buffer.alloc(Math.min(size, SEARCHED_BYTES))
    readSync(file, end, 0, end.length, size - end.length)
    const names: string[] = []
    for (let at = end.indexOf(ENTRY); at >= 0 && at + 46 < end.length; at = end.indexOf(ENTRY, at + 46))
      names.push(end.toString('utf8', at + 46, at + 46 + Math.min(500, end.readUInt16LE(at + 28))))
    return names
  } catch {
    return []
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

/** For each Python file or notebook inside the zips among `files`: its name, and that zip. */
export function findZippedPrograms(files: SubmittedFile[]): Map<string, string> {
  const zips = files.filter(({ path }) => /\.zip$/i.test(path)).slice(0, MAX_ARCHIVES)
  const entries = zips.flatMap(({ path, source }) =>
    namesIn(source).map((name) => [name.replace(/^.*[/\\]/, '').normalize(), path] as const),
  )
  return new Map(entries.filter(([name]) => /\.(py|ipynb)$/.test(name)))
}
