// The routes of GitHub for issues, comments, pull requests and commit statuses, with their permissions and
// limits.
export const SECONDARY_LIMIT = 'You have exceeded a secondary rate limit. Please wait a few minutes.'

/** The fine-grained permissions of which each operation needs one, and at what level. */
const NEEDS = {
  'pulls/list': ['read', 'pulls'],
  'issues/list-for-repo': ['read', 'issues'],
  'issues/create': ['write', 'issues'],
  'issues/update': ['write', 'issues', 'pulls'],
  'issues/list-comments': ['read', 'issues', 'pulls'],
  'issues/create-comment': ['write', 'issues', 'pulls'],
  'issues/update-comment': ['write', 'issues', 'pulls'],
  'repos/list-commit-statuses-for-ref': ['read', 'statuses'],
  'repos/create-commit-status': ['write', 'statuses'],
}
export const ALL_PERMISSIONS = { issues: 'write', pulls: 'read', statuses: 'write' }

export const isAboutPosts = (id) => id in NEEDS

let lastId = 1000

/** Opens an issue, or with `base` a pull request. */
export function addIssue(repo, login, { title = '', body = '', base, state = 'open' }) {
  const number = (repo.issues ??= []).length + 1
  const issue = {
    number,
    title,
    body,
    state,
    user: { login },
    html_url: `https://github.example/${++lastId}`,
  }
  repo.issues.push({ ...issue, ...(base && { pull_request: {}, base: { ref: base } }) })
  return repo.issues.at(-1)
}

export function addComment(repo, login, number, body) {
  const id = ++lastId
  repo.comments ??= []
  repo.comments.push({ id, number, body, user: { login }, html_url: `https://github.example/${id}` })
  return repo.comments.at(-1)
}

export function addStatus(repo, login, sha, status) {
  repo.statuses ??= []
  repo.statuses.unshift({ target_url: null, ...status, sha, creator: { login } })
  return repo.statuses[0]
}

/** The issues and comments, without the pull requests themselves. */
export const postsIn = ({ issues = [], comments = [] }) => [
  ...comments,
  ...issues.filter((issue) => !issue.pull_request),
]

/** 80 writes a minute and 500 an hour, for each account. A refusal does not say when that ends. */
function limitWrites(hub, account) {
  const now = hub.now()
  const within = (time) => (account.writes ??= []).filter((at) => at > now - time).length
  if (within(60_000) >= 80 || within(3_600_000) >= 500) return [403, { message: SECONDARY_LIMIT }]
  account.writes.push(now)
}

/** A repo may also be `archived`, or have `hasIssues: false`. `page` splits a list. */
export function answerOnPosts(hub, { id, repo, account, last, url, body, page, hasCommit }) {
  const [level, ...scopes] = NEEDS[id]
  if (!scopes.some((scope) => [level, 'write'].includes(account?.permissions[scope])))
    return [
      403,
      { message: `Resource not accessible by ${account ? 'personal access token' : 'integration'}` },
    ]
  if (level === 'write') {
    const limited = limitWrites(hub, account)
    if (limited) return limited
    if (repo.archived) return [403, { message: 'Repository was archived so is read-only.' }]
  }
  const { issues = [], comments = [], statuses = [] } = repo
  const asked = (name, fallback) => url.searchParams.get(name) ?? fallback
  const listed = (items) => {
    const found = items.filter(({ state }) => [state, 'all'].includes(asked('state', 'open')))
    return page(asked('direction', 'desc') === 'desc' ? found.reverse() : found, url)
  }
  const issue = issues.find(({ number }) => number === Number(last))
  const missing = [404, { message: 'Not Found' }]
  // A post comes back without the white space at its end.
  const text = { body: body?.body?.trimEnd() }
  const edit = (post) => (post ? [200, Object.assign(post, body, text)] : missing)
  return {
    'pulls/list': () => listed(issues.filter(({ base }) => base && base.ref === asked('base', base.ref))),
    'issues/list-for-repo': () => listed(issues),
    'issues/create': () =>
      repo.hasIssues === false
        ? [410, { message: 'Issues are disabled for this repo' }]
        : [201, addIssue(repo, account.login, { ...body, ...text })],
    'issues/update': () => edit(issue),
    'issues/list-comments': () =>
      issue
        ? page(
            comments.filter(({ number }) => number === issue.number),
            url,
          )
        : missing,
    'issues/create-comment': () =>
      issue ? [201, addComment(repo, account.login, issue.number, text.body)] : missing,
    'issues/update-comment': () => edit(comments.find((comment) => comment.id === Number(last))),
    'repos/list-commit-statuses-for-ref': () =>
      page(
        statuses.filter(({ sha }) => sha === last),
        url,
      ),
    'repos/create-commit-status': () =>
      hasCommit(last)
        ? [201, addStatus(repo, account.login, last, body)]
        : [422, { message: `No commit found for SHA: ${last}` }],
  }[id]()
}
