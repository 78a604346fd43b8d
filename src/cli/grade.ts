// Grade every assignment once, printing the tests as they finish, and add the results up.
import { resolve } from 'node:path'
import type { Access } from '../github/access'
import { Grader, submissionAt } from '../grading/grader'
import { DEFAULT_OUTPUT_LIMIT, parseCount, parseSandbox } from '../grading/options'
import { figureSaver } from '../grading/output-files'
import { plan, refuseAmbiguity, type OnAmbiguity } from '../grading/plan'
import { computeTotals, type Results } from '../grading/results'
import { nothingToGrade, overlooked } from '../grading/ungraded'
import { LivePrinter, paintFor } from '../report/terminal'
import type { Assignment } from './assignments'
import type { StudentFlags } from './options'

export async function gradeAll(
  assignments: Assignment[],
  { values }: StudentFlags,
  { host, warn }: Access,
  signal?: AbortSignal,
): Promise<Results> {
  const sandbox = parseSandbox(values.sandbox, values.classroom50 ? 'required' : 'auto')
  const detail = {
    outputLimit: parseCount('--output-limit', values['output-limit'] ?? `${DEFAULT_OUTPUT_LIMIT}`, 0),
    withTracebacks: values.dev ?? false,
    saveFigure: values.report ? figureSaver(resolve(host.cwd, values.report)) : undefined,
  }
  const goOn: OnAmbiguity = (message, chosen) => warn(`${message} Using ${chosen}.`)
  const planned = assignments.map(({ suite, root, selection, isFromWorkflow }) => {
    const submission = submissionAt(root, suite)
    const onAmbiguity = isFromWorkflow || values.classroom50 ? refuseAmbiguity : goOn
    const tasks = plan(suite, selection, (stem) => submission.has(stem), onAmbiguity)
    return { suite, submission, tasks, selection }
  })

  const parts: Results[] = []
  const paint = paintFor(host.stdout, host.env)
  for (const { suite, submission, tasks } of planned.filter((each) => each.tasks.length > 0)) {
    const say = (message: string): unknown => host.stderr.write(`${message}\n`)
    const grader = await Grader.open(
      suite,
      { python: values.python, sandbox, secret: [submission.root], say },
      host,
    )
    const printer =
      values.json || values.silent
        ? {}
        : new LivePrinter((text) => signal?.aborted || host.stdout.write(text), paint)
    try {
      signal?.throwIfAborted()
      const dropped = new Promise<never>((_, reject) =>
        signal?.addEventListener('abort', () => reject(signal.reason as Error)),
      )
      parts.push(await Promise.race([grader.grade(submission, tasks, detail, printer), dropped]))
    } finally {
      void grader.close()
    }
  }
  const [first] = parts
  const [wanted] = planned
  if (!first)
    throw wanted ? await nothingToGrade(wanted.suite, wanted.submission) : new Error('no assignment')
  const notices = await Promise.all(
    planned.map(({ suite, submission, selection, tasks }) => overlooked(suite, submission, selection, tasks)),
  )
  const files = parts.flatMap((part) => part.files)
  return {
    ...first,
    ...computeTotals(files),
    files,
    notices: [...first.notices, ...notices.flat()],
  }
}
