// feedback.zip: every student's feedback, under the name that their learning system takes back.
import { createWriteStream, renameSync } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { ZipFile } from 'yazl'
import { groupBy } from '../../common/collections'
import { formatList } from '../../common/text'
import { findSystem } from '../../lms/systems/list'
import type { ClassSummary, StudentRow } from '../../report/page/data'
import { FEEDBACK_ZIP, type ListedStudent, type Manifest, type Store } from '../store'
import { feedbackAs } from './feedback-forms'

interface Recipient extends ListedStudent {
  row: StudentRow
}

/** Returns the HTML of the feedback page for the work in `slug`. */
export type PageWriter = (slug: string, student: StudentRow) => string

/** What the teacher decided about this student alone. */
const decision = ({ row }: Recipient): string => JSON.stringify([row.points, row.override?.comment ?? ''])

/** A group gets one page, which must not show what the teacher gave or wrote to only one of its members. */
function chooseMember(members: Recipient[]): Recipient | undefined {
  const areAlike = new Set(members.map(decision)).size === 1
  return areAlike ? members[0] : members.find(({ row }) => !row.override)
}

/** Returns notices for the teacher. */
export async function writeFeedbackZip(
  store: Store,
  { system = '', students }: Manifest,
  summary: ClassSummary,
  writePage: PageWriter,
): Promise<string[]> {
  const takesZip = findSystem(system)?.feedback !== undefined
  const recipients = students.flatMap((student, at): Recipient[] => {
    const row = summary.students[at]
    // A page without a grade would only alarm the student.
    return row && row.points !== null ? [{ ...student, row }] : []
  })
  const byPath = groupBy(recipients, ({ slug, returnPath }) =>
    takesZip ? returnPath?.replace(/^[a-z]:|\\/gi, '_') : `${slug}.html`,
  )
  const zip = new ZipFile()
  zip.on('error', (error: Error) => zip.outputStream.emit('error', error))
  const [unattached, personal]: [Recipient[], Recipient[]] = [[], []]
  for (const [path, members] of byPath) {
    if (!path) {
      unattached.push(...members.filter(({ row }) => row.status !== 'missing' || row.override))
      continue
    }
    const chosen = chooseMember(members)
    personal.push(...members.filter((member) => !chosen || decision(member) !== decision(chosen)))
    if (!chosen) continue
    const { slug, group, row } = chosen
    const student = takesZip && group ? { ...row, fullName: group } : row
    // Lazily, since the pages of a class with plots do not all fit in memory.
    zip.addReadStreamLazy(path, (give) => give(null, feedbackAs(path, writePage(slug, student))))
  }
  zip.end()
  const draft = store.path(`${FEEDBACK_ZIP}.tmp`)
  await pipeline(zip.outputStream, createWriteStream(draft))
  renameSync(draft, store.path(FEEDBACK_ZIP))

  const explain = (who: Recipient[], cause: string): string[] => {
    const names = formatList(who.map(({ name }) => name))
    return names
      ? [`${FEEDBACK_ZIP} lacks the page of ${names}, since ${cause}. It is in their folder under students/.`]
      : []
  }
  return [
    ...explain(unattached, `${system} has no upload of theirs that it can be attached to`),
    ...explain(personal, 'their whole group would see their own points or comment'),
  ]
}
