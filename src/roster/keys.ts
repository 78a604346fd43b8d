// Reduce ids and names to keys that are equal however a system or a spreadsheet spelled them.
import { groupBy } from '../common/collections'
import { splitWords } from '../submission/names'

export const exactKey = (id: string): string => id.normalize('NFKC').toLowerCase()
/** A spreadsheet drops the zeros before a number, and may add some after it. */
export const looseKey = (id: string): string =>
  exactKey(id)
    .replace(/^0*(\d+)(\.0+)?$/, '$1')
    .replace(/@.*/, '')

/** A download may write "Lee, Ann" as `leeann`, so each way to split a name in two is a key. */
export function nameKeys(name: string): string[] {
  const words = splitWords(name)
  const turns = words.map((_, at) => [...words.slice(at), ...words.slice(0, at)].join(''))
  return words.length > 0 ? [...new Set([...turns, words.toSorted().join(' ')])] : []
}

/** Returns a function that finds the items that have any of some keys. */
export function indexBy<Item>(items: Item[], keys: (item: Item) => string[]): (wanted: string[]) => Item[] {
  const pairs = items.flatMap((item) => keys(item).map((key) => ({ key, item })))
  const index = groupBy(pairs, ({ key }) => key)
  return (wanted) => [...new Set(wanted.flatMap((key) => index.get(key) ?? []).map(({ item }) => item))]
}

/** Whether the ASCII letters agree, which they still do if accents were misread on either side. */
export function agreesInAscii(one: string, other: string): boolean {
  const ascii = (text: string): string =>
    text
      .normalize()
      .toLowerCase()
      .replace(/[^a-z\d]/g, '')
  return ascii(one).length > 3 && ascii(one) === ascii(other)
}
