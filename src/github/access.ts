import type { Host } from '../common/host'

/** How to reach GitHub. */
export interface Access {
  /** Its environment names the server and any proxy. */
  host: Host
  /** Sent with each request. Without one, only public repositories can be read. */
  token?: string
  /** Cancels requests when it fires. With a signal, the API client does not retry. */
  signal?: AbortSignal
  /** The longest rate limit to wait for; a longer one is an error. Default 60. */
  maxWaitSeconds?: number
  /** Awaited before each request to the API. */
  throttle?: () => Promise<void>
  /**
   * Whether the highest tag may be used when a rate limit hides the list of releases. Never set for an
   * official grade.
   */
  mayGuess?: boolean
  /**
   * The `tests-token` input. Unlike the job's own token, it may be sent to github.com from GitHub
   * Enterprise.
   */
  testsToken?: string
  /** Set when `host` points at another GitHub server than the one in GITHUB_API_URL. */
  isElsewhere?: boolean
  /** Shows a warning to the user. */
  warn: (message: string) => void
}

export interface Commit {
  /** The name of the tag or branch, or else the SHA. */
  ref: string
  sha: string
  /** Whether the user named a tag or a SHA. A branch, a version prefix and "latest" are not pinned. */
  isPinned: boolean
  /** Set if `ref` is a tag that could not be confirmed as a release. */
  isGuess?: boolean
}

export const PUBLIC_API = 'https://api.github.com'

export function getApiUrl(host: Host): string {
  return (host.env.GITHUB_API_URL?.trim() || PUBLIC_API).replace(/\/+$/, '')
}

/** The address of the website that belongs to the API, such as https://github.com. */
export function getSiteUrl(host: Host): string {
  const api = getApiUrl(host)
  const site = api.endsWith('/api/v3') ? api.slice(0, -'/api/v3'.length) : api.replace('//api.', '//')
  return site === api ? (host.env.GITHUB_SERVER_URL?.trim() || api).replace(/\/+$/, '') : site
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname)
}

/** An API on localhost counts as a mock of github.com, unless GITHUB_SERVER_URL says otherwise. */
export function isEnterprise(host: Host): boolean {
  const [server, api] = [host.env.GITHUB_SERVER_URL?.trim(), getApiUrl(host)]
  if (api === PUBLIC_API) return false
  if (server) return !/^https:\/\/github\.com\/*$/i.test(server)
  return !(URL.canParse(api) && isLoopback(new URL(api).hostname))
}

/** A copy of `host` whose environment points at another API. */
export function hostAt(apiUrl: string, host: Host): Host {
  if (apiUrl === getApiUrl(host)) return host
  return { ...host, env: { ...host.env, GITHUB_API_URL: apiUrl, GITHUB_SERVER_URL: undefined } }
}

/** Access to the server at `apiUrl`. The usual token is never sent to another server than its own. */
export function accessAt(apiUrl: string | undefined, access: Access): Access {
  if (apiUrl === undefined || apiUrl === getApiUrl(access.host)) return access
  return { ...access, host: hostAt(apiUrl, access.host), token: access.testsToken, isElsewhere: true }
}
