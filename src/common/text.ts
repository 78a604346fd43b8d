/** Marks where text was left out. No program is likely to print it. */
export const CUT = '⟪…⟫'

// Controls, invisible and direction-changing characters, and halves of surrogate pairs.
const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex
  /[\0-\x08\x0b-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\ufffe\uffff\ud800-\udfff]/gu

export function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0
  if (character === '\r') return '\\r'
  return code < 256 ? `\\x${hex(code, 2)}` : `\\u${hex(code, 4)}`
}

function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0')
}

/** Escapes the characters that could control a terminal or break a file format. Line ends and tabs stay. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter)
}

export function oneLine(text: string): string {
  return printable(
    text
      .split(/[\r\n]/)
      .map((line) => line.trim())
      .filter(Boolean)
      .join(' '),
  )
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text
  return text.slice(0, Math.max(0, length - CUT.length)).replace(/[\ud800-\udbff]$/, '') + CUT
}

export function byteLength(text: string): number {
  return Buffer.byteLength(text)
}

export function shortenToBytes(text: string, bytes: number): string {
  if (byteLength(text) <= bytes) return text
  const head = Buffer.from(text).subarray(0, Math.max(0, bytes - byteLength(CUT)))
  return head.toString().replace(/\ufffd+$/, '') + CUT
}

export function indent(text: string, prefix: string): string {
  return text.replace(/^(?=.)/gm, prefix)
}

/** As in "1 file" and "1,200 files". */
export function count(number: number, noun: string): string {
  return `${String(number).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${number === 1 ? '' : 's'}`
}

/** Joins as in "a, b and c". Items past `most` become "2 more". */
export function formatList(items: string[], word = 'and', most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${word} ${shown.at(-1)}`
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)} MB`
}

/** The same order on every machine, whatever its locale. */
export function byCodePoint(one: string, other: string): number {
  return one < other ? -1 : Number(one > other)
}
