// Plain HTTP through undici: proxies, redirects, stalls and size caps.
import { Transform, type Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { Agent, EnvHttpProxyAgent, request, type Dispatcher } from 'undici'
import { codeOf, messageOf } from '../common/errors'
import type { Host } from '../common/host'
import { megabytes, oneLine } from '../common/text'
import { VERSION } from '../common/version'
import type { Access } from './access'

export const USER_AGENT = `checkpy-action/${VERSION}`
export const RETRIES = 2
export const RETRY_MILLISECONDS = 400
const STALL_SECONDS = 15
const MOST_REDIRECTS = 8

export type Headers = Record<string, string | string[] | number | undefined>

export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly response: { headers: Headers },
    message = '',
  ) {
    super(message)
  }
}

/** Trying again would not help. */
export class Refusal extends Error {}

const dispatchers = new Map<string, Dispatcher>()

export function dispatcherFor(url: string, { env }: Host): Dispatcher {
  const { protocol, hostname } = new URL(url)
  const setting = (name: string): string | undefined => env[name] || env[name.toUpperCase()]
  const isLoopback = /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname)
  const address = (!isLoopback && setting(protocol === 'https:' ? 'https_proxy' : 'http_proxy')) || ''
  const proxy = address && !address.includes('://') ? `http://${address}` : address
  const stall = (Number(env.CHECKPY_STALL_SECONDS) || STALL_SECONDS) * 1000
  const timeouts = { connectTimeout: stall, headersTimeout: stall, bodyTimeout: stall }
  const proxies = { httpProxy: proxy, httpsProxy: proxy, noProxy: setting('no_proxy') ?? '' }
  const dispatcher =
    dispatchers.get(proxy) ??
    (proxy ? new EnvHttpProxyAgent({ ...timeouts, ...proxies }) : new Agent(timeouts))
  dispatchers.set(proxy, dispatcher)
  return dispatcher
}

interface OpenOptions {
  /** Sent only to the origin of the first URL. */
  token?: string
  signal?: AbortSignal
  mostBytes: number
  mayRedirectTo?: (url: URL) => boolean
}

export async function open(first: string, host: Host, options: OpenOptions): Promise<Readable> {
  let url = new URL(first)
  let { token } = options
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    const { statusCode, headers, body } = await request(url, {
      dispatcher: dispatcherFor(url.href, host),
      signal: options.signal,
      headers: { 'user-agent': USER_AGENT, ...(token && { authorization: `token ${token}` }) },
    })
    body.on('error', () => undefined)
    if (statusCode === 200 && !(Number(headers['content-length']) > options.mostBytes)) return body
    if (statusCode === 200) {
      body.destroy()
      throw tooLarge(options.mostBytes)
    }
    await body.dump()
    if (statusCode < 300 || statusCode >= 400 || typeof headers.location !== 'string') {
      throw new HttpError(statusCode, { headers })
    }
    const next = new URL(headers.location, url)
    if (options.mayRedirectTo?.(next) === false) {
      throw new Refusal(`it redirects to ${next.host}, which is not under download-hosts in checkpy.yml`)
    }
    if (next.origin !== url.origin) token = undefined
    url = next
  }
  throw new Refusal('it redirects too often')
}

function tooLarge(bytes: number): Refusal {
  return new Refusal(`it is larger than ${megabytes(bytes)}`)
}

export function atMost(bytes: number): Transform {
  let seen = 0
  return new Transform({
    transform(chunk: Buffer, _, done) {
      seen += chunk.length
      done(seen > bytes ? tooLarge(bytes) : null, chunk)
    },
  })
}

/** How long a rate limit asks us to wait, or undefined if the answer is no rate limit. */
export function secondsToWait(status: number, headers: Headers, message: string): number | undefined {
  if (status !== 403 && status !== 429) return undefined
  if (headers['retry-after'] !== undefined) return Number(headers['retry-after']) || 1
  if (String(headers['x-ratelimit-remaining']) === '0') {
    return Math.max(1, Math.ceil(Number(headers['x-ratelimit-reset']) - Date.now() / 1000) || 60)
  }
  return status === 429 || /rate limit/i.test(message) ? 60 : undefined
}

export const LONGEST_WAIT_SECONDS = 60

export async function withRetries<Result>(
  { signal, longestWaitSeconds = LONGEST_WAIT_SECONDS }: Pick<Access, 'signal' | 'longestWaitSeconds'>,
  action: () => Promise<Result>,
): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await action()
    } catch (error) {
      const http = error instanceof HttpError ? error : undefined
      const wait = http && secondsToWait(http.status, http.response.headers, '')
      const mayPass = wait ? wait <= longestWaitSeconds : (http?.status ?? 500) >= 500
      if (!mayPass || error instanceof Refusal || tries > RETRIES || signal?.aborted) throw error
      await sleep(wait ? wait * 1000 : RETRY_MILLISECONDS * tries ** 2, undefined, { signal })
    }
  }
}

export function describeNetworkError(error: unknown): string {
  if (error instanceof HttpError) return `the server answered ${error.status}`
  const code = codeOf(error) ?? ''
  if (/TIMEOUT|TIMEDOUT|ABORT/.test(code) || /timeout|abort/i.test(messageOf(error))) {
    return 'the connection stalled'
  }
  if (/SOCKET|ECONNRESET|PREMATURE|CONTENT_LENGTH|Z_|TAR_/.test(code)) return 'the connection was cut off'
  if (/ENOTFOUND|EAI_AGAIN|ECONNREFUSED|UNREACH/.test(code))
    return `the server could not be reached (${code})`
  return oneLine(messageOf(error))
}
