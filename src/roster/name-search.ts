// Suggest whose an unmatched file or folder may be. A suggestion never gives anyone the work: it only
// makes the teacher look, and keeps that student from getting a zero.
import { distance } from 'fastest-levenshtein'
import { foldName, splitWords } from '../submission/names'
import { looseKey, nameKeys } from './keys'
import type { Person } from './read'

const MAX_GUESSES = 3

/**
 * Returns a function that finds the people whom a file's name may refer to, or nobody if there are too
 * many.
 */
export function createNameSearch<Who>(
  everyone: Who[],
  describe: (who: Who) => Pick<Person, 'name' | 'ids'>,
): (text: string) => Who[] {
  const digits = (text: string): string => text.replace(/\D/g, '')
  const profiles = everyone.map((who) => {
    const { name, ids } = describe(who)
    const keys = [...nameKeys(name), ...ids.map((id) => foldName(looseKey(id)))].filter(
      (key) => key.length > 2,
    )
    const long = keys
      .filter((key) => key.length > 5 && /\D/.test(key))
      .map((key) => ({ key, number: digits(key) }))
    return { who, keys, long, parts: splitWords(name).filter((word) => word.length > 2) }
  })
  return (text) => {
    const [plain, words] = [foldName(text), new Set(splitWords(text))]
    const own = digits(plain)
    const near = profiles.filter(
      ({ keys, long, parts }) =>
        keys.some((key) => words.has(key)) ||
        // Names that differ by a digit are different students.
        long.some(
          ({ key, number }) =>
            plain.includes(key) ||
            (number === own && Math.abs(key.length - plain.length) <= 2 && distance(key, plain) <= 2),
        ) ||
        parts.filter((word) => plain.includes(word)).length > 1 ||
        parts.some((word) => words.has(word)),
    )
    return near.length <= MAX_GUESSES ? near.map(({ who }) => who) : []
  }
}
