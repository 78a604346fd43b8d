// Write a class's gradebooks, report and feedback, holding one student in memory at a time.
import { closeSync, openSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { isFile, isInside, writeAtomically } from '../../common/files'
import { fingerprint } from '../../common/hash'
import type { Host } from '../../common/host'
import { didYouMean } from '../../common/nearest'
import { say } from '../../common/say'
import { folders as plainFolders } from '../../lms/systems/folders'
import { ClassTally, type StudentEntry } from '../../report/class-tally'
import { gradebookCsv, testsCsv } from '../../report/csv'
import { feedbackPage } from '../../report/feedback-page'
import { ClassPage } from '../../report/html'
import { basisOf } from '../../report/page/basis'
import type { OverrideRow } from '../../report/page/data'
import { overridesCsv } from '../../report/page/overrides-csv'
import { ClassReview, listAnswers } from './class-review'
import { DolosLayout } from './dolos'
import { writeFeedbackZip, type PageWriter } from './feedback-zip'
import { makeImport } from './import-file'
import { assignOverrides, trackOverrides } from '../overrides/overrides'
import { readOverrides } from '../overrides/overrides-file'
import {
  BY_TEST,
  FEEDBACK_ZIP,
  GRADEBOOK,
  IMPORT,
  OVERRIDES,
  REPORT,
  type Manifest,
  type Store,
} from '../store'
import { publishAccepted, publishedResults } from './student-files'
import { printSummary } from './summary'

const REPORT_STYLES = ['theme', 'frame', 'overview', 'grid', 'grid-phone', 'student', 'work']

function figureReader(...folders: string[]): StudentEntry['figure'] {
  return (path) => {
    const folder = folders.find((each) => isInside(join(each, path), each) && isFile(join(each, path)))
    return folder ? readFileSync(join(folder, path)) : undefined
  }
}

function overrideNotices(store: Store, unused: OverrideRow[], { students }: Manifest): string[] {
  const names = students.map(({ name }) => name)
  const misnamed = readdirSync(store.folder).filter((name) => /^overrides ?[(-]\d+\)?\.csv$/.test(name))
  return [
    ...unused.map(
      ({ student }) =>
        `The row for "${student}" in ${OVERRIDES} was not used, since it does not name one student who has no other row.${didYouMean(student, names)}`,
    ),
    ...misnamed.map((name) => `"${name}" is not read. If it is the newer one, rename it to ${OVERRIDES}.`),
  ]
}

/** `remarks` are notices about this run only, such as files that it renamed. Returns the exit status. */
export async function publishClass(
  store: Store,
  manifest: Manifest,
  host: Host,
  remarks: string[] = [],
): Promise<number> {
  const template = (name: string): string => readFileSync(join(host.bundle, 'templates', name), 'utf8')
  const { students, files, folders = [] } = manifest
  const isWhole = manifest.shard[1] === 1
  const title = manifest.title ?? files.join(', ')
  const review = new ClassReview(store, manifest)
  const overrides = readOverrides(store.path(OVERRIDES))
  const { assigned, unused } = assignOverrides(overrides.rows, students)
  const known = trackOverrides(overrides.rows, students, manifest.overrides ?? [], () => undefined)
  const madeFor = new Map(known.map(({ student, work }) => [student, work]))

  const draft = store.path(`${REPORT}.tmp`)
  const file = openSync(draft, 'w')
  const parts = {
    style: REPORT_STYLES.map((name) => template(`report/${name}.css`)).join(''),
    body: template('report/body.html'),
    script: template('report.js'),
  }
  const page = new ClassPage((text) => writeFileSync(file, text), title, parts)
  const tally = new ClassTally(files, manifest.tests, { testsKey: manifest.testsKey })
  const dolos = new DolosLayout(store)
  for (const student of students) {
    const override = assigned.get(student)
    const entry = {
      ...review.entry(student, override, override && madeFor.get(override.student)),
      figure: figureReader(store.studentFolder(student.slug), store.secretsFolder(student.slug)),
    }
    tally.add(entry)
    page.addStudent(entry)
    if (isWhole) dolos.add(student, listAnswers(files, entry.code, entry.results), entry.facts.submittedAt)
  }
  dolos.finish()
  const summary = tally.finish()
  const targets = trackOverrides(overrides.rows, students, known, (student) =>
    basisOf(summary.students[students.indexOf(student)]?.work, summary),
  )
  summary.students.forEach((row, at) => publishAccepted(store, students[at]?.slug ?? '', row, folders))

  // Feedback pages come second, because the maximum is known only once the whole class has been added up.
  const style = template('report/theme.css') + template('report/feedback.css')
  const writePage: PageWriter = (slug, student) => {
    const work = {
      results: publishedResults(store, slug, student),
      figure: figureReader(store.studentFolder(slug)),
    }
    return feedbackPage({ title, student, maxPoints: summary.maxPoints, ...work, folders, style })
  }
  students.forEach(({ slug }, at) => {
    const student = summary.students[at]
    if (student) writeAtomically(store.feedbackPage(slug), writePage(slug, student))
  })
  const filled = isWhole ? makeImport(manifest, summary) : { notices: [] }
  const notices = [
    ...remarks,
    ...(manifest.notices ?? []),
    ...overrides.notices,
    ...(isWhole ? [...overrideNotices(store, unused, manifest), ...review.notices] : []),
    ...filled.notices,
    ...(isWhole ? await writeFeedbackZip(store, manifest, summary, writePage) : []),
  ]
  const { gradedAt, system, due } = manifest
  const key = fingerprint(manifest.testFiles ?? files)
  page.finish({
    ...summary,
    title,
    gradedAt,
    system: system === plainFolders.name ? undefined : system,
    due,
    notices,
    key,
    folder: basename(store.folder),
    unusedOverrides: unused,
  })
  closeSync(file)
  renameSync(draft, store.path(REPORT))

  const sheets = new Map([
    [GRADEBOOK, Buffer.from(gradebookCsv(summary))],
    [BY_TEST, Buffer.from(testsCsv(summary))],
    ...(filled.data ? [[IMPORT, filled.data] as const] : []),
  ])
  const written = Object.fromEntries([...sheets].map(([name, data]) => [name, fingerprint([data])]))
  for (const [name, data] of sheets) writeAtomically(store.path(name), data)
  if (isWhole && !isFile(store.path(OVERRIDES))) writeAtomically(store.path(OVERRIDES), overridesCsv([]))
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
  return printSummary(summary, notices, host)
}
