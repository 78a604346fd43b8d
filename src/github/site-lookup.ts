// Look up the refs and releases of a public repository without the API. The refs come from Git's own
// `info/refs`, and the latest release from the redirect of /releases/latest.
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { oneLine } from '../common/text'
import { getSiteUrl, type Access, type Commit } from './access'
import { httpStatus, ifFound, rateLimitSeconds } from './errors'
import { HttpError, httpGet, MAX_REDIRECTS, readAll, requestOnce } from './http'
import { versionsWithin, type Lookup } from './lookup'

const MAX_REF_BYTES = 32 * 2 ** 20
const TAR_BLOCK = 512

export interface Refs {
  /** By `tags/NAME` or `heads/NAME`. An annotated tag gives its commit. */
  commits: Map<string, string>
  defaultBranch?: string
}

/** Reads the answer to `info/refs`: lines of "SHA NAME", each after four digits that give its length. */
export function parseRefs(text: string): Refs {
  // A proxy's sign-in page or a truncated list must not be read as "this ref does not exist".
  if (!text.startsWith('001e# service=git-upload-pack\n') || !/\n(0000){1,2}$/.test(text.slice(-9)))
    throw new Error('the answer is no list of refs')
  const commits = new Map<string, string>()
  for (const [, sha = '', name = ''] of text.matchAll(/^(?:0000)?[\da-f]{4}([\da-f]{40}) refs\/([^\0\n]+)/gm))
    commits.set(name.replace(/\^\{\}$/, ''), sha)
  return { commits, defaultBranch: /[\0 ]symref=HEAD:refs\/heads\/([^ \n]+)/.exec(text)?.[1] }
}

export class SiteLookup implements Lookup {
  private readonly address: string
  private refs?: Promise<Refs>
  private latest?: Promise<string | undefined>

  /** `known` is the previous result for the same ref. `api` is used only to list releases. */
  constructor(
    private readonly repo: string,
    private readonly access: Access,
    private readonly api: () => Promise<Lookup>,
    private readonly known?: Commit,
  ) {
    this.address = `${getSiteUrl(access.host)}/${repo}`
  }

  async latestRelease(): Promise<string | undefined> {
    // The refs are needed next, so fetch both at once.
    const [tag] = await Promise.all([(this.latest ??= this.followLatest()), this.listRefs()])
    return tag
  }

  async defaultBranch(): Promise<string> {
    const { defaultBranch } = await this.listRefs()
    if (!defaultBranch) throw new Error('the list of refs names no default branch')
    return defaultBranch
  }

  async commitAt(ref: string): Promise<string | undefined> {
    return (await this.listRefs()).commits.get(ref)
  }

  /** Expands a short SHA. Git writes the full one in the first header of an archive. */
  async commitStartingWith(digits: string): Promise<string | undefined> {
    const start = digits.toLowerCase()
    if (this.known?.sha.startsWith(start)) return this.known.sha
    const { host, signal } = this.access
    const reply = httpGet(`${this.address}/archive/${start}.tar.gz`, host, { signal, maxBytes: Infinity })
    const body = await ifFound(reply.then((found) => ({ data: found.body })))
    if (!body) return undefined
    let header = ''
    for await (const chunk of pipeline(body, createGunzip(), () => undefined)) {
      header += (chunk as Buffer).toString('latin1')
      if (header.length >= 2 * TAR_BLOCK) break
    }
    const sha = /^\d+ comment=([\da-f]{40})\n/.exec(header.slice(TAR_BLOCK))?.[1]
    if (!sha?.startsWith(start)) throw new Error('the archive names no commit')
    return sha
  }

  /**
   * A tag is not always a release, and only the API lists releases. So the API is asked unless the highest
   * tag is the latest release, or an earlier run confirmed it.
   */
  async newestRelease(prefix: string): Promise<{ tag: string; isGuess?: boolean } | undefined> {
    const names = [...(await this.listRefs()).commits.keys()]
    const tags = versionsWithin(
      prefix,
      names.flatMap((name) => (name.startsWith('tags/') ? name.slice('tags/'.length) : [])),
    )
    const [highest] = tags
    if (!highest) return undefined
    const confirmed = this.known?.isGuess || this.known?.isPinned ? undefined : this.known?.ref
    const latest = await this.latestRelease()
    // A lower version as the latest release may mean that the highest was withdrawn.
    if (highest === (tags.some((tag) => tag === latest) ? latest : confirmed)) return { tag: highest }
    try {
      return await (await this.api()).newestRelease(prefix)
    } catch (error) {
      if (!this.access.mayGuess || rateLimitSeconds(error) === undefined) throw error
      const released = tags.find((tag) => tag === confirmed || tag === latest)
      const doubt = `GitHub's rate limit hides whether ${oneLine(highest)} of ${this.repo} has been released`
      this.access.warn(
        `${doubt}. Using ${oneLine(released ?? highest)}; a push may be graded with other tests.`,
      )
      return released ? { tag: released } : { tag: highest, isGuess: true }
    }
  }

  private listRefs(): Promise<Refs> {
    return (this.refs ??= this.fetchRefs())
  }

  private async fetchRefs(): Promise<Refs> {
    const { host, signal } = this.access
    const url = `${this.address}.git/info/refs?service=git-upload-pack`
    const reply = await httpGet(url, host, { signal, maxBytes: MAX_REF_BYTES }).catch(async (error) => {
      // Git answers 401 for a private or missing repository, but also when it throttles an address. The
      // page of the latest release tells them apart: it throws a 404 only for the first two.
      if (httpStatus(error) === 401) await (this.latest ??= this.followLatest())
      throw error
    })
    const refs = parseRefs(await readAll(reply, MAX_REF_BYTES))
    // As the API answers for an empty repository.
    if (refs.commits.size === 0) throw new HttpError(409, { headers: {} })
    return refs
  }

  /** /releases/latest redirects to the release, to the list if there is none, or to a renamed repository. */
  private async followLatest(): Promise<string | undefined> {
    let url = new URL(`${this.address}/releases/latest`)
    for (let hops = 0; hops < MAX_REDIRECTS; hops++) {
      const answer = await requestOnce(url, this.access.host, this.access.signal)
      if (!(answer instanceof URL)) answer.body.destroy()
      if (!(answer instanceof URL) || answer.origin !== url.origin) break
      const page = /^\/[^/]+\/[^/]+\/releases(?:\/tag\/(.+))?$/.exec(answer.pathname)
      if (page) return page[1] && decodeURIComponent(page[1])
      url = answer
    }
    throw new Error('the page of the latest release leads to no release')
  }
}
