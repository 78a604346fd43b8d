// Print the score, and write the files that the flags ask for.
import { resolve } from 'node:path'
import { EXIT } from '../common/errors'
import { toJson, writeAtomically } from '../common/files'
import type { Access } from '../github/access'
import { parseMinScore } from '../grading/options'
import { writeResults } from '../grading/output-files'
import { meetsMinimum, type Results } from '../grading/results'
import { sandboxNotice, testsLine } from '../report/phrases'
import { paintFor, scoreLine } from '../report/terminal'
import type { StudentFlags } from './options'

/** Returns the exit status. */
export async function reportResults(
  results: Results,
  { values }: StudentFlags,
  { host, warn }: Access,
): Promise<number> {
  const paint = paintFor(host.stdout, host.env)
  if (values.json) {
    const { checkpyJson } = await import('../report/checkpy-json')
    // A workflow's log would read "##[" as a command. The escape means the same to a JSON parser.
    host.stdout.write(toJson(checkpyJson(results.files)).replaceAll('##[', '#\\u0023['))
  } else if (!values.silent) {
    const notes = results.notices.map((notice) => `Note: ${notice}`)
    const origin = results.tests.sha ? [paint('faint', testsLine(results.tests))] : []
    host.stdout.write(`${[...notes, scoreLine(results, paint), ...origin].join('\n')}\n`)
  }
  const weakness = sandboxNotice(results.sandbox)
  if (weakness && results.sandbox.mode !== 'off' && !values.silent) warn(weakness)
  if (values.report) writeResults(resolve(host.cwd, values.report), results)
  if (values.junit) {
    const { renderJunit } = await import('../report/junit')
    writeAtomically(resolve(host.cwd, values.junit), renderJunit(results))
  }
  if (!results.complete) return EXIT.couldNotGrade
  return meetsMinimum(results, parseMinScore(values['min-score'], 0)) ? EXIT.graded : EXIT.belowMinimum
}
