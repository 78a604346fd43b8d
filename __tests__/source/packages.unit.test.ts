// With uv on the PATH, what pip can install must install. Every package here is a local file.
import { execFileSync } from 'node:child_process'
import { cpSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { interpreterWith } from '../../src/source/packages'
import { configurationFiles, isPipConfigured } from '../../src/source/pip-settings'
import { readRequirements } from '../../src/source/requirements'
import { hostWith } from '../support/host'
import { makeWheel } from '../support/wheel'
import { folder, read, VENV } from '../support/world'

const bin = folder()
symlinkSync(join(VENV, 'uv'), join(bin, 'uv'))

async function install(root, env = {}, executable = join(VENV, 'python')) {
  const host = hostWith({ PATH: bin, PIP_CONFIG_FILE: '/dev/null', UV_OFFLINE: '1', ...env })
  const python = await interpreterWith(
    join(root, 'requirements.txt'),
    { executable, version: '3' },
    host,
    () => 0,
  )
  return execFileSync(join(dirname(python), 'coursetool'), { encoding: 'utf8' }).trim()
}

/** Stands in for a Python that cannot run the module `venv` with pip, as on Debian without python3-venv. */
function withoutEnsurepip() {
  const path = join(folder(), 'python')
  const script = `#!/bin/sh\ncase "$*" in *--without-pip*) ;; *"-m venv"*) exit 1;; esac\nexec "${VENV}/python" "$@"\n`
  writeFileSync(path, script, { mode: 0o755 })
  return path
}

test.each([
  ['--find-links wheels', {}, 'wheels'],
  ['-f "my whééls"', {}, 'my whééls'],
  [
    '-r more/links.txt\n-c more/limits.txt',
    { 'more/links.txt': '--find-links=wheels', 'more/limits.txt': 'coursetool<2' },
    'more/wheels',
  ],
])('uv itself installs with %j', async (lines, files, wheels) => {
  const root = folder({ 'requirements.txt': `--no-index\n${lines}\ncoursetool`, ...files })
  makeWheel(join(root, wheels))
  const cache = folder()
  expect(await install(root, { XDG_CACHE_HOME: cache })).toBe('from the wheel')
  const settings = execFileSync('find', [cache, '-path', '*/environments/*', '-name', 'pyvenv.cfg'], {
    encoding: 'utf8',
  })
  expect(read(settings.trim())).toContain('uv =')
})

test('pip.conf decides where a package comes from, also where uv would find another', async () => {
  const [school, stranger] = ['school', 'stranger'].map((name) => makeWheel(folder(), name))
  const settings = folder({ 'pip.conf': `[global]\nno-index = true\nuser = true\nfind-links = ${school}` })
  const root = folder({ 'requirements.txt': 'coursetool' })
  const env = { UV_FIND_LINKS: stranger }
  expect(await install(root, env)).toBe('stranger')
  expect(
    await install(root, { ...env, PIP_CONFIG_FILE: join(settings, 'pip.conf') }, withoutEnsurepip()),
  ).toBe('school')
})

test('pip takes over where uv refuses', async () => {
  const root = folder({ 'requirements.txt': '--no-index\n-f "whééls"\ncoursetool' })
  makeWheel(join(root, 'whééls'))
  const refusing = folder()
  writeFileSync(join(refusing, 'uv'), '#!/bin/sh\n[ "$1" = --version ]\n', { mode: 0o755 })
  expect(await install(root, { PATH: refusing }, withoutEnsurepip())).toBe('from the wheel')
})

test.each(['-f wheels\ncoursetool', './wheels/coursetool-1.0-py3-none-any.whl', './wheels[extra]'])(
  'with %j, the environment is made again when the files change, and not when the tests move',
  async (lines) => {
    const keys = async (root) =>
      (await readRequirements(join(root, 'requirements.txt'))).map(({ key }) => key)
    const [first, moved] = [folder({ 'requirements.txt': lines }), folder()]
    makeWheel(join(first, 'wheels'))
    cpSync(first, moved, { recursive: true })
    expect(await keys(moved)).toEqual(await keys(first))
    makeWheel(join(moved, 'wheels'), 'rebuilt')
    expect(await keys(moved)).not.toEqual(await keys(first))
  },
)

describe("pip's settings", () => {
  const INDEX = '[global]\r\nindex_url: https://index.example/simple\r\n'

  // On Windows, no file of this machine's own is looked at.
  test.each([
    [{}, '', false],
    [{ PIP_INDEX_URL: 'https://index.example' }, '', true],
    [{ PIP_INDEX_URL: '', PIP_DISABLE_PIP_VERSION_CHECK: '1' }, '', false],
    [{}, INDEX, true],
    [{}, Buffer.from(INDEX, 'utf16le'), true],
    [{}, '[global]\nbreak-system-packages = true\n# index-url = x\n[list]\nformat=columns', false],
    [{ PIP_CONFIG_FILE: 'nul' }, INDEX, false],
  ])('case %#, with the variables %j', (env, text, expected) => {
    const places = { APPDATA: folder({ 'pip/pip.ini': text }), USERPROFILE: folder() }
    expect(isPipConfigured(hostWith({ ...places, ...env }, 'win32'))).toBe(expected)
  })

  test.each([
    ['linux', 'XDG_CONFIG_HOME', 'pip/pip.conf'],
    ['linux', 'HOME', '.pip/pip.conf'],
    ['darwin', 'HOME', 'Library/Application Support/pip/pip.conf'],
  ])('are looked for on %s in $%s/%s', (platform, variable, name) => {
    const host = hostWith({}, platform)
    expect(configurationFiles(host)).toContain(join(host.env[variable], name))
  })
})
