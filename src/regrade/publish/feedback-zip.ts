// feedback.zip: every student's feedback page, under the name that their learning system takes back.
import { createWriteStream, renameSync } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { ZipFile } from 'yazl'
import { formatList } from '../../common/text'
import { findSystem } from '../../lms/systems/list'
import type { ClassSummary } from '../../report/page/data'
import { FEEDBACK_ZIP, type Manifest, type Store } from '../store'

/** Returns notices for the teacher. */
export async function writeFeedbackZip(
  store: Store,
  { system = '', students }: Manifest,
  summary: ClassSummary,
): Promise<string[]> {
  const takesZip = findSystem(system)?.feedback !== undefined
  const zip = new ZipFile()
  const used = new Set<string>()
  const leftOut: string[] = []
  students.forEach(({ name, slug, returnPath }, at) => {
    const { points, status, override } = summary.students[at] ?? {}
    const path = takesZip ? returnPath?.replace(/^[a-z]:|\\/gi, '_') : `${slug}.html`
    // A page without a grade would only alarm the student.
    if (points !== null && path && !used.has(path)) {
      used.add(path)
      zip.addFile(store.feedbackPage(slug), path)
    } else if (points !== null && (status !== 'missing' || override)) leftOut.push(name)
  })
  zip.end()
  const draft = store.path(`${FEEDBACK_ZIP}.tmp`)
  await pipeline(zip.outputStream, createWriteStream(draft))
  renameSync(draft, store.path(FEEDBACK_ZIP))
  if (leftOut.length === 0) return []
  return [
    `${FEEDBACK_ZIP} has no page for ${formatList(leftOut)}, since ${system} has no upload of theirs to attach it to. It is in their folder under students/.`,
  ]
}
