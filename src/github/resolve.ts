// From `owner/repo@ref` to one commit.
import { SetupError } from '../common/errors'
import { oneLine } from '../common/text'
import type { Access, Commit } from './access'
import { asSetupError } from './errors'
import type { Lookup } from './lookup'
import { SiteLookup } from './site-lookup'
import { siteOrApi } from './site-or-api'

/** `known` is the previous result for the same ref, which can save a request. */
export async function resolveRef(
  repo: string,
  ref: string | undefined,
  access: Access,
  known?: Commit,
): Promise<Commit> {
  const api = async (): Promise<Lookup> => new (await import('./api-lookup')).ApiLookup(repo, access)
  const resolveWith = (lookup: Lookup): Promise<Commit> => {
    const repository = new Repository(lookup, repo)
    return ref ? repository.named(ref) : repository.latest(access.warn)
  }
  try {
    const commit = await siteOrApi(
      access,
      () => resolveWith(new SiteLookup(repo, access, api, known)),
      async () => resolveWith(await api()),
    )
    if (/^[\da-f]{40,64}$/.test(commit.sha)) return commit
    throw new SetupError(`GitHub named no commit for ${repo}: check GITHUB_API_URL.`)
  } catch (error) {
    throw asSetupError(error, repo, access)
  }
}

class Repository {
  constructor(
    private readonly lookup: Lookup,
    private readonly name: string,
  ) {}

  async latest(warn: Access['warn']): Promise<Commit> {
    const release = await this.lookup.latestRelease()
    if (release) return this.moving('tags', release)
    const branch = await this.lookup.defaultBranch()
    const commit = await this.moving('heads', branch)
    warn(
      `${this.name} has no release, so the tests come from its default branch, ${oneLine(branch)}. Publish a release to keep grades reproducible.`,
    )
    return commit
  }

  async named(ref: string): Promise<Commit> {
    const { lookup } = this
    if (ref === 'HEAD') return this.moving('heads', await lookup.defaultBranch())
    const tagged = await lookup.commitAt(`tags/${ref}`)
    if (tagged) return { ref, sha: tagged, isPinned: true }
    const head = await lookup.commitAt(`heads/${ref}`)
    if (head) return { ref, sha: head, isPinned: false }
    const sha = /^[\da-f]{7,39}$/i.test(ref) && (await lookup.commitStartingWith(ref))
    if (sha) return { ref, sha, isPinned: true }
    const prefix = /^v?(\d+(\.\d+){0,2})$/i.exec(ref)?.[1]
    const newest = prefix && (await lookup.newestRelease(prefix))
    if (newest) return { ...(await this.moving('tags', newest.tag)), isGuess: newest.isGuess }
    await lookup.defaultBranch() // throws a clearer error if the repository itself is missing
    throw this.lacks(ref)
  }

  private lacks(ref: string): SetupError {
    return new SetupError(
      `${this.name} has no tag, branch, commit or release "${oneLine(ref)}": check what follows the @, or publish that release.`,
    )
  }

  private async moving(kind: 'tags' | 'heads', ref: string): Promise<Commit> {
    const sha = await this.lookup.commitAt(`${kind}/${ref}`)
    if (!sha) throw this.lacks(ref)
    return { ref, sha, isPinned: false }
  }
}
