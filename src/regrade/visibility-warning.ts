// Whoever can read a repository can download its artifacts and read its logs.
import { appendFileSync } from 'node:fs'
import * as v from 'valibot'
import type { Host } from '../common/host'
import { readStored } from '../common/stored'

const eventSchema = v.object({
  repository: v.object({ private: v.boolean(), visibility: v.optional(v.string()) }),
})

/** Warns and goes on, since workflows that an earlier `init` wrote must keep working. */
export function warnIfGradesAreExposed({ env, stderr, workflowLog = stderr }: Host): void {
  const repository = env.GITHUB_ACTIONS && readStored(env.GITHUB_EVENT_PATH ?? '', eventSchema)?.repository
  // GitHub calls an internal repository private too.
  if (!repository || (repository.private && repository.visibility !== 'internal')) return
  const [kind, readers] = repository.private
    ? ['an internal', 'Everyone in your enterprise']
    : ['a public', 'Anyone who is signed in to GitHub']
  const title = `Grades in ${kind} repository`
  const message = `${readers} can download this run's artifacts, with every student's grade and code. Delete this run and earlier ones, and move the workflow to a private repository that only staff can read.`
  workflowLog.write(`::warning title=${title}::${message}\n`)
  if (env.GITHUB_STEP_SUMMARY)
    appendFileSync(env.GITHUB_STEP_SUMMARY, `> [!CAUTION]\n> **${title}.** ${message}\n\n`)
}
