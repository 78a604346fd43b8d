// `checkpy-teach publish`: write the gradebooks again from stored results, with the teacher's overrides.
import { resolve } from 'node:path'
import { SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { readFlags } from '../settings/flags'
import { prepareOutputFolder } from '../regrade/output-folder'
import { publishClass } from '../regrade/publish/publish-class'
import { Store } from '../regrade/store'
import { chooseColumn } from '../roster/grade-column'
import { parseRoster } from '../roster/read'

export function publish(host: Host, args: string[]): Promise<number> {
  const { values, positionals } = readFlags(args, { column: { type: 'string' } }, 'checkpy-teach publish')
  const [folder, other] = positionals
  if (!folder || other)
    throw new SetupError('Name the one folder that grade or merge wrote. See checkpy-teach publish --help.')
  const store = new Store(resolve(host.cwd, folder))
  const stored = store.manifest()
  if (!stored) throw new SetupError(`${store.folder} holds no results of checkpy-teach grade.`)
  if (!stored.isFinished)
    throw new SetupError(`${store.folder} is not finished: run its grade command again.`)
  if (values.column) {
    if (!stored.roster)
      throw new SetupError('--column names a column of the roster: grade again with --roster.')
    chooseColumn(
      parseRoster(Buffer.from(stored.roster.data, 'base64'), stored.roster.name),
      values.column,
      [],
    )
    stored.roster.column = values.column
  }
  const { manifest, notices } = prepareOutputFolder(store, stored, true)
  return publishClass(store, manifest, host, notices)
}
