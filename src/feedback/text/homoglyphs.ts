// Name a character that only looks like the one that is expected.
import { toStudent, type Line } from './lines'

// Cyrillic and Greek letters, and the dashes and quotes of word processors. Each looks like the one below it.
const ODD = 'аеорсухіјѕАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ−–‐‑’‘“”×'
const PLAIN = 'aeopcyxijsABEKMHOPCTXoABEZHIKMNOPTYX----\'\'""x'

/** Replaces each such character by one ASCII character, so that positions stay the same. */
function plain(text: string): string {
  return text.replace(/[^\0-\x7f]/g, (character) => {
    const simple = character.normalize('NFKC')
    return PLAIN[ODD.indexOf(character)] ?? (simple.length === 1 ? simple : character)
  })
}

const codePoint = (character: string): string =>
  `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`

/** Gives a sentence if only such characters keep `part` from being in `whole`. */
export function findHomoglyph(whole: string, part: string): Line | undefined {
  const start = plain(whole).indexOf(plain(part))
  const offset = start < 0 ? -1 : part.split('').findIndex((character, at) => character !== whole[start + at])
  const [yours, wanted] = [whole[start + offset], part[offset]]
  if (!yours || !wanted) return undefined
  return toStudent`{Yours} has ${yours} (${codePoint(yours)}), which only looks like ${wanted} (${codePoint(wanted)}).`
}
