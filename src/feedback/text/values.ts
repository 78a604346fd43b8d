// Show values so that nothing in them is invisible, and long ones stay short.
import { CUT, escapeCharacter, printable, shorten } from '../../common/text'
import type { Value } from '../../runner/protocol'

const WIDTH = 100
const MAX_LINES = 12
// A table has room for its headings too.
const GRID_WIDTH = WIDTH + 20
const MAX_GRID_LINES = MAX_LINES + 2
/** So that values line up below one another. */
const LABEL_WIDTH = 'Expected:'.length

const TYPE_NAMES: Record<string, string> = {
  str: 'text (str)',
  int: 'a whole number (int)',
  float: 'a decimal number (float)',
  bool: 'True or False (bool)',
  list: 'a list',
  tuple: 'a tuple',
  dict: 'a dictionary (dict)',
  set: 'a set',
  NoneType: 'None',
  None: 'None',
}

export function isCommonType(type: string): boolean {
  return Object.hasOwn(TYPE_NAMES, type)
}

export function typeName(type: string): string {
  return isCommonType(type) ? (TYPE_NAMES[type] as string) : `a value of type ${type}`
}

/** As a Python string literal. */
export function quote(text: string): string {
  const escaped = text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t')
  return `"${printable(escaped).replace(/[^\S ]/g, escapeCharacter)}"`
}

export function firstDifference(one: string, other: string): number {
  let index = 0
  while (index < one.length && one[index] === other[index]) index += 1
  return index
}

/** The part of `text` around `index`, with marks where it was cut. */
export function around(text: string, index: number, show = (part: string): string => part): string {
  const start = text.length <= WIDTH ? 0 : Math.max(0, index - WIDTH / 2)
  const shown = show(text.slice(start, start + WIDTH))
  return `${start > 0 ? CUT : ''}${shown}${start + WIDTH < text.length ? CUT : ''}`
}

/** On one line. Of a long value, the part around the character `index` is shown. */
export function show(value: Value, index = 0): string {
  if (value.type === 'checkpy.Type') return typeName(value.repr)
  if (value.text === undefined) return around(value.repr.replace(/\n\s*/g, ' '), index)
  const shown = around(value.text, index, quote)
  const opening = value.skipped > 0 && !shown.startsWith(CUT) ? CUT : ''
  return `${opening}${shown}${value.more && !shown.endsWith(CUT) ? CUT : ''}`
}

export function isSeveralLines(value: Value | undefined): boolean {
  return /\n./s.test(value?.text ?? '')
}

/** Text on lines of its own, behind a bar that shows where they start. */
function block(value: Value): string[] {
  const lines = (value.text ?? '').replace(/\n$/, '').split('\n')
  const hidden = lines.length - MAX_LINES
  const shown = lines.slice(0, MAX_LINES).map((line) => `  | ${shorten(line, WIDTH)}`.trimEnd())
  if (value.more) return [...shown, `  ${CUT} and much more`]
  if (hidden > 0) return [...shown, `  ${CUT} and ${hidden} more`]
  return value.text?.endsWith('\n') ? shown : [...shown, '  (no newline at the end)']
}

export function labelled(label: string, value: Value, index = 0): string[] {
  if (value.grid)
    return [
      `${label}:`,
      ...value.grid.split('\n', MAX_GRID_LINES).map((row) => `    ${shorten(row, GRID_WIDTH)}`),
    ]
  if (isSeveralLines(value)) return [`${label}:`, ...block(value)]
  return [`${`${label}:`.padEnd(LABEL_WIDTH)} ${show(value, index)}`]
}
