// What a Python file imports and names, found from its text. Pairing must not depend on any interpreter.

export interface Import {
  /** As in `shapes.circle`, without leading dots. */
  module: string
  /** How many leading dots it has. */
  level: number
  /** The names after `import` that may be modules, since the file never calls them. */
  members: string[]
  /** Whether the file puts something of this import above a test, as in `@weight(2)`. */
  decoratesTests?: boolean
  /** The module that gives the same names in the other branch of a `try`. */
  alternative?: string
}

export interface Source {
  /** Without comments, and with every string emptied. */
  code: string
  imports: Import[]
  /** The modules in its `pytest_plugins`. */
  plugins: string[]
  /** Its short strings, split into words. Neighbours as in `"src" / "calc.py"` also appear joined. */
  words: string[]
}

const COMMENT_OR_STRING =
  /#.*|"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^\\"\n])*"|'(?:\\[^]|[^\\'\n])*'/g
const IMPORT =
  /(?:^|[;:])[ \t]*(?:from[ \t]+(?<dots>\.*)(?<from>[\p{L}\p{N}_.]*)[ \t]+)?import\b[ \t]*(?<names>\([^)]*\)|[^;\n]+)/gmu
const NAME = /^[\p{L}_][\p{L}\p{N}_.]*$/u
/** What comes before a string that names a module. */
const BEFORE_MODULE = /(\b(import_module|__import__|importorskip|run_module)\( *|["']-m["'], *)$/
const BETWEEN_PATH_PARTS = /^\s*\)?\s*[,/]\s*[fr]?$/
const MAIN_GUARD = /^if +__name__ *== *["']__main__["'] *:.*\n(?:[ \t#].*\n|\n)*/gm
const DECORATOR_OR_DEFINITION = /^[ \t]*(?:@(\w+)|(?:async +)?((?:def|class) +\w+))/gm
const PLUGINS = /^pytest_plugins\b[^=\n]*= *(\[[^\]]*\]|\([^)]*\)|.*)/m
const IMPORT_OR_OTHER =
  /\btry *:\s*((?:from|import) [^(\n]*(?:\([^)]*\))?)\s*except\b[^:]*:\s*((?:from|import) [^(\n]*(?:\([^)]*\))?)/g
const LONGEST_STRING = 200

export function scanSource(saved: string): Source {
  // No test file or helper runs as the main program.
  const text = `${saved}\n`
    .normalize()
    .replaceAll('\u00a0', ' ')
    .replace(/\r\n?/g, '\n')
    .replace(MAIN_GUARD, '')
  const words = new Set<string>()
  const imports: Import[] = []
  let [joined, previousEnd] = ['', 0]
  const emptied = text.replace(COMMENT_OR_STRING, (token: string, start: number) => {
    if (token.startsWith('#')) return ''
    if (/^("""|''')/.test(token) || token.length > LONGEST_STRING) return '""'
    const value = token.slice(1, -1).replaceAll('\\\\', '/')
    const continues =
      joined.length < LONGEST_STRING && BETWEEN_PATH_PARTS.test(text.slice(previousEnd, start))
    joined = continues && /^[^\s.]*$|^\.\.$/.test(joined) ? `${joined}/${value}` : value
    previousEnd = start + token.length
    for (const word of [...value.split(' '), ...joined.split(' ')]) words.add(word)
    const module = BEFORE_MODULE.test(text.slice(Math.max(0, start - 20), start))
      ? value
      : /(?:^| )-m (\S+)/.exec(value)?.[1]
    if (module && NAME.test(module)) imports.push({ module, level: 0, members: [] })
    return '""'
  })
  const code = emptied.replaceAll('\\\n', ' ')
  return {
    code,
    imports: [...withAlternatives(importStatements(code), code), ...imports],
    plugins: PLUGINS.exec(text)?.[1]?.match(/(?<=["'])[\w.]+(?=["'])/g) ?? [],
    words: [...words].filter(Boolean),
  }
}

/** Courses write `try: from solution import f`, and `except ImportError: from calc import f`. */
function withAlternatives(imports: Import[], code: string): Import[] {
  const others = new Map<string, string>()
  for (const [, ...branches] of code.matchAll(IMPORT_OR_OTHER)) {
    const [one, other] = branches.map((line) => importStatements(line)[0]?.module)
    const [bound, boundThere] = branches.map((line) => /[^\s,()]+(?=[\s,)]*$)/.exec(line)?.[0])
    if (one && other && bound === boundThere) others.set(one, other).set(other, one)
  }
  return imports.map((each) =>
    others.has(each.module) ? { ...each, alternative: others.get(each.module) } : each,
  )
}

function importStatements(code: string): Import[] {
  const called = new Set(code.match(/(?<![\p{L}\p{N}_.])[\p{L}\p{N}_]+(?=\()/gu))
  const decorators = testDecorators(code)
  return [...code.matchAll(IMPORT)].flatMap(({ groups: { dots, from = '', names = '' } = {} }) => {
    const listed = names
      .replace(/[()]/g, '')
      .split(',')
      .map((each) => each.trim().split(/\s+as\s+/))
      .filter(([name = '']) => NAME.test(name))
    const decorates = ([name = '', alias = name]: string[]): boolean => decorators.has(alias.split('.')[0])
    if (dots === undefined)
      return listed.map((each) => ({
        module: each[0] ?? '',
        level: 0,
        members: [],
        decoratesTests: decorates(each),
      }))
    const members = listed.flatMap(([name = '', alias = name]) => (called.has(alias) ? [] : name))
    return { module: from, level: dots.length, members, decoratesTests: listed.some(decorates) }
  })
}

/** The first names of the decorators above test functions and classes. */
function testDecorators(code: string): Set<string | undefined> {
  const found = new Set<string | undefined>()
  let waiting: string[] = []
  for (const [, decorator, defined = ''] of code.matchAll(DECORATOR_OR_DEFINITION)) {
    if (/^(def +test|class +\w*Test)/.test(defined)) for (const name of waiting) found.add(name)
    waiting = decorator ? [...waiting, decorator] : []
  }
  return found
}
