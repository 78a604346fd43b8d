// Choose the files to grade and the commit that gets the check run. On a pull request, see pull-request.ts.
import { join } from 'node:path'
import { errorMessage } from '../common/errors'
import { oneLine, shorten } from '../common/text'
import type { Access } from '../github/access'
import { submissionAt } from '../grading/grader'
import { SOLUTIONS, type Suite } from '../suite/suite'
import type { Submission } from '../submission/submission'
import type { Checkout } from './checkout'

const CHECK_OUT_THE_HEAD = 'give actions/checkout `ref: ${{ github.event.pull_request.head.sha }}`'

export interface ChosenSubmission {
  submission: Submission
  /** The commit to put the check run on. Absent if there must be none. */
  sha?: string
  /** A temporary folder that holds the submission, for the caller to remove. */
  copy?: string
  /** A note for the summary about what was graded. */
  notice?: string
}

export async function chooseSubmission(
  checkout: Checkout,
  submission: Submission,
  suite: Suite,
  access: Access,
): Promise<ChosenSubmission> {
  const { sha, mergedHead, shownOn, isCertain } = checkout
  if (!sha || !mergedHead) {
    const { GITHUB_EVENT_NAME: event, GITHUB_SHA: base } = access.host.env
    if (event === 'pull_request_target' && sha === base && sha !== shownOn) {
      access.warn(
        "This is not the pull request's grade: on pull_request_target, actions/checkout gives the repository's own branch. To grade the pull request, run the workflow `on: pull_request`.",
      )
    }
    return { submission, sha }
  }
  // Too large to be graded either way.
  if (submission.listing.refusal) return { submission, sha: mergedHead }
  try {
    const { PullRequestHead } = await import('./pull-request')
    const foreign = [suite.root, suite.testsFolder, join(suite.root, SOLUTIONS)]
    const copy = await new PullRequestHead(checkout, submission, access).rebuild(sha, mergedHead, foreign)
    if (!copy) return { submission, sha: mergedHead }
    const notice = `The base branch has changes that this pull request lacks. Its head (${mergedHead.slice(0, 7)}) was graded without them.`
    return { submission: submissionAt(copy, suite), sha: mergedHead, copy, notice }
  } catch (error) {
    // Without Git or the API there is no way to compare the two, so assume that the files are the head's.
    if (!isCertain) return { submission, sha: mergedHead }
    const reason = shorten(oneLine(errorMessage(error)).replace(/ - https:\S+$/, ''), 200)
    access.warn(
      `The pull request's head could not be read (${reason}), so its merge with the base was graded, and there is no check run. To get one, ${CHECK_OUT_THE_HEAD}.`,
    )
    return { submission }
  }
}
