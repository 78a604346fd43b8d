// `checkpy --classroom50`: the files and outputs that Classroom 50's runner collects.
import { appendFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { EXIT, explainFatal } from '../common/errors'
import { toJson, writeAtomically } from '../common/files'
import type { Host } from '../common/host'
import { oneLine, shorten } from '../common/text'
import type { Results } from '../grading/results'
import { checkClassroom50, classroom50Result } from '../report/classroom50'
import { renderFatalMarkdown, renderMarkdown } from '../report/markdown'

/** GitHub takes 125,000 characters of release notes. */
const BODY_BYTES = 120_000

function report(host: Host, status: string, summary: string, body: string): void {
  writeAtomically(join(host.cwd, 'release-body.md'), body)
  const { GITHUB_OUTPUT: outputs } = host.env
  if (outputs) appendFileSync(outputs, `status=${status}\nsummary=${shorten(oneLine(summary), 140)}\n`)
}

/** Also writes the step summary, since after exit status 2 Classroom 50 shows only "autograder exited 2". */
function reportFault(host: Host, summary: string, body: string): void {
  const { GITHUB_STEP_SUMMARY: stepSummary } = host.env
  if (stepSummary) appendFileSync(stepSummary, `${body}\n`)
  report(host, 'error', summary, body)
}

export async function forClassroom50(host: Host, grade: () => Promise<Results>): Promise<number> {
  checkClassroom50(host.env)
  const resultFile = join(host.cwd, 'result.json')
  // A result.json that the student committed must not be taken for a grade.
  for (const path of [resultFile, join(host.cwd, 'release-body.md')])
    rmSync(path, { force: true, recursive: true })
  const results = await grade().catch((error: unknown) => {
    reportFault(host, explainFatal(error), renderFatalMarkdown(explainFatal(error)))
    throw error
  })
  const body = renderMarkdown(results, BODY_BYTES)
  if (!results.complete) {
    reportFault(host, 'The tests or their set-up are at fault, so there is no grade.', body)
    return EXIT.couldNotGrade
  }
  const result = classroom50Result(results, host.env, new Date())
  writeAtomically(resultFile, toJson(result))
  const score = `${result.score}/${result['max-score']}`
  const isRounded = result.score !== results.points || result['max-score'] !== results.maxPoints
  const rounding = isRounded
    ? `\nClassroom 50 records whole points${results.points > results.maxPoints ? ' up to the maximum' : ''}, so this counts as **${score}**.\n`
    : ''
  report(host, results.percent === 100 ? 'success' : 'failure', `${score} points`, body + rounding)
  return EXIT.graded
}
