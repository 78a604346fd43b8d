// The action: read the inputs, fetch the tests, grade, and publish the results.
import { appendFileSync, mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as core from '@actions/core'
import { EXIT, explainFatal, SetupError } from '../common/errors'
import { isFolder, tryRealPath, removeFolder } from '../common/files'
import type { Host } from '../common/host'
import { printable } from '../common/text'
import { escapeWorkflowCommands } from '../common/workflow-log'
import type { Access } from '../github/access'
import { Grader, submissionAt } from '../grading/grader'
import { DEFAULT_OUTPUT_LIMIT } from '../grading/options'
import { figureSaver, writeResults } from '../grading/output-files'
import { plan, refuseAmbiguity } from '../grading/plan'
import { nothingToGrade, overlooked } from '../grading/ungraded'
import { meetsMinimum, type Results } from '../grading/results'
import { buildAnnotations } from '../report/annotations'
import { classroomError, classroomResult } from '../report/classroom'
import { CHECK_SUMMARY_BYTES, renderFatalMarkdown, renderMarkdown, SUMMARY_BYTES } from '../report/markdown'
import { formatTitle, sandboxNotice, testsLine } from '../report/phrases'
import { LivePrinter, plain, scoreLine } from '../report/terminal'
import { readActionInputs, type ActionSettings } from '../settings/action-inputs'
import { obtainSuite } from '../suite/obtain'
import type { Suite } from '../suite/suite'
import { publishCheck, warn } from './check'
import { findCheckout, pathInRepository, type Checkout } from './checkout'
import { chooseSubmission } from './choose-submission'

interface Graded {
  results: Results
  checkout: Checkout
  /** The commit to put the check run on. Absent if there must be none. */
  sha?: string
}

const log = (text: string): void => core.info(escapeWorkflowCommands(text))

export async function run(given: Host): Promise<number> {
  const host = { ...given, cwd: given.env.GITHUB_WORKSPACE ?? given.cwd }
  let checkout: Checkout | undefined
  try {
    const settings = readActionInputs((name) => core.getInput(name), host)
    const { path, tests } = settings
    checkout = findCheckout(path, tests.kind === 'local' ? tests.path : undefined, host)
    const resultsFile = join(
      mkdtempSync(join(host.env.RUNNER_TEMP ?? tmpdir(), 'checkpy-results-')),
      'results.json',
    )
    return await publish(await grade(settings, checkout, resultsFile, host), settings, resultsFile, host)
  } catch (error) {
    const message = printable(explainFatal(error))
    core.setOutput('passed', false)
    core.setOutput('result', classroomError(message))
    core.error(escapeWorkflowCommands(message), { title: 'Could not grade' })
    const summary = renderFatalMarkdown(message)
    addToSummary(summary, host)
    const { sha, mergedHead, shownOn } = checkout ?? findCheckout(host.cwd, undefined, host)
    const check = { conclusion: 'failure', title: 'Could not grade', summary } as const
    await publishCheck({ ...check, annotations: [] }, { sha: mergedHead ?? sha, shownOn }, host)
    return EXIT.couldNotGrade
  }
}

async function openTests({ tests, path }: ActionSettings, access: Access): Promise<Suite> {
  const { host } = access
  const given = core.getInput('tests-token')
  const testsToken = given && given !== access.token ? given : undefined
  try {
    return await obtainSuite(
      tests,
      { ...access, token: testsToken ?? access.token, testsToken },
      tryRealPath(path),
    )
  } catch (error) {
    if (!(error instanceof SetupError) || tests.kind !== 'github' || !isFolder(join(host.cwd, tests.repo)))
      throw error
    throw new SetupError(`${error.message} For the folder of that name, write ./${tests.repo}.`)
  }
}

async function grade(
  settings: ActionSettings,
  checkout: Checkout,
  resultsFile: string,
  host: Host,
): Promise<Graded> {
  const notices: string[] = []
  const note = (message: string): void => {
    notices.push(message)
    warn(message)
  }
  const access = { host, token: core.getInput('token') || undefined, warn: note }
  const suite = await openTests(settings, access)
  log(testsLine(suite.provenance))
  core.setOutput('tests-ref', suite.provenance.ref ?? '')
  core.setOutput('tests-sha', suite.provenance.sha ?? '')

  const checkedOut = submissionAt(settings.path, suite)
  if (
    checkedOut.listing.files.length === 0 &&
    !checkout.isCertain &&
    checkedOut.root === tryRealPath(host.cwd)
  ) {
    throw new SetupError(
      'Nothing was graded, because the workspace is empty: add `- uses: actions/checkout@v7` before this step.',
    )
  }
  const { submission, sha, copy, notice } = await chooseSubmission(checkout, checkedOut, suite, access)
  if (notice) {
    log(notice)
    notices.push(notice)
  }
  const { selection } = settings
  const tasks = plan(suite, selection, (stem) => submission.has(stem), refuseAmbiguity)
  if (tasks.length === 0) throw await nothingToGrade(suite, submission)
  notices.push(...(await overlooked(suite, submission, selection, tasks)))

  const grader = await Grader.open(
    suite,
    { ...settings, secret: [host.cwd, checkedOut.root, submission.root], say: log },
    host,
  )
  const detail = {
    outputLimit: DEFAULT_OUTPUT_LIMIT,
    withTracebacks: core.isDebug(),
    saveFigure: figureSaver(resultsFile),
  }
  const printer = new LivePrinter((text) => log(text.replace(/\n$/, '')), plain)
  const results = await grader.grade(submission, tasks, detail, printer)
  // The workers clean up while the results are published.
  void grader.close()
  if (copy) removeFolder(copy)
  return { results: { ...results, notices }, checkout, sha }
}

async function publish(
  { results, checkout, sha }: Graded,
  { minScore, path }: ActionSettings,
  resultsFile: string,
  host: Host,
): Promise<number> {
  const passed = meetsMinimum(results, minScore)
  const title = formatTitle(results)
  log(scoreLine(results, plain))
  const weakness = sandboxNotice(results.sandbox)
  if (weakness) (results.sandbox.mode === 'off' ? log : warn)(weakness)

  writeResults(resultsFile, results)
  core.setOutput('points', results.points)
  core.setOutput('max-points', results.maxPoints)
  core.setOutput('passed', passed)
  core.setOutput('results-file', resultsFile)
  core.setOutput('result', classroomResult(results, passed))
  addToSummary(renderMarkdown(results, SUMMARY_BYTES), host)

  const annotations = buildAnnotations(results).map((each) => ({
    ...each,
    path: pathInRepository(checkout, path, each.path) ?? each.path,
  }))
  const summary = renderMarkdown(results, CHECK_SUMMARY_BYTES)
  const conclusion = passed ? 'success' : 'failure'
  await publishCheck({ conclusion, title, summary, annotations }, { sha, shownOn: checkout.shownOn }, host)

  if (passed) return EXIT.graded
  if (results.complete) {
    core.error(
      `${title} (${results.percent}%), and ${minScore}% is needed. The job summary says what to fix.`,
    )
    return EXIT.belowMinimum
  }
  core.error(
    'The tests or their set-up are at fault, so this is not a grade. The job summary has the details.',
    { title },
  )
  return EXIT.couldNotGrade
}

function addToSummary(markdown: string, { env }: Host): void {
  if (env.GITHUB_STEP_SUMMARY) appendFileSync(env.GITHUB_STEP_SUMMARY, markdown)
}
