// Download a commit and unpack it. Nothing in an archive is trusted.
import {
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeSync,
} from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { Parser, type ReadEntry } from 'tar'
import { isFolder, isInside, tryRealPath, removeFolder, uniqueSuffix } from '../common/files'
import { count, megabytes, oneLine, shorten } from '../common/text'
import { getApiUrl, getSiteUrl, type Access } from './access'
import { asSetupError } from './errors'
import { httpGet, limitBytes, PermanentError } from './http'
import { withRetries } from './retries'
import { siteOrApi } from './site-or-api'

const MAX_BYTES = 512 * 2 ** 20
const MAX_ENTRIES = 50_000
const DEADLINE_MINUTES = 5

/** Unpacks the commit into the folder `target`, which exists only once it is complete. */
export async function downloadCommit(
  repo: string,
  sha: string,
  target: string,
  access: Access,
): Promise<void> {
  const draft = `${target}.${uniqueSuffix()}.tmp`
  const unpack = async (url: string): Promise<void> => {
    const signal = access.signal ?? AbortSignal.timeout(DEADLINE_MINUTES * 60_000)
    removeFolder(draft)
    mkdirSync(draft, { recursive: true })
    const { body } = await httpGet(url, access.host, { token: access.token, signal, maxBytes: MAX_BYTES })
    // Read outside the pipeline, which on Node 20 would replace the unpacker's error with an AbortError.
    const tar = pipeline(body, limitBytes(MAX_BYTES), createGunzip(), limitBytes(MAX_BYTES), () => undefined)
    await new Unpacker(realpathSync.native(draft)).unpack(tar)
  }
  try {
    await siteOrApi(
      access,
      () => unpack(`${getSiteUrl(access.host)}/${repo}/archive/${sha}.tar.gz`),
      () =>
        withRetries(access, async () => {
          await access.throttle?.()
          await unpack(`${getApiUrl(access.host)}/repos/${repo}/tarball/${sha}`)
        }),
    )
    renameSync(draft, target)
  } catch (error) {
    removeFolder(draft)
    // Another run may have got there first.
    if (!isFolder(target)) throw asSetupError(error, `${repo} at ${sha.slice(0, 7)}`, access)
  }
}

class Unpacker {
  private entries = 0
  private bytes = 0
  private file?: number
  private readonly links: { path: string; target: string }[] = []

  constructor(private readonly root: string) {}

  async unpack(tar: AsyncIterable<Buffer>): Promise<void> {
    const parser = new Parser({ strict: true, onReadEntry: (entry) => this.take(entry) })
    try {
      for await (const chunk of tar) parser.write(chunk)
      parser.end()
    } finally {
      this.closeFile()
    }
    this.makeLinks()
  }

  private take(entry: ReadEntry): void {
    const [, ...parts] = entry.path.split('/')
    const path = join(this.root, ...parts)
    if (isAbsolute(entry.path) || entry.path.split(/[/\\]/).includes('..') || !isInside(path, this.root)) {
      throw new PermanentError(
        `its archive has a path that leads outside it (${shorten(oneLine(entry.path), 100)})`,
      )
    }
    this.bytes += entry.size
    if (++this.entries > MAX_ENTRIES)
      throw new PermanentError(`it holds more than ${count(MAX_ENTRIES, 'file')}`)
    if (this.bytes > MAX_BYTES) throw new PermanentError(`it is larger than ${megabytes(MAX_BYTES)}`)

    if (entry.type === 'Directory') mkdirSync(path, { recursive: true })
    else if (entry.type === 'SymbolicLink') this.links.push({ path, target: entry.linkpath ?? '' })
    else if (entry.type === 'File' && path !== this.root) {
      mkdirSync(dirname(path), { recursive: true })
      this.closeFile()
      const file = (this.file = openSync(path, 'w', (entry.mode ?? 0) & 0o100 ? 0o755 : 0o644))
      entry.on('data', (data) => writeSync(file, data))
    }
    entry.resume()
  }

  private closeFile(): void {
    if (this.file !== undefined) closeSync(this.file)
    this.file = undefined
  }

  /** Links are made last, so that no file is written through one. Those that lead outside are removed. */
  private makeLinks(): void {
    const leadsInside = (path: string): boolean => {
      const real = tryRealPath(path)
      return real !== undefined && isInside(real, this.root)
    }
    const made: string[] = []
    for (const { path, target } of this.links) {
      if (isAbsolute(target) || !leadsInside(dirname(path))) continue
      try {
        symlinkSync(target, path)
        made.push(path)
      } catch {
        // The name is taken, or the system has no links.
      }
    }
    for (const path of made.filter((link) => !leadsInside(link)).reverse()) rmSync(path, { force: true })
  }
}
