// The hidden first line of a post, from which a later run on any machine knows what the post is:
//
//     <!-- checkpy-return/1 final corrected tests:0a1b2c3d,4e5f6a7b digest:0123456789abcdef -->
//
// Anyone can write such a line, so it never proves who wrote a post. Later versions must keep these words.
import { fingerprint } from '../common/hash'

export interface Marker {
  /** A grade, as opposed to provisional feedback. */
  isFinal: boolean
  /** It holds a decision of the teacher's. */
  isCorrected: boolean
  /** Of the assignment. */
  keys: string[]
  /** Of the text as it was sent. */
  digest: string
}

const FIRST_LINE = /^\s*<!-- checkpy-return\/\d+ (.*?) -->/

/** GitHub may trim a post or change its line ends. */
export function digestOf(text: string): string {
  return fingerprint([text.replaceAll('\r\n', '\n').trim()]).slice(0, 16)
}

export function formatMarker({ isFinal, isCorrected, keys, digest }: Marker): string {
  const stage = `${isFinal ? 'final' : 'provisional'}${isCorrected ? ' corrected' : ''}`
  return `<!-- checkpy-return/1 ${stage} tests:${keys.join(',')} digest:${digest} -->`
}

/** Only the start of a post counts, since a student's output further down could look like a marker. */
export function readMarker(body: string): (Marker & { isEdited: boolean }) | undefined {
  const [line, content] = FIRST_LINE.exec(body) ?? []
  if (!line || !content) return undefined
  const words = content.split(' ')
  const field = (name: string): string =>
    words.find((word) => word.startsWith(name))?.slice(name.length) ?? ''
  const digest = field('digest:')
  return {
    isFinal: words.includes('final'),
    isCorrected: words.includes('corrected'),
    keys: field('tests:').split(','),
    digest,
    isEdited: digest !== digestOf(body.slice(line.length)),
  }
}
