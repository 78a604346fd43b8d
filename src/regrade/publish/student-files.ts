// Bring a student's results.json and feedback.md in line with the tests that the teacher has accepted.
import type { Results } from '../../grading/results'
import { withAccepted } from '../../report/acceptance'
import { withoutFolders } from '../../report/feedback-page'
import { renderMarkdown, SUMMARY_BYTES } from '../../report/markdown'
import type { StudentRow } from '../../report/page/data'
import { listAccepted } from '../../report/page/final-grade'
import type { Store } from '../store'

export const acceptedIds = (student: StudentRow): string[] => listAccepted(student).map(({ id }) => id)

/** The results as the student gets them, once the tests with these ids are accepted. */
export function resultsAsAccepted(store: Store, slug: string, ids: string[]): Results | undefined {
  const results = store.results(slug)
  return results && ids.length > 0 ? withAccepted(results, ids, store.withSecrets(slug, results)) : results
}

export function publishAccepted(store: Store, slug: string, student: StudentRow, folders: string[]): void {
  const ids = acceptedIds(student)
  const results = student.unconfirmed && resultsAsAccepted(store, slug, ids)
  if (results && store.publishResults(slug, ids.length > 0 ? results : undefined))
    store.saveFeedback(slug, renderMarkdown(withoutFolders(results, folders), SUMMARY_BYTES))
}
