// Each report of one student's results, whole, beside the rules that a single example cannot show.
import { join } from 'node:path'
import { toJson } from '../../src/common/files'
import { escapeWorkflowCommands } from '../../src/common/workflow-log'
import { buildAnnotations } from '../../src/report/annotations'
import { checkpyJson } from '../../src/report/checkpy-json'
import { classroomError, classroomResult } from '../../src/report/classroom'
import { checkClassroom50, classroom50Result } from '../../src/report/classroom50'
import { renderJunit } from '../../src/report/junit'
import {
  CHECK_SUMMARY_BYTES,
  renderFatalMarkdown,
  renderMarkdown,
  SUMMARY_BYTES,
} from '../../src/report/markdown'
import { fileEntries, LivePrinter, paintFor, plain, scoreLine } from '../../src/report/terminal'
import { expectGolden } from '../support/golden'
import {
  fileResult,
  GRADED,
  GREET,
  INCOMPLETE,
  manyFailures,
  PRIMES,
  resultsWith,
  testResult,
} from '../support/results'

const golden = (name, text) => expectGolden(join(__dirname, '__outputs__', name), text)
const decoded = (output) => JSON.parse(Buffer.from(output, 'base64').toString())

function onTerminal(results, paint = plain) {
  let text = ''
  const printer = new LivePrinter((part) => (text += part), paint)
  results.files.forEach((file, at) => printer.onFile(at, file))
  return `${text}${scoreLine(results, paint)}\n`
}

const annotationsAsText = (results) =>
  buildAnnotations(results)
    .map(
      (each) =>
        `--- ${each.annotation_level} at ${each.path}:${each.start_line}-${each.end_line}: ${each.title}\n${each.message}\n`,
    )
    .join('\n')

describe.each([
  ['graded', GRADED],
  ['incomplete', INCOMPLETE],
])('%s results', (name, results) => {
  test.each([
    ['terminal.txt', onTerminal],
    ['summary.md', () => renderMarkdown(results, SUMMARY_BYTES)],
    ['annotations.txt', annotationsAsText],
    ['junit.xml', renderJunit],
    ['checkpy.json', () => toJson(checkpyJson(results.files))],
    ['classroom.json', () => toJson(decoded(classroomResult(results, false)))],
  ])('as %s', (file, render) => golden(`${name}/${file}`, render(results)))
})

describe('the terminal', () => {
  test('in colour', () => {
    golden(
      'graded/terminal-colour.txt',
      onTerminal(GRADED, paintFor({ isTTY: true }, {})).replaceAll('\x1b', '␛'),
    )
  })

  test.each([
    [true, {}, true],
    [false, {}, false],
    [true, { NO_COLOR: '1' }, false],
    [true, { TERM: 'dumb' }, false],
    [false, { FORCE_COLOR: '1' }, true],
    [false, { FORCE_COLOR: '0' }, false],
  ])('with isTTY %s and %j, colour is %s', (isTTY, env, hasColour) => {
    expect(paintFor({ isTTY }, env)('red', 'x') !== 'x').toBe(hasColour)
  })

  test('prints each test as it comes, but a file only after those before it', () => {
    const parts = []
    const printer = new LivePrinter((part) => parts.push(part), plain)
    for (const test of PRIMES.tests) printer.onTests(1, PRIMES.name, [test])
    expect(parts).toEqual([])
    printer.onTests(0, GREET.name, GREET.tests.slice(0, 1))
    expect(parts).toEqual(['Testing: greet.py\n:) greets Ada by name\n'])
    printer.onFile(0, GREET)
    printer.onFile(1, PRIMES)
    expect(parts.join('')).toBe(
      [GREET, PRIMES].map((file) => `${fileEntries(file, plain).join('\n')}\n\n`).join(''),
    )
  })

  test("cannot be read as commands in a workflow's log", () => {
    expect(escapeWorkflowCommands('::error::a\n  ::warning::b\nc ##[error]d\ne::f')).toBe(
      ': :error::a\n  : :warning::b\nc ## [error]d\ne::f',
    )
  })
})

describe('the summary', () => {
  test('when nothing could be graded', () => {
    const message =
      'course/tests was not found on GitHub (404): check the name, and if it is private, set `tests-token` to a token that can read it.'
    golden('fatal/summary.md', renderFatalMarkdown(message))
    golden('fatal/classroom.json', toJson(decoded(classroomError(message))))
  })

  test('with little room', () => golden('graded/summary-trimmed.md', renderMarkdown(GRADED, 1700)))

  test.each([
    [SUMMARY_BYTES, 2 ** 20],
    [CHECK_SUMMARY_BYTES, 65_535],
  ])('cut to %d bytes keeps the whole table', (bytes, limit) => {
    const summary = renderMarkdown(manyFailures(150, `${'語'.repeat(300)}\n`.repeat(12)), bytes)
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(limit)
    expect(summary.match(/^\| function \d+ works/gm)).toHaveLength(150)
    expect(summary).toContain('**Trimmed**')
  })

  test('with too many tests for the table keeps the points of each file', () => {
    const summary = renderMarkdown(manyFailures(3000), CHECK_SUMMARY_BYTES)
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(CHECK_SUMMARY_BYTES)
    expect(summary).toMatch(/\| \*\*0\/3000\*\* \|\n\| \*\*Total[^]*the rows of single tests/)
  })
})

describe('annotations', () => {
  test('one cause that fails ten tests is one annotation', () => {
    const results = manyFailures(10, 'Wrong.', {
      location: { file: 'many.py', line: 2 },
      exception: 'KeyError: 1',
    })
    expect(buildAnnotations(results)).toMatchObject([
      { path: 'many.py', start_line: 2, title: 'function 0 works (and 9 more tests)' },
    ])
  })

  test("keep to GitHub's limits in bytes", () => {
    const [{ title, message }] = buildAnnotations(
      manyFailures(1, '語'.repeat(30_000), { description: '語'.repeat(300) }),
    )
    expect(Buffer.byteLength(title)).toBeLessThanOrEqual(255)
    expect(Buffer.byteLength(message)).toBeLessThanOrEqual(65_536)
  })
})

test("Classroom's reporter gets our points exactly, within one environment variable", () => {
  const tests = Array.from({ length: 700 }, (_, at) =>
    testResult(`function ${at} works`, at % 3 ? 'failed' : 'passed', {
      maxPoints: 0.14,
      message: 'x'.repeat(300),
    }),
  )
  for (const count of [30, 700]) {
    const results = resultsWith([fileResult('many.py', tests.slice(0, count))])
    const output = classroomResult(results, false)
    const { tests: entries, max_score: maximum } = decoded(output)
    expect(output.length).toBeLessThan(128 * 1024 - 100)
    expect([entries.reduce((sum, { score }) => sum + score, 0), maximum]).toEqual([
      results.points,
      results.maxPoints,
    ])
  }
})

describe('Classroom 50', () => {
  const env = {
    CLASSROOM: 'intro',
    ASSIGNMENT: 'week1',
    OWNER: 'student',
    SUBMISSION_TAG: 'submit/1',
    COMMIT_URL: 'https://github.example/commit',
    RELEASE_URL: 'https://github.example/release',
  }
  const render = (results) => classroom50Result(results, env, new Date('2026-12-18T10:00:00.123Z'))

  test('result.json', () => golden('graded/classroom50.json', toJson(render(GRADED))))

  test('rounding never gives full points for work that lacks some', () => {
    const tests = [
      testResult('most', 'passed', { maxPoints: 9.9 }),
      testResult('rest', 'failed', { maxPoints: 0.1 }),
    ]
    expect(render(resultsWith([fileResult('a.py', tests)]))).toMatchObject({ score: 9, 'max-score': 10 })
  })

  test('names the variables that are missing', () => {
    expect(() => checkClassroom50({ ...env, CLASSROOM: ' ', COMMIT_URL: undefined })).toThrow(
      'CLASSROOM and COMMIT_URL are not set',
    )
  })
})

test('every report tells an unconfirmed test from one that failed', () => {
  const results = resultsWith([
    fileResult('a.py', [
      testResult('doubted', 'failed', { unconfirmed: 'The reason.', message: 'Not confirmed.' }),
      testResult('wrong', 'failed', { message: 'Wrong.' }),
    ]),
  ])
  expect(fileEntries(results.files[0], plain).slice(1)).toEqual([
    ':? doubted\n   Not confirmed.',
    ':( wrong\n   Wrong.',
  ])
  expect(scoreLine(results, plain)).toBe('Score: 0/2 points (0%), with 1 unconfirmed test')
  expect(renderMarkdown(results, 10_000)).toMatch(
    /doubted \| ❔ Unconfirmed[^]*### ❔ a.py: doubted[^]*### ❌/,
  )
  expect(buildAnnotations(results).map(({ title, annotation_level: level }) => [title, level])).toEqual([
    ['Unconfirmed: doubted', 'warning'],
    ['wrong', 'failure'],
  ])
  expect(renderJunit(results).match(/<failure.*?>/g)).toEqual([
    '<failure message="Unconfirmed. The reason." type="unconfirmed">',
    '<failure message="Wrong.">',
  ])
  for (const text of [
    atob(classroomResult(results, false)),
    JSON.stringify(classroom50Result(results, {}, new Date())),
  ])
    expect(text).toMatch(/a.py: \(unconfirmed\) doubted.*a.py: wrong/)
})
