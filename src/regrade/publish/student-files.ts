// Bring a student's results.json and feedback.md in line with the tests that the teacher has accepted.
import type { Results } from '../../grading/results'
import { withAccepted } from '../../report/acceptance'
import { withoutFolders } from '../../report/feedback-page'
import { renderMarkdown, SUMMARY_BYTES } from '../../report/markdown'
import type { StudentRow } from '../../report/page/data'
import { listAccepted } from '../../report/page/final-grade'
import type { Store } from '../store'

const acceptedIds = (student: StudentRow): string[] => listAccepted(student).map(({ id }) => id)

/** The results as the student gets them. */
export function resultsAsAccepted(store: Store, slug: string, student: StudentRow): Results | undefined {
  const results = store.results(slug)
  const ids = acceptedIds(student)
  return results && ids.length > 0 ? withAccepted(results, ids, store.withSecrets(slug, results)) : results
}

export function publishAccepted(store: Store, slug: string, student: StudentRow, folders: string[]): void {
  const results = student.unconfirmed && resultsAsAccepted(store, slug, student)
  if (results && store.publishResults(slug, acceptedIds(student).length > 0 ? results : undefined))
    store.saveFeedback(slug, renderMarkdown(withoutFolders(results, folders), SUMMARY_BYTES))
}
