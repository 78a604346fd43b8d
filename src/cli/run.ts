// The student's command, `checkpy`. Whatever a plain run does not need is imported on demand, to start
// fast.
import { resolve } from 'node:path'
import { EXIT, explainFatal } from '../common/errors'
import type { Host } from '../common/host'
import { printable } from '../common/text'
import { VERSION } from '../common/version'
import { parseMinScore } from '../grading/options'
import { commandAccess, withSafeLog } from '../settings/command-environment'
import { readFlags } from '../settings/flags'
import { findAssignments } from './assignments'
import { gradeAll } from './grade'
import { OPTIONS, type StudentFlags } from './options'
import { reportResults } from './report'

export async function run(given: Host, args: string[]): Promise<number> {
  const host = withSafeLog(given)
  try {
    return await dispatch(readFlags(args, OPTIONS, 'checkpy'), host)
  } catch (error) {
    if (args.includes('--json')) host.stdout.write('[]\n')
    return reportError(error, host)
  }
}

function reportError(error: unknown, host: Host): number {
  host.stderr.write(`:S ${printable(explainFatal(error))}\n`)
  return EXIT.couldNotGrade
}

async function dispatch(flags: StudentFlags, host: Host): Promise<number> {
  const { values } = flags
  if (values.help || values.version) {
    host.stdout.write(values.help ? (await import('./help')).HELP : `${VERSION}\n`)
    return EXIT.graded
  }
  const access = { ...commandAccess(host, values['gh-auth']), mayGuess: !values.classroom50 }
  if (
    [values.download, values.register, values.update, values.list, values.clean].some(
      (flag) => flag !== undefined,
    )
  ) {
    return (await import('./manage')).manage(flags, access)
  }
  parseMinScore(values['min-score'], 0) // report a bad value before grading rather than after
  if (values.classroom50) {
    return (await import('./classroom50')).forClassroom50(host, async () => {
      const results = await gradeAll(await findAssignments(flags, access), flags, access)
      await reportResults(results, flags, access)
      return results
    })
  }
  const assignments = await findAssignments(flags, access)
  const gradeOnce = async (signal?: AbortSignal): Promise<number> =>
    reportResults(await gradeAll(assignments, flags, access, signal), flags, access)
  if (!values.watch) return gradeOnce()

  const outputs = [values.report, values.junit].flatMap((path) => (path ? resolve(host.cwd, path) : []))
  return (await import('./watch')).watch(assignments, outputs, async (signal) => {
    if (host.stdout.isTTY) host.stdout.write('\x1b[2J\x1b[H')
    await gradeOnce(signal).catch((error: unknown) => signal.aborted || reportError(error, host))
    const next = signal.aborted
      ? 'A file was saved, so this starts again.\n'
      : 'Watching for changes. Press Ctrl-C to stop.'
    host.stderr.write(`\n${next}\n`)
  })
}
