// A server on loopback that plays GitHub from real Git repositories.
// It keeps GitHub's limits, and checks every request against GitHub's own OpenAPI description.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import Ajv from 'ajv'

export function git(folder, ...args) {
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ]
  return execFileSync('git', [...identity, '-C', folder, ...args], { stdio: 'pipe', encoding: 'utf8' }).trim()
}

export function commit(folder) {
  git(folder, 'init', '-q', '-b', 'main')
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

let description

function operationFor(root, method, path) {
  description ??= JSON.parse(
    readFileSync(join(root, 'node_modules/@octokit/openapi/generated/api.github.com.json'), 'utf8'),
  )
  for (const [template, operations] of Object.entries(description.paths)) {
    const operation = operations[method.toLowerCase()]
    const found = operation && new RegExp(`^${template.replace(/\{[^}]+\}/g, '([^/]+)')}$`).exec(path)
    if (found) return { operation, values: found.slice(1).map(decodeURIComponent) }
  }
  return {}
}

function breaches(operation, query, body) {
  const parameters = (operation.parameters ?? []).map((each) =>
    each.$ref ? description.components.parameters[each.$ref.split('/').pop()] : each,
  )
  const unknown = [...query].filter(
    ([name, value]) =>
      !parameters.some((each) => each.name === name && (each.schema.enum?.includes(value) ?? true)),
  )
  const schema = operation.requestBody?.content['application/json'].schema
  const ajv = new Ajv({ strict: false, validateFormats: false })
  const { summary = '', annotations = [] } = body?.output ?? {}
  return [
    ...unknown.map(([name]) => `unknown parameter ${name}`),
    schema && !ajv.validate(schema, body) && ajv.errorsText(),
    Buffer.byteLength(summary) > 65535 && 'summary too long',
    annotations.some(({ title, message }) => title.length > 255 || Buffer.byteLength(message) > 65536) &&
      'annotation too long',
    annotations.some(({ start_line: line, path }) => line < 1 || /^[./]/.test(path)) &&
      'annotation out of place',
  ].filter(Boolean)
}

/** `root` is the project's, where the OpenAPI description is installed. */
export async function playGitHub(root, base = '') {
  const hub = {
    /** By `owner/name`: { folder, releases (newest first), token, archive }. */
    repos: {},
    checkRuns: [],
    requests: [],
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
  const objectOf = (repo, name) =>
    attempt(() => ({
      sha: git(repo.folder, 'rev-parse', '--verify', name),
      type: git(repo.folder, 'cat-file', '-t', name),
    }))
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
      if (id === 'checks/create')
        hub.checkRuns.push({ id: hub.checkRuns.length + 1, repo: `${owner}/${name}`, annotations: [] })
      const run = hub.checkRuns[(third ?? hub.checkRuns.length) - 1]
      if (body) Object.assign(run, body).annotations.push(...(body.output.annotations ?? []))
      return [id === 'checks/create' ? 201 : 200, shown(run)]
    }
    const repo = hub.repos[`${owner}/${name}`]
    if (!repo || (repo.token && repo.token !== token)) return found()
    const releases = (repo.releases ?? []).map((each) => ({
      draft: false,
      prerelease: false,
      ...(each.tag_name ? each : { tag_name: each }),
    }))
    const ofCommit = () => objectOf(repo, `${third}^{commit}`)
    const answers = {
      'repos/get': () => found({ default_branch: 'main' }),
      'repos/get-latest-release': () => found(releases.find((each) => !each.draft && !each.prerelease)),
      'repos/list-releases': () => page(releases, url),
      'repos/get-commit': () => (ofCommit() ? found(ofCommit()) : [422, { message: 'No commit found' }]),
      'git/get-tag': () =>
        found({ object: objectOf(repo, git(repo.folder, 'cat-file', 'tag', third).split(/\s/)[1]) }),
      'git/get-ref'() {
        const object = repo.folder && objectOf(repo, `refs/${third}`)
        return repo.folder ? found(object && { object }) : [409, { message: 'Git Repository is empty.' }]
      },
      'repos/download-tarball-archive': () =>
        repo.archive || ofCommit()
          ? [302, {}, { location: `${codeload.url}/${owner}/${name}/${third}?token=short-lived` }]
          : found(),
    }
    return answers[id]()
  }

  const api = await listen(async (request, response) => {
    const url = new URL(request.url, api.url)
    const text = Buffer.concat(await request.toArray()).toString()
    const body = text ? JSON.parse(text) : undefined
    const line = `${request.method} ${url.pathname.slice(base.length)}`
    const token = request.headers.authorization?.split(' ')[1]
    hub.requests.push({ line, token, body })
    const { operation, values } = url.pathname.startsWith(base) ? operationFor(root, ...line.split(' ')) : {}
    const problems = operation ? breaches(operation, url.searchParams, body) : ['no such operation']
    if (!request.headers['user-agent']) problems.push('no user agent')
    hub.violations.push(...problems.map((problem) => `${line}: ${problem}`))

    const fault = takeFault(line)
    if (fault && !fault.lands) return fault.reply(response)
    let reply =
      token === 'expired'
        ? [401, { message: 'Bad credentials' }]
        : problems.length > 0 && [422, { message: problems.join() }]
    reply ||= answer(operation.operationId, values, url, body, token)
    if (fault) return fault.reply(response)
    response
      .writeHead(reply[0], { 'content-type': 'application/json', ...reply[2] })
      .end(JSON.stringify(reply[1]))
  })
  return Object.assign(hub, {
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
