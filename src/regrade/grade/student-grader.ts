// Grade one student of a regrade, unless the results of an earlier run still hold (see store.ts).
import { explainFatal } from '../../common/errors'
import { fingerprint } from '../../common/hash'
import type { Grader } from '../../grading/grader'
import { DEFAULT_OUTPUT_LIMIT } from '../../grading/options'
import { figureSaver, writeResults } from '../../grading/output-files'
import type { Task } from '../../grading/plan'
import { TeachersView } from '../../grading/teachers-view'
import { withoutFolders } from '../../report/feedback-page'
import { renderFatalMarkdown, renderMarkdown, SUMMARY_BYTES } from '../../report/markdown'
import { submissionKey } from './cache-keys'
import { collectConfirmations } from './confirmations'
import { submissionId } from '../overrides/overrides-file'
import { collectCode, decideStatus, describeWork, listDroppedFiles } from './record'
import type { Manifest, Store, StudentRecord } from '../store'
import type { Student } from '../class/students'
import type { SubmissionLoader } from './submission-loader'

export class StudentGrader {
  constructor(
    private readonly grader: Grader,
    private readonly tasks: Task[],
    private readonly store: Store,
    private readonly loader: SubmissionLoader,
    private readonly environment: string,
    private readonly manifest: Manifest,
  ) {}

  /** Returns true if the results of an earlier run were reused. */
  async grade(student: Student): Promise<boolean> {
    const { store, grader, tasks, loader } = this
    const { folders = [], manual = [], testsKey } = this.manifest
    const { slug, name } = student
    let record: StudentRecord = {
      version: 1,
      student: name,
      key: '',
      status: 'error',
      code: [],
      notes: student.notes,
      entries: student.handin?.entries,
      testsKey,
    }
    let isReused = false
    try {
      const prepared = await loader.prepare(
        student,
        tasks.map(({ wanted }) => wanted),
      )
      const { submission, work, notes } = prepared
      const content = submissionKey(submission)
      record = {
        ...record,
        commit: work.commit,
        work: submissionId(JSON.stringify([content, work.texts])),
      }
      const key = fingerprint([this.environment, name, work.commit ?? '', content, ...notes])
      const [earlier, earlierResults] = [store.record(slug), store.results(slug)]
      let results = earlier?.key === key ? earlierResults : undefined
      isReused = results !== undefined
      if (!results) {
        store.remove(slug)
        const teacher = new TeachersView(figureSaver(store.secretResultsFile(slug)))
        const detail = {
          outputLimit: DEFAULT_OUTPUT_LIMIT,
          withTracebacks: false,
          saveFigure: figureSaver(store.resultsFile(slug)),
          teacher,
        }
        results = await grader.grade(submission, tasks, detail)
        results.notices.push(...notes)
        if (teacher.hasSecrets) writeResults(store.secretResultsFile(slug), teacher.revealAll(results))
        store.saveConfirmations(slug, collectConfirmations(results, teacher))
        writeResults(store.resultsFile(slug), results)
        store.saveFeedback(slug, renderMarkdown(withoutFolders(results, folders), SUMMARY_BYTES))
      }
      const whole = store.withSecrets(slug, results)
      const code = await collectCode(prepared, whole, manual.length > 0)
      record = {
        ...record,
        key: results.complete && !whole.files.some(({ doubtful }) => doubtful) ? key : '',
        ...describeWork(student, prepared, whole),
        ...decideStatus(student, prepared, results),
        code,
        droppedFiles: listDroppedFiles(results, earlierResults, earlier),
      }
    } catch (error) {
      record.error = explainFatal(error)
      store.remove(slug)
      store.saveFeedback(slug, renderFatalMarkdown(withoutFolders(record.error, folders)))
    } finally {
      loader.clear(student)
    }
    store.saveRecord(slug, record)
    return isReused
  }
}
