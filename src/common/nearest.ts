import { distance } from 'fastest-levenshtein'

/** Whether two letters have changed places. */
export function isSwap(one: string, other: string): boolean {
  const sorted = (name: string): string => name.split('').sort().join('')
  return one.length > 2 && distance(one, other) === 2 && sorted(one) === sorted(other)
}

/** The name that `wanted` is most likely a typo of, if any is close. */
export function nearestName(wanted: string, names: Iterable<string>): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[_\s-]/g, '')
  let best: string | undefined
  let bestDistance = Math.min(2, Math.floor(wanted.length / 3)) + 1
  for (const name of names) {
    if (name === wanted) continue
    const found = isSwap(plain(wanted), plain(name)) ? 0.9 : distance(plain(wanted), plain(name))
    if (found < bestDistance) [best, bestDistance] = [name, found]
  }
  return best
}

export function didYouMean(wanted: string, names: Iterable<string>): string {
  const near = nearestName(wanted, names)
  return near ? ` Did you mean ${near}?` : ''
}
