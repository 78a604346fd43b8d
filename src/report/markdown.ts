// The job summary, the check's summary and a student's feedback file.
import { groupBy } from '../common/collections'
import { byteLength, count, formatList, oneLine, shorten } from '../common/text'
import { hasFailed, isWorthListing, type FileResult, type Results, type TestResult } from '../grading/results'
import { formatTitle, sandboxNotice, formatScore, STATUS_WORDS, testsLine, verdictOf } from './phrases'

export const SUMMARY_BYTES = 1_000_000
export const CHECK_SUMMARY_BYTES = 65_000
const NOTICE_BYTES = 300

const ICONS = { passed: '✅', failed: '❌', skipped: '⏭️', timeout: '⏱️', error: '⚠️', unconfirmed: '❔' }

/**
 * Escapes text to one line that GitHub cannot read as markup, a link, a mention, an issue number or an
 * emoji.
 */
export function asText(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$!#]/g, '\\$&')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/@|\\#(?=\d)|:(?=[\w+/-])|www(?=\.)|GH-(?=\d)/gi, '$&&#8203;')
}

function longestBackticks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
}

/** Inline code. Unlike `asText`, it adds no invisible characters, so it can be copied. */
function asCode(text: string): string {
  const marks = '`'.repeat(longestBackticks(text) + 1)
  return `${marks} ${oneLine(text)} ${marks}`
}

function asBlock(text: string): string {
  const fence = '`'.repeat(Math.max(3, longestBackticks(text) + 1))
  return `${fence}text\n${text}\n${fence}`
}

function renderRows(file: FileResult, width: number): string[] {
  const tests = file.tests.filter(isWorthListing)
  const passed = `${tests.filter(({ status }) => status === 'passed').length} of ${tests.length} passed`
  const state = { graded: passed, missing: '❌ Not found', error: '⚠️ Could not grade' }[file.status]
  const testRow = (test: TestResult): string =>
    `| ${asText(shorten(test.description, width))} | ${ICONS[verdictOf(test)]} ${STATUS_WORDS[verdictOf(test)]} | ${formatScore(test)} |`
  return [
    `| **${asText(file.name)}** | ${state} | **${formatScore(file)}** |`,
    ...(width > 0 ? tests.map(testRow) : []),
  ]
}

/** `width` is the longest description to show. With 0, each file gets one row and its tests get none. */
function renderTable(results: Results, width: number): string {
  const rows = results.files.flatMap((file) => renderRows(file, width))
  const total = `| **Total** | | **${formatScore(results)}** |`
  return ['| Test | Result | Points |', '| :-- | :-- | --: |', ...rows, total].join('\n')
}

function renderDetails(file: FileResult): string[] {
  const name = asText(file.name)
  const ran = file.tests.filter((test) => !file.problem || !test.hidden)
  const titles = (tests: TestResult[]): string => {
    // Without quotes, several descriptions would read as one sentence.
    const quote = tests.length > 1 ? '"' : ''
    const descriptions = tests.map(({ description }) => quote + shorten(description, 120) + quote)
    return asText(formatList(descriptions, 'and', 3))
  }
  const failures = [...groupBy(ran.filter(hasFailed), ({ message }) => message)].map(
    ([message, tests]) =>
      `### ${ICONS[tests[0] ? verdictOf(tests[0]) : 'failed']} ${name}: ${titles(tests)}\n\n${asBlock(message)}`,
  )
  const waiting = ran.filter((test) => test.status === 'skipped' && test.message && isWorthListing(test))
  const waits = [...groupBy(waiting, ({ message }) => message)].map(
    ([message, tests]) => `${ICONS.skipped} **${name}: ${titles(tests)}**<br>${asText(message)}`,
  )
  const praise = ran
    .filter(({ status, message }) => status === 'passed' && message)
    .map((test) => `${ICONS.passed} **${name}: ${titles([test])}**<br>${asText(test.message)}`)
  const icon = file.status === 'error' ? ICONS.error : ICONS.failed
  const problem = file.problem
    ? [`### ${icon} ${name} could not be tested\n\n${asBlock(file.problem.message)}`]
    : []
  return [...problem, ...failures, ...waits, ...praise]
}

export function renderMarkdown(results: Results, maxBytes: number): string {
  const fault = results.complete
    ? []
    : [
        '> ⚠️ **The tests or their set-up are at fault, not your code.** These points are not a grade. Please tell your teacher.',
      ]
  const frame = {
    heading: [`## ${formatTitle(results, { withPercent: true })}`, ...fault],
    notices: [
      ...results.notices,
      ...results.files.flatMap(({ notices }) => notices),
      sandboxNotice(results.sandbox) ?? [],
    ].flat(),
    whereIsMore: 'The log and the results file have everything.',
    footer: `---\n\n${testsLine(results.tests, asCode)} · Python ${asText(results.python)}`,
  }
  return renderInFrame(results, frame, maxBytes)
}

/** What stands around the points and the details. `notices` are text, and the rest is Markdown. */
export interface Frame {
  heading: string[]
  notices: string[]
  /** Said if something had to be left out. */
  whereIsMore: string
  footer: string
}

export function renderInFrame(results: Results, frame: Frame, maxBytes: number): string {
  const { heading, whereIsMore, footer } = frame
  const notices = [...new Set(frame.notices)].map((notice) => `> **Note:** ${asText(notice)}`)
  const size = (parts: string[]): number => byteLength(parts.join('\n\n')) + 2
  const opening = (width: number): string[] => [...heading, renderTable(results, width)]

  // To fit `maxBytes`, leave out details first, then shorten descriptions. Points are never left out.
  const width = [300, 80, 30].find((each) => size([...opening(each), footer]) + NOTICE_BYTES <= maxBytes) ?? 0
  const parts = opening(width)
  let room = maxBytes - size([...parts, footer]) - NOTICE_BYTES
  const details = [...notices, ...results.files.flatMap(renderDetails)]
  const kept = details.filter((detail) => size([detail]) <= room && (room -= size([detail])) >= 0)
  const left = details.length - kept.length
  const trimmed = [left > 0 && count(left, 'detail'), width === 0 && 'the rows of single tests'].filter(
    Boolean,
  )
  const notice = `> **Trimmed** to fit GitHub's size limit. Left out: ${trimmed.join(' and ')}. ${whereIsMore}`
  return `${[...parts, ...kept, ...(trimmed.length > 0 ? [notice] : []), footer].join('\n\n')}\n`
}

export function renderFatalMarkdown(message: string): string {
  return `## Could not grade\n\nNo points were given or withheld.\n\n${asBlock(shorten(message, 10_000))}\n`
}
