// Plain HTTP through undici: proxies, redirects, stalls and size caps.
import { PassThrough, Transform, type Readable, type Writable } from 'node:stream'
import consumers from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { Agent, EnvHttpProxyAgent, request, type Dispatcher } from 'undici'
import { errorCode, errorMessage } from '../common/errors'
import type { Host } from '../common/host'
import { megabytes, oneLine } from '../common/text'
import { VERSION } from '../common/version'
import { isLoopback } from './access'
import { decodersFor } from './content-encoding'

export const USER_AGENT = `checkpy-action/${VERSION}`
const STALL_SECONDS = 15
export const MAX_REDIRECTS = 8
const MAX_ERROR_BYTES = 2 ** 18

export type HttpHeaders = Record<string, string | string[] | number | undefined>

export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly response: { headers: HttpHeaders },
    message = '',
  ) {
    super(message)
  }
}

/** An error that a retry cannot fix. Its message completes "… was refused because". */
export class PermanentError extends Error {}

const dispatchers = new Map<string, Dispatcher>()

export function dispatcherFor(url: string, { env }: Host): Dispatcher {
  const { protocol, hostname } = new URL(url)
  const setting = (name: string): string | undefined => env[name] || env[name.toUpperCase()]
  const address =
    (!isLoopback(hostname) && setting(protocol === 'https:' ? 'https_proxy' : 'http_proxy')) || ''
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
  maxBytes: number
  mayRedirectTo?: (url: URL) => boolean
}

export interface Reply {
  headers: HttpHeaders
  body: Readable
}

/** Undoes percent-encoding byte by byte, so that a lone % in a password stays what it is. */
function basicAuthorization({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  )
  return `Basic ${Buffer.from(bytes, 'latin1').toString('base64')}`
}

/** Credentials follow a redirect only within one origin, or from http to https on the same host. */
function keepsCredentials(from: URL, to: URL): boolean {
  return to.origin === from.origin || (to.protocol === 'https:' && to.host === from.host && !to.port)
}

/** GitHub explains a refusal in JSON, and its download servers in plain text. */
async function explanationIn(body: Readable, headers: HttpHeaders): Promise<string> {
  try {
    const text = await readAll({ body, headers }, MAX_ERROR_BYTES)
    const type = String(headers['content-type'])
    if (type.includes('html')) return /secondary rate limit/i.exec(text)?.[0] ?? ''
    const message: unknown = type.includes('json')
      ? (JSON.parse(text) as { message?: unknown }).message
      : text
    return typeof message === 'string' ? message : ''
  } catch {
    return ''
  }
}

/** Sends one request, and returns the reply or the URL that it redirects to. Any other status is thrown. */
export async function requestOnce(
  url: URL,
  host: Host,
  signal?: AbortSignal,
  authorization?: string,
): Promise<Reply | URL> {
  const { statusCode, headers, body } = await request(url, {
    dispatcher: dispatcherFor(url.href, host),
    signal,
    headers: { 'user-agent': USER_AGENT, ...(authorization && { authorization }) },
  })
  body.on('error', () => undefined)
  if (statusCode === 200) return { headers, body }
  if (statusCode < 300 || statusCode >= 400 || typeof headers.location !== 'string') {
    throw new HttpError(statusCode, { headers }, await explanationIn(body, headers))
  }
  await body.dump()
  return new URL(headers.location, url)
}

/** Follows redirects. `user:password@` in an address becomes basic authentication. */
export async function httpGet(first: string, host: Host, options: OpenOptions): Promise<Reply> {
  let url = new URL(first)
  let authorization = options.token && `token ${options.token}`
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    authorization = basicAuthorization(url) ?? authorization
    const answer = await requestOnce(url, host, options.signal, authorization)
    if (!(answer instanceof URL)) {
      if (!(Number(answer.headers['content-length']) > options.maxBytes)) return answer
      answer.body.destroy()
      throw tooLarge(options.maxBytes)
    }
    if (options.mayRedirectTo?.(answer) === false) {
      throw new PermanentError(
        `it redirects to ${answer.host}, which is not under download-hosts in checkpy.yml`,
      )
    }
    if (!keepsCredentials(url, answer)) authorization = undefined
    url = answer
  }
  throw new PermanentError('it redirects too often')
}

/** Decompresses the body into `target`. `maxBytes` applies both before and after decompression. */
export function copyContent({ body, headers }: Reply, maxBytes: number, target: Writable): Promise<void> {
  const decoders = decodersFor(String(headers['content-encoding'] ?? ''))
  return pipeline([body, limitBytes(maxBytes), ...decoders, limitBytes(maxBytes), target])
}

export async function readAll(reply: Reply, maxBytes: number): Promise<string> {
  const content = new PassThrough()
  const [text] = await Promise.all([consumers.text(content), copyContent(reply, maxBytes, content)])
  return text
}

function tooLarge(bytes: number): PermanentError {
  return new PermanentError(`it is larger than ${megabytes(bytes)}`)
}

export function limitBytes(bytes: number): Transform {
  let seen = 0
  return new Transform({
    transform(chunk: Buffer, _, done) {
      seen += chunk.length
      done(seen > bytes ? tooLarge(bytes) : null, chunk)
    },
  })
}

export function describeNetworkError(error: unknown): string {
  if (error instanceof HttpError) return `the server answered ${error.status}`
  const code = errorCode(error) ?? ''
  if (/TIMEOUT|TIMEDOUT|ABORT/.test(code) || /timeout|abort/i.test(errorMessage(error))) {
    return 'the connection stalled'
  }
  if (/^(Z_DATA_ERROR|ERR__ERROR_FORMAT)/.test(code)) return 'what the server sent is damaged'
  if (/SOCKET|ECONNRESET|PREMATURE|CONTENT_LENGTH|Z_|TAR_/.test(code)) return 'the connection was cut off'
  if (/ENOTFOUND|EAI_AGAIN|ECONNREFUSED|UNREACH/.test(code))
    return `the server could not be reached (${code})`
  return oneLine(errorMessage(error))
}
