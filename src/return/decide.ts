// Decide from a repository's posts whether a message is new, replaces a post, or must stay back.
import type { Post, PostedStatus } from '../github/posts'
import { isSameAssignment, type Assignment } from './assignment'
import { formatMarker, readMarker, type Marker } from './marker'
import type { Sent } from './state'

export interface Situation {
  assignment: Assignment
  /** Of the message to send. */
  marker: Marker
  /** The token's account. */
  login: string
  /** The names and ids of those whose work is in the repository. */
  students: string[]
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
  // The same text without its mark as a correction would be free for the next run to replace.
  const isNews = old.digest !== wanted.digest || !wanted.isCorrected
  return old.isCorrected && isNews && !sent.corrected.includes(old.digest) ? CORRECTED : undefined
}

/** A name starts with a dash if --prefix did not end in one. */
function isAccount(name: string, login: string): boolean {
  return name.replace(/^[-_]/, '').toLowerCase() === login.toLowerCase()
}

export function decide(posts: Post[], situation: Situation): Decision {
  const { assignment, marker: wanted, login, students, sent, overwrites } = situation
  const marked = posts.map((post) => ({ post, marker: readMarker(post.body) }))
  const results = marked.filter(({ marker }) => marker && isSameAssignment(assignment, marker.keys))
  const ours = results.filter(({ post }) => post.author === login)
  const own = marked.find(({ post }) => post.url === sent.url && post.author === login) ?? ours[0]
  const keep = ({ url }: Post, reason: string): Decision => ({ action: 'keep', reason: `${url} ${reason}.` })

  // Another account's post is never edited. It may be a colleague's, or the teacher's own beside a
  // workflow's, and so it holds back what has less standing. The students' own posts hold back nothing.
  for (const { post, marker } of overwrites ? [] : results) {
    if (!marker || post.author === login || students.some((name) => isAccount(name, post.author))) continue
    const mayBeCorrection = marker.isEdited && (marker.isFinal || !wanted.isFinal)
    const conflict = findConflict(marker, situation) ?? (mayBeCorrection ? EDITED : undefined)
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

/** GitHub shows one status for each context, and files from one folder of tests have one name. */
export function chooseContext(
  usual: string,
  assignment: Assignment,
  posts: Post[],
  statuses: PostedStatus[],
): string {
  const isOfThis = ({ url }: PostedStatus): boolean | undefined => {
    const marker = readMarker(posts.find((post) => post.url === url)?.body ?? '')
    return marker && isSameAssignment(assignment, marker.keys)
  }
  const apart = `${usual} (${assignment.keys[0]})`
  const isTaken = statuses.some((status) => status.context === usual && isOfThis(status) === false)
  return statuses.find(isOfThis)?.context ?? (isTaken ? apart : usual)
}
