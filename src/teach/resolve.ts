// `checkpy-teach resolve`: print the tests as owner/repo@SHA, so that every shard uses the same commit.
import { EXIT } from '../common/errors'
import type { Host } from '../common/host'
import { say } from '../common/say'
import { readFlags } from '../settings/flags'
import { resolveSpec } from '../suite/obtain'
import { parseSpec, specText } from '../suite/spec'
import { ENGINE, required, teacherAccess } from './options'

export async function resolve(host: Host, args: string[]): Promise<number> {
  const { values } = readFlags(args, ENGINE, 'checkpy-teach')
  const spec = parseSpec(required(values.tests, '--tests TESTS'), host, false)
  if (spec.kind === 'local') say(host, spec.path)
  else
    say(
      host,
      specText({ ...spec, ref: (await resolveSpec(spec, teacherAccess(host, values['gh-auth']))).sha }),
    )
  return EXIT.graded
}
