// `checkpy-teach return`: send the published results to the students' repositories. The steps are in
// return/return-class.ts.
import { resolve } from 'node:path'
import { SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { createThrottle } from '../github/throttle'
import { returnClass } from '../return/return-class'
import { readFlags } from '../settings/flags'
import { teacherAccess } from './options'
import { Progress } from './progress'

const OPTIONS = {
  yes: { type: 'boolean' },
  student: { type: 'string', multiple: true },
  provisional: { type: 'boolean' },
  overwrite: { type: 'boolean' },
  'gh-auth': { type: 'string' },
} as const

export function returnResults(host: Host, args: string[]): Promise<number> {
  const { values, positionals } = readFlags(args, OPTIONS, 'checkpy-teach return')
  const [folder, other] = positionals
  if (!folder || other)
    throw new SetupError('Name the one folder that grade or merge wrote. See checkpy-teach return --help.')
  const request = {
    folder: resolve(host.cwd, folder),
    only: values.student ?? [],
    sends: values.yes ?? false,
    isFinal: !values.provisional,
    overwrites: values.overwrite ?? false,
  }
  const access = { ...teacherAccess(host, values['gh-auth']), throttle: createThrottle(1) }
  return returnClass(
    request,
    access,
    (total) => new Progress(total, host, request.sends ? 'Done' : 'Checked'),
  )
}
