import { GitHub } from '@actions/github/lib/utils'
import { retry } from '@octokit/plugin-retry'
import { throttling } from '@octokit/plugin-throttling'
import { fetch, type RequestInit } from 'undici'
import { getApiUrl, type Access } from './access'
import { dispatcherFor, USER_AGENT } from './http'
import { MAX_WAIT_SECONDS, RETRIES, RETRY_MILLISECONDS } from './retries'

export type Client = InstanceType<typeof GitHub>

/** When a client sends a request again by itself: after server errors and rate limits, limits alone, or never. */
type Retries = 'all' | 'limits' | 'none'

export function connect(access: Access, retries: Retries = 'all'): Client {
  const { host, token, signal, maxWaitSeconds = MAX_WAIT_SECONDS } = access
  const waitsFor = (seconds: number, _options: unknown, _client: unknown, tries: number): boolean => {
    const waits = !signal && seconds <= maxWaitSeconds && tries < RETRIES
    if (waits && seconds > MAX_WAIT_SECONDS)
      access.warn(`Waiting ${Math.ceil(seconds / 60)} minutes for GitHub's rate limit.`)
    return waits
  }
  const silent = (): void => undefined
  return new (GitHub.plugin(retry, throttling))({
    auth: token,
    baseUrl: getApiUrl(host),
    userAgent: USER_AGENT,
    log: { debug: silent, info: silent, warn: silent, error: silent },
    request: {
      signal,
      fetch: async (url: string, options: RequestInit) => {
        await access.throttle?.()
        return fetch(url, { ...options, dispatcher: dispatcherFor(url, host) })
      },
    },
    retry: {
      enabled: retries === 'all' && !signal,
      retries: RETRIES,
      retryAfterBaseValue: RETRY_MILLISECONDS,
      doNotRetry: [400, 401, 403, 404, 409, 410, 422, 429, 451],
    },
    throttle: { enabled: retries !== 'none', onRateLimit: waitsFor, onSecondaryRateLimit: waitsFor },
  })
}

export function ownerAndRepo(fullName: string): { owner: string; repo: string } {
  const [owner = '', repo = ''] = fullName.split('/')
  return { owner, repo }
}
