// Tell the teacher why the model solution loses points.
import { groupBy } from '../common/collections'
import { formatList, indent, oneLine } from '../common/text'
import type { Topic } from '../feedback/text/lines'
import { worth } from '../grading/points'
import { hasFailed, type FileResult, type Problem, type TestResult } from '../grading/results'
import type { TeachersNote } from '../grading/teachers-view'
import { STATUS_WORDS } from '../report/phrases'

type NoteFinder = (subject: TestResult | Problem) => TeachersNote | undefined

/** A student must fit the code to the tests. The teacher may also do the reverse. */
const ADVICE: Record<Topic, string> = {
  mainGuard:
    'outputOf() does not run the code under a main guard, and neither would it for a student. Use runScript().',
  exit: 'To allow exit(), run the file with runScript(), which gives its status.',
  package: 'If it is a package, add it to requirements.txt at the root of the test repo.',
  timeout: 'If it needs that long, raise the timeout of the test, or that in checkpy.yml.',
  memory: 'If it needs that much, raise `memory` in checkpy.yml.',
  input: 'Give the test an answer for each input() that a right program calls.',
  dataFile: 'A file of yours is only in the working folder if the test puts it there.',
}

/** A problem for each reason that the model solution's tests are unconfirmed. */
export function explainUnconfirmed({ tests }: FileResult, noteFor: NoteFinder): string[] {
  const marked = tests.filter(({ unconfirmed }) => unconfirmed)
  return [...groupBy(marked, ({ unconfirmed }) => unconfirmed)].map(([reason, same]) => {
    const { isolated, shared, advice } = noteFor(same[0] as TestResult)?.unconfirmed ?? {}
    const names = formatList(
      same.map(({ description }) => `"${oneLine(description)}"`),
      'and',
      3,
    )
    const runs = Object.entries({ 'In a process of its own': isolated, 'In a shared process': shared })
    const outcomes = runs.flatMap(([where, outcome]) =>
      outcome
        ? `${where}: ${STATUS_WORDS[outcome.status].toLowerCase()}\n${indent(outcome.message, '  ')}`.trimEnd()
        : [],
    )
    return [
      `The model solution is unconfirmed on ${names}, so right answers would earn nothing there until you accept them.`,
      indent([reason, ...outcomes, advice].join('\n'), '  '),
    ].join('\n')
  })
}

export function explainLostPoints({ problem, tests, path }: FileResult, noteFor: NoteFinder): string {
  const explain = (subject: TestResult | Problem): string => {
    const { text = subject.message, topics = [] } = noteFor(subject)?.message ?? {}
    const advice = Object.entries(ADVICE).filter(([topic]) => topics.includes(topic as Topic))
    return [...text.split('\n'), ...advice.map(([, sentence]) => sentence)].filter(Boolean).join('\n')
  }
  const failed = tests.filter((test) => hasFailed(test) && !test.unconfirmed)
  const unearned = tests.filter((test) => test.points < worth(test))
  const failures = (failed.length > 0 || problem ? failed : unearned).map((test) => {
    const where = noteFor(test)?.testLine
    const message = explain(test) || (hasFailed(test) ? '' : 'It gave no verdict.')
    return `"${oneLine(test.description)}"${where ? ` (${where})` : ''}\n${indent(message, '  ')}`.trimEnd()
  })
  return [
    `The model solution does not get full points. Correct ${path ?? 'it'}, or if that is right, the tests: they would fail right answers too.`,
    ...(problem ? [indent(explain(problem), '  ')] : []),
    ...failures,
  ].join('\n')
}
