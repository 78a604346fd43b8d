// Show and name the difference between two texts.
import { diffArrays } from 'diff'
import { count, CUT, escapeCharacter } from '../../common/text'
import type { Value } from '../../runner/protocol'
import { findHomoglyph } from './homoglyphs'
import { toStudent, type Text } from './lines'
import { around, firstDifference, isSeveralLines, show } from './values'

const CONTEXT_LINES = 2
const MAX_ROWS = 24
/** Of one side in a row, so that the other has room too. */
const LONGEST_RUN = MAX_ROWS / 3
/** A diff takes quadratic time. Past this, all of one text is shown against all of the other. */
const MAX_EDITS = 300

const splitLines = (text: string): string[] => (text === '' ? [] : text.replace(/\n$/, '').split('\n'))
const withoutTrailingSpace = (text: string): string =>
  text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')

/** One sentence for a difference that is easy to overlook. */
export function nameDifference(expected: string, actual: string): Text | undefined {
  const same = (simplify: (text: string) => string): boolean => simplify(expected) === simplify(actual)
  const isShorter = actual.length < expected.length
  if (actual === '') return toStudent`{Yours} is empty.`
  if (`${actual}\n` === expected) return toStudent`{Yours} is missing the newline (\\n) at the end.`
  if (actual === `${expected}\n`) return toStudent`{Yours} has an extra newline (\\n) at the end.`
  if (same((text) => text.replaceAll('\r', '')))
    return 'The line ends differ: one has carriage returns (\\r).'
  if (same(withoutTrailingSpace)) {
    return isShorter
      ? toStudent`{Yours} is missing a trailing space at the end of a line.`
      : toStudent`{Yours} has a trailing space at the end of a line.`
  }
  if (same((text) => splitLines(text).filter(Boolean).join('\n'))) {
    return isShorter
      ? toStudent`{Yours} is missing an empty line.`
      : toStudent`{Yours} has an extra empty line.`
  }
  if (same((text) => text.toLowerCase())) return 'Only the letter case differs: check upper and lower case.'
  if (same((text) => text.replace(/\s/g, ''))) {
    const index = firstDifference(expected, actual)
    if (actual[index] === '\t') return toStudent`{Yours} has a tab (\\t) where none is expected.`
    if (expected[index] === '\t') return toStudent`{Yours} is missing a tab (\\t).`
    if (/[^\S \n]/.test(actual[index] ?? ''))
      return toStudent`{Yours} has a special character that only looks like a space.`
    const isLineBreak = actual[index] === '\n' || expected[index] === '\n'
    return isLineBreak ? 'Only the spaces and line breaks differ.' : 'Only the spaces differ.'
  }
  if (same((text) => text.normalize())) return 'They look the same, but an accent is encoded differently.'
  const lookAlike = expected.length === actual.length && findHomoglyph(actual, expected)
  if (lookAlike) return lookAlike
  // A point or comma within a number is no punctuation.
  if (
    same((text) => text.replace(/[\s.,:;!?'"‘’“”]/g, '')) &&
    same((text) => `${text.match(/[\d.,]*\d/g)?.join(' ')}`)
  ) {
    return 'Only the punctuation differs.'
  }
  if (same((text) => text.toLowerCase().replace(/\s/g, '')))
    return 'Only the letter case and the spaces differ.'
  const [wanted, got] = [splitLines(expected).length, splitLines(actual).length]
  return wanted === got ? undefined : toStudent`{Yours} has ${count(got, 'line')} instead of ${wanted}.`
}

export function compareTexts(expected: Value, actual: Value): Text[] {
  const [wanted = '', got = ''] = [expected.text, actual.text]
  const isWhole = [expected, actual].every(({ skipped, more }) => skipped === 0 && !more)
  const named = isWhole ? nameDifference(wanted, got) : undefined
  const index = firstDifference(wanted, got)
  const isMultiline = isSeveralLines(expected) || isSeveralLines(actual)
  const shown = isMultiline
    ? diffRows(expected, actual)
    : [`Expected: ${show(expected, index)}`, `Actual:   ${show(actual, index)}`]
  return named ? [...shown, named] : shown
}

/** Marks trailing spaces, tabs and other white space. */
function visible(line: string): string {
  let end = line.length
  while (line[end - 1] === ' ') end -= 1
  return (line.slice(0, end) + '·'.repeat(line.length - end))
    .replaceAll('\t', '→')
    .replace(/[^\S ]/g, escapeCharacter)
}

interface Row {
  sign: ' ' | '-' | '+'
  text: string
}

function diffLines(wanted: string[], got: string[]): Row[] {
  const whole = [
    { removed: true, added: false, value: wanted },
    { removed: false, added: true, value: got },
  ]
  const changes = diffArrays(wanted, got, { maxEditLength: MAX_EDITS }) ?? whole
  return changes.flatMap(({ added, removed, value }) =>
    value.map((text): Row => ({ sign: added ? '+' : removed ? '-' : ' ', text })),
  )
}

function diffRows(expected: Value, actual: Value): string[] {
  const [wanted = [], got = []] = [expected, actual].map(({ text = '' }) => splitLines(text))
  let rows = diffLines(wanted, got)
  if (rows.every(({ sign }) => sign === ' ')) {
    // Only the very last newline differs.
    const last = ({ text = '' }: Value): string =>
      `${splitLines(text).at(-1)}${text.endsWith('\n') ? '\\n' : ''}`
    rows = [...rows.slice(0, -1), { sign: '-', text: last(expected) }, { sign: '+', text: last(actual) }]
  }
  const line = Math.max(
    0,
    wanted.findIndex((text, at) => text !== got[at]),
  )
  const column = firstDifference(wanted[line] ?? '', got[line] ?? '')
  const isNearChange = (at: number): boolean =>
    rows.slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1).some(({ sign }) => sign !== ' ')

  const shown: string[] = actual.skipped > 0 ? [`  ${CUT}`] : []
  let run = 0
  rows.forEach(({ sign, text }, at) => {
    run = sign !== ' ' && rows[at - 1]?.sign === sign ? run + 1 : 0
    const row =
      isNearChange(at) && run < LONGEST_RUN
        ? `${sign} ${around(sign === ' ' ? text : visible(text), column)}`
        : `  ${CUT}`
    if (row !== `  ${CUT}` || shown.at(-1) !== row) shown.push(row.trimEnd())
  })
  const kept = shown.length > MAX_ROWS ? [...shown.slice(0, MAX_ROWS), `  ${CUT}`] : shown
  const legend = Object.entries({ '·': 'a space', '→': 'a tab' })
    .filter(([mark]) => kept.some((row) => /^[-+]/.test(row) && row.includes(mark)))
    .map(([mark, meaning]) => `; ${mark} is ${meaning}`)
  return [`Expected (-) against actual (+)${legend.join('')}:`, ...kept]
}
