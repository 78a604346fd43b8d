// Find answers that are identical apart from comments and spacing. Real similarity checks are left to
// Dolos.
import { groupBy } from '../../common/collections'
import { fingerprint } from '../../common/hash'
import { count, formatList } from '../../common/text'

export interface Answer {
  student: string
  /** Members of one group are expected to have the same work. */
  group?: string
  /** The assignment's name for the file. */
  file: string
  digest?: string
}

/** Below this, students who work alone often write the same. It is about eight lines. */
const MIN_TOKENS = 60
/**
 * An answer shared by this many students, and by over a quarter of all, is taken for starter code or the
 * obvious solution.
 */
const STARTER_CODE_AUTHORS = 5
const TOKEN =
  /#.*|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|[\p{L}\p{N}_]+|[^\s\\]/gu

/** Undefined if the code is too short for a match to mean anything. */
export function digestCode(code: string): string | undefined {
  const tokens = (code.match(TOKEN) ?? []).filter((token) => !token.startsWith('#'))
  return tokens.length < MIN_TOKENS ? undefined : fingerprint([tokens.join(' ')])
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
        notices.push(
          `${count(same.length, 'student')} have the same ${file}. That many suggests starter code, so it is not noted for each.`,
        )
        continue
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
