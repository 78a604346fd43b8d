// Parse the `tests` setting: a folder, owner/repo[@ref], or a GitHub URL.
import { resolve } from 'node:path'
import { SetupError } from '../common/errors'
import { isFolder } from '../common/files'
import type { Host } from '../common/host'
import { oneLine } from '../common/text'
import { getApiUrl, isEnterprise, PUBLIC_API } from '../github/access'

export interface RepoSpec {
  kind: 'github'
  /** `owner/name` */
  repo: string
  /** Absent for the latest release. */
  ref?: string
  /** Set for a repository on github.com that is named from GitHub Enterprise. */
  apiUrl?: string
}

export type TestsSpec = RepoSpec | { kind: 'local'; path: string }

const REPO = /^([a-z\d][\w-]*\/(?!\.\.?(?:@|$))[\w.-]+?)(?:\.git)?\/*(?:\s*@\s*(\S+))?$/i
const ADDRESS = /^(?:(?:https?|ssh):\/\/(?:[^@/]+@)?([^/]+)\/|git@([^:]+):|(?:www\.)?(github\.com)\/)(.*)$/i

/**
 * With `foldersFirst`, `a/b` is a folder if there is one. A workflow must not be read that way:
 * a student could commit a folder with the name of the test repo.
 */
export function parseSpec(input: string, host: Host, foldersFirst: boolean): TestsSpec {
  const text = input.trim()
  const path = resolve(host.cwd, text)
  const address = ADDRESS.exec(text)
  if (address) return fromAddress(address, host)
  const repo = foldersFirst && isFolder(path) ? undefined : asRepo(text)
  if (repo) return repo
  if (text && isFolder(path)) return { kind: 'local', path }
  throw new SetupError(
    `The tests "${oneLine(text)}" are neither a folder nor a repository: write owner/repo, owner/repo@v1, a GitHub URL, or the path of a folder.`,
  )
}

function asRepo(text: string): RepoSpec | undefined {
  const [, repo, ref] = REPO.exec(text) ?? []
  if (!repo || ref?.split('/').includes('..')) return undefined
  return { kind: 'github', repo, ref: ref === 'latest' ? undefined : ref }
}

function fromAddress(address: RegExpExecArray, host: Host): RepoSpec {
  const site = (address[1] ?? address[2] ?? address[3] ?? '').toLowerCase().replace(/^www\./, '')
  const known = [host.env.GITHUB_SERVER_URL, getApiUrl(host)].map((url) =>
    url && URL.canParse(url) ? new URL(url).host.replace(/^api\./, '') : '',
  )
  if (site !== 'github.com' && !known.includes(site)) {
    throw new SetupError(
      `The tests are on ${oneLine(site)}, which is not this GitHub: for GitHub Enterprise, set GITHUB_API_URL to https://${oneLine(site)}/api/v3.`,
    )
  }
  const path = (address[4] ?? '')
    .replace(/[?#].*|\/+$/g, '')
    .replace(/^([^/]+\/[^/]+)\/releases(\/latest)?$/, '$1')
    .replace(/^([^/]+\/[^/]+)\/(?:tree|commit|releases\/tag)\//, '$1@')
    .replaceAll('%2F', '/')
  const repo = asRepo(path)
  if (repo) return site === 'github.com' && isEnterprise(host) ? { ...repo, apiUrl: PUBLIC_API } : repo
  throw new SetupError(`The address of the tests names no repository: write https://${site}/owner/repo.`)
}

/** Whether a workflow's `tests` names a repository, and not a folder. */
export function namesRepo(input: string): boolean {
  return ADDRESS.test(input.trim()) || asRepo(input.trim()) !== undefined
}

/** Text that `parseSpec` reads back as the same tests. */
export function specText({ repo, ref, apiUrl }: RepoSpec): string {
  return `${apiUrl === PUBLIC_API ? 'github.com/' : ''}${repo}${ref ? `@${ref}` : ''}`
}
