// Prepare the output folder for a run. Files that the teacher edited, or that belong to another assignment,
// are renamed rather than overwritten.
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { parse } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, removeFolder } from '../common/files'
import { fingerprint } from '../common/hash'
import { formatList } from '../common/text'
import { trackStoredOverrides } from './overrides/overrides'
import { readOverrides } from './overrides/overrides-file'
import { adoptGradebook } from './publish/published'
import {
  BY_TEST,
  CHANGES,
  DOLOS,
  FEEDBACK_ZIP,
  GRADEBOOK,
  IMPORT,
  MANIFEST,
  OVERRIDES,
  PUBLISHED,
  REPORT,
  SECRET_TESTS,
  UNCONFIRMED,
  type Manifest,
  type Store,
} from './store'

export const SHEETS = [GRADEBOOK, BY_TEST, IMPORT, CHANGES, UNCONFIRMED]

/** Moves a file aside, and returns its new name. */
export function keepCopy(store: Store, name: string): string {
  const { name: stem, ext } = parse(name)
  let number = 1
  while (existsSync(store.path(`${stem}.kept-${number}${ext}`))) number++
  renameSync(store.path(name), store.path(`${stem}.kept-${number}${ext}`))
  return `${stem}.kept-${number}${ext}`
}

export function compareAssignments(before: Manifest, now: Manifest): 'same' | 'changed' | 'other' {
  const [old, fresh] =
    before.testFiles && now.testFiles ? [before.testFiles, now.testFiles] : [before.files, now.files]
  if (!old.some((file) => fresh.includes(file))) return 'other'
  const names = new Set(now.students.flatMap(({ name, aliases = [] }) => [name, ...aliases]))
  const isSameClass = before.students.some(({ name, aliases = [] }) =>
    [name, ...aliases].some((each) => names.has(each)),
  )
  return old.toSorted().join() === fresh.toSorted().join() && isSameClass ? 'same' : 'changed'
}

/** Returns the saved manifest, and notices for the teacher. If it throws, nothing has been changed. */
export function prepareOutputFolder(
  store: Store,
  manifest: Manifest,
  isFinished = false,
): { manifest: Manifest; notices: string[] } {
  const ours = ['students', ...SHEETS, PUBLISHED, REPORT, FEEDBACK_ZIP, DOLOS, SECRET_TESTS]
  const taken = isFile(store.path(MANIFEST)) ? undefined : ours.find((name) => existsSync(store.path(name)))
  if (taken)
    throw new SetupError(
      `${store.path(taken)} exists, and is not from an earlier regrade: give --out a new folder.`,
    )
  const before = store.manifest()
  const relation = before ? compareAssignments(before, manifest) : 'same'
  const overrides = readOverrides(
    store.path(OVERRIDES),
    (relation === 'other' ? before : manifest)?.manual,
  ).rows
  // A new override is about what the teacher saw, which is the previous run.
  const targets = before && relation !== 'other' ? trackStoredOverrides(overrides, store, before) : []
  if (relation === 'other') rmSync(store.path(PUBLISHED), { force: true })
  else if (before) adoptGradebook(store, before)
  const notices: string[] = []
  const earlier = `another assignment or class (${formatList(before?.files ?? [])})`

  if (relation === 'other' && overrides.length > 0)
    notices.push(
      `${OVERRIDES} was for ${earlier}, and is not used. It is kept as ${keepCopy(store, OVERRIDES)}.`,
    )
  else if (relation === 'changed' && overrides.length > 0)
    notices.push(`${OVERRIDES} was made for ${earlier}, and still applies: check its points.`)
  for (const name of SHEETS.filter((each) => isFile(store.path(each)))) {
    const written = before?.written?.[name]
    const isEdited = written !== fingerprint([readFileSync(store.path(name))])
    if (
      relation !== 'same' &&
      (isEdited || name === GRADEBOOK || name === IMPORT || (name === CHANGES && relation === 'other'))
    )
      notices.push(`${name} was of ${earlier}. It is kept as ${keepCopy(store, name)}.`)
    else if (isEdited) {
      const cause = written ? 'was edited by hand' : 'may have been edited by hand'
      notices.push(
        `${name} ${cause}. It is kept as ${keepCopy(store, name)}; corrections only last in ${OVERRIDES}.`,
      )
    }
  }
  // In a folder from a release that did not write these, they are the teacher's.
  for (const name of [FEEDBACK_ZIP, DOLOS].filter((each) => !before?.written && existsSync(store.path(each))))
    notices.push(`${name} was not from this grader. It is kept as ${keepCopy(store, name)}.`)

  const claimed = { ...manifest, isFinished, written: {}, overrides: targets }
  // If this run is interrupted, an old gradebook must not look like its result.
  for (const name of [...SHEETS, REPORT, FEEDBACK_ZIP]) rmSync(store.path(name), { force: true })
  removeFolder(store.path(DOLOS))
  store.saveManifest(claimed)
  return { manifest: claimed, notices }
}
