// Turn each kind of GitHub error into one sentence with the cause and the fix.
import { errorMessage, SetupError } from '../common/errors'
import { count, oneLine, shorten } from '../common/text'
import { getApiUrl, type Access } from './access'
import { describeNetworkError, PermanentError, type HttpHeaders } from './http'
import { secondsToWait } from './retries'

interface Answer {
  status?: number
  response?: { headers: HttpHeaders }
}

/** The HTTP status of a failed request. Undefined if there was no reply. */
export function httpStatus(error: unknown): number | undefined {
  const { status, response } = error as Answer
  return response ? status : undefined
}

/** How long a rate limit asks us to wait. Undefined for any other error. */
export function rateLimitSeconds(error: unknown): number | undefined {
  const { status = 0, response } = error as Answer
  return response && secondsToWait(status, response.headers, errorMessage(error))
}

/** GitHub's own explanation, without its link to the documentation. */
export function explanationOf(error: unknown): string {
  return shorten(oneLine(errorMessage(error)).replace(/ - https:\S+$/, ''), 200)
}

export function asSetupError(
  error: unknown,
  subject: string,
  { token, host, isElsewhere }: Access,
): SetupError {
  if (error instanceof SetupError) return error
  const variable = isElsewhere ? `GITHUB_API_URL to ${getApiUrl(host)} and GITHUB_TOKEN` : 'GITHUB_TOKEN'
  const where = host.env.INPUT_TESTS === undefined ? variable : '`tests-token`'
  const status = httpStatus(error)
  const wait = rateLimitSeconds(error)
  const said = explanationOf(error)
  const sentence = (): string => {
    if (error instanceof PermanentError)
      return `${subject} was refused because ${error.message}: fix that in the repository.`
    if (wait !== undefined) {
      const fix = token ? '' : `, or set ${where} for a higher limit`
      return `GitHub's rate limit was reached while reading ${subject}: try again in ${count(Math.ceil(wait / 60), 'minute')}${fix}.`
    }
    if (!token && status === 401)
      return `${subject} cannot be read without signing in (401): set ${where} to a token that can read it.`
    if (!token && status === 403)
      return `Reading ${subject} was forbidden (403${said && `, ${said}`}): check the network's proxy or filter, or set ${where} to a token that can read it.`
    if (status === 401)
      return `GitHub rejected the token (401) while reading ${subject}: it is wrong or has expired, so put a new one in ${where}.`
    if (status === 403)
      return `The token may not read ${subject} (403${said && `, ${said}`}): give ${where} read access to its contents.`
    if (status === 404)
      return `${subject} was not found on GitHub (404): check the name, and if it is private, set ${where} to a token that can read it.`
    if (status === 409) return `${subject} is empty: push the tests to it.`
    if (status !== undefined && status >= 500)
      return `GitHub kept failing (${status}) while reading ${subject}: try again in a few minutes.`
    if (status !== undefined)
      return `GitHub refused to give ${subject} (${status}${said && `, ${said}`}): check the name.`
    return `${subject} could not be fetched because ${describeNetworkError(error)}: check the network connection or proxy, and try again.`
  }
  return new SetupError(sentence())
}

/** The reply's data, or undefined if its status is one of `absent`. */
export async function ifFound<Data>(
  request: Promise<{ data: Data }>,
  absent = [404],
): Promise<Data | undefined> {
  try {
    return (await request).data
  } catch (error) {
    if (absent.includes(httpStatus(error) ?? 0)) return undefined
    throw error
  }
}
