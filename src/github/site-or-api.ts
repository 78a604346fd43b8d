// Without a token, the API gives all who share an address 60 requests an hour, and counts a 304 too.
// A public repo can also be read as browsers and Git read it, which that limit does not count.
import { SetupError } from '../common/errors'
import type { Access } from './access'
import { httpStatus, rateLimitSeconds } from './errors'
import { HttpError, PermanentError } from './http'

/** The API is asked with a token, and whenever the site fails: it retries, and its errors say more. */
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
    // To Git, a private or missing repo answers 401.
    isHidden = httpStatus(error) === 401 || httpStatus(error) === 404
  }
  try {
    return await fromApi()
  } catch (error) {
    // Waiting for the limit to pass would not make the repo appear.
    throw isHidden && rateLimitSeconds(error) !== undefined ? new HttpError(404, { headers: {} }) : error
  }
}
