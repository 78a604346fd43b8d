// Checks that need the whole class: which extra files are starter code, which answers are identical, and which
// passes are unlike the others.
import { formatList } from '../../common/text'
import type { Results } from '../../grading/results'
import { listUnconfirmed } from '../../report/acceptance'
import type { StudentEntry } from '../../report/class-tally'
import { flag } from '../../report/page/attention'
import type { Override } from '../../report/page/data'
import { isAboutLateness } from '../grade/lateness'
import { describeMismatch } from '../grade/record'
import { digestCode, findIdentical, type Answer } from './identical'
import type { ListedStudent, Manifest, Store, StudentRecord } from '../store'
import { Witnesses } from './witness'

const KEPT = 'Their work is not in this download, so their earlier result was kept.'
const KEPT_FROM_OTHER_TESTS = `${KEPT} The tests have changed since: grade a download that has their work.`
const OF_OTHER_FILES =
  'Their work is not in this download, and their earlier result is for other files. Grade a download that has their work.'
const NO_TIME = 'It is unknown when they handed in, so no points were taken off. Give their days late, or 0.'

/** The graded files, each under the assignment's name for it. */
export function listAnswers(
  files: string[],
  code: StudentRecord['code'],
  results?: Results,
): { file: string; text: string; earned: number }[] {
  return files.flatMap((file, at) => {
    const { path, points = 0, maxPoints = 0 } = results?.files[at] ?? {}
    const text = code.find((each) => each.path === path)?.text
    return text ? [{ file, text, earned: maxPoints > 0 ? points / maxPoints : 0 }] : []
  })
}

export class ClassReview {
  readonly notices: string[]
  /** Whether the download says of anyone when they handed in. */
  private hasTimes = false
  private readonly witnesses: Witnesses
  private readonly identical: Map<string, string[]>
  private readonly extraOwners = new Map<string, Set<string>>()

  constructor(
    private readonly store: Store,
    private readonly manifest: Manifest,
  ) {
    this.witnesses = new Witnesses(manifest.model?.plainPasses)
    const answers: Answer[] = []
    for (const student of manifest.students) {
      const { name, slug, group } = student
      const { code = [], extras = [], submittedAt } = store.record(slug) ?? {}
      this.hasTimes ||= submittedAt !== undefined
      const results = store.results(slug)
      this.witnesses.add(results, store.confirmations(slug))
      for (const { digest } of extras)
        this.extraOwners.set(digest, (this.extraOwners.get(digest) ?? new Set<string>()).add(group ?? name))
      for (const { file, text, earned } of listAnswers(manifest.files, code, results))
        answers.push({ student: name, group, file, digest: digestCode(text), earned })
    }
    const { notes, notices } = findIdentical(answers)
    this.identical = notes
    this.notices = notices
  }

  entry(student: ListedStudent, override?: Override): Omit<StudentEntry, 'figure'> {
    const { name, slug, fullName, id, group } = student
    const record = this.store.record(slug)
    const {
      commit,
      code = [],
      work,
      entries = [],
      submittedAt,
      isLate,
      secondsLate,
      extras = [],
    } = record ?? {}
    const { testsKey, testFiles, late, due } = this.manifest
    const stored = this.store.teachersResults(slug)
    const isOfOtherFiles =
      record?.isKept && testFiles && stored?.files.map(({ testFile }) => testFile).join() !== testFiles.join()
    const results = isOfOtherFiles ? undefined : stored
    const isOutdated = record?.isKept && record.testsKey !== testsKey
    let status = (results && record?.status) ?? 'error'
    let cause = results
      ? record?.refusal
      : isOfOtherFiles
        ? OF_OTHER_FILES
        : (record?.error ?? 'The results are missing.')
    const lacksTime = late && due && this.hasTimes && status === 'graded' && !submittedAt && !isLate
    const notes = [...(record?.notes ?? [])]
    if (record?.droppedFiles)
      notes.push(
        `An earlier download had their ${formatList(record.droppedFiles)}, and this one does not. If that work still counts, add it to this download and grade again.`,
      )

    // What another student has too, byte for byte, came with the starter code.
    const own = extras
      .filter(({ digest }) => this.extraOwners.get(digest)?.size === 1)
      .map(({ path }) => path)
    const absent = this.manifest.files.filter((_, at) => results?.files[at]?.status === 'missing')
    // With only .txt or .md files, the work still counts as missing, but gets a note.
    const mayBeWork = own.some((path) => !/\.(txt|md)$/i.test(path))
    if (status === 'missing' && mayBeWork) [status, cause] = ['refused', describeMismatch(own, absent)]
    else if (['graded', 'missing'].includes(status) && absent.length > 0 && own.length > 0)
      notes.push(describeMismatch(own, absent))

    const confirmations = this.store.confirmations(slug)
    const unconfirmed = listUnconfirmed(results)
    const facts = {
      name,
      fullName,
      id,
      group,
      status,
      commit,
      notes: [
        ...flag('operator', this.witnesses.notesOn(confirmations)),
        ...notes.flatMap((note) => flag(isAboutLateness(note) ? 'late' : 'work', [note])),
        ...flag('penalty', [lacksTime && NO_TIME]),
        ...flag(isOutdated ? 'work' : 'kept', [
          results &&
            record?.isKept &&
            (status !== 'refused' || record.entries) &&
            (isOutdated ? KEPT_FROM_OTHER_TESTS : KEPT),
        ]),
        ...flag('similar', this.identical.get(name) ?? []),
      ],
      unconfirmed: unconfirmed.length > 0 ? unconfirmed : undefined,
      work,
      submittedAt,
      isLate,
      secondsLate,
      override,
    }
    return { facts, slug, cause, code, entries, results, confirmations, isOutdated }
  }
}
