import { distance } from 'fastest-levenshtein'

/** Whether two neighbouring letters have changed places. Others make a new name, as `f2c` is to `c2f`. */
export function isSwap(one: string, other: string): boolean {
  const at = one.split('').findIndex((letter, index) => letter !== other[index])
  if (one.length < 3 || at < 0) return false
  return other === one.slice(0, at) + one.charAt(at + 1) + one.charAt(at) + one.slice(at + 2)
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
