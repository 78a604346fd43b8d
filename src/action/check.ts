// Put the results on the commit: as a check run, or else as the log's own annotations.
import * as core from '@actions/core'
import * as v from 'valibot'
import { messageOf } from '../common/errors'
import type { Host } from '../common/host'
import { readStored } from '../common/stored'
import { oneLine, shorten } from '../common/text'
import type { Annotation, CheckRun } from '../github/check-run'
import { logSafe } from '../report/phrases'

/** GitHub shows ten commands of a level for each step, and the verdict needs one. */
const MOST_COMMANDS = 9
const LONGEST_COMMAND = 4000

const pullRequestEvent = v.object({ pull_request: v.object({ head: v.object({ sha: v.string() }) }) })

export function warn(message: string): void {
  core.warning(logSafe(message))
}

/** On a pull request, GITHUB_SHA is a merge commit that nobody looks at. */
function commitOf({ env }: Host): string | undefined {
  return readStored(env.GITHUB_EVENT_PATH ?? '', pullRequestEvent)?.pull_request.head.sha ?? env.GITHUB_SHA
}

export async function publishCheck(
  content: Omit<CheckRun, 'repo' | 'sha' | 'name'>,
  host: Host,
): Promise<void> {
  const name = host.env['INPUT_CHECK-NAME'] === undefined ? 'CheckPy' : core.getInput('check-name')
  const [token, repo, sha] = [core.getInput('token'), host.env.GITHUB_REPOSITORY, commitOf(host)]
  let sent = 0
  if (name && token && repo && sha) {
    const { publishCheckRun } = await import('../github/check-run')
    try {
      await publishCheckRun({ ...content, repo, sha, name }, { host, token, warn }, (count) => (sent = count))
    } catch (error) {
      warn(`${await whyRefused(error)} The grade is not affected: see the job summary.`)
    }
  } else if (name)
    warn('No check run was made, since there is no `token` or commit. The grade is not affected.')
  annotateInLog(content.annotations.slice(sent))
}

async function whyRefused(error: unknown): Promise<string> {
  const { rateLimitOf, statusOf } = await import('../github/failures')
  if (rateLimitOf(error) !== undefined)
    return "The check run could not be made, since GitHub's rate limit was reached."
  if (statusOf(error) === 403 || statusOf(error) === 404) {
    return 'The token may not make a check run. To get one, add `checks: write` under `permissions:` in the workflow (pull requests from forks never get it).'
  }
  return `The check run could not be completed (${shorten(oneLine(messageOf(error)), 200)}).`
}

function annotateInLog(annotations: Annotation[]): void {
  const commands = { failure: core.error, warning: core.warning, notice: core.notice }
  for (const [level, command] of Object.entries(commands)) {
    const ofLevel = annotations.filter((each) => each.annotation_level === level)
    for (const { path, start_line: startLine, title, message } of ofLevel.slice(0, MOST_COMMANDS)) {
      command(logSafe(shorten(message, LONGEST_COMMAND)), {
        file: logSafe(path),
        startLine,
        title: logSafe(title),
      })
    }
    if (ofLevel.length > MOST_COMMANDS)
      core.info(`${ofLevel.length - MOST_COMMANDS} more are in the job summary.`)
  }
}
