// Grade again whenever a file is saved, and cancel a run that is still grading the old version.
import { statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { submissionAt } from '../grading/grader'
import { filesUnder } from '../suite/files'
import type { Assignment } from './assignments'

const POLL_MILLISECONDS = 200

/** Polling sees every way of saving, on every system and on network drives. */
function snapshot(assignments: Assignment[], isOwnOutput: (path: string) => boolean): string {
  const paths = assignments.flatMap(({ suite, root }) => [
    ...submissionAt(root, suite).listing.files.map(({ diskPath }) => diskPath),
    ...(suite.provenance.sha ? [] : [...filesUnder(suite.testsFolder), ...suite.support]),
  ])
  return paths
    .filter((path) => !isOwnOutput(path) && !/(\.sw.|~|\.tmp)$/.test(path))
    .map((path) => {
      const status = statSync(path, { throwIfNoEntry: false })
      return `${path} ${status?.mtimeMs} ${status?.size}`
    })
    .join('\n')
}

export async function watch(
  assignments: Assignment[],
  outputs: string[],
  grade: (signal: AbortSignal) => Promise<void>,
): Promise<never> {
  const isOwnOutput = (path: string): boolean =>
    outputs.some((output) => path === output || path.startsWith(`${output.replace(/\.json$/, '')}-figures`))
  let graded: string | undefined
  let previous: string | undefined
  let run = { controller: new AbortController(), done: Promise.resolve() }
  for (;;) {
    const started = performance.now()
    const current = snapshot(assignments, isOwnOutput)
    const took = performance.now() - started
    // An editor may save in several steps, so wait until two polls in a row agree.
    if (current !== graded && (graded === undefined || current === previous)) {
      graded = current
      run.controller.abort()
      await run.done
      const controller = new AbortController()
      run = { controller, done: grade(controller.signal) }
    }
    previous = current
    await sleep(Math.max(POLL_MILLISECONDS, 5 * took))
  }
}
