// How each grader is started, and how its verdicts are read: one letter a test, P or F.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, venvBin } from '../scripts/tools.mjs'
import { check50Checks } from './course.mjs'
import { folder, onAllCores, run } from './measure.mjs'

export const ours = (name) => [process.execPath, join(root, 'dist', `${name}.js`)]
const letters = (results) =>
  results.map(({ passed, status }) => (passed || status === 'passed' ? 'P' : 'F')).join('')
export const fromCheckpy = (json) => letters(JSON.parse(json).flatMap(({ results }) => results))
export const fromResults = (path) =>
  letters(JSON.parse(readFileSync(path, 'utf8')).files.flatMap(({ tests }) => tests))

export async function register(tests, checkpy = join(venvBin, 'checkpy')) {
  await run([checkpy, '-register', tests])
}

/** A peer starts afresh for each student, so a few of them show its memory. */
export const forEachStudent =
  (folders, work) =>
  ({ isWarmUp }) =>
  async () =>
    (await onAllCores(isWarmUp ? folders.slice(0, 4) : folders, work)).join(' ')

export const ourRegrade = (work, tests, names) => () => {
  const out = folder()
  return async () => {
    await run([...ours('checkpy-teach'), 'grade', work, '--tests', tests, '--out', out])
    return names.map((name) => fromResults(join(out, 'students', name, 'results.json'))).join(' ')
  }
}

export async function peers(stems, tests, folders) {
  await register(tests)
  const checks = folder(check50Checks(stems))
  const each = (work) => forEachStudent(folders, work)
  return {
    CheckPy: each(async (cwd) => fromCheckpy(await run(['checkpy', '--json', ...stems], { cwd }))),
    check50: each(async (cwd) =>
      letters(
        JSON.parse(await run(['check50', '--dev', checks, '-o', 'json', '--log-level', 'error'], { cwd }))
          .results,
      ),
    ),
    floor: () => async () => {
      await run([process.execPath, '-e', '0'])
      await onAllCores(
        folders.flatMap((cwd) => stems.map((stem) => join(cwd, `${stem}.py`))),
        (path) => run(['python3', path]),
      )
    },
  }
}
