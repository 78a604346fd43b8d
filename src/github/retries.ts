// Try a request again after a server error, a broken connection or a short rate limit.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Access } from './access'
import { HttpError, PermanentError, type HttpHeaders } from './http'

export const RETRIES = 2
export const RETRY_MILLISECONDS = 400
export const MAX_WAIT_SECONDS = 60

/** How long a rate limit asks us to wait. Undefined if the reply is not about a rate limit. */
export function secondsToWait(status: number, headers: HttpHeaders, message: string): number | undefined {
  if (status !== 403 && status !== 429) return undefined
  if (headers['retry-after'] !== undefined) return Number(headers['retry-after']) || 1
  if (String(headers['x-ratelimit-remaining']) === '0') {
    return Math.max(1, Math.ceil(Number(headers['x-ratelimit-reset']) - Date.now() / 1000) || 60)
  }
  return status === 429 || /rate limit|abuse detection/i.test(message) ? 60 : undefined
}

export async function withRetries<Result>(
  { signal, maxWaitSeconds = MAX_WAIT_SECONDS }: Pick<Access, 'signal' | 'maxWaitSeconds'>,
  action: () => Promise<Result>,
): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await action()
    } catch (error) {
      const http = error instanceof HttpError ? error : undefined
      const wait = http && secondsToWait(http.status, http.response.headers, http.message)
      const mayPass = wait ? wait <= maxWaitSeconds : (http?.status ?? 500) >= 500
      if (!mayPass || error instanceof PermanentError || tries > RETRIES || signal?.aborted) throw error
      await sleep(wait ? wait * 1000 : RETRY_MILLISECONDS * tries ** 2, undefined, { signal })
    }
  }
}
