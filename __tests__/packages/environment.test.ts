// With uv on the PATH, what pip can install must install. Every package here is a local file.
import { execFileSync } from 'node:child_process'
import { cpSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { SetupError } from '../../src/common/errors'
import { interpreterWith } from '../../src/packages/environment'
import { readRequirements } from '../../src/packages/requirements'
import { hostWith } from '../support/host'
import { makeWheel, withoutEnsurepip } from '../support/wheel'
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

test('a package that cannot be installed is a fault of the set-up, with the reason', async () => {
  const failure = install(
    folder({ 'requirements.txt': '--no-index\nno-such-package' }),
    {},
    withoutEnsurepip(),
  )
  await expect(failure).rejects.toThrow(SetupError)
  await expect(failure).rejects.toThrow(/requirements.txt could not be installed.*no-such-package/)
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
