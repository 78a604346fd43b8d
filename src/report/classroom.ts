// The `result` output, for classroom-resources/autograding-grading-reporter.
import { oneLine, shorten } from '../common/text'
import { escapeWorkflowCommands } from '../common/workflow-log'
import { addPoints } from '../grading/points'
import { isWorthListing, type Results } from '../grading/results'
import { describeTest } from './phrases'

/** One environment variable holds 128 KiB, name included. */
const MAX_CHARACTERS = 120_000

interface Entry {
  name: string
  status: 'pass' | 'fail' | 'error'
  score: number
  message: string
  filename: string
  line_no: number
}

function listEntries({ files }: Results): Entry[] {
  return files.flatMap(({ name, path, tests, problem, points: rounded }): Entry[] => {
    const filename = path ?? name
    if (tests.length === 0)
      return [{ name, status: 'error', score: 0, message: problem?.message ?? '', filename, line_no: 0 }]
    // The reporter adds the tests up itself, so each takes its part of the file's rounding.
    const unrounded = addPoints(tests.map(({ points }) => points))
    return tests.filter(isWorthListing).map((test) => ({
      name: `${name}: ${describeTest(test)}`,
      status: test.status === 'passed' ? 'pass' : test.status === 'error' ? 'error' : 'fail',
      score: rounded === unrounded ? test.points : addPoints([(test.points * rounded) / unrounded]),
      message: test.message,
      filename,
      line_no: test.location?.line ?? 0,
    }))
  })
}

/**
 * Adjusts the last score so that the sum is exactly `total`, since the reporter prints its floating-point
 * sum unrounded.
 */
function summingTo(total: number, entries: Entry[]): Entry[] {
  const last = entries.findLastIndex(({ score }) => score > 0)
  const before = entries.slice(0, last).reduce((sum, { score }) => sum + score, 0)
  const fitting = [entries[last]?.score ?? 0, total - before].find((score) => before + score === total)
  if (fitting !== undefined)
    return entries.map((entry, at) => (at === last ? { ...entry, score: fitting } : entry))
  return entries.map((entry, at) => ({ ...entry, score: at === last ? total : 0 }))
}

function encode(status: Entry['status'], maxPoints: number, entries: Entry[], width: number): string {
  const tests = entries.map((entry) => ({
    ...entry,
    name: escapeWorkflowCommands(shorten(oneLine(entry.name), 120)),
    message: width > 0 ? escapeWorkflowCommands(shorten(entry.message, width)) : '',
    test_code: '',
    execution_time: 0,
  }))
  return Buffer.from(JSON.stringify({ version: 1, status, max_score: maxPoints, tests })).toString('base64')
}

export function classroomResult(results: Results, hasPassed: boolean): string {
  const status = !results.complete ? 'error' : hasPassed ? 'pass' : 'fail'
  const entries = summingTo(results.points, listEntries(results))
  for (const width of [2000, 200, 0]) {
    const encoded = encode(status, results.maxPoints, entries, width)
    if (encoded.length <= MAX_CHARACTERS) return encoded
  }
  const whole = {
    name: 'All tests',
    status,
    score: results.points,
    message: '',
    filename: '',
    line_no: 0,
  } as const
  return encode(status, results.maxPoints, [whole], 0)
}

export function classroomError(message: string): string {
  return encode(
    'error',
    0,
    [{ name: 'Could not grade', status: 'error', score: 0, message, filename: '', line_no: 0 }],
    2000,
  )
}
