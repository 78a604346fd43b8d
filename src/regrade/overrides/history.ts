// Keep every version of overrides.csv, so that no marker's work is lost when another's file replaces it.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isFolder, writeAtomically } from '../../common/files'
import { HISTORY, type Store } from '../store'

const pathOf = (number: number): string => `${HISTORY}/overrides-${number}.csv`

function listVersions(store: Store): number[] {
  const names = isFolder(store.path(HISTORY)) ? readdirSync(store.path(HISTORY)) : []
  return names.flatMap((name) => /^overrides-([1-9]\d*)\.csv$/.exec(name)?.[1] ?? []).map(Number)
}

/** The path, from the output folder, of the version with these bytes. */
export function findVersion(store: Store, data: Buffer): string | undefined {
  return listVersions(store)
    .map(pathOf)
    .find((path) => readFileSync(join(store.folder, path)).equals(data))
}

/** Returns the path of the version. */
export function keepVersion(store: Store, data: Buffer): string {
  const known = findVersion(store, data)
  if (known) return known
  const path = pathOf(Math.max(0, ...listVersions(store)) + 1)
  writeAtomically(store.path(path), data)
  return path
}
