import { distance } from 'fastest-levenshtein'

/** The name that `wanted` is most likely a typo of, if any is close. */
export function nearestName(wanted: string, names: Iterable<string>): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[_\s-]/g, '')
  const sorted = (name: string): string => plain(name).split('').sort().join('')
  let best: string | undefined
  let bestDistance = Math.min(2, Math.floor(wanted.length / 3)) + 1
  for (const name of names) {
    if (name === wanted) continue
    const edits = distance(plain(wanted), plain(name))
    const isSwap = edits === 2 && wanted.length > 2 && sorted(wanted) === sorted(name)
    const found = isSwap ? 0.9 : edits
    if (found < bestDistance) [best, bestDistance] = [name, found]
  }
  return best
}

export function didYouMean(wanted: string, names: Iterable<string>): string {
  const near = nearestName(wanted, names)
  return near ? ` Did you mean ${near}?` : ''
}
