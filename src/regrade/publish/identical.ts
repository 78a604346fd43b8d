// Find answers that are identical apart from comments and spacing. Real similarity checks are left to
// Dolos.
import { groupBy, sum } from '../../common/collections'
import { fingerprint } from '../../common/hash'
import { count, formatList } from '../../common/text'

export interface Answer {
  student: string
  /** Members of one group are expected to have the same work. */
  group?: string
  /** The assignment's name for the file. */
  file: string
  digest?: string
  /** The share of the file's points that it earned, from 0 to 1. */
  earned: number
}

/** Below this, students who work alone often write the same. It is about eight lines. */
const MIN_TOKENS = 60
/**
 * An answer shared by this many students, and by over a quarter of all, is taken for starter code, unless it
 * earns more than starter code would.
 */
const STARTER_CODE_AUTHORS = 5
const STARTER_CODE_EARNS = 0.5
const TOKEN =
  /#.*|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|[\p{L}\p{N}_]+|\\\n|\n[ \t]*|\S/gu

/** The tokens of each statement, with how many blocks deep it lies. The width of an indent is only spacing. */
function readStatements(code: string): { depth: number; tokens: string[] }[] {
  const lines: { width: number; tokens: string[] }[] = []
  let brackets = 0
  for (const token of `\n${code.replace(/\r\n?/g, '\n')}`.match(TOKEN) ?? []) {
    if (token.startsWith('\n')) {
      if (brackets <= 0) lines.push({ width: token.replaceAll('\t', ' '.repeat(8)).length, tokens: [] })
    } else if (!/^[#\\]/.test(token)) {
      brackets += Number('([{'.includes(token)) - Number(')]}'.includes(token))
      lines.at(-1)?.tokens.push(token)
    }
  }
  const open: number[] = []
  return lines
    .filter(({ tokens }) => tokens.length > 0)
    .map(({ width, tokens }) => {
      while ((open.at(-1) ?? -1) >= width) open.pop()
      open.push(width)
      return { depth: open.length, tokens }
    })
}

/** Undefined if the code is too short for a match to mean anything. */
export function digestCode(code: string): string | undefined {
  const statements = readStatements(code)
  const length = sum(statements.map(({ tokens }) => tokens.length))
  return length < MIN_TOKENS ? undefined : fingerprint([JSON.stringify(statements)])
}

export function findIdentical(answers: Answer[]): { notes: Map<string, string[]>; notices: string[] } {
  const notes = new Map<string, string[]>()
  const notices: string[] = []
  const author = ({ student, group }: Answer): string => group ?? student
  for (const [file, all] of groupBy(answers, (answer) => answer.file)) {
    const everyone = new Set(all.map(author)).size
    for (const [digest, same] of groupBy(all, (answer) => answer.digest)) {
      const authors = [...new Set(same.map(author))]
      if (!digest || authors.length < 2) continue
      if (authors.length >= STARTER_CODE_AUTHORS && 4 * authors.length > everyone) {
        const shared = `${count(same.length, 'student')} have the same ${file}`
        if (same.every(({ earned }) => earned <= STARTER_CODE_EARNS)) {
          notices.push(`${shared}. That many suggests starter code, so it is not noted for each.`)
          continue
        }
        notices.push(
          `${shared}, and it earns too much to be starter code. A solution may have been passed around.`,
        )
      }
      for (const answer of same) {
        const others = formatList(
          authors.filter((name) => name !== author(answer)),
          'and',
          4,
        )
        const note = `${file} is the same as that of ${others}, apart from comments and spacing.`
        notes.set(answer.student, [...(notes.get(answer.student) ?? []), note])
      }
    }
  }
  return { notes, notices }
}
