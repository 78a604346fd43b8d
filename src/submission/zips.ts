// Find the programs that a student left inside a zip, so that a message can say so.
import type { ZipFile } from 'yauzl'
import type { SubmittedFile } from './listing'
import { isProgram } from './names'

const MAX_ARCHIVES = 10
const MAX_ENTRIES = 10_000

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
    for (const name of await namesIn(zip.diskPath)) {
      if (isProgram(name)) programs.set(name.replace(/^.*[/\\]/, '').normalize(), zip.path)
    }
  }
  return programs
}
