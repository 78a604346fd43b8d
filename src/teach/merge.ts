// `checkpy-teach merge`: join the shards of one regrade.
import { resolve } from 'node:path'
import type { Host } from '../common/host'
import { mergeShards } from '../regrade/merge-shards'
import { warnIfGradesAreExposed } from '../regrade/visibility-warning'
import { readFlags } from '../settings/flags'
import { required } from './options'

export function merge(host: Host, args: string[]): Promise<number> {
  const { values, positionals } = readFlags(args, { out: { type: 'string' } }, 'checkpy-teach')
  const out = resolve(host.cwd, required(values.out, '--out DIR'))
  warnIfGradesAreExposed(host)
  const folders = positionals.map((folder) => resolve(host.cwd, folder))
  return mergeShards(folders, out, host)
}
