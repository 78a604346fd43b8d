// `checkpy-teach grade`: grade a whole class. The steps are in regrade/grade-class.ts.
import { join, resolve } from 'node:path'
import { SetupError } from '../common/errors'
import { isInside, removeFolder } from '../common/files'
import { cacheFolder, type Host } from '../common/host'
import { say } from '../common/say'
import { oneLine } from '../common/text'
import { createThrottle } from '../github/throttle'
import { gradeClass } from '../regrade/grade-class'
import { makeScratch } from '../regrade/grade/submission-loader'
import { warnIfGradesAreExposed } from '../regrade/visibility-warning'
import { testsLine } from '../report/phrases'
import { obtainSuite } from '../suite/obtain'
import { parseSpec } from '../suite/spec'
import { ENGINE, engineSettings, readCommand, required, teacherAccess } from './options'
import { Progress } from './progress'

const text = { type: 'string' } as const
const OPTIONS = {
  ...ENGINE,
  out: text,
  org: text,
  prefix: text,
  shard: text,
  roster: text,
  column: text,
  due: text,
}

function parseShard(shard = '1/1'): [number, number] {
  const [part = 0, parts = 0] = /^(\d{1,4}) *\/ *(\d{1,4})$/.exec(shard.trim())?.slice(1).map(Number) ?? []
  if (part >= 1 && part <= parts) return [part, parts]
  throw new SetupError(`--shard must be K/N with K from 1 to N, such as 2/4, not "${oneLine(shard)}".`)
}

export async function grade(host: Host, args: string[]): Promise<number> {
  const command = readCommand(args, OPTIONS)
  const out = resolve(host.cwd, required(command.values.out, '--out DIR'))
  const scratch = makeScratch(out, host)
  try {
    return await runCommand(command, out, scratch, host)
  } finally {
    removeFolder(scratch)
  }
}

async function runCommand(
  { values, folder, selection }: ReturnType<typeof readCommand<typeof OPTIONS>>,
  out: string,
  scratch: string,
  host: Host,
): Promise<number> {
  const shard = parseShard(values.shard)
  if (values.org && folder) throw new SetupError('Name either a folder or --org, not both.')
  const downloadPath = values.org
    ? undefined
    : resolve(host.cwd, required(folder, 'The FOLDER or ZIP of submissions, or --org,'))
  const roster = values.roster ? [resolve(host.cwd, values.roster)] : []
  const engine = engineSettings(
    values,
    [out, cacheFolder(host, 'submissions'), ...(downloadPath ? [downloadPath] : []), ...roster],
    host,
  )
  warnIfGradesAreExposed(host)
  const access = { ...teacherAccess(host, values['gh-auth']), throttle: createThrottle(shard[1]) }
  const suite = await obtainSuite(parseSpec(required(values.tests, '--tests TESTS'), host, true), access)
  say(host, testsLine(suite.provenance))
  if (downloadPath && (downloadPath === out || isInside(downloadPath, join(out, 'students')))) {
    throw new SetupError('--out would mix the results with the submissions: name a new folder.')
  }

  const workLocation = downloadPath ?? { org: required(values.org, '--org ORG') }
  const flags = {
    ...values,
    roster: values.roster === undefined ? undefined : required(values.roster, '--roster FILE'),
    prefix: downloadPath ? values.prefix : required(values.prefix, '--prefix TEXT'),
  }
  const request = { workLocation, flags, suite, selection, shard, out, scratch, engine, access }
  return gradeClass(request, (total) => new Progress(total, host), host)
}
