// Without a token, the API allows 60 requests an hour for each IP address, which a computer lab shares. A
// public repository can also be read through the website and Git's own routes, which that limit does not
// count.
import { SetupError } from '../common/errors'
import type { Access } from './access'
import { httpStatus, rateLimitSeconds } from './errors'
import { HttpError, PermanentError } from './http'

/**
 * Uses the API if there is a token. Otherwise tries the website first, and falls back to the API, which
 * retries and gives clearer errors.
 */
export async function siteOrApi<Result>(
  { token, signal }: Access,
  fromSite: () => Promise<Result>,
  fromApi: () => Promise<Result>,
): Promise<Result> {
  if (token) return fromApi()
  let isHidden: boolean
  try {
    return await fromSite()
  } catch (error) {
    const isFinal =
      error instanceof SetupError || error instanceof PermanentError || httpStatus(error) === 409
    if (isFinal || signal?.aborted) throw error
    isHidden = httpStatus(error) === 404
  }
  try {
    return await fromApi()
  } catch (error) {
    // Report "not found" rather than the rate limit, since waiting would not help.
    throw isHidden && rateLimitSeconds(error) !== undefined ? new HttpError(404, { headers: {} }) : error
  }
}
