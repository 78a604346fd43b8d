// A server on loopback that plays GitHub from real Git repositories.
// It keeps GitHub's limits, and checks every request against GitHub's own OpenAPI description.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { findOperation, findViolations } from './github-openapi'
import { answerOnPosts, isAboutPosts, SECONDARY_LIMIT } from './github-posts'
import { answerOnSite, isSiteRoute, latestIn, releasesIn } from './github-site'

export function git(folder, ...args) {
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    '-c',
    'maintenance.auto=false',
  ]
  return execFileSync('git', [...identity, '-C', folder, ...args], { stdio: 'pipe', encoding: 'utf8' }).trim()
}

export function commit(folder) {
  if (!existsSync(join(folder, '.git'))) git(folder, 'init', '-q', '-b', 'main', '--template=')
  git(folder, 'add', '-A')
  git(folder, 'commit', '-q', '--allow-empty', '-m', 'change')
  return git(folder, 'rev-parse', 'HEAD')
}

export async function listen(handler) {
  const server = createServer(handler)
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready))
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections())
  return { server, close, port: server.address().port, url: `http://127.0.0.1:${server.address().port}` }
}

export { SECONDARY_LIMIT }

/** `root` is the project's, where the OpenAPI description is installed. */
export async function playGitHub(root, base = '') {
  const hub = {
    /** By `owner/name`: { folder, releases (newest first), token, archive, renamedTo, visibility, commits }. */
    repos: {},
    /** By personal access token: { login, permissions }. An account can see every repo. */
    accounts: {},
    now: Date.now,
    checkRuns: [],
    /** Those to the API; `siteRequests` has the lines of the others. */
    requests: [],
    siteRequests: [],
    /** What is left of the hour for those who have no token, who here all share one address. */
    anonymousRequestsLeft: 60,
    requestsAMinute: 900,
    requestsAnHour: 5000,
    downloads: [],
    violations: [],
    /** Each is { when: /METHOD path/, times, reply(response) }, with `lands` to act first. */
    faults: [],
  }
  const attempt = (action) => {
    try {
      return action()
    } catch {
      return undefined
    }
  }
  const findObject = ({ folder }, name) =>
    attempt(() => {
      const options = { input: `${name}\n`, stdio: 'pipe', encoding: 'utf8' }
      const line = execFileSync('git', ['-C', folder, 'cat-file', '--batch-check'], options)
      const [, sha, type] = /^(\w{40}) (\w+) \d+\n/.exec(line)
      return { sha, type }
    })
  const takeFault = (line) =>
    hub.faults.find((fault) => fault.when.test(line) && (fault.times ??= Infinity) && fault.times--)

  const codeload = await listen((request, response) => {
    hub.downloads.push(request.headers)
    const [, owner, name, sha] = request.url.split(/[/?]/)
    const repo = hub.repos[`${owner}/${name}`]
    const options = [`--prefix=${owner}-${name}-${sha.slice(0, 7)}/`, sha, ...(repo.paths ?? [])]
    const archive =
      repo.archive ??
      execFileSync('git', ['-C', repo.folder, 'archive', '--format=tar.gz', ...options], {
        maxBuffer: 2 ** 28,
      })
    const fault = takeFault('GET codeload')
    if (fault) fault.reply(response, archive)
    else response.end(archive)
  })

  const archiveUrl = (name, ref) =>
    (hub.repos[name].archive || findObject(hub.repos[name], `${ref}^{commit}`)) &&
    `${codeload.url}/${name}/${ref}`

  /** The secondary limit may come with no header that names it. */
  function rateLimit(token) {
    const now = hub.now()
    const recent = hub.requests.filter((each) => each.token === token && now - each.time < 60_000)
    if (recent.length > hub.requestsAMinute) return [403, { message: SECONDARY_LIMIT }]
    const account = hub.accounts[token]
    if (account && !(account.reset > now)) Object.assign(account, { reset: now + 3_600_000, used: 0 })
    if (account && ++account.used > hub.requestsAnHour) {
      const headers = { 'x-ratelimit-remaining': 0, 'x-ratelimit-reset': Math.ceil(account.reset / 1000) }
      return [403, { message: 'API rate limit exceeded for user.' }, headers]
    }
    if (token || hub.anonymousRequestsLeft-- > 0) return undefined
    const headers = { 'x-ratelimit-remaining': 0, 'x-ratelimit-reset': Math.ceil(Date.now() / 1000) + 1800 }
    return [403, { message: 'API rate limit exceeded for 127.0.0.1.' }, headers]
  }

  function listTree(repo, ref) {
    const lines = git(repo.folder, 'ls-tree', '-rtz', ref).matchAll(/(\d+) (\w+) (\w+)\t([^\0]+)/g)
    return {
      truncated: false,
      tree: [...lines].map(([, mode, type, sha, path]) => ({ mode, type, sha, path })),
    }
  }

  const page = (items, url) => {
    const [size, number] = [
      Math.min(100, url.searchParams.get('per_page') ?? 30),
      Number(url.searchParams.get('page') ?? 1),
    ]
    url.searchParams.set('page', number + 1)
    return [
      200,
      items.slice((number - 1) * size, number * size),
      number * size < items.length ? { link: `<${url}>; rel="next"` } : {},
    ]
  }
  const found = (data) => (data ? [200, data] : [404, { message: 'Not Found' }])
  const shown = (run) =>
    run && { ...run, output: { ...run.output, annotations_count: run.annotations.length } }

  function answer(id, [owner, name, third], url, body, token) {
    const account = hub.accounts[token]
    if (id === 'users/get-authenticated')
      return account
        ? [200, { login: account.login }]
        : [403, { message: 'Resource not accessible by integration' }]
    if (id === 'repos/list-for-org') {
      const names = Object.keys(hub.repos)
        .filter((each) => each.startsWith(`${owner}/`))
        .sort()
      return page(
        names.map((each) => ({ name: each.split('/')[1], default_branch: 'main' })),
        url,
      )
    }
    if (id.startsWith('checks/')) {
      if (token !== 'write-token') return [403, { message: 'Resource not accessible by integration' }]
      if (id === 'checks/list-for-ref')
        return [200, { check_runs: hub.checkRuns.filter((run) => run.head_sha === third).map(shown) }]
      const known = hub.repos[`${owner}/${name}`]
      if (id === 'checks/create' && known && !findObject(known, `${body.head_sha}^{commit}`))
        return [422, { message: `No commit found for SHA: ${body.head_sha}` }]
      if (id === 'checks/create')
        hub.checkRuns.push({ id: hub.checkRuns.length + 1, repo: `${owner}/${name}`, annotations: [] })
      const run = hub.checkRuns[(third ?? hub.checkRuns.length) - 1]
      if (body) Object.assign(run, body).annotations.push(...(body.output.annotations ?? []))
      return [id === 'checks/create' ? 201 : 200, shown(run)]
    }
    const repo = hub.repos[`${owner}/${name}`]
    if (!repo || (repo.token && repo.token !== token && !account)) return found()
    const hasCommit = (sha) => repo.commits?.includes(sha) ?? findObject(repo, `${sha}^{commit}`)
    if (isAboutPosts(id))
      return answerOnPosts(hub, { id, repo, account, last: third, url, body, page, hasCommit })
    const { visibility = repo.token ? 'private' : 'public' } = repo
    const ofCommit = () => findObject(repo, `${third}^{commit}`)
    const answers = {
      'repos/get': () =>
        found({
          full_name: repo.renamedTo ?? `${owner}/${name}`,
          default_branch: 'main',
          private: visibility !== 'public',
          visibility,
        }),
      'repos/get-latest-release': () => found(latestIn(repo)),
      'repos/list-releases': () => page(releasesIn(repo), url),
      'repos/get-commit': () => (ofCommit() ? found(ofCommit()) : [422, { message: 'No commit found' }]),
      'git/get-tag': () =>
        found({ object: findObject(repo, git(repo.folder, 'cat-file', 'tag', third).split(/\s/)[1]) }),
      'git/get-tree': () => found(attempt(() => listTree(repo, third))),
      'git/get-blob': () =>
        found({
          content: execFileSync('git', ['-C', repo.folder, 'cat-file', 'blob', third], {
            encoding: 'base64',
          }),
        }),
      'git/get-ref'() {
        const object = repo.folder && findObject(repo, `refs/${third}`)
        return repo.folder ? found(object && { object }) : [409, { message: 'Git Repository is empty.' }]
      },
      'repos/download-tarball-archive': () =>
        archiveUrl(`${owner}/${name}`, third)
          ? [302, {}, { location: `${archiveUrl(`${owner}/${name}`, third)}?token=short-lived` }]
          : found(),
    }
    return answers[id]()
  }

  function serveSite(request, response) {
    const line = `${request.method} ${request.url}`
    hub.siteRequests.push(line)
    const fault = takeFault(line)
    if (fault) return fault.reply(response)
    const [status, headers, body] = answerOnSite(hub, request, archiveUrl)
    response.writeHead(status, headers).end(body)
  }

  async function handle(request, response) {
    const url = new URL(request.url, api.url)
    if (isSiteRoute(url.pathname)) return serveSite(request, response)
    const text = Buffer.concat(await request.toArray()).toString()
    const body = text ? JSON.parse(text) : undefined
    const line = `${request.method} ${url.pathname.slice(base.length)}`
    const token = request.headers.authorization?.split(' ')[1]
    hub.requests.push({ line, token, body, time: hub.now() })
    const { operation, values } = url.pathname.startsWith(base) ? findOperation(root, ...line.split(' ')) : {}
    const problems = operation ? findViolations(operation, url.searchParams, body) : ['no such operation']
    if (!request.headers['user-agent']) problems.push('no user agent')
    hub.violations.push(...problems.map((problem) => `${line}: ${problem}`))

    const fault = takeFault(line)
    if (fault && !fault.lands) return fault.reply(response)
    let reply =
      token === 'expired'
        ? [401, { message: 'Bad credentials' }]
        : problems.length > 0 && [422, { message: problems.join() }]
    reply ||= rateLimit(token) ?? answer(operation.operationId, values, url, body, token)
    if (fault) return fault.reply(response)
    const json = JSON.stringify(reply[1])
    const etag = `"${createHash('sha1').update(json).digest('hex')}"`
    // By now it has been counted, as GitHub counts it without a token.
    if (reply[0] === 200 && request.headers['if-none-match'] === etag) return response.writeHead(304).end()
    response.writeHead(reply[0], { 'content-type': 'application/json', etag, ...reply[2] }).end(json)
  }

  const api = await listen(handle)
  return Object.assign(hub, {
    handle,
    url: api.url + base,
    close: () => Promise.all([api.close(), codeload.close()]),
  })
}

export const replyWith =
  (status, headers = {}, message = 'Something went wrong') =>
  (response) =>
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(JSON.stringify({ message }))
