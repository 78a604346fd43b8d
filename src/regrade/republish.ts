// Publish a finished regrade again from its stored results. Nothing is graded.
import { SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { chooseColumn } from '../roster/grade-column'
import { parseRoster } from '../roster/read'
import { prepareOutputFolder } from './output-folder'
import { publishClass } from './publish/publish-class'
import { Store } from './store'

/** `column` is --column, which replaces the stored one. Returns the exit status. */
export function republish(folder: string, column: string | undefined, host: Host): Promise<number> {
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
  const { manifest, notices } = prepareOutputFolder(store, stored, true)
  return publishClass(store, manifest, host, notices)
}
