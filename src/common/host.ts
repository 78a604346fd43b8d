import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'

export type Environment = Record<string, string | undefined>

export interface Output {
  write(text: string): unknown
  isTTY?: boolean
  columns?: number
}

/**
 * The process that the program runs in. Code takes this in place of `process`, so that tests can supply
 * their own.
 */
export interface Host {
  env: Environment
  cwd: string
  platform: NodeJS.Platform
  /** The folder of the built program, with the Python runtime and the templates. */
  bundle: string
  stdout: Output
  stderr: Output
  /** The raw log, for our own workflow commands. Set when `stdout` and `stderr` escape such commands. */
  workflowLog?: Output
}

type User = Pick<Host, 'env' | 'platform'>

const NAME = 'checkpy-action'

function userFolder(host: User, xdg: string, windows: string, mac: string, other: string): string {
  const chosen = host.env[xdg]
  if (chosen && isAbsolute(chosen)) return join(chosen, NAME)
  if (host.platform === 'win32') return join(host.env[windows] ?? homedir(), NAME)
  return join(homedir(), host.platform === 'darwin' ? mac : other, NAME)
}

const CACHES = ['tests', 'downloads', 'environments', 'submissions', 'matplotlib', 'bytecode'] as const

type Cache = (typeof CACHES)[number]

/** On Windows these stay out of AppData, where Python from the Microsoft Store writes to a private copy. */
const WRITTEN_BY_PYTHON: Cache[] = ['environments', 'matplotlib', 'bytecode']

function usualCacheFolder(host: User, kind: Cache): string {
  return join(userFolder(host, 'XDG_CACHE_HOME', 'LOCALAPPDATA', 'Library/Caches', '.cache'), kind)
}

export function cacheFolder(host: User, kind: Cache): string {
  const { env, platform } = host
  if (platform === 'win32' && WRITTEN_BY_PYTHON.includes(kind) && !isAbsolute(env.XDG_CACHE_HOME ?? ''))
    return join(env.USERPROFILE ?? homedir(), '.cache', NAME, kind)
  return usualCacheFolder(host, kind)
}

/** Every cache folder, including those that only an earlier version used. */
export function allCacheFolders(host: User): string[] {
  return [...new Set(CACHES.flatMap((kind) => [cacheFolder(host, kind), usualCacheFolder(host, kind)]))]
}

export function settingsFolder(host: User): string {
  return userFolder(host, 'XDG_CONFIG_HOME', 'APPDATA', 'Library/Application Support', '.config')
}
