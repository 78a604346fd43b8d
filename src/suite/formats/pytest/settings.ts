// Find pytest's settings, and read the few that say where tests and modules are.
import { posix } from 'node:path'

/** In pytest's order. The first four count even if they are empty. */
export const SETTINGS_FILES = [
  ...['pytest.toml', '.pytest.toml', 'pytest.ini', '.pytest.ini'],
  ...['pyproject.toml', 'tox.ini', 'setup.cfg'],
]
const SECTION = /^\[(?:tool[.:])?pytest(?:\.ini_options)?\].*\n((?:(?!\[).*\n)*)/m

export interface Settings {
  /** From the top of the repository. */
  path: string
  /** The values of one setting, which is a list in TOML, and words in the other formats. */
  list: (name: string) => string[]
  /** The same for a setting that has folders, each from the top of the repository. */
  folders: (name: string) => string[]
}

/** Undefined if the file has nothing for pytest. */
export function parseSettings(path: string, text: string): Settings | undefined {
  const section = SECTION.exec(`${text.replace(/\r\n?/g, '\n')}\n`)?.[1]?.replace(/(^|\s)[#;].*/g, '')
  if (section === undefined && !posix.basename(path).includes('pytest')) return undefined
  const list = (name: string): string[] => {
    const pattern = new RegExp(`^ *${name} *[=:] *(\\[[^\\]]*\\]|.*(?:\\n[ \\t]+[^=\\n]*$)*)`, 'm')
    const value = pattern.exec(section ?? '')?.[1] ?? ''
    const words = value.startsWith('[') ? value.match(/"[^"]*"|'[^']*'/g) : value.match(/\S+/g)
    return (words ?? []).map((word) => word.replace(/^["']|["']$/g, ''))
  }
  const folders = (name: string): string[] =>
    list(name)
      .map((each) => posix.join(posix.dirname(path), each.replaceAll('\\', '/'), '.').replace(/\/$/, ''))
      .filter((each) => !each.startsWith('..'))
  return { path, list, folders }
}
