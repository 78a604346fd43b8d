// Read a CSV file as people save it, and change cells or drop columns without touching another byte.
import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import { parse } from 'csv-parse/sync'
import iconv from 'iconv-lite'
import { detectUtf16 } from '../common/decode'
import { errorCode, errorMessage, SetupError } from '../common/errors'
import { isFile } from '../common/files'
import { megabytes, oneLine } from '../common/text'

export interface Row {
  /** Where the row starts in the file, from 1. */
  line: number
  cells: string[]
  /** Each cell's first byte, and the one after its last. */
  spans: [start: number, end: number][]
}

export interface Sheet {
  /** The file's name, for messages. */
  name: string
  /** The file itself, or its UTF-8 if it is UTF-16. */
  bytes: Buffer
  encoding: 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252'
  delimiter: string
  header: Row
  /** The rows below the header that have a letter or a digit. */
  rows: Row[]
}

export interface Edit {
  row: Row
  column: number
  text: string
}

/** Scores how much a row looks like the header. 0 means not at all. */
export type HeaderScore = (cells: string[]) => number

const MAX_BYTES = 32 * 2 ** 20
const MAX_TITLE_ROWS = 30
const DELIMITERS = [',', ';', '\t', '|']
const UTF8_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g
const UTF8_MARKS = /^(\xef\xbb\xbf)*/

export function readSheetFile(path: string): Buffer {
  if (!isFile(path)) throw new SetupError(`There is no file ${oneLine(path)}: check the path.`)
  if (statSync(path).size <= MAX_BYTES) return readFileSync(path)
  throw new SetupError(`${oneLine(path)} is larger than ${megabytes(MAX_BYTES)}: export fewer columns.`)
}

/** Returns undefined if no row near the top is a header. */
export function parseSheet(data: Buffer, name: string, score: HeaderScore): Sheet | undefined {
  if (['504b0304', 'd0cf11e0'].includes(data.toString('hex', 0, 4)))
    throw new SetupError(`${name} is a workbook, not a CSV file: save it as "CSV UTF-8".`)
  const wide = detectUtf16(data)
  const bytes = wide ? Buffer.from(iconv.decode(data, wide, { stripBOM: false })) : data
  const readings = DELIMITERS.map((delimiter) => {
    const top = splitRows(bytes, delimiter, name, MAX_TITLE_ROWS)
    const scores = top.map(({ cells }) => score(cells))
    const best = Math.max(0, ...scores)
    const at = scores.indexOf(best)
    const overlong = top.slice(at).filter(({ cells }) => cells.length > (top[at]?.cells.length ?? 0))
    return { delimiter, best, at, overlong: overlong.length }
  })
  const [reading] = readings.sort((one, other) => other.best - one.best || one.overlong - other.overlong)
  if (!reading?.best) return undefined
  const { delimiter } = reading
  const [header, ...rows] = splitRows(bytes, delimiter, name).slice(reading.at)
  const encoding = wide ?? (isUtf8(bytes) ? 'utf8' : 'windows-1252')
  const isData = ({ cells }: Row): boolean =>
    /[\p{L}\p{N}]/u.test(cells.join('')) && cells.join() !== header?.cells.join()
  return header && { name, bytes, encoding, delimiter, header, rows: rows.filter(isData) }
}

/** With `most`, only that many rows are read to try the delimiter, and a syntax error just ends the list. */
function splitRows(bytes: Buffer, delimiter: string, name: string, most?: number): Row[] {
  const offset = UTF8_MARKS.exec(bytes.toString('latin1', 0, 9))?.[0].length ?? 0
  const rows: Row[] = []
  let row: Row = { line: 1, cells: [], spans: [] }
  let start = offset
  try {
    // As Latin-1, so that every byte is one character, and each cell can be decoded by itself.
    parse(bytes.subarray(offset), {
      delimiter,
      encoding: 'latin1',
      record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      to: most,
      cast: (value, { bytes: end }) => {
        row.cells.push(decodeCell(value))
        row.spans.push([start, offset + end])
        start = offset + end + 1
        return value
      },
      on_record: (record, { bytes: end }) => {
        const breaks = bytes.toString('latin1', row.spans[0]?.[0], offset + end).match(/\r*\n|\r/g)
        rows.push(row)
        row = { line: row.line + (breaks?.length ?? 0), cells: [], spans: [] }
        start = offset + end
        return record
      },
    })
  } catch (error) {
    if (most) return rows
    const cause =
      errorCode(error) === 'CSV_QUOTE_NOT_CLOSED' ? 'a quotation mark is never closed' : errorMessage(error)
    throw new SetupError(
      `${name}, line ${row.line}: ${oneLine(cause)}. Correct it, or export the file again.`,
    )
  }
  return rows
}

/** A file that passed through two programs can be part UTF-8, even within a cell. */
function decodeCell(latin1: string): string {
  const bytes = (text: string): Buffer => Buffer.from(text, 'latin1')
  const text = isUtf8(bytes(latin1))
    ? bytes(latin1).toString()
    : latin1.replace(UTF8_OR_BYTE, (run) =>
        run.length > 1 ? bytes(run).toString() : iconv.decode(bytes(run), 'windows-1252'),
      )
  return stripVTControlCharacters(text)
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replace(/(?![\n\t])[\p{Cc}\u200b\ufeff]/gu, '')
    .normalize()
    .trim()
}

/** A notice if the file's encoding had to be guessed. */
export function encodingNotices({ name, encoding }: Sheet): string[] {
  if (encoding !== 'windows-1252') return []
  return [
    `${name} is not UTF-8, and was read as Windows-1252. If accents look wrong, save it as "CSV UTF-8".`,
  ]
}

/**
 * Removes the `="…"` or leading apostrophe that keeps a spreadsheet from reading text as a number or
 * formula.
 */
export function stripFormulaGuard(cell: string): string {
  return cell.replace(/^="(.*)"$/, '$1').replace(/^'(?=\s*[=+\-@＝＋－＠]|\d+$)/, '')
}

/** A number with a decimal point or comma. */
export function parseDecimal(text: string): number | undefined {
  const plain = text.normalize('NFKC')
  return /^\+?(\d+([.,]\d*)?|[.,]\d+)(e[+-]0?\d)?$/i.test(plain) ? Number(plain.replace(',', '.')) : undefined
}

function encodeCell({ bytes, encoding, delimiter }: Sheet, { row, column, text }: Edit): Buffer {
  const [start = 0, end = 0] = row.spans[column] ?? []
  const isQuoted = (end > start && bytes[start] === 0x22) || text.includes(delimiter) || /["\n]/.test(text)
  const cell = isQuoted ? `"${text.replaceAll('"', '""')}"` : text
  return iconv.encode(cell, encoding === 'windows-1252' ? encoding : 'utf8')
}

function joinParts({ encoding }: Sheet, parts: Buffer[]): Buffer {
  const joined = Buffer.concat(parts)
  return encoding.startsWith('utf16') ? iconv.encode(joined.toString(), encoding) : joined
}

/** The file with these cells set, one for each row at most. A column past a row's end is added to it. */
export function editSheet(sheet: Sheet, edits: Edit[]): Buffer {
  const { bytes, delimiter } = sheet
  const parts: Buffer[] = []
  let done = 0
  for (const edit of edits.toSorted((one, other) => one.row.line - other.row.line)) {
    const { row, column } = edit
    const last = row.spans.at(-1)?.[1] ?? 0
    const [start, end] = row.spans[column] ?? [last, last]
    const padding = delimiter.repeat(Math.max(0, column + 1 - row.spans.length))
    parts.push(bytes.subarray(done, start), Buffer.from(padding), encodeCell(sheet, edit))
    done = end
  }
  return joinParts(sheet, [...parts, bytes.subarray(done)])
}

/** As `editSheet`, but with only these columns, and without a title or empty rows. */
export function extractColumns(sheet: Sheet, columns: number[], edits: Edit[]): Buffer {
  const { bytes, delimiter, header, rows } = sheet
  const byRow = new Map(edits.map((edit) => [edit.row, edit]))
  const headerEnd = header.spans.at(-1)?.[1] ?? 0
  const [lineEnd = '\n'] = /\r*\n|\r/.exec(bytes.toString('latin1', headerEnd, headerEnd + 3)) ?? []
  const lines = [header, ...rows].map((row) => {
    const edit = byRow.get(row)
    const cells = columns.map((column) =>
      edit?.column === column ? encodeCell(sheet, edit) : bytes.subarray(...(row.spans[column] ?? [0, 0])),
    )
    return cells.map((cell) => cell.toString('latin1')).join(delimiter) + lineEnd
  })
  const [mark = ''] = UTF8_MARKS.exec(bytes.toString('latin1', 0, 3)) ?? []
  return joinParts(sheet, [Buffer.from(mark + lines.join(''), 'latin1')])
}
