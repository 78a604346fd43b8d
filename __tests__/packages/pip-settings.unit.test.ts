// Whether pip has settings that uv would ignore.
import { join } from 'node:path'
import { configurationFiles, isPipConfigured } from '../../src/packages/pip-settings'
import { hostWith } from '../support/host'
import { folder } from '../support/world'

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
