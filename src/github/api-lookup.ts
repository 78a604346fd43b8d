// Look refs and releases up through the REST API.
import type { Access } from './access'
import { connect, ownerAndRepo, type Client } from './client'
import { ifFound } from './errors'
import { versionsWithin, type Lookup } from './lookup'

const MAX_NESTED_TAGS = 10

export class ApiLookup implements Lookup {
  private readonly client: Client
  private readonly where: { owner: string; repo: string }

  constructor(repo: string, access: Access) {
    this.client = connect(access)
    this.where = ownerAndRepo(repo)
  }

  async latestRelease(): Promise<string | undefined> {
    return (await ifFound(this.client.rest.repos.getLatestRelease(this.where)))?.tag_name
  }

  async defaultBranch(): Promise<string> {
    return (await this.client.rest.repos.get(this.where)).data.default_branch
  }

  async commitAt(ref: string): Promise<string | undefined> {
    const { git } = this.client.rest
    let object = (await ifFound(git.getRef({ ...this.where, ref })))?.object
    for (let depth = 0; object?.type === 'tag' && depth < MAX_NESTED_TAGS; depth++) {
      object = (await git.getTag({ ...this.where, tag_sha: object.sha })).data.object
    }
    return object?.type === 'commit' ? object.sha : undefined
  }

  async commitStartingWith(ref: string): Promise<string | undefined> {
    return (await ifFound(this.client.rest.repos.getCommit({ ...this.where, ref }), [404, 422]))?.sha
  }

  async newestRelease(prefix: string): Promise<{ tag: string } | undefined> {
    const query = { ...this.where, per_page: 100 }
    const releases = await this.client.paginate(this.client.rest.repos.listReleases, query)
    const published = releases.filter(({ draft, prerelease }) => !draft && !prerelease)
    const [tag] = versionsWithin(
      prefix,
      published.map((release) => release.tag_name),
    )
    return tag ? { tag } : undefined
  }
}
