// Translate IPython's magics. Each becomes at most one line of plain Python, so that the file also runs by
// itself. The translations avoid loops and `if`, which a test that inspects the source might forbid.

interface Replacement {
  python: string
  /** Whether it had an effect in Jupyter that it lacks here. */
  isDropped?: boolean
}

interface CellReplacement extends Replacement {
  runsBody?: boolean
  magic?: 'capture' | 'timeit'
}

const AUTOMAGIC =
  /^(cat|cd|clear|conda|config|cp|env|history|load_ext|ls|lsmagic|matplotlib|mkdir|mv|pip|precision|pwd|pylab|reset|rm|run|time|timeit|who|whos|autoreload)(?:\s+(?![=,([]|[-+*/%]=)\S.*)?\s*$/
const OS = '__import__("os")'

const literal = (text: string): string => JSON.stringify(text)

/** A magic's arguments. Undefined if expanding them needs a shell or the notebook's variables. */
function splitArguments(line: string): string[] | undefined {
  if (/[${`~]/.test(line)) return undefined
  const words = line.replace(/\s#.*/, '').match(/"[^"]*"|'[^']*'|(?:\\ |\S)+/g) ?? []
  return words.map((word) => word.replace(/^(["'])(.*)\1$/, '$2').replaceAll('\\ ', ' '))
}

/** Adds the % that IPython lets a cell of one line leave out, as in `cd data`. */
export function withPercent(line: string, isDefined: (name: string) => boolean): string {
  const name = line.length < 1000 ? AUTOMAGIC.exec(line)?.[1] : undefined
  return name && !isDefined(name) ? `%${line}` : line
}

function translateMagic(name: string, rest: string): string | undefined {
  if (name === 'time') return rest || undefined
  if (name === 'pylab') return 'from pylab import *'
  const words = splitArguments(rest)
  if (!words) return undefined
  const options = words.filter((word) => word.startsWith('-'))
  const operands = words.filter((word) => !word.startsWith('-'))
  const path = operands.join(' ')
  if (name === 'cd' && /^(?![/\\]|\w:)./.test(path)) {
    // Jupyter goes on where there is no such folder.
    return `${OS}.path.isdir(${literal(path)}) and ${OS}.chdir(${literal(path)})`
  }
  if (name === 'mkdir' && operands.length === 1) return `${OS}.makedirs(${literal(path)}, exist_ok=True)`
  const setting = /^(\w+)(?:\s*=\s*|\s+)(.*)$/.exec(rest.trim())
  if (/^(set_)?env$/.test(name) && setting)
    return `${OS}.environ.__setitem__(${literal(setting[1] ?? '')}, ${literal(setting[2] ?? '')})`
  if (name !== 'run' || operands.length !== 1 || /\.ipy(nb)?$/.test(path)) return undefined
  if (options.some((option) => !/^-[int]+$/.test(option))) return undefined
  const file = literal(path.endsWith('.py') ? path : `${path}.py`)
  const names = options.join().includes('i') ? 'globals()' : 'None'
  const runName = options.join().includes('n') ? 'None' : '"__main__"'
  return `globals().update(__import__("runpy").run_path(${file}, ${names}, ${runName}), __name__=__name__, __file__=__file__)`
}

/** Undefined if the line is Python already. */
export function pythonForLineMagic(line: string): Replacement | undefined {
  const margin = /^\s*/.exec(line)?.[0] ?? ''
  const [, name, rest = ''] = /^\s*%(\w+)\s*(.*)$/.exec(line) ?? []
  const effect = name && translateMagic(name, rest)
  if (effect) return { python: margin + effect }
  const assigned = /^([\w.,\s]+=\s*)(?:%time\s+(.*)|!.*|%[a-z].*)$/i.exec(line)
  if (assigned) return { python: `${assigned[1]}${assigned[2] ?? 'None'}`, isDropped: !assigned[2] }
  const isMagic = /^\s*([%!?]|[\w.]+\?\??\s*$|(pip|conda) install |get_ipython\(\).*\)\s*$)/.test(line)
  // An indented line becomes `pass`, so that its block is not left empty.
  return isMagic ? { python: margin && `${margin}pass`, isDropped: true } : undefined
}

export function pythonForCellMagic(opening: string, body: string[]): CellReplacement {
  const [, name = '', rest = ''] = /^%%(\w*)\s*(.*)$/.exec(opening.slice(0, 1000)) ?? []
  if (name === 'time' || name === 'prun') return { python: '', runsBody: true }
  if (name === 'timeit') {
    const setUp = rest.replace(/^(-[nrp]\s*\d+\s*|-[a-z]+\s*)*/, '')
    return { python: setUp, runsBody: true, magic: 'timeit' }
  }
  if (name === 'capture') {
    const magic = rest.includes('--no-stdout') ? undefined : 'capture'
    return { python: '', runsBody: true, magic, isDropped: /(^|\s)\w/.test(rest) }
  }
  const words = name === 'writefile' || name === 'file' ? (splitArguments(rest) ?? []) : []
  const [path, ...others] = words.filter((word) => !word.startsWith('-'))
  if (!path || others.length > 0) return { python: '', isDropped: true }
  const mode = words.length > 1 ? 'a' : 'w'
  const text = `${body.join('\n').replace(/\n$/, '')}\n`
  return { python: `open(${literal(path)}, "${mode}", encoding="utf-8").write(${literal(text)})` }
}
