// The flags of `checkpy`. help.ts says what each one does.
import type { Flags } from '../settings/flags'

export const OPTIONS = {
  module: { type: 'string', short: 'm' },
  download: { type: 'string', short: 'd' },
  register: { type: 'string', short: 'r' },
  update: { type: 'boolean', short: 'u' },
  list: { type: 'boolean', short: 'l' },
  clean: { type: 'boolean', short: 'c' },
  dev: { type: 'boolean' },
  silent: { type: 'boolean' },
  json: { type: 'boolean' },
  'gh-auth': { type: 'string' },
  'output-limit': { type: 'string' },
  tests: { type: 'string' },
  python: { type: 'string' },
  sandbox: { type: 'string' },
  'min-score': { type: 'string' },
  report: { type: 'string' },
  junit: { type: 'string' },
  classroom50: { type: 'boolean' },
  watch: { type: 'boolean' },
  version: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

export type StudentFlags = Flags<typeof OPTIONS>
