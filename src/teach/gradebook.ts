// Write a class's gradebook and report, holding one student in memory at a time.
import { closeSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { EXIT } from '../common/errors'
import { isFile, isInside, writeAtomically } from '../common/files'
import type { Host } from '../common/host'
import { count, oneLine } from '../common/text'
import { ClassTally, type Entry } from '../report/class-tally'
import { gradebookOf } from '../report/csv'
import { ClassPage } from '../report/html'
import { say } from './options'
import { GRADEBOOK, REPORT, type Manifest, type Store } from './store'

function entryOf(store: Store, { name, slug }: Manifest['students'][number]): Entry {
  const { status = 'error', error, commit, code = [] } = store.record(slug) ?? {}
  const results = store.results(slug)
  const figure = (path: string): Buffer | undefined => {
    const file = join(store.folderOf(slug), path)
    return isInside(file, store.folderOf(slug)) && isFile(file) ? readFileSync(file) : undefined
  }
  return results
    ? { name, slug, status, commit, code, results, figure }
    : { name, slug, status: 'error', commit, code, error: error ?? 'The results are missing.', figure }
}

/** Gives the exit status. */
export function publishClass(store: Store, manifest: Manifest, host: Host): number {
  const template = (name: string): string => readFileSync(join(host.bundle, 'templates', name), 'utf8')
  const draft = join(store.folder, `${REPORT}.tmp`)
  const file = openSync(draft, 'w')
  const page = new ClassPage((text) => writeSync(file, text), template('report.css'), template('report.js'))
  const tally = new ClassTally(manifest.files, manifest.tests)
  for (const student of manifest.students) {
    const entry = entryOf(store, student)
    tally.add(entry)
    page.addStudent(entry)
  }
  const summary = tally.finish()
  page.finish(summary)
  closeSync(file)
  renameSync(draft, join(store.folder, REPORT))
  writeAtomically(join(store.folder, GRADEBOOK), gradebookOf(summary))
  store.saveManifest({ ...manifest, isFinished: true })

  say(host, `Gradebook: ${join(store.folder, GRADEBOOK)}\nReport:    ${join(store.folder, REPORT)}`)
  const ungraded = summary.students.filter(({ points }) => points === null)
  const [first] = ungraded
  if (!first) return EXIT.graded
  host.stderr.write(
    `Error: ${count(ungraded.length, 'student')} got no grade, rather than a zero. For ${oneLine(first.name)}: ${oneLine(first.note ?? '')}\n`,
  )
  return EXIT.couldNotGrade
}
