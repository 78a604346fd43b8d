// Convert one notebook cell to plain Python, as IPython would read it. Each line gives exactly one line, so
// that errors keep their line numbers.
//
// 1. Remove the first line's indentation from all lines, and pasted prompts such as `>>>`.
// 2. If the cell starts with `%%`, translate that cell magic. Most have a body that is not Python, which
//    becomes blank lines.
// 3. Translate each `%magic` and `!shell` line (see magics.ts). Only a line that starts a statement can be
//    one, so `Scanner` tracks the open brackets, quotes and backslashes.
//
//     %time x = f()      ->   x = f()
//     !pip install x     ->   (blank, and recorded as dropped)
//     y = (7             ->   y = (7
//          % 2)          ->        % 2)
import { pythonForCellMagic, pythonForLineMagic, withPercent } from './magics'

export interface PythonCell {
  lines: string[]
  /** A cell magic that changes how the lines run. */
  magic: 'capture' | 'timeit' | null
  /** The lines that were a magic, by index, with their original text. `dropped` is set if it is not run. */
  replaced: Map<number, { source: string; dropped?: string }>
}

const MAX_MAGIC_LENGTH = 1000
const TOKEN = /#.*|\\.?|'''|"""|['"()[\]{}]/g
const PYTHON_PROMPT = /^[ \t]*(>>>|\.\.\.)( |$)/
const IPYTHON_PROMPT = /^(In \[\d+\]: |\s{0,80}\.{3,}: ?)/

/** `isDefined` says whether an earlier cell defined a name. If so, a bare `ls` or `run` is not a magic. */
export function convertCell(written: string[], isDefined: (name: string) => boolean): PythonCell {
  const first = Math.max(0, written.findIndex(hasText))
  const source = withoutPrompts(withoutMargin(written, first), first)
  const opening = source[first] ?? ''
  const cell: PythonCell = { lines: source, magic: null, replaced: new Map() }
  if (opening.startsWith('%%')) {
    const { python, runsBody, magic = null, isDropped } = pythonForCellMagic(opening, source.slice(first + 1))
    const dropped = isDropped ? source.slice(first, runsBody ? first + 1 : first + 200).join('\n') : undefined
    cell.replaced.set(first, { source: opening, dropped })
    cell.lines = source.map((line, at) => (at === first ? python : runsBody ? line : ''))
    cell.magic = magic
    if (!runsBody) return cell
  } else if (source.filter(hasText).length === 1) source[first] = withPercent(opening, isDefined)

  const scanner = new Scanner()
  let continuesMagic = false
  cell.lines = cell.lines.map((line, at) => {
    const isCandidate = scanner.isBetweenStatements && line.length <= MAX_MAGIC_LENGTH && !continuesMagic
    const magic = isCandidate ? pythonForLineMagic(line) : undefined
    const python = continuesMagic ? '' : (magic?.python ?? line)
    if (magic)
      cell.replaced.set(at, { source: written[at] ?? line, dropped: magic.isDropped ? line : undefined })
    continuesMagic = python !== line && line.endsWith('\\') && !python.endsWith('\\')
    scanner.read(python)
    return python
  })
  return cell
}

const hasText = (line: string): boolean => line.trim() !== ''

/** Jupyter ignores an indentation that the cell's first line has. */
function withoutMargin(lines: string[], first: number): string[] {
  const margin = /^[ \t]*/.exec(lines[first] ?? '')?.[0] ?? ''
  return lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line))
}

/**
 * Removes the prompts from code that was pasted from a Python session. Those in a string, such as a
 * doctest, stay.
 */
function withoutPrompts(lines: string[], first: number): string[] {
  const isIPython = lines.slice(first, first + 2).some((line) => IPYTHON_PROMPT.test(line))
  if (isIPython) return lines.map((line) => line.replace(IPYTHON_PROMPT, ''))
  if (!lines.some((line) => line.includes('>>>'))) return lines
  const scanner = new Scanner()
  let isSession = false
  return lines.map((line) => {
    const startsHere = !scanner.isInText && /^[ \t]*>>>( |$)/.test(line)
    isSession = startsHere || (isSession && /^[ \t]*\.\.\.( |$)/.test(line))
    const python = isSession ? line.replace(PYTHON_PROMPT, '') : line
    scanner.read(python)
    return python
  })
}

/** Knows whether a line starts a statement, since `% 2` and `!= 3` may only continue one. */
class Scanner {
  private depth = 0
  private quote = ''
  private isContinued = false

  get isBetweenStatements(): boolean {
    return this.depth <= 0 && !this.quote && !this.isContinued
  }

  get isInText(): boolean {
    return this.quote !== ''
  }

  read(line: string): void {
    this.isContinued = false
    const tokens = new RegExp(TOKEN)
    for (let found = tokens.exec(line); found; found = tokens.exec(line)) {
      const [token] = found
      if (token === '\\') this.isContinued = true
      else if (this.quote) {
        const closes = token.startsWith(this.quote)
        if (!token.startsWith('\\')) tokens.lastIndex = found.index + (closes ? this.quote.length : 1)
        if (closes) this.quote = ''
      } else if (/^['"]/.test(token)) this.quote = token
      else if ('([{'.includes(token)) this.depth += 1
      else if (')]}'.includes(token)) this.depth -= 1
    }
    if (this.quote.length === 1 && !this.isContinued) this.quote = ''
  }
}
