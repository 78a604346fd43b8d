// Read a requirements.txt into lines that mean the same from any folder, to pip and to uv.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { readText } from '../common/decode'
import { isFile, isFolder } from '../common/files'
import { fingerprint } from '../common/hash'
import { filesUnder } from '../suite/files'

const MAX_INCLUDE_DEPTH = 5
const OPTION = /^(-r|--requirement|-c|--constraint|-f|--find-links|-e|--editable)[ =]*["']?(.+?)["']?$/
/** pip takes a requirement for a path if it looks like one, or like an archive. */
const LOCAL_PACKAGE = /^(\.[^\s;[]*|[^\s;[]*(?:[/\\][^\s;[]*|\.whl|\.zip|\.tar\.gz))/
const ARCHIVE = /\.(whl|zip|tar\.\w+|tgz|html?)$/
/** What pip itself leaves in a project that it builds. */
const BUILD_OUTPUT = /(^|[/\\])(build|[^/\\]+\.egg-info)[/\\]/

export interface Requirement {
  /** As the teacher wrote it. */
  text: string
  /** For the installer. */
  line: string
  /**
   * For the cache key. It changes with the content of a local file that the line names, but not with its
   * location.
   */
  key: string
  /** The local package that the line names, if it names one. */
  local?: string
}

function contentKey(path: string, files: string[]): string {
  return fingerprint(files.flatMap((file) => [relative(path, file), readFileSync(file)]))
}

function packageKey(path: string): string {
  const files = filesUnder(path).filter((file) => !BUILD_OUTPUT.test(relative(path, file)))
  return contentKey(path, isFile(path) ? [path] : files)
}

function linksKey(path: string): string {
  if (isFile(path)) return contentKey(path, [path])
  const names = readdirSync(path).filter((name) => ARCHIVE.test(name))
  return contentKey(
    path,
    names
      .sort()
      .map((name) => join(path, name))
      .filter(isFile),
  )
}

/** Files included with -r are inlined. `top` is the folder that the installer will run in. */
export async function readRequirements(path: string, top = dirname(path), depth = 0): Promise<Requirement[]> {
  const found: Requirement[] = []
  const exists = (each: string): boolean => isFile(each) || isFolder(each)
  for (const raw of (await readText(path)).split('\n')) {
    const text = raw
      .replace(/(^|\s)#.*/, '')
      .replace(/\s/g, ' ')
      .trim()
    const [, option = '', name = ''] = OPTION.exec(text) ?? []
    const kind = /^--?(.)/.exec(option)?.[1]
    const named = resolve(dirname(path), name)
    // As pip does, look for links beside the file that names them first.
    const links = kind === 'f' ? [named, resolve(top, name)].find(exists) : undefined
    const local = LOCAL_PACKAGE.exec(kind === 'e' ? name : text)?.[0]
    const add = (line: string, content?: string): number =>
      found.push({ text, line, key: content ? `${text} # ${content}` : text })

    if (kind === 'r' && isFile(named) && depth <= MAX_INCLUDE_DEPTH)
      found.push(...(await readRequirements(named, top, depth + 1)))
    // A URL needs no quotes, which pip and uv read differently.
    else if (kind === 'c' && isFile(named)) add(`-c ${pathToFileURL(named).href}`, packageKey(named))
    else if (links) add(`--find-links ${pathToFileURL(links).href}`, linksKey(links))
    // An editable install only points at its folder.
    else if (local && exists(resolve(top, local))) {
      const content = kind === 'e' ? resolve(top, local) : packageKey(resolve(top, local))
      found.push({ text, line: text, key: `${text} # ${content}`, local: resolve(top, local) })
    } else if (text) add(text)
  }
  return found
}
