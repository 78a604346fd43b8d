// Decide from a repository's posts whether a message is new, replaces a post, or must stay back.
import type { Post } from '../github/posts'
import { isSameAssignment, type Assignment } from './assignment'
import { formatMarker, readMarker, type Marker } from './marker'
import type { Sent } from './state'

export interface Situation {
  assignment: Assignment
  /** Of the message to send. */
  marker: Marker
  /** The token's account. */
  login: string
  repo: string
  sent: Sent
  overwrites: boolean
}

export type Decision =
  { action: 'create' } | { action: 'edit' | 'none'; post: Post } | { action: 'keep'; reason: string }

const EDITED = 'was edited on GitHub'
const CORRECTED = 'has corrections that were not sent from this folder'
const FINAL = 'is a grade, which feedback does not replace'

/** Why sending `wanted` would undo what the teacher decided in the post that has `old`. */
function findConflict(old: Marker, { marker: wanted, sent }: Situation): string | undefined {
  if (old.isFinal && !wanted.isFinal) return FINAL
  const isNews = old.digest !== wanted.digest
  return old.isCorrected && isNews && !sent.corrected.includes(old.digest) ? CORRECTED : undefined
}

export function decide(posts: Post[], situation: Situation): Decision {
  const { assignment, marker: wanted, login, repo, sent, overwrites } = situation
  const marked = posts.map((post) => ({ post, marker: readMarker(post.body) }))
  const results = marked.filter(({ marker }) => marker && isSameAssignment(assignment, marker.keys))
  const ours = results.filter(({ post }) => post.author === login)
  const own = marked.find(({ post }) => post.url === sent.url && post.author === login) ?? ours[0]
  const keep = ({ url }: Post, reason: string): Decision => ({ action: 'keep', reason: `${url} ${reason}.` })

  // Another account's post is never edited. It may be a colleague's, or the teacher's own beside a
  // workflow's, and so it holds back what has less standing. A repository is named after its student, whose
  // posts hold back nothing.
  for (const { post, marker } of overwrites ? [] : results) {
    const isStudents = repo.toLowerCase().endsWith(`-${post.author.toLowerCase()}`)
    if (!marker || post.author === login || isStudents) continue
    const conflict = findConflict(marker, situation)
    if (conflict === FINAL || (conflict && !wanted.isCorrected))
      return keep(post, `is by ${post.author}, and ${conflict}`)
  }
  if (!own) return { action: 'create' }
  const { post, marker } = own
  const isIntact = marker && !marker.isEdited
  if (isIntact && formatMarker(marker) === formatMarker(wanted)) return { action: 'none', post }
  const conflict = isIntact ? findConflict(marker, situation) : EDITED
  return conflict && !overwrites ? keep(post, conflict) : { action: 'edit', post }
}
