// Show the results on the commit: as a check run, or failing that as annotations from the log.
import * as core from '@actions/core'
import { errorMessage } from '../common/errors'
import type { Host } from '../common/host'
import { oneLine, shorten } from '../common/text'
import { escapeWorkflowCommands } from '../common/workflow-log'
import type { Annotation, CheckRun } from '../github/check-run'

/** GitHub shows ten annotations of each level for a step, and the final score needs one. */
const MAX_COMMANDS = 9
const MAX_COMMAND_LENGTH = 4000

export function warn(message: string): void {
  core.warning(escapeWorkflowCommands(message))
}

/** The commits that a check run and the log's annotations would each appear on. */
export interface CheckTarget {
  /** The commit that was graded. Without one, there is no check run. */
  sha?: string
  /** The commit on which GitHub shows the log's annotations. */
  shownOn?: string
}

export async function publishCheck(
  content: Omit<CheckRun, 'repo' | 'sha' | 'name'>,
  { sha, shownOn }: CheckTarget,
  host: Host,
): Promise<void> {
  const name = host.env['INPUT_CHECK-NAME'] === undefined ? 'CheckPy' : core.getInput('check-name')
  const [token, repo] = [core.getInput('token'), host.env.GITHUB_REPOSITORY]
  let sent = 0
  if (name && token && repo && sha) {
    const { publishCheckRun } = await import('../github/check-run')
    try {
      await publishCheckRun({ ...content, repo, sha, name }, { host, token, warn }, (count) => (sent = count))
    } catch (error) {
      warn(`${await whyRefused(error, sha)} The grade is not affected: see the job summary.`)
    }
  } else if (name && !(token && repo && shownOn))
    warn('No check run was made, since there is no `token` or commit. The grade is not affected.')
  annotateInLog(content.annotations.slice(sent), sha === shownOn)
}

async function whyRefused(error: unknown, sha: string): Promise<string> {
  const { rateLimitSeconds, httpStatus } = await import('../github/errors')
  if (rateLimitSeconds(error) !== undefined)
    return "The check run could not be made, since GitHub's rate limit was reached."
  if (httpStatus(error) === 403 || httpStatus(error) === 404) {
    return 'The token may not make a check run. To get one, add `checks: write` under `permissions:` in the workflow (pull requests from forks never get it).'
  }
  if (httpStatus(error) === 422 && /no commit found/i.test(errorMessage(error))) {
    return `No check run was made, since the commit that was graded (${sha.slice(0, 7)}) is not in this repository on GitHub.`
  }
  return `The check run could not be completed (${shorten(oneLine(errorMessage(error)), 200)}).`
}

/**
 * If GitHub shows the job on another commit, the line numbers would be wrong there, so they go in the text.
 */
function annotateInLog(annotations: Annotation[], isSameCommit: boolean): void {
  const commands = { failure: core.error, warning: core.warning, notice: core.notice }
  for (const [level, command] of Object.entries(commands)) {
    const ofLevel = annotations.filter((each) => each.annotation_level === level)
    for (const { path, start_line: startLine, title, message } of ofLevel.slice(0, MAX_COMMANDS)) {
      const text = isSameCommit ? message : `${path}, line ${startLine}\n${message}`
      const place = isSameCommit ? { file: escapeWorkflowCommands(path), startLine } : {}
      command(escapeWorkflowCommands(shorten(text, MAX_COMMAND_LENGTH)), {
        ...place,
        title: escapeWorkflowCommands(title),
      })
    }
    if (ofLevel.length > MAX_COMMANDS)
      core.info(`${ofLevel.length - MAX_COMMANDS} more are in the job summary.`)
  }
}
