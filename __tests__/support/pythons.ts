// The interpreters to test on: those in CHECKPY_TEST_PYTHONS, or else all that can be found.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { VENV } from './world'

export function pythons() {
  const pyenv = join(process.env.PYENV_ROOT ?? join(homedir(), '.pyenv'), 'versions')
  const managed = existsSync(pyenv) ? readdirSync(pyenv).map((name) => join(pyenv, name, 'bin/python')) : []
  const candidates = process.env.CHECKPY_TEST_PYTHONS?.split(':') ?? [
    '/usr/bin/python3',
    ...managed,
    join(VENV, 'python'),
  ]
  return candidates.filter(
    (path) => spawnSync(path, ['-c', 'import sys; assert sys.version_info >= (3, 9)']).status === 0,
  )
}
