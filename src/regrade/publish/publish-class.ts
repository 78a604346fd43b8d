// Write a class's gradebooks, report and feedback, holding one student in memory at a time.
import { closeSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { isFile, isInside, writeAtomically } from '../../common/files'
import { fingerprint } from '../../common/hash'
import type { Host } from '../../common/host'
import { say } from '../../common/say'
import { folders as plainFolders } from '../../lms/systems/folders'
import { ClassTally, type StudentEntry } from '../../report/class-tally'
import { changesCsv, gradebookCsv, testsCsv, unconfirmedCsv } from '../../report/csv'
import { feedbackPage } from '../../report/feedback-page'
import { ClassPage } from '../../report/html'
import { basisOf } from '../../report/page/basis'
import type { ReportData, StudentRow } from '../../report/page/data'
import { overridesCsv } from '../../report/page/overrides-csv'
import { ClassOverrides } from '../overrides/class-overrides'
import { compareWithPublished } from './changes'
import { ClassReview, listAnswers } from './class-review'
import { DolosLayout } from './dolos'
import { writeFeedbackZip, type PageWriter } from './feedback-zip'
import { makeImport, type ImportFile } from './import-file'
import { publishedResult, readPublished, savePublished } from './published'
import {
  BY_TEST,
  CHANGES,
  FEEDBACK_ZIP,
  GRADEBOOK,
  IMPORT,
  OVERRIDES,
  REPORT,
  UNCONFIRMED,
  type Manifest,
  type Store,
} from '../store'
import { acceptedIds, publishAccepted, resultsAsAccepted } from './student-files'
import { printSummary } from './summary'

const REPORT_STYLES = ['theme', 'frame', 'overview', 'grid', 'grid-phone', 'student', 'work', 'notebook']

function readTemplate(name: string, { bundle }: Host): string {
  return readFileSync(join(bundle, 'templates', name), 'utf8')
}

function figureReader(...folders: string[]): StudentEntry['figure'] {
  return (path) => {
    const folder = folders.find((each) => isInside(join(each, path), each) && isFile(join(each, path)))
    return folder ? readFileSync(join(folder, path)) : undefined
  }
}

/** Writes each student into the class report. Its summary comes last, with `finish`. */
function startReport(
  store: Store,
  title: string,
  host: Host,
): { page: ClassPage; finish: (data: ReportData) => void } {
  const draft = store.path(`${REPORT}.tmp`)
  const file = openSync(draft, 'w')
  const parts = {
    style: REPORT_STYLES.map((name) => readTemplate(`report/${name}.css`, host)).join(''),
    body: readTemplate('report/body.html', host),
    script: readTemplate('report.js', host),
  }
  const page = new ClassPage((text) => writeFileSync(file, text), title, parts)
  const finish = (data: ReportData): void => {
    page.finish(data)
    closeSync(file)
    renameSync(draft, store.path(REPORT))
  }
  return { page, finish }
}

/** Returns the hash of each sheet that was written, by its name. */
function writeSheets(
  store: Store,
  sheets: Record<string, string | Buffer | undefined>,
): Record<string, string> {
  const written: Record<string, string> = {}
  for (const [name, content] of Object.entries(sheets)) {
    if (content === undefined) continue
    writeAtomically(store.path(name), content)
    written[name] = fingerprint([Buffer.from(content)])
  }
  return written
}

/** `remarks` are notices about this run only, such as files that it renamed. Returns the exit status. */
export async function publishClass(
  store: Store,
  manifest: Manifest,
  host: Host,
  remarks: string[] = [],
): Promise<number> {
  const { students, files, folders = [], testsKey, manual, late, gradedAt = '', system, due } = manifest
  const isWhole = manifest.shard[1] === 1
  const title = manifest.title ?? files.join(', ')
  const review = new ClassReview(store, manifest)
  const overrides = new ClassOverrides(store, manifest)
  const report = startReport(store, title, host)
  const tally = new ClassTally(files, manifest.tests, { testsKey, manual, late })
  const dolos = new DolosLayout(store)
  for (const student of students) {
    const entry = {
      ...review.entry(student, overrides.of(student)),
      figure: figureReader(store.studentFolder(student.slug), store.secretsFolder(student.slug)),
    }
    tally.add(entry)
    report.page.addStudent(entry)
    if (isWhole) dolos.add(student, listAnswers(files, entry.code, entry.results), entry.facts.submittedAt)
  }
  dolos.finish()
  const summary = tally.finish()
  const rows = new Map(students.map((student, at) => [student, summary.students[at] as StudentRow]))

  // Feedback pages come second, because the maximum is known only once the whole class has been added up.
  const filled: ImportFile = isWhole ? makeImport(manifest, summary) : { notices: [] }
  const results = [...rows].map(([student, row]) =>
    publishedResult(student, row, filled.scaled?.get(student.rosterLine ?? 0)),
  )
  const scaled = new Map(results.map((result) => [result.slug, result.scaled]))
  const style = readTemplate('report/theme.css', host) + readTemplate('report/feedback.css', host)
  const writePage: PageWriter = (slug, student) => {
    const work = {
      results: resultsAsAccepted(store, slug, acceptedIds(student)),
      figure: figureReader(store.studentFolder(slug)),
    }
    return feedbackPage({
      title,
      student,
      scheme: summary,
      scaled: scaled.get(slug),
      ...work,
      folders,
      style,
    })
  }
  for (const [{ slug }, row] of rows) {
    publishAccepted(store, slug, row, folders)
    writeAtomically(store.feedbackPage(slug), writePage(slug, row))
  }

  const now = { maxPoints: summary.maxPoints, testsKey, results }
  const before = readPublished(store)
  const { changes, notices: losses } = compareWithPublished(before, now, students, store)
  const allChanges = [...(before?.changes ?? []), ...changes]
  const notices = [
    ...losses,
    ...remarks,
    ...(manifest.notices ?? []),
    ...overrides.listNotices(isWhole),
    ...(isWhole ? review.notices : []),
    ...filled.notices,
    ...(isWhole ? await writeFeedbackZip(store, manifest, summary, writePage) : []),
  ]
  report.finish({
    ...summary,
    ...{ title, gradedAt: manifest.gradedAt, due, notices },
    system: system === plainFolders.name ? undefined : system,
    key: fingerprint(manifest.testFiles ?? files),
    folder: basename(store.folder),
    changes: allChanges.filter(({ date }) => date >= gradedAt),
    unusedOverrides: overrides.unused,
  })

  const written = writeSheets(store, {
    [GRADEBOOK]: gradebookCsv(summary),
    [BY_TEST]: testsCsv(summary),
    [IMPORT]: filled.data,
    [CHANGES]: changesCsv(allChanges),
    [UNCONFIRMED]: unconfirmedCsv(summary),
  })
  if (isWhole && !isFile(store.path(OVERRIDES)))
    writeAtomically(store.path(OVERRIDES), overridesCsv([], manual))
  savePublished(store, { version: 1, ...now, overrides: overrides.keep(), changes: allChanges })
  const targets = overrides.track((student) => basisOf(rows.get(student)?.work, summary))
  store.saveManifest({
    ...manifest,
    isFinished: true,
    written,
    overrides: targets,
    maxPoints: summary.maxPoints,
  })

  const outputs = {
    Gradebook: GRADEBOOK,
    Import: filled.data && IMPORT,
    Feedback: isWhole && FEEDBACK_ZIP,
    Report: REPORT,
  }
  say(host, '')
  for (const [label, name] of Object.entries(outputs))
    if (name) say(host, `${`${label}:`.padEnd(11)}${store.path(name)}`)
  return printSummary(summary, notices, changes, host)
}
