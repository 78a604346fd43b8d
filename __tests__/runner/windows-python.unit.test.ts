// Finding Python on Windows, with scripts that stand in for what is on its PATH.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { allCacheFolders, cacheFolder } from '../../src/common/host'
import { commandFor, startupError } from '../../src/runner/python'
import { hostWith } from '../support/host'
import { folder, VENV } from '../support/world'

const PYTHON = join(VENV, 'python')
const STORE_SAYS = 'Python was not found; run without arguments to install from the Microsoft Store'
const STUB = `echo "${STORE_SAYS}" >&2; exit 49`
const LAUNCHER = `case "$1" in -3|-3.11) shift;; *) exit 103;; esac; exec "${PYTHON}" "$@"`
const OLD = `exec "${PYTHON}" -c "import sys; sys.version_info = (3, 8, 0); exec(sys.argv[2])" "$@"`

function windowsWith(programs) {
  const bin = folder()
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
  return hostWith({ PATH: bin }, 'win32')
}

test.each([
  ["the Store's stub", { python: STUB, python3: STUB, py: LAUNCHER }],
  ['missing', { py: LAUNCHER }],
  ['too old', { python: OLD, py: LAUNCHER }],
  ['missing, as is py', { python3: `exec "${PYTHON}" "$@"` }],
])('where python is %s, the installed Python is found', (_, programs) => {
  expect(commandFor(windowsWith(programs))).toBe(PYTHON)
})

test('an activated environment comes before the launcher, unless the launcher is named', () => {
  const host = windowsWith({ python: `exec "${VENV}/python3" "$@"`, py: LAUNCHER })
  expect([commandFor(host), commandFor(host, 'py -3.11')]).toEqual([join(VENV, 'python3'), PYTHON])
})

test.each([
  [{ python: STUB }, /^Python was not found as "python", "py -3" or "python3". If you have Python 3.9/],
  [{ python: OLD }, /^"python" is Python 3.8, which is too old/],
])('with no usable Python, the error says what was found', (programs, message) => {
  expect(() => commandFor(windowsWith(programs))).toThrow(message)
})

test('naming the stub does not bring the advice to install Python', () => {
  expect(startupError('python', undefined, STORE_SAYS).message).toMatch(
    /only Windows' link.*leave out --python/,
  )
})

test('what Python writes is kept out of AppData, and -clean knows both places', () => {
  const env = { USERPROFILE: '/ada', LOCALAPPDATA: '/ada/AppData/Local', XDG_CACHE_HOME: undefined }
  const host = hostWith(env, 'win32')
  expect(['environments', 'matplotlib', 'tests'].map((kind) => cacheFolder(host, kind))).toEqual([
    '/ada/.cache/checkpy-action/environments',
    '/ada/.cache/checkpy-action/matplotlib',
    '/ada/AppData/Local/checkpy-action/tests',
  ])
  expect(allCacheFolders(host).filter((path) => path.endsWith('environments'))).toHaveLength(2)
})
