// `checkpy-teach publish`: write the gradebooks again from stored results, with the teacher's overrides.
import { resolve } from 'node:path'
import { SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { republish } from '../regrade/republish'
import { readFlags } from '../settings/flags'

export function publish(host: Host, args: string[]): Promise<number> {
  const { values, positionals } = readFlags(args, { column: { type: 'string' } }, 'checkpy-teach publish')
  const [folder, other] = positionals
  if (!folder || other)
    throw new SetupError('Name the one folder that grade or merge wrote. See checkpy-teach publish --help.')
  return republish(resolve(host.cwd, folder), values.column, host)
}
