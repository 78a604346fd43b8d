// Find the file that a student probably meant to hand in.
import { posix } from 'node:path'
import type { ZipFile } from 'yauzl'
import { nearestName } from '../common/nearest'
import type { SubmittedFile } from './listing'

const MAX_ARCHIVES = 10
const MAX_ENTRIES = 10_000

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

/** The first names in a zip, as far as it is sound. Nothing is unpacked. */
async function namesIn(path: string): Promise<string[]> {
  const { default: yauzl } = await import('yauzl')
  const names: string[] = []
  let zip: ZipFile | undefined
  try {
    // yauzl's own decoding refuses some names, and takes the unmarked UTF-8 of macOS for a code page.
    zip = await yauzl.openPromise(path, { autoClose: false, decodeStrings: false })
    for await (const { fileNameRaw } of zip.eachEntry()) {
      names.push(fileNameRaw.toString())
      if (names.length === MAX_ENTRIES) break
    }
  } catch {
    // A damaged zip only costs the student a hint.
  } finally {
    zip?.close()
  }
  return names
}

/** For each Python file or notebook inside the zips among `files`: its name, and that zip. */
export async function findZippedPrograms(files: SubmittedFile[]): Promise<Map<string, string>> {
  const programs = new Map<string, string>()
  for (const zip of files.filter(({ path }) => /\.zip$/i.test(path)).slice(0, MAX_ARCHIVES)) {
    for (const name of await namesIn(zip.source)) {
      if (/\.(py|ipynb)$/.test(name)) programs.set(name.replace(/^.*[/\\]/, '').normalize(), zip.path)
    }
  }
  return programs
}
