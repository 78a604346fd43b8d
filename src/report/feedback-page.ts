// One student's feedback, as a page that needs no other file and runs no script.
import { parse } from 'node:path'
import { FOR_THE_TEACHER } from '../feedback/wording/notices'
import { COMMIT_REMINDER } from '../submission/submission'
import { isWorthListing, type FileResult, type Results, type TestResult } from '../grading/results'
import { statusLetter } from './class-tally'
import { escapeHtml, pageHead } from './markup'
import type { Scheme, StudentRow } from './page/data'
import { describeParts } from './page/final-grade'
import { formatDuration, MARKS } from './page/format'
import { formatScore, STATUS_WORDS, testsLine, verdictOf } from './phrases'

export interface FeedbackPage {
  title: string
  student: StudentRow
  scheme: Scheme
  /** The grade in the gradebook, if that has another maximum or cannot take all of it. */
  scaled?: { points: number; maxPoints: number }
  /** With the accepted tests as passed. */
  results?: Results
  figure: (path: string) => Buffer | undefined
  /** The teacher's folders, whose paths the page must not show. */
  folders: string[]
  style: string
}

/** The same text or results, with dots in place of these folders. */
export function withoutFolders<Value>(value: Value, folders: string[]): Value {
  const patterns = folders
    .filter((folder) => parse(folder).base)
    .sort((one, other) => other.length - one.length)
    .map((folder) => folder.replace(/[^\w/]/g, '\\$&'))
  const paths = new RegExp(`(?<!\\w)(${patterns.join('|')})(?![\\w-])`, 'g')
  const shorten = (text: string): string => (patterns.length > 0 ? text.replace(paths, '…') : text)
  return JSON.parse(JSON.stringify(value), (key, each: unknown) => {
    if (typeof each !== 'string') return each
    return key === 'source' && parse(each).root ? parse(each).base : shorten(each)
  }) as Value
}

const tag = (name: string, text: string, className?: string): string =>
  `<${name}${className ? ` class="${className}"` : ''}>${escapeHtml(text)}</${name}>`

function testItem(test: TestResult, file: FileResult, { figure }: FeedbackPage): string {
  const letter = statusLetter(test)
  const pictures = test.figures.flatMap((path) => figure(path) ?? [])
  return [
    `<li><div class="line"><span class="mark ${letter}" role="img" aria-label="${STATUS_WORDS[verdictOf(test)]}">${MARKS[letter]?.[0]}</span>`,
    `${tag('span', test.description)}${tag('span', formatScore(test), 'score')}</div>`,
    test.message && !(file.problem && test.hidden) ? tag('pre', test.message) : '',
    ...pictures.map(
      (png) =>
        `<img src="data:image/png;base64,${png.toString('base64')}" alt="A plot made during: ${escapeHtml(test.description)}">`,
    ),
    '</li>',
  ].join('')
}

function fileSection(file: FileResult, feedback: FeedbackPage): string {
  // Work that was uploaded has nothing to commit.
  const problem =
    file.status === 'missing' ? file.problem?.message.replace(COMMIT_REMINDER, '') : file.problem?.message
  return [
    `<section><h2 class="line">${tag('span', file.name)}${tag('span', formatScore(file), 'score')}</h2>`,
    problem ? tag('pre', problem) : '',
    ...file.notices
      .filter((notice) => !notice.startsWith(FOR_THE_TEACHER))
      .map((notice) => tag('p', notice, 'note')),
    `<ul>${file.tests
      .filter(isWorthListing)
      .map((test) => testItem(test, file, feedback))
      .join('\n')}</ul></section>`,
  ].join('\n')
}

function sumSection({ student: { parts, points, override }, scheme }: FeedbackPage): string {
  const lines = describeParts(parts, scheme)
  if (lines.length === 0 || points === null || (override?.points ?? null) !== null) return ''
  const rows = [...lines, ['Total', formatScore({ points, maxPoints: scheme.maxPoints })] as const].map(
    ([label, amount]) => `<p class="line">${tag('span', label)}${tag('span', amount, 'score')}</p>`,
  )
  return `<section class="sum"><h2>How your points add up</h2>${rows.join('')}</section>`
}

interface GradeFacts extends Pick<FeedbackPage, 'scheme' | 'scaled' | 'results'> {
  student: Pick<StudentRow, 'points' | 'parts' | 'override' | 'status' | 'isLate' | 'secondsLate' | 'commit'>
}

/** What a student is told about their grade, here and on GitHub. */
export function listRemarks({ student, scheme, scaled, results }: GradeFacts): string[] {
  const { points, parts, override, status, isLate, secondsLate, commit } = student
  const tested =
    parts.tests !== null && `The tests gave ${parts.tests} of ${results?.maxPoints ?? scheme.maxPoints}.`
  const isSet =
    (override?.points ?? null) !== null && (points !== parts.tests || describeParts(parts, scheme).length > 0)
  return [
    points === null && 'Your work has no grade yet. That is not a zero: your teacher needs to look at it.',
    isSet && `Your teacher set these points. ${tested || ''}`,
    scaled && `In the gradebook, that is ${scaled.points} of ${scaled.maxPoints}.`,
    status === 'missing' &&
      !points &&
      'None of the files of this assignment was found. If you did hand them in, tell your teacher.',
    isLate &&
      `This was handed in ${secondsLate ? `${formatDuration(secondsLate)} after the deadline` : 'late'}.`,
    commit && `Commit ${commit.slice(0, 7)} was graded.`,
  ].filter((remark) => typeof remark === 'string')
}

export function feedbackPage(feedback: FeedbackPage): string {
  const { title, student, scheme, folders, style } = feedback
  const results = feedback.results && withoutFolders(feedback.results, folders)
  const name = student.fullName ?? student.name
  const comment = student.override?.comment
  const score =
    student.points === null ? 'No grade yet' : `<b>${student.points}</b> of ${scheme.maxPoints} points`
  // Without an automatic grade, a file may be there under another name, so none is shown as missing.
  const files = (results?.files ?? []).filter(({ status }) => student.automatic ?? status === 'graded')
  return [
    `${pageHead(`${title}: feedback for ${name}`, style)}<body>\n<main>`,
    `<header><div>${tag('p', title, 'assignment')}${tag('h1', name)}</div><p class="total">${score}</p></header>`,
    ...[...listRemarks(feedback), ...(results?.notices ?? [])].map((remark) => tag('p', remark, 'note')),
    comment ? `<section class="comment"><h2>From your teacher</h2>${tag('p', comment)}</section>` : '',
    ...[sumSection(feedback)].filter(Boolean),
    ...files.map((file) => fileSection(file, feedback)),
    results ? tag('footer', `${testsLine(results.tests)} · Python ${results.python}`) : '',
    '</main>\n</body>\n</html>\n',
  ].join('\n')
}
