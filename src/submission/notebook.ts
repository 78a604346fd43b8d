// Convert a Jupyter notebook to the Python program that "Run All" would run.
//
// The code cells are converted line for line (cell.ts) and joined; other cells are set aside. Two tables go
// with the text: `origins` maps each line back to the notebook, for messages and annotations, and `cells`
// says where each cell starts, so that Python can run them one by one. The only state between cells is the
// set of names defined so far, which decides whether a bare `ls` is a magic.
//
//     cell 1 (Markdown)   # Title
//     cell 2              x = 1          ->   x = 1      origin: cell 2, line 1
//     cell 3              %time f(x)     ->   f(x)       origin: cell 3, line 1, source "%time f(x)"
import * as v from 'valibot'
import { count, megabytes } from '../common/text'
import { convertCell, type PythonCell } from './cell'
import { MAX_LINES } from './limits'

interface CellLine {
  /** Counted from 1 over all cells, as the student sees them. */
  cell: number
  line: number
  /** The line of the `.ipynb` file itself, for annotations. */
  fileLine: number
  /** What the student wrote, where that is a magic. */
  source?: string
  /** The text of a magic that is not run. */
  dropped?: string
}

export interface NotebookProgram {
  text: string
  origins: CellLine[]
  /** `first` is the number of lines before the cell. */
  cells: { first: number; length: number; magic: PythonCell['magic'] }[]
  /** The cells that are not code, for a teacher to read. */
  prose: { first: number; text: string; isMarkdown: boolean }[]
}

const cellText = v.optional(v.union([v.string(), v.array(v.string())]))
const withCells = v.object({
  cells: v.array(v.object({ cell_type: v.string(), source: cellText, input: cellText })),
})
// Format 3 keeps its cells in worksheets, and calls the code of a cell its input.
const notebook = v.union([
  withCells,
  v.pipe(
    v.object({ worksheets: v.array(withCells) }),
    v.transform(({ worksheets }) => ({ cells: worksheets.flatMap(({ cells }) => cells) })),
  ),
])

const MAX_CHARACTERS = 8 * 2 ** 20
const MAX_PARTS = 2_000_000

/** Its message completes a sentence that begins with the file's name. */
export class NotebookTooLarge extends Error {}

/**
 * Counts strings, arrays and objects before parsing, because JSON.parse needs 50 times the size of
 * `[{},{},…`.
 */
function checkParts(json: string): void {
  let [parts, isInText] = [0, false]
  for (let at = 0; at < json.length; at++) {
    const character = json[at]
    if (character === '\\') at += 1
    else if (character === '"') parts += Number((isInText = !isInText))
    else if (!isInText && (character === '[' || character === '{')) parts += 1
  }
  if (parts > MAX_PARTS) throw new NotebookTooLarge('holds too much output (clear that, and save it again)')
}

/** Throws if the text is not a notebook. */
export function convertNotebook(json: string): NotebookProgram {
  const lines: string[] = []
  const origins: CellLine[] = []
  const cells: NotebookProgram['cells'] = []
  const prose: NotebookProgram['prose'] = []
  const defined = new Set<string>()
  checkParts(json)
  const locate = createLineFinder(json)
  let [lineCount, size] = [0, 0]
  v.parse(notebook, JSON.parse(json)).cells.forEach(({ cell_type: type, source, input }, index) => {
    const text = [source ?? input ?? ''].flat().join('')
    const original = text.split(/\r\n?|\n/, MAX_LINES + 1)
    lineCount += original.length
    size += type === 'code' ? text.length : 0
    if (lineCount > MAX_LINES)
      throw new NotebookTooLarge(`has more than ${count(MAX_LINES, 'line')} in its cells`)
    if (size > MAX_CHARACTERS)
      throw new NotebookTooLarge(`has more than ${megabytes(MAX_CHARACTERS)} of code`)
    const fileLines = locate(original)
    if (type !== 'code') {
      prose.push({ first: lines.length, text, isMarkdown: type === 'markdown' })
      return
    }
    const cell = convertCell(original, (name) => defined.has(name))
    cells.push({ first: lines.length, length: cell.lines.length, magic: cell.magic })
    cell.lines.forEach((line, at) => {
      lines.push(line)
      origins.push({ cell: index + 1, line: at + 1, fileLine: fileLines[at] ?? 1, ...cell.replaced.get(at) })
      const name = /^(?:(?:def|class|import) )?(\w{1,20})\b(?: *[=(:]|$)/.exec(line)?.[1]
      if (name) defined.add(name)
    })
  })
  return { text: `${lines.join('\n')}\n`, origins, cells, prose }
}

/**
 * Returns a function to call for each cell in turn, which gives the line numbers of its source in the
 * .ipynb file. Jupyter writes each line of source on a line of its own.
 */
function createLineFinder(json: string): (cell: string[]) => number[] {
  const lines = json.split('\n')
  let next = 0
  return (cell) => {
    while (next < lines.length && !/^\s*"(source|input)"\s*:/.test(lines[next] ?? '')) next += 1
    if (next >= lines.length) return []
    const isSpread = lines[next++]?.trimEnd().endsWith('[')
    return cell.map((_, at) => (isSpread ? next + 1 + at : next))
  }
}
