// Read and write the posts and commit statuses of one repository. No write is idempotent, so none is
// tried again here: after a failure, the caller reads the repository anew.
import type { Access } from './access'
import { connect, ownerAndRepo, type Client } from './client'
import { ifFound } from './errors'

/** An issue, or a comment on the Feedback pull request. */
export interface Post {
  kind: 'issue' | 'comment'
  /** The number of an issue, or the id of a comment. */
  id: number
  author: string
  body: string
  url: string
}

export interface CommitStatus {
  context: string
  state: 'success' | 'failure'
  description: string
  /** Where "Details" leads. */
  url: string
}

export interface PostedStatus {
  context: string
  state: string
  description: string | null
  url: string | null
  author?: string
}

export interface Conversation {
  /** The number of the Feedback pull request. */
  pull?: number
  /** Oldest first, and the pull request's before the issues. */
  posts: Post[]
}

interface PostData {
  body?: string | null
  html_url: string
  user: { login: string } | null
}

function toPost(kind: Post['kind'], id: number | bigint, { body, html_url: url, user }: PostData): Post {
  return { kind, id: Number(id), author: user?.login ?? '', body: body ?? '', url }
}

/** The name of the token's account. Only a personal access token has one. */
export async function fetchLogin(access: Access): Promise<string> {
  return (await connect(access, 'none').rest.users.getAuthenticated()).data.login
}

/** Whether this is the status that GitHub shows for its context, and `author` set it. */
export function showsStatus(statuses: PostedStatus[], wanted: CommitStatus, author: string): boolean {
  const newest = statuses.find(({ context }) => context.toLowerCase() === wanted.context.toLowerCase())
  return (
    newest?.author === author &&
    newest.state === wanted.state &&
    newest.description === wanted.description &&
    newest.url === wanted.url
  )
}

export class RepoPosts {
  private readonly client: Client
  private readonly where: { owner: string; repo: string }

  constructor(repo: string, access: Access) {
    this.client = connect(access, 'none')
    this.where = ownerAndRepo(repo)
  }

  /** `name` is the `owner/name` that it has now, since GitHub follows a rename. */
  async describe(): Promise<{ name: string; visibility: 'private' | 'internal' | 'public' }> {
    const { data } = await this.client.rest.repos.get(this.where)
    const name = data.full_name
    // GitHub calls an internal repository private too.
    if (data.visibility === 'internal') return { name, visibility: 'internal' }
    return { name, visibility: data.private === true ? 'private' : 'public' }
  }

  async read(): Promise<Conversation> {
    const { paginate, rest } = this.client
    const query = { ...this.where, state: 'all', direction: 'asc', per_page: 100 } as const
    const [pulls, issues] = await Promise.all([
      paginate(rest.pulls.list, { ...query, base: 'feedback' }),
      // 410 means that issues are switched off.
      ifFound(
        paginate(rest.issues.listForRepo, query).then((data) => ({ data })),
        [410],
      ),
    ])
    // The oldest is the classroom's own, even if a student has renamed it or opened another.
    const pull = pulls[0]?.number
    const comments = pull
      ? await paginate(rest.issues.listComments, { ...this.where, issue_number: pull, per_page: 100 })
      : []
    const posts = [
      ...comments.map((comment) => toPost('comment', comment.id, comment)),
      ...(issues ?? []).flatMap((issue) => (issue.pull_request ? [] : toPost('issue', issue.number, issue))),
    ]
    return { pull, posts }
  }

  /** Newest first. None if the commit is gone. */
  async statuses(ref: string): Promise<PostedStatus[]> {
    const request = this.client.rest.repos.listCommitStatusesForRef({ ...this.where, ref, per_page: 100 })
    const statuses = (await ifFound(request, [404, 422])) ?? []
    return statuses.map(({ context, state, description, target_url: url, creator }) => ({
      context,
      state,
      description,
      url,
      author: creator?.login,
    }))
  }

  async setStatus(sha: string, { url, ...status }: CommitStatus): Promise<void> {
    await this.client.rest.repos.createCommitStatus({ ...this.where, sha, ...status, target_url: url })
  }

  /** Comments on the pull request, or else opens an issue with this title. */
  async create(pull: number | undefined, title: string, body: string): Promise<Post> {
    const { issues } = this.client.rest
    if (pull) {
      const { data } = await issues.createComment({ ...this.where, issue_number: pull, body })
      return toPost('comment', data.id, data)
    }
    const { data } = await issues.create({ ...this.where, title, body })
    return toPost('issue', data.number, data)
  }

  async edit({ kind, id }: Post, body: string): Promise<void> {
    const { issues } = this.client.rest
    if (kind === 'comment') await issues.updateComment({ ...this.where, comment_id: id, body })
    else await issues.update({ ...this.where, issue_number: id, body })
  }
}
