// List the student repositories of an organisation, and the pushes to each.
import type { Access } from './access'
import { connect, ownerAndRepo } from './client'
import { asSetupError, httpStatus, ifFound } from './errors'

export interface StudentRepo {
  /** `owner/name` */
  repo: string
  name: string
  branch: string
  isTemplate: boolean
  /** The last push to any branch. */
  pushedAt?: string
}

/** A push, with the time that GitHub received it. A commit's own dates can be forged. */
export interface Push {
  time: string
  /** The commit before the push. Absent if the push created the branch. */
  before?: string
  after: string
}

const NO_COMMIT = /^0*$/

export async function listRepos(org: string, prefix: string, access: Access): Promise<StudentRepo[]> {
  const client = connect(access)
  try {
    // By name, since the default order shifts when a repo is made between two pages.
    const query = { org, per_page: 100, sort: 'full_name' } as const
    const repos = await client.paginate(client.rest.repos.listForOrg, query, ({ data }) =>
      data
        .filter(
          ({ name }) => name.toLowerCase().startsWith(prefix.toLowerCase()) && name.length > prefix.length,
        )
        .map((each) => ({
          repo: `${org}/${each.name}`,
          name: each.name,
          branch: each.default_branch ?? 'main',
          isTemplate: each.is_template ?? false,
          pushedAt: each.pushed_at ?? undefined,
        })),
    )
    return [...new Map(repos.map((each) => [each.name, each])).values()]
  } catch (error) {
    throw asSetupError(error, `The organisation ${org}`, access)
  }
}

/** The commit on the default branch, or undefined for an empty repo. */
export async function fetchHeadCommit(
  { repo, branch }: StudentRepo,
  access: Access,
): Promise<string | undefined> {
  try {
    const request = connect(access).rest.git.getRef({ ...ownerAndRepo(repo), ref: `heads/${branch}` })
    return (await ifFound(request, [409]))?.object.sha
  } catch (error) {
    throw asSetupError(error, repo, access)
  }
}

/**
 * The pushes to the default branch, newest first. The list ends with the first for which `isLast` is true.
 */
export async function listPushes(
  { repo, branch }: StudentRepo,
  isLast: (push: Push) => boolean,
  access: Access,
): Promise<Push[]> {
  const client = connect(access)
  const query = {
    ...ownerAndRepo(repo),
    ref: `refs/heads/${branch}`,
    direction: 'desc',
    per_page: 100,
  } as const
  const pushes: Push[] = []
  try {
    for await (const { data } of client.paginate.iterator(client.rest.repos.listActivities, query)) {
      for (const { timestamp: time, before, after } of data.filter((each) => !NO_COMMIT.test(each.after))) {
        const push = { time, before: NO_COMMIT.test(before) ? undefined : before, after }
        pushes.push(push)
        if (isLast(push)) return pushes
      }
    }
  } catch (error) {
    if (httpStatus(error) !== 409) throw asSetupError(error, `The list of pushes to ${repo}`, access)
  }
  return pushes
}
