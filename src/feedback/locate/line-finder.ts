// Find the student's line to point at when a result is wrong and no traceback names one.
//
// Pointing at a line that is right misleads more than pointing at none, so this needs evidence.
// `findWrongLine` takes the first of these that there is, and keeps no state:
//
// 1. The line that Python itself named, such as that of a forbidden `break`.
// 2. The print() that wrote the difference, if the wrong word stands in its own string literal,
//    or if the program does nothing but read input and print.
// 3. The def line of the only function that was called, if it uses no other function, class or
//    variable of the student's.
//
// For example, "total: 6" is expected. `print("totl:", x)` is pointed at, since "totl" is in its
// literal. `print("total:", x)` with x == 5 is not: the mistake is wherever x was worked out.
import type { Failure, Place } from '../../runner/protocol'
import { calledName, constructKeyword } from './code-names'
import { codeLines, moduleName, type CodeLocation, type Locator } from './locator'

const MAX_LINES = 5000
const MAX_COLUMNS = 1000
const CAUSES_WITHOUT_RESULT = ['missingName', 'missingCall', 'parameters', 'input', 'hiddenPath']
const STRING_LITERALS = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g
const PRINT_IMPORT_INPUT_OR_BLANK = /^(print\(|import |(\w+ *= *)?(\w+\()?input\(|\s*$)/

export function findWrongLine(failure: Failure, locator: Locator): CodeLocation | undefined {
  if (failure.at) return locator.locate(failure.at)
  return findWrongPrint(failure, locator) ?? findWrongFunction(failure, locator)
}

function findWrongPrint({ printed }: Failure, locator: Locator): CodeLocation | undefined {
  const print = locator.locate(printed?.at)
  if (!printed || !print) return undefined
  const literals = print.source.slice(0, MAX_COLUMNS).match(STRING_LITERALS) ?? []
  if (printed.word && literals.some((literal) => literal.includes(printed.word))) return print
  const onlyReadsAndPrints =
    print.file === locator.program?.path &&
    locator.code.every((code) => PRINT_IMPORT_INPUT_OR_BLANK.test(code))
  return printed.isInPlace && onlyReadsAndPrints ? print : undefined
}

function findWrongFunction(
  { step, checks, exception, cause }: Failure,
  locator: Locator,
): CodeLocation | undefined {
  const isAboutResult = cause
    ? !CAUSES_WITHOUT_RESULT.includes(cause.kind)
    : !exception || exception.isAssertion
  if (!isAboutResult) return undefined
  if (step?.kind === 'call')
    return step.isOnlyCalled && !step.isClass ? selfContained(step.at, locator) : undefined
  const called = new Set(checks.flatMap((check) => check.calls.map(calledName)))
  return called.size === 1 ? selfContained(checks[0]?.definedAt, locator) : undefined
}

/** The def line at `at`, if that function's result depends on nothing else in the student's files. */
function selfContained(at: Place | null | undefined, locator: Locator): CodeLocation | undefined {
  const program = at && locator.programAt(at[0])
  if (!at || !program) return undefined
  const lines = codeLines(program.text, MAX_LINES)
  const start = at[1] - 1
  const name = /^def (\w+)/.exec(lines[start] ?? '')?.[1]
  if (!name) return undefined
  const nextStatement = lines.findIndex((line, index) => index > start && /^[\w@]/.test(line))
  const end = nextStatement < 0 ? lines.length : nextStatement
  const body = lines.slice(start, end).join('\n')

  const ownModules = [...locator.context.programs.keys()].map(moduleName)
  const globals = [...lines.slice(0, start), ...lines.slice(end)].flatMap((line) =>
    definedNames(line, ownModules),
  )
  const used = new Set(body.match(/\w+/g))
  const parameters = new Set(/\((.*)/.exec(body)?.[1]?.match(/(?<=^|, ?)\w+/g))
  const isLocal = (each: string): boolean =>
    parameters.has(each) || (!body.includes('global ') && new RegExp(`^\\s+${each} = `, 'm').test(body))
  const isUsed = (each: string): boolean =>
    each === '*' || (each !== name && used.has(each) && !isLocal(each))
  return globals.some(isUsed) ? undefined : locator.locate(at)
}

/** The names that a line at the top level defines, or imports from one of the student's own modules. */
function definedNames(line: string, ownModules: string[]): string[] {
  const imported = /^(?:from|import) (.*)/.exec(line)?.[1]?.match(/[\w*]+/g) ?? []
  if (imported.some((word) => ownModules.includes(word))) return imported
  return /^(?:(?:def|class) (\w+)|([\w, ]+)(?::[^=]*)?=)/.exec(line)?.slice(1).join(' ').match(/\w+/g) ?? []
}

/** A teacher's message about the source often names a construct, or a line (in Dutch, "regel"). */
export function findMentionedLine(
  failure: Failure,
  words: string,
  locator: Locator,
): CodeLocation | undefined {
  if (failure.step || failure.at) return undefined
  // Whole words and signs, so that "forbidden" does not name `for`, nor "**" name `*`.
  const said = new Set(words.toLowerCase().match(/\p{L}+|([-+*/%])\1*/gu))
  const construct = Object.entries(failure.constructs).find(([node]) =>
    [constructKeyword(node), `${constructKeyword(node)}s`].some((word) => said.has(word)),
  )
  const line = /\b(?:line|regel) (\d{1,6})\b/i.exec(words)?.[1]
  return locator.locate(construct?.[1]) ?? (line ? locator.gradedLine(Number(line)) : undefined)
}

/** Where the `.count` or `min()` of a teacher's message is called. That is too weak to quote, but fit to annotate. */
export function findMentionedCall(
  { readSource }: Failure,
  words: string,
  locator: Locator,
): CodeLocation | undefined {
  const calls = [...words.matchAll(/\.(\w+)|(\w+)\(\)/g)].map(([, method, name]) => `${method ?? name}(`)
  return readSource ? locator.search((code) => calls.some((call) => code.includes(call))) : undefined
}
