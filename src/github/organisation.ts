// The repositories of a class.
import type { Access } from './access'
import { connect, ownerAndRepo } from './client'
import { asSetupError, ifFound } from './failures'

export interface StudentRepo {
  /** `owner/name` */
  repo: string
  name: string
  branch: string
}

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
        .map(({ name, default_branch: branch = 'main' }) => ({ repo: `${org}/${name}`, name, branch })),
    )
    return [...new Map(repos.map((each) => [each.name, each])).values()]
  } catch (error) {
    throw asSetupError(error, `The organisation ${org}`, access)
  }
}

/** The commit on the default branch, or undefined for an empty repo. */
export async function headOf({ repo, branch }: StudentRepo, access: Access): Promise<string | undefined> {
  try {
    const request = connect(access).rest.git.getRef({ ...ownerAndRepo(repo), ref: `heads/${branch}` })
    return (await ifFound(request, [409]))?.object.sha
  } catch (error) {
    throw asSetupError(error, repo, access)
  }
}
