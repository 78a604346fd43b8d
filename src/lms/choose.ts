// Choose which of a student's files is the answer for each file of the assignment, across all attempts.
//
// 1. Take the candidates from the best kind of name that there is (names.ts): the exact name or a copy of
//    it; a name that contains it; a typo; or the only program, if the assignment has one file.
// 2. Keep those of the latest attempt.
// 3. Break ties, in this order: not marked as old, the exact name, the right folder, the right type (script
//    or notebook), marked as final.
// 4. If files with different contents are still tied, refuse to grade rather than guess.
//
// FileChooser collects the answers, the same-named files to leave out, and a note for each choice that was
// not obvious. For example, for hello.py:
//
//     attempt 1   hello.py
//     attempt 2   old/hello.py, Hello (1).py
//     ->          "Hello (1).py" was graded as hello.py, and not "old/hello.py".
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { groupBy } from '../common/collections'
import { formatList } from '../common/text'
import { isNotebook } from '../submission/program'
import { fileStem } from '../submission/submission'
import {
  isProgram,
  looksLikeProgram,
  matchFileName,
  NAME_MATCHES,
  splitWords,
  type NameMatch,
} from '../submission/names'

export interface CandidateFile {
  /** Where it will be in the submission. */
  path: string
  diskPath: string
  /** Higher is later. */
  attempt: number
  /** What to call it, such as `work.zip/hello.py`. */
  label: string
}

export interface Choice {
  /** With one file for each path, and the answers under the names that the tests expect. */
  files: CandidateFile[]
  /** The choices that were not obvious. The student sees these too. */
  notes: string[]
  /** Set if there was no sensible way to decide. */
  refusal?: string
}

const OLD_WORDS = new Set(
  'old older oud alt backup backups bak draft drafts previous prev archive starter template original'.split(
    ' ',
  ),
)
const NEW_WORDS = new Set('final new newest latest fixed submission submit definitief'.split(' '))

/**
 * Whether a folder is named like `old`, `final` or `v2`. Several of those are one student's versions, not a
 * class.
 */
export function isVersionFolder(name: string): boolean {
  return splitWords(name).every(
    (word) => OLD_WORDS.has(word) || NEW_WORDS.has(word) || /^(v\d+|src|version)$/.test(word),
  )
}

/** -1 for a path such as `old/hello.py`, 1 for `final/hello.py`, and otherwise 0. */
export function versionRank(label: string, stem: string): number {
  const words = splitWords(label).filter((word) => !splitWords(stem).includes(word))
  if (words.some((word) => OLD_WORDS.has(word))) return -1
  return Number(words.some((word) => NEW_WORDS.has(word)))
}

function keepBest<Item>(items: Item[], score: (item: Item) => number): Item[] {
  const best = items.reduce((most, item) => Math.max(most, score(item)), -Infinity)
  return items.filter((item) => score(item) === best)
}

const isSame = (one: CandidateFile, other: CandidateFile): boolean =>
  one.diskPath === other.diskPath || readFileSync(one.diskPath).equals(readFileSync(other.diskPath))

const quoted = (files: CandidateFile[]): string =>
  formatList([...new Set(files.map(({ label }) => `"${label}"`))], 'and', 4)

class FileChooser {
  readonly notes: string[] = []
  refusal?: string
  /** Each answer, with the path that it gets. */
  readonly answers = new Map<CandidateFile, string>()
  /** Other files with the answer's name. They are left out, so that the grader finds the answer. */
  readonly rivals = new Set<CandidateFile>()

  constructor(
    private readonly files: CandidateFile[],
    private readonly stems: Set<string>,
  ) {}

  /** How well the file's name matches `stem`. Undefined if it matches another tested file better. */
  private nameMatch(file: CandidateFile, stem: string): NameMatch | undefined {
    const own = matchFileName(file.path, stem)
    if (!own || own === 'exact') return own
    const isNearer = (other: string): boolean => {
      const theirs = other === stem ? undefined : matchFileName(file.path, other)
      if (theirs === own) return own === 'typo' || other.length >= stem.length
      return theirs !== undefined && NAME_MATCHES.indexOf(theirs) < NAME_MATCHES.indexOf(own)
    }
    return [...this.stems].some(isNearer) ? undefined : own
  }

  choose(wanted: string, mayBeAnyProgram: boolean): void {
    const [stem, folder] = [fileStem(wanted), posix.dirname(wanted)]
    const byMatch = groupBy(this.files, (file) => this.nameMatch(file, stem))
    const near = (...kinds: (NameMatch | undefined)[]): CandidateFile[] =>
      kinds.flatMap((kind) => byMatch.get(kind) ?? [])
    const exact = near('exact')
    const programs = near(undefined).filter(
      ({ path }) => looksLikeProgram(path) && ![...this.stems].some((other) => matchFileName(path, other)),
    )
    const isAlone =
      mayBeAnyProgram &&
      new Set(keepBest(programs, ({ attempt }) => attempt).map(({ diskPath }) => diskPath)).size === 1
    const candidates = [near('exact', 'copy'), near('part'), near('typo'), isAlone ? programs : []].find(
      ({ length }) => length > 0,
    )
    if (!candidates) return

    const latest = keepBest(candidates, ({ attempt }) => attempt)
    const preferences: ((file: CandidateFile) => number | boolean)[] = [
      (file) => versionRank(file.label, stem) >= 0,
      (file) => exact.includes(file),
      ({ path }) => posix.dirname(path).normalize() === folder.normalize(),
      ({ path }) => isNotebook(path) === isNotebook(wanted),
      (file) => versionRank(file.label, stem),
    ]
    const best = preferences.reduce((left, score) => keepBest(left, (file) => Number(score(file))), latest)
    const [answer] = best
    if (!answer) return
    const name = stem + (/\.ipynb/i.test(answer.path) ? '.ipynb' : '.py')
    if (best.some((file) => !isSame(file, answer))) {
      this.refusal ??= `There are several candidates for ${name}, and nothing says which is meant: ${quoted(best)}.`
      return
    }
    const path = posix.join(folder === '.' ? posix.dirname(answer.path) : folder, name)
    this.answers.set(
      answer,
      exact.includes(answer) && posix.dirname(path) === posix.dirname(answer.path) ? answer.path : path,
    )
    // A notebook and its exported script can both stay, since the grader prefers the right one.
    const isTwin = (file: CandidateFile): boolean =>
      file.attempt === answer.attempt &&
      isNotebook(file.path) !== isNotebook(name) &&
      posix.dirname(file.path) === posix.dirname(answer.path)
    for (const file of exact) if (file !== answer && !isTwin(file)) this.rivals.add(file)

    const later = near('part', 'typo').filter(({ attempt }) => attempt > answer.attempt)
    const passedOver = [...latest, ...later].filter(
      (file) =>
        !isTwin(file) && (!isSame(file, answer) || posix.dirname(file.path) !== posix.dirname(answer.path)),
    )
    const others = passedOver.length > 0 ? `, and not ${quoted(passedOver)}` : ''
    if (others || this.answers.get(answer) !== answer.path)
      this.notes.push(`"${answer.label}" was graded as ${folder === '.' ? name : path}${others}.`)
  }
}

/**
 * `wanted` are the assignment's files, and `stems` the names of all that have tests. With `isUploaded`,
 * a lone program of any name answers an assignment of one file.
 */
export function chooseFiles(
  files: CandidateFile[],
  wanted: string[],
  stems: Set<string>,
  isUploaded: boolean,
): Choice {
  const chooser = new FileChooser(files, stems)
  for (const file of wanted) chooser.choose(file, isUploaded && wanted.length === 1)
  const { answers, rivals, notes, refusal } = chooser
  const kept = files
    .filter((file) => !rivals.has(file) && !answers.has(file))
    .sort((one, other) => one.attempt - other.attempt)
  // A renamed answer keeps its old name too, since the student's other files may import it by that.
  const renamed = [...answers].flatMap(([file, path]) => [
    ...(isProgram(file.path) && fileStem(file.path) !== fileStem(path) ? [file] : []),
    { ...file, path },
  ])
  return {
    files: [...new Map([...kept, ...renamed].map((file) => [file.path, file])).values()],
    notes,
    refusal,
  }
}
