import { appendFileSync, mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import * as core from '@actions/core'
import { EXIT, explainFatal, SetupError } from '../common/errors'
import { isFolder, isInside, realPathOf, withSlashes } from '../common/files'
import type { Host } from '../common/host'
import { printable } from '../common/text'
import { Grader, submissionAt } from '../grading/grader'
import { DEFAULT_OUTPUT_LIMIT } from '../grading/options'
import { figureSaver, writeResults } from '../grading/output-files'
import { nothingToGrade, overlooked, plan, refuseAmbiguity } from '../grading/plan'
import { meetsMinimum, type Results } from '../grading/results'
import { annotationsOf } from '../report/annotations'
import { classroomError, classroomResult } from '../report/classroom'
import { CHECK_SUMMARY_BYTES, fatalMarkdown, markdownOf, SUMMARY_BYTES } from '../report/markdown'
import { logSafe, sandboxNotice, testsLine, titleOf } from '../report/phrases'
import { LivePrinter, plain, scoreLine } from '../report/terminal'
import { obtainSuite } from '../source/obtain'
import type { Suite } from '../source/suite'
import { publishCheck, warn } from './check'
import { readStep, type StepSettings } from './settings'

const log = (text: string): void => core.info(logSafe(text))

export async function run(given: Host): Promise<number> {
  const host = { ...given, cwd: given.env.GITHUB_WORKSPACE ?? given.cwd }
  try {
    const settings = readStep((name) => core.getInput(name), host)
    const resultsFile = join(
      mkdtempSync(join(host.env.RUNNER_TEMP ?? tmpdir(), 'checkpy-results-')),
      'results.json',
    )
    const results = await grade(settings, resultsFile, host)
    return await publish(results, settings, resultsFile, host)
  } catch (error) {
    const message = printable(explainFatal(error))
    core.setOutput('passed', false)
    core.setOutput('result', classroomError(message))
    core.error(logSafe(message), { title: 'Could not grade' })
    const summary = fatalMarkdown(message)
    addToSummary(summary, host)
    await publishCheck({ conclusion: 'failure', title: 'Could not grade', summary, annotations: [] }, host)
    return EXIT.couldNotGrade
  }
}

async function suiteOf({ tests, path }: StepSettings, notices: string[], host: Host): Promise<Suite> {
  const token = core.getInput('tests-token') || core.getInput('token') || undefined
  const note = (message: string): void => {
    notices.push(message)
    warn(message)
  }
  try {
    return await obtainSuite(tests, { host, token, warn: note }, realPathOf(path))
  } catch (error) {
    if (!(error instanceof SetupError) || tests.kind !== 'github' || !isFolder(join(host.cwd, tests.repo)))
      throw error
    throw new SetupError(`${error.message} For the folder of that name, write ./${tests.repo}.`)
  }
}

async function grade(settings: StepSettings, resultsFile: string, host: Host): Promise<Results> {
  const notices: string[] = []
  const suite = await suiteOf(settings, notices, host)
  log(testsLine(suite.provenance))
  core.setOutput('tests-ref', suite.provenance.ref ?? '')
  core.setOutput('tests-sha', suite.provenance.sha ?? '')

  const submission = submissionAt(settings.path, suite)
  if (
    submission.listing.files.length === 0 &&
    !isFolder(join(host.cwd, '.git')) &&
    submission.root === realPathOf(host.cwd)
  ) {
    throw new SetupError(
      'Nothing was graded, because the workspace is empty: add `- uses: actions/checkout@v7` before this step.',
    )
  }
  const { selection } = settings
  const tasks = plan(suite, selection, (stem) => submission.has(stem), refuseAmbiguity)
  if (tasks.length === 0) throw nothingToGrade(suite, submission)
  if (!selection.module && selection.files.length === 0) notices.push(...overlooked(suite, submission))

  const grader = await Grader.open(
    suite,
    { ...settings, secret: [host.cwd, submission.root], say: log },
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
  return { ...results, notices }
}

async function publish(
  results: Results,
  { minScore, path }: StepSettings,
  resultsFile: string,
  host: Host,
): Promise<number> {
  const passed = meetsMinimum(results, minScore)
  const title = titleOf(results)
  log(scoreLine(results, plain))
  const weakness = sandboxNotice(results.sandbox)
  if (weakness) (results.sandbox.mode === 'off' ? log : warn)(weakness)

  writeResults(resultsFile, results)
  core.setOutput('points', results.points)
  core.setOutput('max-points', results.maxPoints)
  core.setOutput('passed', passed)
  core.setOutput('results-file', resultsFile)
  core.setOutput('result', classroomResult(results, passed))
  addToSummary(markdownOf(results, SUMMARY_BYTES), host)

  const prefix = isInside(path, host.cwd) ? withSlashes(relative(host.cwd, path)) : ''
  const summary = markdownOf(results, CHECK_SUMMARY_BYTES)
  const conclusion = passed ? 'success' : 'failure'
  await publishCheck({ conclusion, title, summary, annotations: annotationsOf(results, prefix) }, host)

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
