// One annotation for each cause of failure, on the student's own line.
import { groupBy } from '../common/collections'
import { count, oneLine, shortenToBytes } from '../common/text'
import type { Annotation } from '../github/check-run'
import { hasFailed, type FileResult, type Results, type TestResult } from '../grading/results'
import { describeWithPoints } from './phrases'

const TITLE_BYTES = 255
const MESSAGE_BYTES = 60_000
const MAX_MESSAGES = 5

interface Finding {
  path: string
  line: number
  level: Annotation['annotation_level']
  title: string
  message: string
  /** Findings with the same key have the same cause. */
  key: string
}

function listFindings(file: FileResult): Finding[] {
  const own = file.path ?? file.name
  const { problem } = file
  const of = ({
    location,
    message,
    status,
    description,
    exception,
    unconfirmed,
  }: Pick<
    TestResult,
    'location' | 'message' | 'status' | 'description' | 'exception' | 'unconfirmed'
  >): Finding => ({
    path: location?.file ?? own,
    line: location?.line ?? 1,
    level: unconfirmed || (status === 'error' && file.status === 'error') ? 'warning' : 'failure',
    title: oneLine(unconfirmed ? `Unconfirmed: ${description}` : description),
    message: message || 'This test failed.',
    // Failures on one line with the same type of error, or with none, share one annotation.
    key: JSON.stringify(
      location ? [location.file, location.line, unconfirmed ?? exception?.split(':')[0]] : [own, message],
    ),
  })
  const stop = problem
    ? [of({ ...problem, status: 'error', description: `${file.name} could not be tested` })]
    : []
  const failures = file.tests
    .filter((test) => hasFailed(test) && !test.hidden)
    .map((test): Finding => {
      const finding = of({ ...test, description: describeWithPoints(test) })
      return test.bonus === undefined
        ? finding
        : { ...finding, level: 'warning', key: `bonus ${finding.key}` }
    })
  const notices = file.notices.map((message): Finding => ({
    path: own,
    line: 1,
    level: 'notice',
    title: 'Note',
    message,
    key: message,
  }))
  return [...stop, ...failures, ...notices]
}

function merged([first, ...others]: [Finding, ...Finding[]]): Annotation {
  const sections = [...groupBy([first, ...others], ({ message }) => message)].map(
    ([message, same], index) => {
      const titles = same.map(({ title }) => `Test: ${title}`).join('\n')
      return index < MAX_MESSAGES ? `${titles}\n${message}` : titles
    },
  )
  const more = others.length > 0 ? ` (and ${count(others.length, 'more test')})` : ''
  return {
    path: first.path,
    start_line: first.line,
    end_line: first.line,
    annotation_level: first.level,
    title: shortenToBytes(first.title, TITLE_BYTES - more.length) + more,
    message: shortenToBytes(
      others.length > 0 && first.level !== 'notice' ? sections.join('\n\n') : first.message,
      MESSAGE_BYTES,
    ),
  }
}

/** The annotations' paths are relative to the submission's root. */
export function buildAnnotations(results: Results): Annotation[] {
  const groups = groupBy(results.files.flatMap(listFindings), ({ key }) => key)
  return [...groups.values()].map((group) => merged(group as [Finding, ...Finding[]]))
}
