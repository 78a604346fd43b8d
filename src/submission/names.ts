// Compare a file's name with one that the assignment asks for.
//
// `matchFileName` is the one rule: a regrade grades the upload that it finds, and a message points at it.
import { posix } from 'node:path'
import { distance } from 'fastest-levenshtein'
import { groupBy } from '../common/collections'
import { isSwap } from '../common/nearest'

/** From best to worst: `hello.py`; `Hello (1).py.txt`; `ann_hello.py`; `helo.py`. */
export const NAME_MATCHES = ['exact', 'copy', 'part', 'typo'] as const
export type NameMatch = (typeof NAME_MATCHES)[number]

const EXTENSIONS = /(\.(py|ipynb|txt))+$/i
const STARTER = /starter|template|skeleton|example|sample/
const COPY_OF = /^((copy|kopie|copia|cópia|copie) (of|van|von|de|di) )+/i
const COPY_MARK = /( ?\(\d+\)|[- ]+(copy|kopie|copie|copia)( ?\d+)?)+$|[- ]\d{1,3}$/i

export function isProgram(path: string): boolean {
  return /\.(py|ipynb)$/.test(path)
}

/** Also `hello.PY` and `hello.py.txt`. */
export function looksLikeProgram(path: string): boolean {
  return /\.(py|ipynb)(\.txt)?$/i.test(path)
}

export function baseName(path: string): string {
  return posix.basename(path).normalize().replace(EXTENSIONS, '')
}

export function splitWords(text: string): string[] {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
}

/** A name without its case, accents, spaces and punctuation. */
export function foldName(text: string): string {
  return splitWords(text).join('')
}

/** The words of `name` that are left when those of `stem` are taken out, if it has them. */
export function wordsAround(name: string, stem: string): string[] | undefined {
  const words = name.split(/[^\p{L}\p{M}\p{N}]+/u).filter(Boolean)
  const wanted = foldName(stem)
  for (let start = 0; start < words.length; start++) {
    for (let end = start + 1; end <= Math.min(words.length, start + 8); end++) {
      if (foldName(words.slice(start, end).join('')) === wanted) return words.toSpliced(start, end - start)
    }
  }
  return undefined
}

export function matchFileName(path: string, stem: string): NameMatch | undefined {
  if (!looksLikeProgram(path)) return undefined
  const name = baseName(path)
  if (isProgram(path) && posix.parse(path).name.normalize() === stem) return 'exact'
  const [plain, wanted] = [foldName(name), foldName(stem)]
  if (plain === wanted || foldName(name.replace(COPY_OF, '').replace(COPY_MARK, '')) === wanted) return 'copy'
  // A student's own tests are not their answer, and nor is the code that they were given.
  if (/^test|tests?$/.test(plain) && !wanted.includes('test')) return undefined
  if (STARTER.test(plain) && !STARTER.test(wanted)) return undefined
  if (wordsAround(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '), stem)) return 'part'
  // exercise2.py is not a typo of exercise1.py, nor part_b.py of part_a.py.
  const label = (text: string): string =>
    splitWords(text)
      .join(' ')
      .match(/\d+|\b\w$/g)
      ?.join() ?? ''
  const allowed = Math.min(2, Math.floor(wanted.length / 4))
  const isTypo = distance(plain, wanted) <= allowed || isSwap(plain, wanted)
  return isTypo && label(name) === label(stem) ? 'typo' : undefined
}

/** The name that the file should have. A notebook keeps `.ipynb`, since it would not run as `.py`. */
export function expectedName(path: string, stem: string): string {
  return `${stem}${/\.ipynb\b/i.test(path) ? '.ipynb' : '.py'}`
}

/** Also takes a program that was saved as a document, or with a copy's mark last, as in `hello.py (1)`. */
export function matchSavedName(path: string, stem: string): NameMatch | undefined {
  if (looksLikeProgram(path)) return matchFileName(path, stem)
  const asProgram = matchFileName(`${path.replace(/\.(py|ipynb|txt|rtf|docx?)\b/gi, '')}.py`, stem)
  return asProgram === 'exact' || asProgram === 'copy' ? 'copy' : undefined
}

/** The file that comes closest. */
export function nearMiss(stem: string, paths: string[]): string | undefined {
  const byMatch = groupBy(paths, (path) => matchSavedName(path, stem))
  return NAME_MATCHES.flatMap((kind) => byMatch.get(kind) ?? [])[0]
}
