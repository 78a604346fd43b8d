// uv reads neither pip's configuration files nor its variables, so with either it could install
// something else than pip would, such as a stranger's package in place of one on the school's index.
import { homedir } from 'node:os'
import { join } from 'node:path'
import { readUnicode } from '../common/decode'
import type { Host } from '../common/host'

/** Settings that do not affect what pip installs, or from where. */
const HARMLESS =
  /^(break-system-packages|(no-)?cache-dir|config-file|(default-)?timeout|disable-pip-version-check|format|no-(color|input|python-version-warning|warn-script-location)|progress-bar|quiet|require-v(irtual)?env|retries|root-user-action|user|verbose)$/

/** Every place that pip's documentation names for this system. */
export function configurationFiles({ env, platform }: Host): string[] {
  const home = (platform === 'win32' ? env.USERPROFILE : env.HOME) ?? homedir()
  const chosen = env.PIP_CONFIG_FILE ? [env.PIP_CONFIG_FILE] : []
  if (/^(\/dev\/null|nul)$/.test(env.PIP_CONFIG_FILE ?? '')) return []
  if (platform === 'win32') {
    const folders = [env.ProgramData ?? env.PROGRAMDATA, env.APPDATA, home]
    return [...chosen, ...folders.flatMap((folder) => (folder ? join(folder, 'pip', 'pip.ini') : []))]
  }
  const mac = ['/', home].map((top) => join(top, 'Library/Application Support'))
  const folders = [
    ...(env.XDG_CONFIG_DIRS || '/etc/xdg').split(':'),
    env.XDG_CONFIG_HOME || join(home, '.config'),
    ...(platform === 'darwin' ? [...mac, join(home, '.config'), '/opt/homebrew/share'] : []),
  ]
  const legacy = ['/etc/pip.conf', join(home, '.pip', 'pip.conf')]
  return [...chosen, ...legacy, ...folders.map((folder) => join(folder, 'pip', 'pip.conf'))]
}

function settingsIn(path: string): string[] {
  try {
    // pip refuses UTF-16, but must get the chance to say so.
    const text = readUnicode(path)
    return text.match(/^[ \t]*[\w-]+(?=[ \t]*(=|:(?!\/\/)))/gm) ?? []
  } catch {
    return [] // it is missing, or pip cannot read it either
  }
}

export function isPipConfigured(host: Host): boolean {
  const variables = Object.keys(host.env).filter((name) => /^PIP_/i.test(name) && host.env[name])
  return [
    ...variables.map((name) => name.slice('PIP_'.length)),
    ...configurationFiles(host).flatMap(settingsIn),
  ]
    .map((name) => name.trim().toLowerCase().replaceAll('_', '-').replace(/^--/, ''))
    .some((name) => !HARMLESS.test(name))
}
