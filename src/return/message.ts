// Write what a student gets. It appears under the teacher's name, so every text that is not ours goes
// through asText or stands in a code block. It names no date, test version or Python, since a post is edited
// whenever its text changes.
import { printable, shortenToBytes } from '../common/text'
import { FOR_THE_TEACHER } from '../feedback/wording/notices'
import type { CommitStatus } from '../github/posts'
import { asText, renderInFrame } from '../report/markdown'
import type { Assignment } from './assignment'
import { digestOf, formatMarker, type Marker } from './marker'
import type { Result } from './published'

/** GitHub takes 65,536 characters. This leaves room for the marker. */
const TEXT_BYTES = 63_000
const COMMENT_BYTES = 40_000

export interface Message {
  /** For an issue. */
  title: string
  score: string
  text: string
  marker: Marker
  /** The marker and the text. */
  body: string
  /** Absent for an empty repository. */
  commit?: string
  status: Omit<CommitStatus, 'url'>
}

/** One paragraph, so that no line of it can start a list or a heading. */
function renderComment(comment: string): string {
  const lines = comment.split(/\r\n?|\n/).map((line) => {
    const margin = line.length - line.trimStart().length
    return '&nbsp;'.repeat(margin) + asText(line)
  })
  return `> **From your teacher**<br>${shortenToBytes(lines.join('<br>'), COMMENT_BYTES)}`
}

function renderSum(parts: Result['parts'], score: string): string {
  const rows = parts.map(([label, amount]) => `| ${asText(label)} | ${asText(amount)} |`)
  return ['| Part | Points |', '| :-- | --: |', ...rows, `| **Total** | **${score}** |`].join('\n')
}

function renderText(result: Result, title: string, score: string, isFinal: boolean): string {
  const { parts, remarks, comment, commit, results } = result
  const heading = [
    `## ${asText(title)}: ${score} points`,
    !isFinal && 'This is not your grade yet. Until the deadline, it changes when your newer work is tested.',
    ...remarks.map(asText),
    comment && renderComment(comment),
    parts.length > 0 && renderSum(parts, score),
  ].filter((part): part is string => Boolean(part))
  const footer = `---\n\n${commit ? `Commit ${commit} was graded.` : 'No commit was graded.'}`
  if (!results?.files.length) return `${[...heading, footer].join('\n\n')}\n`
  const hasTwoTotals = parts.length > 0 || results.points !== result.points
  const frame = {
    heading: hasTwoTotals ? [...heading, '### The tests'] : heading,
    notices: [...results.notices, ...results.files.flatMap(({ notices }) => notices)].filter(
      (notice) => !notice.startsWith(FOR_THE_TEACHER),
    ),
    whereIsMore: 'Your teacher has everything.',
    footer,
  }
  return renderInFrame(results, frame, TEXT_BYTES)
}

export function writeMessage(
  result: Result & { points: number },
  { name, keys }: Assignment,
  isFinal: boolean,
): Message {
  const { points, maxPoints, isCorrected, commit } = result
  const score = `${points}/${maxPoints}`
  const text = printable(renderText(result, `${isFinal ? 'Grade' : 'Feedback'} for ${name}`, score, isFinal))
  const marker = { isFinal, isCorrected, keys, digest: digestOf(text) }
  const description = isFinal ? `Your grade: ${score} points` : `${score} points so far; not your grade yet`
  return {
    title: `Your result for ${name}`,
    score,
    text,
    marker,
    body: `${formatMarker(marker)}\n\n${text}`,
    commit,
    status: {
      context: `checkpy/${name}`,
      state: points >= maxPoints ? 'success' : 'failure',
      description,
    },
  }
}
