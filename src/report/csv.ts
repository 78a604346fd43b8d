import { stringify } from 'csv-stringify/sync'
import { printable } from '../common/text'
import type { ClassSummary } from './page/data'

/** A spreadsheet reads text that starts with one of these as a formula, also after white space. */
function asText(text: string): string {
  const shown = printable(text).replaceAll('\n', '\\n')
  return /^\s*[=+\-@＝＋－＠]|^\t/.test(shown) ? `'${shown}` : shown
}

export function gradebookOf({ files, students, maxPoints }: ClassSummary): string {
  const hasCommits = students.some(({ commit }) => commit)
  const header = [
    'student',
    'points',
    'max_points',
    'percent',
    'status',
    ...files,
    ...(hasCommits ? ['commit'] : []),
  ]
  const rows = students.map(({ name, points, percent, status, filePoints, commit }) => [
    ...[name, points, maxPoints, percent, status, ...filePoints],
    ...(hasCommits ? [commit] : []),
  ])
  // Excel needs the mark to read UTF-8, and in some locales splits on semicolons and tabs.
  return stringify([header, ...rows], {
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[;\t]/,
    cast: { string: asText },
  })
}
