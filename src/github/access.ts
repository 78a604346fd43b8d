import type { Host } from '../common/host'

/** How to reach GitHub. */
export interface Access {
  host: Host
  token?: string
  /** Gives up on the network, with no retries, when it fires. */
  signal?: AbortSignal
  /** How long a rate limit is waited out. Default 60. */
  maxWaitSeconds?: number
  /** Awaited before each request to the API. */
  throttle?: () => Promise<void>
  /** Whether a tag may be taken for a release when the rate limit hides the list. Never for a grade that counts. */
  mayGuess?: boolean
  /** A token that was given for the tests alone, and so may go to github.com from GitHub Enterprise. */
  testsToken?: string
  /** Set where `host` was turned to another GitHub than the one that the environment names. */
  isElsewhere?: boolean
  warn: (message: string) => void
}

export interface Commit {
  /** The tag or branch, or the SHA where that is all there is. */
  ref: string
  sha: string
  /** Whether the name that was asked for is a tag or a SHA, rather than one that moves on. */
  isPinned: boolean
  /** Set if `ref` is a tag that could not be confirmed as a release. */
  isGuess?: boolean
}

export const PUBLIC_API = 'https://api.github.com'

export function getApiUrl(host: Host): string {
  return (host.env.GITHUB_API_URL?.trim() || PUBLIC_API).replace(/\/+$/, '')
}

/** Where the pages and the Git repositories are that belong to the API. */
export function getSiteUrl(host: Host): string {
  const api = getApiUrl(host)
  const site = api.endsWith('/api/v3') ? api.slice(0, -'/api/v3'.length) : api.replace('//api.', '//')
  return site === api ? (host.env.GITHUB_SERVER_URL?.trim() || api).replace(/\/+$/, '') : site
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname)
}

/** A server on this very computer stands in for github.com, unless GITHUB_SERVER_URL says otherwise. */
export function isEnterprise(host: Host): boolean {
  const [server, api] = [host.env.GITHUB_SERVER_URL?.trim(), getApiUrl(host)]
  if (api === PUBLIC_API) return false
  if (server) return !/^https:\/\/github\.com\/*$/i.test(server)
  return !(URL.canParse(api) && isLoopback(new URL(api).hostname))
}

export function hostAt(apiUrl: string, host: Host): Host {
  if (apiUrl === getApiUrl(host)) return host
  return { ...host, env: { ...host.env, GITHUB_API_URL: apiUrl, GITHUB_SERVER_URL: undefined } }
}

/** A token belongs to the GitHub that the environment names, and is sent to no other. */
export function accessAt(apiUrl: string | undefined, access: Access): Access {
  if (apiUrl === undefined || apiUrl === getApiUrl(access.host)) return access
  return { ...access, host: hostAt(apiUrl, access.host), token: access.testsToken, isElsewhere: true }
}
