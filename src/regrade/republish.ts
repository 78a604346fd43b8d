// Publish a finished regrade again from its stored results. Nothing is graded.
import { SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { chooseColumn } from '../roster/grade-column'
import { parseRoster } from '../roster/read'
import { prepareOutputFolder } from './output-folder'
import { addOverrides, readMarkersFiles } from './overrides/add'
import { publishClass } from './publish/publish-class'
import { Store } from './store'

/** `column` replaces the stored one, and `add` has the paths of markers' files. Returns the exit status. */
export function republish(
  folder: string,
  { column, add }: { column?: string; add: string[] },
  host: Host,
): Promise<number> {
  const store = new Store(folder)
  const stored = store.manifest()
  if (!stored) throw new SetupError(`${store.folder} holds no results of checkpy-teach grade.`)
  if (!stored.isFinished)
    throw new SetupError(`${store.folder} is not finished: run its grade command again.`)
  if (column) {
    if (!stored.roster)
      throw new SetupError('--column names a column of the roster: grade again with --roster.')
    // Throws for a wrong column, before anything is changed.
    chooseColumn(parseRoster(Buffer.from(stored.roster.data, 'base64'), stored.roster.name), column, [])
    stored.roster.column = column
  }
  const files = readMarkersFiles(add, stored)
  const { manifest, notices } = prepareOutputFolder(store, stored, true)
  if (files.length > 0) notices.push(...addOverrides(store, manifest, files))
  return publishClass(store, manifest, host, notices)
}
