// A student's Python file or notebook, read into the clean text that gets graded.
import { readFileSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { declareUtf8, decode, type Decoded } from '../common/decode'
import { count, megabytes } from '../common/text'
import { MAX_LINES } from './limits'
import type { SubmittedFile } from './listing'
import type { NotebookProgram } from './notebook'
import { withReadPermission } from './permissions'

export interface Program {
  /** The file that the student saved. */
  path: string
  text: string
  origins?: NotebookProgram['origins']
  cells?: NotebookProgram['cells']
  prose?: NotebookProgram['prose']
  isMisnamedNotebook?: boolean
  /** A remark for the student, such as that the file is not UTF-8. */
  notice?: string
  /** A problem that shows without running the file. If it `isFatal`, the file is not run at all. */
  defect?: { message: string; line: number; isFatal: boolean }
}

const MAX_IMPORTS = 100
const MAX_SOURCE_BYTES = 8 * 2 ** 20
const MAX_NOTEBOOK_LINES = 1_000_000
const MAX_NOTEBOOK_BYTES = 64 * 2 ** 20

export function isNotebook(path: string): boolean {
  return path.endsWith('.ipynb')
}

export async function readProgram({ path, diskPath }: SubmittedFile): Promise<Program> {
  const fatal = (message: string, line = 1): Program => ({
    path,
    text: '',
    defect: { message, line, isFatal: true },
  })
  const most = isNotebook(path) ? MAX_NOTEBOOK_BYTES : MAX_SOURCE_BYTES
  if (withReadPermission(diskPath, () => statSync(diskPath)).size > most) {
    return fatal(`${path} is larger than ${megabytes(most)}, so it was not graded.`)
  }
  const data = withReadPermission(diskPath, () => readFileSync(diskPath))
  const maxLines = isNotebook(path) ? MAX_NOTEBOOK_LINES : MAX_LINES
  if (hasMoreLines(data, maxLines))
    return fatal(`${path} has more than ${count(maxLines, 'line')}, so it was not graded.`)
  const decoded = await decode(data)
  const conflict = conflictIn(path, decoded.text)
  if (decoded.text.includes('\0') || decoded.text.startsWith('{\\rtf')) {
    return fatal(
      `${path} is not plain text, so Python cannot read it. Save your code from a code editor, not from a word processor.`,
    )
  }
  const notice = encodingNotice(path, decoded)
  if (!isNotebook(path) && looksLikeNotebook(decoded.text)) {
    const renamed = posix.basename(path).replace(/\.py$/, '.ipynb')
    const notice = `${path} is a Jupyter notebook with the name of a Python file, so its cells did not run. Rename it to ${renamed}.`
    return { path, text: decoded.text, notice, isMisnamedNotebook: true }
  }
  if (!isNotebook(path)) return { path, text: declareUtf8(decoded.text), notice, defect: conflict }
  const { convertNotebook, NotebookTooLarge } = await import('./notebook')
  try {
    const { text, ...tables } = convertNotebook(decoded.text)
    return { path, text: declareUtf8(text), ...tables, notice }
  } catch (error) {
    if (error instanceof NotebookTooLarge) return fatal(`${path} ${error.message}, so it was not graded.`)
    const broken = `${path} is not a whole notebook. Open it in Jupyter, check that your work is there, and save it again.`
    return fatal(conflict?.message ?? broken, conflict?.line)
  }
}

/**
 * Follows a program's imports through the student's other files. Returns the names of all imported modules,
 * and the files that were reached, starting with the program itself.
 */
export function followImports(
  path: string,
  all: Map<string, Program>,
): { names: string[]; programs: Program[] } {
  const names = new Set<string>()
  const programs = new Set([all.get(path)].flatMap((program) => program ?? []))
  for (const { text } of programs) {
    for (const [, list = ''] of text.matchAll(/^[ \t]{0,200}(?:import|from) +([\w., ]{1,200})/gm)) {
      for (const [, name = ''] of list.replace(/ import .*/, '').matchAll(/(?:^|,) *(\w+)/g)) {
        if (names.has(name) || names.size >= MAX_IMPORTS) continue
        names.add(name)
        const module = posix.join(posix.dirname(path), name)
        for (const [other, program] of all)
          if (other === `${module}.py` || other.startsWith(`${module}/`)) programs.add(program)
      }
    }
  }
  return { names: [...names], programs: [...programs] }
}

/** Whether a file that is named as Python holds a notebook. */
function looksLikeNotebook(text: string): boolean {
  return /^\s*\{\s*"(cells|metadata|nbformat)"\s*:/.test(text) && /"nbformat"\s*:/.test(text)
}

function hasMoreLines(data: Buffer, most: number): boolean {
  return ['\n', '\r'].some((end) => {
    let at = -1
    for (let lines = 0; lines <= most; lines++) if ((at = data.indexOf(end, at + 1)) < 0) return false
    return true
  })
}

function conflictIn(path: string, text: string): Program['defect'] {
  const marker = /^(<{7}|>{7})( .*)?$/m.exec(text)
  if (!marker) return undefined
  const line = text.slice(0, marker.index).split('\n').length
  const message = `${path} has leftover merge-conflict markers from Git, starting on line ${line}. Keep the version that you want, and delete the lines with <<<<<<<, ======= and >>>>>>>.`
  return { message, line, isFatal: false }
}

function encodingNotice(path: string, { text, foreignEncoding, guessedLines }: Decoded): string | undefined {
  if (!foreignEncoding) return undefined
  const fix = 'Python itself would refuse it: save it as UTF-8.'
  if (foreignEncoding === 'UTF-16') return `${path} is saved as UTF-16. It was graded, but ${fix}`
  const lines = text.split('\n')
  const codeOn = (line: number): string => (lines[line - 1] ?? '').slice(0, 1000).replace(/#[^"]*$/, '')
  const inCode = guessedLines.find((line) => /[\x80-\uffff]/.test(codeOn(line)))
  const guess = inCode
    ? ` That is a guess: the special characters on line ${inCode} may have been misread.`
    : ''
  return `${path} is not saved as UTF-8 (line ${guessedLines[0]}), and was graded as Windows-1252.${guess} ${fix}`
}
