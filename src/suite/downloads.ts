// Serve download() for tests, which have no network of their own.
import { createWriteStream, mkdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readText } from '../common/decode'
import { uniqueSuffix } from '../common/files'
import { fingerprint } from '../common/hash'
import { cacheFolder, type Host } from '../common/host'
import { oneLine, shorten } from '../common/text'
import { copyContent, describeNetworkError, HttpError, httpGet } from '../github/http'
import { withRetries } from '../github/retries'
import { filesUnder } from './files'
import { readableFolders, type Suite } from './suite'

const MAX_BYTES = 100 * 2 ** 20
const DEADLINE_SECONDS = 60
const FRESH_MINUTES = 60
const MAX_SEARCHED_BYTES = 2 ** 20
/** Part of each cache key, since version 1 cached some files without decompressing them. */
const CACHE_VERSION = '2'

export class Downloads {
  private readonly fetched = new Map<string, Promise<string>>()
  private texts?: Promise<string[]>

  constructor(
    private readonly suite: Suite,
    private readonly host: Host,
  ) {}

  /**
   * Returns the path of the cached content. Once student code has run, it may have chosen the URL, so the
   * URL must then be written in the tests or have a listed host.
   */
  async get(url: string, hasStudentCodeRun: boolean): Promise<string> {
    const shown = shorten(oneLine(url).replace(/(\/\/)[^/?#]*@/, '$1***@'), 200)
    if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol)) {
      throw new Error(`${shown} is not an http or https address.`)
    }
    const isTrusted = !hasStudentCodeRun || (await this.isWrittenInTests(url))
    if (!isTrusted && !this.isListed(new URL(url))) {
      throw new Error(
        `${shown} was refused: once the student's code has been loaded, a URL must be written out in the tests, or its host listed under download-hosts in checkpy.yml.`,
      )
    }
    const key = `${isTrusted} ${url}`
    const fetching = this.fetched.get(key) ?? this.fetch(url, isTrusted)
    this.fetched.set(key, fetching)
    return fetching.catch((error: unknown) => {
      // The error may be temporary, so the next student's run tries again.
      if (!(error instanceof HttpError && error.status < 500)) this.fetched.delete(key)
      throw new Error(`${shown} could not be downloaded: ${describeNetworkError(error)}.`)
    })
  }

  private isListed({ host, hostname }: URL): boolean {
    const listed = this.suite.config['download-hosts'] ?? []
    return listed.some((each) => [host, hostname].includes(each.toLowerCase()))
  }

  private async isWrittenInTests(url: string): Promise<boolean> {
    this.texts ??= Promise.all(
      readableFolders(this.suite)
        .flatMap(filesUnder)
        .filter((path) => statSync(path).size <= MAX_SEARCHED_BYTES)
        .map(readText),
    )
    // The whole address must be there: a prefix of one could name another host.
    const standsAlone = (text: string): boolean =>
      text
        .split(url)
        .slice(1)
        .some((rest) => /^(["'\s]|$)/.test(rest))
    return (await this.texts).some(standsAlone)
  }

  private async fetch(url: string, isTrusted: boolean): Promise<string> {
    const path = join(cacheFolder(this.host, 'downloads'), fingerprint([CACHE_VERSION, url]))
    const cached = statSync(path, { throwIfNoEntry: false })
    if (cached && Date.now() - cached.mtimeMs < FRESH_MINUTES * 60_000) return path
    mkdirSync(dirname(path), { recursive: true })
    const draft = `${path}.${uniqueSuffix()}.tmp`
    const signal = AbortSignal.timeout(DEADLINE_SECONDS * 1000)
    const mayRedirectTo = (target: URL): boolean => isTrusted || this.isListed(target)
    try {
      await withRetries({ signal, maxWaitSeconds: DEADLINE_SECONDS / 2 }, async () => {
        const reply = await httpGet(url, this.host, { signal, mayRedirectTo, maxBytes: MAX_BYTES })
        await copyContent(reply, MAX_BYTES, createWriteStream(draft))
      })
      renameSync(draft, path)
    } catch (error) {
      rmSync(draft, { force: true })
      if (!cached) throw error
    }
    return path
  }
}
