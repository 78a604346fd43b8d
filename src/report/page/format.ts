// Wording that is needed both in the browser and outside it.
import type { Change } from './data'

/** By the first letter of a test's verdict. The symbols tell them apart without colour. */
export const MARKS: Record<string, [symbol: string, word: string]> = {
  p: ['✓', 'passed'],
  f: ['✕', 'failed'],
  t: ['T', 'timed out'],
  s: ['–', 'not run'],
  e: ['!', 'could not test'],
  u: ['?', 'unconfirmed'],
  a: ['A', 'accepted'],
}

/** In its two largest units, as in "2 h 5 min". */
export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${Math.ceil(seconds)} s`
  const minutes = Math.floor(seconds / 60)
  const [days, hours] = [Math.floor(minutes / 1440), Math.floor(minutes / 60) % 24]
  const parts = [
    days && `${days} day${days > 1 ? 's' : ''}`,
    hours && `${hours} h`,
    !days && minutes % 60 && `${minutes % 60} min`,
  ]
  return parts.filter(Boolean).join(' ')
}

/** A spreadsheet reads text that starts with one of these as a formula, also after white space. */
export function guardFormula(text: string): string {
  return /^\s*[=+\-@＝＋－＠]|^\t/.test(text) ? `'${text}` : text
}

export function plural(count: number, noun = 'student'): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}

export function describeChange({ before, after, why }: Change): string {
  return `${before ?? 'no grade'} → ${after ?? 'no grade'}. ${why}`
}
