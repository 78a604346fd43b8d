// The flags that the teacher's commands share.
import { availableParallelism } from 'node:os'
import { SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { say } from '../common/say'
import { oneLine } from '../common/text'
import type { Access } from '../github/access'
import type { EngineSettings } from '../grading/grader'
import { parseCount, parseFileList, parseSandbox } from '../grading/options'
import type { Selection } from '../grading/plan'
import { commandAccess } from '../settings/command-environment'
import { readFlags, type Flags, type Options } from '../settings/flags'

const text = { type: 'string' } as const
const SELECTION = {
  module: { type: 'string', short: 'm' },
  files: { type: 'string', multiple: true },
} as const
export const ENGINE = { tests: text, jobs: text, python: text, sandbox: text, 'gh-auth': text }

const MAX_WAIT_SECONDS = 65 * 60

/** Reads the flags of a command that takes one optional folder, -m, and --files with several names. */
export function readCommand<Known extends Options>(
  args: string[],
  options: Known,
): { values: Flags<Known>['values']; folder?: string; selection: Selection } {
  const all: Options = { ...options, ...SELECTION }
  const { values, tokens } = readFlags(args, all, 'checkpy-teach')
  const [files, folders]: [string[], string[]] = [[], []]
  let list = folders
  for (const token of tokens) {
    if (token.kind !== 'positional')
      list = token.kind === 'option' && token.name === 'files' ? files : folders
    if (token.kind === 'positional' || (token.kind === 'option' && list === files))
      list.push(token.value ?? '')
  }
  if (folders.length > 1) {
    throw new SetupError(
      `Name one folder, not ${folders.length} (${oneLine(folders.join(', '))}). Put a name with spaces in quotes.`,
    )
  }
  const module = typeof values.module === 'string' ? values.module.trim() || undefined : undefined
  const selection = { module, files: files.flatMap((names) => parseFileList(names, () => false)) }
  return { values: values as Flags<Known>['values'], folder: folders[0], selection }
}

export function required(value: string | undefined, usage: string): string {
  if (value?.trim()) return value.trim()
  throw new SetupError(`${usage} is missing. See checkpy-teach --help.`)
}

export function teacherAccess(host: Host, ghAuth?: string): Access {
  return { ...commandAccess(host, ghAuth), maxWaitSeconds: MAX_WAIT_SECONDS }
}

export function engineSettings(
  values: Flags<typeof ENGINE>['values'],
  secret: string[],
  host: Host,
): EngineSettings & { jobs: number } {
  return {
    python: values.python,
    sandbox: parseSandbox(values.sandbox, 'required'),
    jobs: values.jobs === undefined ? availableParallelism() : parseCount('--jobs', values.jobs, 1),
    secret,
    say: (line) => say(host, line),
  }
}
