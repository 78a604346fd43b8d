// The `setup` action: puts the two commands on the PATH of later steps.
import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as core from '@actions/core'
import type { Host } from '../common/host'

const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`

export function run({ env, bundle }: Host): Promise<number> {
  const folder = mkdtempSync(join(env.RUNNER_TEMP ?? tmpdir(), 'checkpy-commands-'))
  for (const command of ['checkpy', 'checkpy-teach']) {
    const words = [process.execPath, join(bundle, `${command}.js`)].map(shellWord)
    writeFileSync(join(folder, command), `#!/bin/sh\nexec ${words.join(' ')} "$@"\n`, { mode: 0o755 })
  }
  core.addPath(folder)
  return Promise.resolve(0)
}
