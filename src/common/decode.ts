import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'

export interface Decoded {
  /** With `\n` line ends and no byte-order mark. */
  text: string
  /** Set where the file is neither UTF-8 nor says what it is, which Python would refuse. */
  foreignEncoding?: 'UTF-16' | 'Windows-1252'
  /** The numbers of the lines that are not UTF-8, and were read as Windows-1252. */
  guessedLines: number[]
}

const CODING_LINE = /^((?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*)([-\w.]+)/

/**
 * Reads text as editors and shells really save it. Python decodes the teacher's code by itself, in
 * `decoding.py`, since only it learns which helpers a test imports, and runs them from where they lie.
 */
export async function decode(data: Buffer): Promise<Decoded> {
  const decoded = await decodeBytes(data)
  return { ...decoded, text: decoded.text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n') }
}

export async function readText(path: string): Promise<string> {
  return (await decode(readFileSync(path))).text
}

/** For finding words in a file without waiting: it reads UTF-8 and UTF-16, and guesses no other encoding. */
export function readUnicode(path: string): string {
  const data = readFileSync(path)
  return (decodeUtf16(data) ?? data.toString()).replace(/^\ufeff+/, '')
}

/** Rewrites a `# coding:` line to say utf-8, since the decoded text is saved as UTF-8 for Python. */
export function declareUtf8(text: string): string {
  return text.replace(CODING_LINE, (line, start: string, name: string) =>
    /^utf-?8$/i.test(name) ? line : `${start}utf-8`,
  )
}

async function decodeBytes(data: Buffer): Promise<Decoded> {
  const wide = decodeUtf16(data)
  if (wide !== undefined) return { text: wide, foreignEncoding: 'UTF-16', guessedLines: [] }

  const declared = CODING_LINE.exec(data.toString('latin1', 0, 500))?.[2]
  const claimsOther = declared !== undefined && !/^(utf[-_]?8|(us-)?ascii)/i.test(declared)
  if (!claimsOther && isUtf8(data)) return { text: data.toString(), guessedLines: [] }

  const { default: iconv } = await import('iconv-lite')
  if (claimsOther && iconv.encodingExists(declared)) {
    return { text: iconv.decode(data, declared), guessedLines: [] }
  }
  // Line by line, since a file that passed through two editors can be part UTF-8.
  const guessedLines: number[] = []
  const lines = data
    .toString('latin1')
    .split(/\r\n?|\n/)
    .map((line, index) => {
      const bytes = Buffer.from(line, 'latin1')
      if (isUtf8(bytes)) return bytes.toString()
      guessedLines.push(index + 1)
      return iconv.decode(bytes, 'windows-1252')
    })
  const foreignEncoding = guessedLines.length > 0 ? 'Windows-1252' : undefined
  return { text: lines.join('\n'), foreignEncoding, guessedLines }
}

/** Undefined if the data is not UTF-16. Without a byte-order mark, the zero bytes of ASCII show that it is. */
export function detectUtf16(data: Buffer): 'utf16le' | 'utf16be' | undefined {
  const [first, second, third, fourth] = data
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return 'utf16le'
  if ((first === 0xfe && second === 0xff) || (second && first === 0 && third === 0)) return 'utf16be'
  return undefined
}

function decodeUtf16(data: Buffer): string | undefined {
  const encoding = data.length % 2 === 0 ? detectUtf16(data) : undefined
  if (!encoding) return undefined
  return (encoding === 'utf16be' ? Buffer.from(data).swap16() : data).toString('utf16le')
}
