// Keep what only the teacher may see of how each verdict was reached, and find the same for the model solution.
import { join, posix } from 'node:path'
import { isFolder } from '../../common/files'
import { fingerprint } from '../../common/hash'
import { submissionAt, type Grader } from '../../grading/grader'
import type { Task } from '../../grading/plan'
import type { Results } from '../../grading/results'
import { TeachersView } from '../../grading/teachers-view'
import { testsById } from '../../report/acceptance'
import { SOLUTIONS } from '../../suite/suite'
import type { Confirmations, Manifest } from '../store'
import { submissionKey } from './cache-keys'

export function collectConfirmations(results: Results, teacher: TeachersView): Confirmations {
  const entries = [...testsById(teacher.revealAll(results))].flatMap(([id, test]) => {
    const { unconfirmed, restsOnOperator } = teacher.findNote(test) ?? {}
    return unconfirmed || restsOnOperator ? [[id, { unconfirmed, restsOnOperator }] as const] : []
  })
  return Object.fromEntries(entries)
}

/** The ids of the tests that passed without the word of an operator of the submission's. */
export function listPlainPasses(results: Results | undefined, confirmations: Confirmations): string[] {
  return [...testsById(results)].flatMap(([id, { status }]) =>
    status === 'passed' && !confirmations[id]?.restsOnOperator ? id : [],
  )
}

/** `earlier` is used again if nothing has changed. Undefined if the test repo has no solutions. */
export async function gradeModelSolution(
  grader: Grader,
  tasks: Task[],
  environment: string,
  earlier: Manifest['model'],
): Promise<Manifest['model']> {
  const folder = join(grader.suite.root, SOLUTIONS)
  if (!isFolder(folder)) return undefined
  const solutions = submissionAt(folder, grader.suite)
  const key = fingerprint([environment, submissionKey(solutions)])
  if (earlier?.key === key) return earlier
  const own = tasks.map((task) => {
    const inModule = task.test && posix.join(task.test.module, task.test.stem)
    return inModule && 'file' in solutions.find(inModule) ? { ...task, wanted: inModule } : task
  })
  const teacher = new TeachersView()
  const results = await grader.grade(solutions, own, { outputLimit: 1, withTracebacks: false, teacher })
  return { key, plainPasses: listPlainPasses(results, collectConfirmations(results, teacher)) }
}
