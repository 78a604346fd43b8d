// Join the shards of one regrade. A shard is the output folder of `grade --shard K/N`, which grades
// every Nth student of the sorted class.
//
// 1. Check that the shards' manifests agree on the tests, assignment, class, deadline and roster, and that
//    each of 1/N to N/N is there once and finished. Nothing is written before that.
// 2. Prepare --out as `grade` does, with one manifest for all students.
// 3. Join the overrides. For one student, a row in --out wins over a shard's.
// 4. Copy each student's folder, and publish the class. Nothing is graded again.
//
// For example, shard 1/2 with Ann and Cy and shard 2/2 with Bo give the same grades.csv as one run of all
// three.
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, isFolder, tryRealPath, writeAtomically } from '../common/files'
import { fingerprint } from '../common/hash'
import type { Host } from '../common/host'
import { say } from '../common/say'
import { byCodePoint, count, formatList } from '../common/text'
import type { OverrideRow } from '../report/page/data'
import { listDecisions } from '../report/page/override'
import { overridesCsv } from '../report/page/overrides-csv'
import { Absentees } from './absent'
import { keepCopy, prepareOutputFolder } from './output-folder'
import { readWithBasis } from './overrides/overrides'
import { readOverrides } from './overrides/overrides-file'
import { publishClass } from './publish/publish-class'
import { MANIFEST, OVERRIDES, Store, type Manifest } from './store'

interface Shard {
  store: Store
  manifest: Manifest
}

/** A folder may be a shard, or hold shards, as downloaded artifacts do. */
function shardsIn(folder: string, out: string): Shard[] {
  const isShard = (path: string): boolean => isFile(join(path, MANIFEST))
  const inside = isFolder(folder)
    ? readdirSync(folder)
        .sort()
        .map((name) => join(folder, name))
    : []
  const found = isShard(folder) ? [folder] : inside.filter((path) => isShard(path) && path !== out)
  if (found.length === 0) throw new SetupError(`${folder} holds no results of checkpy-teach grade.`)
  return found.map((path) => {
    const store = new Store(path)
    const manifest = store.manifest()
    if (!manifest)
      throw new SetupError(
        `${join(path, MANIFEST)} is damaged or from a newer grader: grade that shard again.`,
      )
    if (tryRealPath(path) === tryRealPath(out))
      throw new SetupError('--out must not be one of the shards: name a new folder.')
    return { store, manifest }
  })
}

function checkShardsMatch(first: Shard, shards: Shard[]): void {
  const differences: [(manifest: Manifest) => string | number | null, string][] = [
    [({ shard }) => shard[1], 'split the class into different numbers of shards'],
    [({ tests }) => tests.sha, 'were graded with different commits of the tests'],
    [({ testsKey }) => testsKey, 'were graded with different tests'],
    [({ files }) => files.join(', '), 'are of different assignments'],
    [({ classKey }) => classKey, 'were made from different lists of students'],
    [({ due }) => due ?? 'none', 'were graded with different deadlines'],
    [
      ({ manual = [], late }) => JSON.stringify({ manual, late }),
      'were graded with different manual items or late rules',
    ],
    [({ roster }) => (roster ? fingerprint([roster.data]) : 'none'), 'were made with different rosters'],
  ]
  for (const [aspect, difference] of differences) {
    const other = shards.find(({ manifest }) => aspect(manifest) !== aspect(first.manifest))
    if (!other) continue
    const both = `${aspect(first.manifest)} and ${aspect(other.manifest)}`
    throw new SetupError(
      `${first.store.folder} and ${other.store.folder} ${difference} (${both}): grade them again with the same options.`,
    )
  }
  const parts = first.manifest.shard[1]
  for (let part = 1; part <= parts; part++) {
    const folders = shards
      .filter(({ manifest }) => manifest.shard[0] === part)
      .map(({ store }) => store.folder)
    if (folders.length === 0)
      throw new SetupError(`Shard ${part}/${parts} is missing: grade it, and name its folder too.`)
    if (folders.length > 1)
      throw new SetupError(
        `Shard ${part}/${parts} is there more than once (${formatList(folders)}): name only one.`,
      )
  }
  const isWhole = ({ store, manifest }: Shard): boolean =>
    manifest.isFinished && manifest.students.every(({ slug }) => store.record(slug))
  const unfinished = shards.find((shard) => !isWhole(shard))
  if (unfinished)
    throw new SetupError(`${unfinished.store.folder} is not finished: run its grade command again.`)
}

/**
 * The merged folder's own rows win, and those that only a shard has are added. Returns notices for the
 * teacher.
 */
function joinOverrides(merged: Store, { manual }: Manifest, fromShards: OverrideRow[]): string[] {
  const own = readOverrides(merged.path(OVERRIDES), manual).rows
  const rows = new Map(own.map((row) => [row.student, row]))
  const notices: string[] = []
  for (const row of fromShards) {
    const kept = rows.get(row.student) ?? row
    if (!rows.has(row.student)) rows.set(row.student, row)
    else if (listDecisions(kept).join() !== listDecisions(row).join())
      notices.push(
        `A shard has another override for ${row.student}. The one in ${merged.path(OVERRIDES)} was used.`,
      )
  }
  if (rows.size === own.length) return notices
  if (own.length > 0)
    notices.push(
      `The shards' overrides were added to ${OVERRIDES}. The old one is kept as ${keepCopy(merged, OVERRIDES)}.`,
    )
  writeAtomically(merged.path(OVERRIDES), overridesCsv([...rows.values()], manual))
  return notices
}

/** Each of `given` is a shard, or holds shards. Returns the exit status. */
export function mergeShards(given: string[], out: string, host: Host): Promise<number> {
  const shards = given.flatMap((folder) => shardsIn(folder, out))
  const [first] = shards
  if (!first) throw new SetupError('Name the folders of the shards to merge. See checkpy-teach merge --help.')
  checkShardsMatch(first, shards)

  const merged = new Store(out)
  const students = shards
    .flatMap(({ manifest }) => manifest.students)
    .sort((one, other) => byCodePoint(one.name, other.name))
  const folders = [...new Set(shards.flatMap(({ manifest }) => manifest.folders ?? []))]
  const overrides = shards.flatMap(({ store, manifest }) => readWithBasis(store, manifest).rows)
  const planned: Manifest = {
    ...first.manifest,
    shard: [1, 1],
    students,
    folders,
    model: shards.find(({ manifest }) => manifest.model)?.manifest.model,
  }
  const arrivals = shards.flatMap(({ store, manifest }) =>
    manifest.students.map((student) => {
      const { status, entries } = store.record(student.slug) ?? {}
      return { student, entries: entries ?? (status === 'graded' || status === 'error' ? [] : undefined) }
    }),
  )
  const absentees = new Absentees(merged, planned, arrivals)
  const { manifest: whole, notices } = prepareOutputFolder(merged, {
    ...planned,
    students: absentees.listAll(),
  })
  absentees.save()
  notices.push(...joinOverrides(merged, whole, overrides))
  for (const { store, manifest } of shards) {
    for (const { slug } of manifest.students.filter((student) => !absentees.has(student))) {
      merged.remove(slug)
      if (isFolder(store.secretsFolder(slug)))
        cpSync(store.secretsFolder(slug), merged.secretsFolder(slug), { recursive: true })
      cpSync(store.studentFolder(slug), merged.studentFolder(slug), { recursive: true })
    }
  }
  say(host, `Merged ${count(shards.length, 'shard')} with ${count(students.length, 'student')}.`)
  return publishClass(merged, whole, host, notices)
}
