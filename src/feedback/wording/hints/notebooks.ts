// Name the cells and lines of a notebook that did not run, where a failure may come from them.
import { shorten } from '../../../common/text'
import type { Exception, Failure } from '../../../runner/protocol'
import { calledName } from '../../locate/code-names'
import { asLine, type Line } from '../../text/lines'
import { locationIn, type CodeLocation, type Locator } from '../../locate/locator'
import { errorLine } from '../parts/traceback'

const MAX_NAMED = 3
const LONGEST_COMMAND = 80
/** Errors that come from not running a Jupyter command, each with the commands that may explain it. */
const LIKELY_COMMANDS: [error: RegExp, line: RegExp][] = [
  [
    /^(FileNotFound|ModuleNotFound)Error/,
    /^\s*(!|%(cd|run|cp|mv|mkdir|%(bash|sh|script|writefile)))(?!\s*(pip|conda|ls)\b)/,
  ],
  [/^(NameError|missingName)/, /^\s*%(run|load|store)\b/],
  [/'NoneType'/, /=\s*[!%]/],
]

/** Prefers an error of the student's, even one that the test caught, to one of the test's. */
function errorBehind({ exception, swallowed }: Failure): Exception | undefined {
  return exception?.origin === 'student' ? exception : (swallowed ?? exception)
}

function missingNameOrFile(failure: Failure): string | undefined {
  const { cause } = failure
  if (cause?.kind === 'missingName') return cause.name
  const error = errorBehind(failure)
  return (
    error?.missing?.name.replace(/^.*[/\\]/, '') ??
    /(?:name|has no attribute) '(.+?)'/.exec(error?.text ?? '')?.[1]
  )
}

const mentions = (text: string, name?: string): boolean =>
  !!name && text.split(/[^\w.-]+|\.py\b/).includes(name)

/** `location` is set if one of the cells mentions the missing name, and so is the likely cause. */
export function skippedCells(failure: Failure, locator: Locator): { lines: Line[]; location?: CodeLocation } {
  const { program } = locator
  if (!program?.origins) return { lines: [] }
  const [missed, code] = [missingNameOrFile(failure), program.text.split('\n')]
  const called = failure.step?.kind === 'call' ? calledName(failure.step) : undefined
  const all = failure.skippedCells.map(([line, error]) => {
    const cell = program.cells?.find(({ first, length }) => line > first && line <= first + length)
    const text = cell ? code.slice(cell.first, cell.first + cell.length).join('\n') : ''
    return { location: locationIn(program, line), error, text: text.replaceAll('.', ' ') }
  })
  const needed = all.filter(({ text }) => mentions(text, missed))
  // If a function ran and gave a wrong result, only the cells that mention it can matter.
  const possible = called && !missed ? all.filter(({ text }) => mentions(text, called)) : all
  const named = (needed.length > 0 ? needed : possible).slice(0, MAX_NAMED)
  const lines = named.map(({ location, error }) => {
    const effect = /^(Syntax|Indentation|Tab)Error/.test(error) ? 'That cell' : 'The rest of that cell'
    const text = `${location.label} fails with ${error.replace(/\.$/, '')}. ${effect} did not run.`
    const [type = ''] = error.split(':')
    return { ...asLine(errorLine(type, text)), names: location }
  })
  return { lines, location: needed[0]?.location }
}

/** Shell commands and most magics are dropped from a notebook. This names one that the failure may come from. */
export function droppedLineHint(failure: Failure, locator: Locator): string | undefined {
  const { program } = locator
  const { cause } = failure
  const missed = missingNameOrFile(failure)
  const error = errorBehind(failure)
  const summary = cause?.kind ?? `${error?.type}: ${error?.text}`
  const dropped = (program?.origins ?? []).flatMap(({ dropped: text }, at) =>
    text ? [{ text, line: at + 1 }] : [],
  )
  const suspect =
    dropped.find(({ text }) => mentions(text, missed)) ??
    dropped.find(({ text }) => LIKELY_COMMANDS.some(([kind, line]) => kind.test(summary) && line.test(text)))
  if (!program || !suspect) return undefined
  const { label, source } = locationIn(program, suspect.line)
  return `\`${shorten(source.trim(), LONGEST_COMMAND)}\` (${label}) is a command for Jupyter that is not run while grading, and that may be the cause.`
}
