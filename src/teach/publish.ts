// `checkpy-teach publish`: write the gradebooks again from stored results, with the teacher's overrides.
import { resolve } from 'node:path'
import { SetupError } from '../common/errors'
import { isFolder } from '../common/files'
import type { Host } from '../common/host'
import { republish } from '../regrade/republish'
import { readFlags } from '../settings/flags'

const OPTIONS = { column: { type: 'string' }, add: { type: 'string', multiple: true } } as const

export function publish(host: Host, args: string[]): Promise<number> {
  const { values, tokens } = readFlags(args, OPTIONS, 'checkpy-teach publish')
  const paths = tokens.flatMap((token) =>
    token.kind === 'positional' || (token.kind === 'option' && token.name === 'add')
      ? resolve(host.cwd, token.value ?? '')
      : [],
  )
  // --add takes several files, and the folder may stand before or after them.
  const folder = paths.find(isFolder) ?? paths[0]
  const add = paths.filter((path) => path !== folder)
  if (!folder || Boolean(values.add) !== add.length > 0)
    throw new SetupError('Name the one folder that grade or merge wrote. See checkpy-teach publish --help.')
  return republish(folder, { column: values.column, add }, host)
}
