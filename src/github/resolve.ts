// From `owner/repo@ref` to one commit.
import coerce from 'semver/functions/coerce'
import { SetupError } from '../common/errors'
import { oneLine } from '../common/text'
import type { Access, Commit } from './access'
import { connect, ownerAndRepo, type Client } from './client'
import { asSetupError, ifFound } from './failures'

const MOST_NESTED_TAGS = 10

export async function resolveRef(repo: string, ref: string | undefined, access: Access): Promise<Commit> {
  try {
    const repository = new Repository(connect(access), repo)
    const commit = ref ? await repository.named(ref) : await repository.latest(access.warn)
    if (/^[\da-f]{40,64}$/.test(commit.sha)) return commit
    throw new SetupError(`GitHub named no commit for ${repo}: check GITHUB_API_URL.`)
  } catch (error) {
    throw asSetupError(error, repo, access)
  }
}

class Repository {
  private readonly where: { owner: string; repo: string }

  constructor(
    private readonly client: Client,
    private readonly name: string,
  ) {
    this.where = ownerAndRepo(name)
  }

  async latest(warn: Access['warn']): Promise<Commit> {
    const release = await ifFound(this.client.rest.repos.getLatestRelease(this.where))
    if (release) return this.moving('tags', release.tag_name)
    const branch = (await this.client.rest.repos.get(this.where)).data.default_branch
    const commit = await this.moving('heads', branch)
    warn(
      `${this.name} has no release, so the tests come from its default branch, ${oneLine(branch)}. Publish a release to keep grades reproducible.`,
    )
    return commit
  }

  async named(ref: string): Promise<Commit> {
    const tagged = await this.commitOf(`tags/${ref}`)
    if (tagged) return { ref, sha: tagged, isPinned: true }
    const head = await this.commitOf(`heads/${ref}`)
    if (head) return { ref, sha: head, isPinned: false }
    if (/^[\da-f]{7,39}$/i.test(ref)) {
      const commit = await ifFound(this.client.rest.repos.getCommit({ ...this.where, ref }), [404, 422])
      if (commit) return { ref, sha: commit.sha, isPinned: true }
    }
    const newest = await this.newestRelease(ref)
    if (newest) return this.moving('tags', newest)
    await this.client.rest.repos.get(this.where) // a repo that is out of sight gives its own error
    throw this.lacks(ref)
  }

  private lacks(ref: string): SetupError {
    return new SetupError(
      `${this.name} has no tag, branch, commit or release "${oneLine(ref)}": check what follows the @, or publish that release.`,
    )
  }

  private async moving(kind: 'tags' | 'heads', ref: string): Promise<Commit> {
    const sha = await this.commitOf(`${kind}/${ref}`)
    if (!sha) throw this.lacks(ref)
    return { ref, sha, isPinned: false }
  }

  private async commitOf(ref: string): Promise<string | undefined> {
    const { git } = this.client.rest
    let object = (await ifFound(git.getRef({ ...this.where, ref })))?.object
    for (let depth = 0; object?.type === 'tag' && depth < MOST_NESTED_TAGS; depth++) {
      object = (await git.getTag({ ...this.where, tag_sha: object.sha })).data.object
    }
    return object?.type === 'commit' ? object.sha : undefined
  }

  private async newestRelease(prefix: string): Promise<string | undefined> {
    const wanted = /^v?(\d+(\.\d+){0,2})$/i.exec(prefix)?.[1]
    if (!wanted) return undefined
    const releases = await this.client.paginate(this.client.rest.repos.listReleases, {
      ...this.where,
      per_page: 100,
    })
    return releases
      .filter(
        ({ draft, prerelease, tag_name: tag }) => !draft && !prerelease && /^v?\d+(\.\d+){0,2}$/i.test(tag),
      )
      .flatMap(({ tag_name: tag }) =>
        [coerce(tag, { loose: true }) ?? []].flat().map((version) => ({ tag, version })),
      )
      .filter(({ version }) => `${version.version}.`.startsWith(`${wanted}.`))
      .sort((one, other) => other.version.compare(one.version))[0]?.tag
  }
}
