// Unpack a zip. Nothing in it is trusted.
import { isUtf8 } from 'node:buffer'
import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs'
import { dirname, join } from 'node:path'
import zlib from 'node:zlib'
import iconv from 'iconv-lite'
import yauzl, { type Entry, type ZipFile } from 'yauzl'
import { errorCode, errorMessage } from '../common/errors'
import { count, megabytes, oneLine, shorten } from '../common/text'

/** A limit on the files and bytes to unpack. Nested zips share their parent's. */
export class UnzipBudget {
  private files = 0
  private bytes = 0

  constructor(
    private readonly maxFiles: number,
    private readonly maxBytes: number,
  ) {}

  spend(bytes: number): void {
    if (++this.files > this.maxFiles) throw new ZipError(`holds more than ${count(this.maxFiles, 'file')}`)
    this.bytes += bytes
    if (this.bytes > this.maxBytes) throw new ZipError(`unpacks to more than ${megabytes(this.maxBytes)}`)
  }
}

/** Its message completes a sentence that starts with the zip's name. */
export class ZipError extends Error {}

const MAX_ENTRIES = 500_000
const MAX_PATH_PARTS = 40
const UTF8_FLAG = 0x800
const UNICODE_PATH_FIELD = 0x7075
const LINK_MODE = 0o120000
const BAD_NAME_CODES = ['EEXIST', 'EISDIR', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ']
const SYSTEM_FILES = /^(__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/i
const TOOL_FOLDERS = /\/(\.git|\.?venv\/[^/]+|site-packages|node_modules|__pycache__)\//

/** What operating systems add to a folder. */
export function isSystemFile(path: string): boolean {
  return path.split('/').some((part) => SYSTEM_FILES.test(part))
}

/**
 * Files of tools and virtual environments, which are never graded. Files directly in `venv/` are kept,
 * since beginners save their work there.
 */
export function isToolFile(path: string): boolean {
  return TOOL_FOLDERS.test(`/${path}`)
}

export function isZip(name: string): boolean {
  return /\.zip$/i.test(name)
}

/** macOS writes UTF-8 without saying so, and Windows a code page that it does not name. */
function decodeName({ generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields }: Entry): string {
  if (flags & UTF8_FLAG || extraFields.some(({ id }) => id === UNICODE_PATH_FIELD))
    return yauzl.getFileNameLowLevel(flags, raw, extraFields, false)
  if (isUtf8(raw)) return raw.toString()
  const likelihood = (name: string): number =>
    2 * (name.match(/[ß-öø-ÿ]/g)?.length ?? 0) + (name.match(/(?<![a-z])[À-ÖØ-Þ]/g)?.length ?? 0)
  return ['cp850', 'windows-1252']
    .map((encoding) => iconv.decode(raw, encoding))
    .reduce((best, name) => (likelihood(name) > likelihood(best) ? name : best))
}

async function listEntries(zip: ZipFile): Promise<Entry[]> {
  if (zip.entryCount > MAX_ENTRIES) throw new ZipError(`holds more than ${count(MAX_ENTRIES, 'file')}`)
  const entries: Entry[] = []
  for await (const entry of zip.eachEntry()) entries.push(entry)
  return entries
}

function whyUnsafe(path: string, entry: Entry): string | undefined {
  const parts = path.split('/')
  if (parts.includes('..') || path.includes('\0')) return 'its path leads outside the zip'
  if (parts.length > MAX_PATH_PARTS) return `it lies more than ${MAX_PATH_PARTS} folders deep`
  if (((entry.externalFileAttributes >>> 16) & 0o170000) === LINK_MODE) return 'it is a link'
  return undefined
}

async function extract(zip: ZipFile, entry: Entry, target: string): Promise<void> {
  if (entry.isEncrypted()) throw new ZipError('is protected by a password')
  mkdirSync(dirname(target), { recursive: true })
  const file = openSync(target, 'wx', 0o644)
  try {
    // Node has the checksum from 20.15.
    const canCheck = typeof zlib.crc32 === 'function'
    let checksum = 0
    // The library fails the stream if an entry is larger than it claimed.
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = canCheck ? zlib.crc32(chunk, checksum) : 0
      writeSync(file, chunk)
    }
    if (canCheck && checksum !== entry.crc32) throw new Error('a checksum is wrong')
  } finally {
    closeSync(file)
  }
}

/** Returns each entry that was left out, with the reason. Sizes are checked before anything is written. */
export async function unzip(zipPath: string, target: string, budget: UnzipBudget): Promise<string[]> {
  const skipped: string[] = []
  const skip = (path: string, why: string): number => skipped.push(`${shorten(oneLine(path), 120)} (${why})`)
  let zip: ZipFile | undefined
  try {
    zip = await yauzl.openPromise(zipPath, { autoClose: false, decodeStrings: false })
    const all = (await listEntries(zip)).map((entry) => ({
      entry,
      path: decodeName(entry).replaceAll('\\', '/').normalize(),
    }))
    const isSkipped = (path: string): boolean => isSystemFile(path) || isToolFile(path)
    // A student who handed in nothing but such files must still have a folder.
    const tops = new Map(
      all.filter(({ path }) => isSkipped(path)).map(({ entry, path }) => [/^[^/]*\//.exec(path)?.[0], entry]),
    )
    const wanted = [
      ...all.filter(({ path }) => !isSkipped(path)),
      ...[...tops].flatMap(([path, entry]) => (path && !isSkipped(path) ? { entry, path } : [])),
    ]
    for (const { entry, path } of wanted) budget.spend(path.endsWith('/') ? 0 : entry.uncompressedSize)
    mkdirSync(target, { recursive: true })
    for (const { entry, path } of wanted) {
      const unsafe = whyUnsafe(path, entry)
      const location = join(target, path.replace(/^[a-z]:\//i, ''))
      try {
        if (unsafe) skip(path, unsafe)
        else if (path.endsWith('/')) mkdirSync(location, { recursive: true })
        else await extract(zip, entry, location)
      } catch (error) {
        if (!BAD_NAME_CODES.includes(errorCode(error) ?? '')) throw error
        skip(path, 'its name is taken or cannot be a file name')
      }
    }
    return skipped
  } catch (error) {
    if (error instanceof ZipError || (error instanceof Error && 'syscall' in error)) throw error
    throw new ZipError(`is damaged or no zip (${oneLine(errorMessage(error)).split('. ')[0]?.toLowerCase()})`)
  } finally {
    zip?.close()
  }
}
