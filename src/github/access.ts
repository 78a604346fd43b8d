import type { Host } from '../common/host'

/** How to reach GitHub. */
export interface Access {
  host: Host
  token?: string
  /** Gives up on the network, with no retries, when it fires. */
  signal?: AbortSignal
  /** How long a rate limit is waited out. Default 60. */
  longestWaitSeconds?: number
  warn: (message: string) => void
}

export interface Commit {
  /** The tag or branch, or the SHA where that is all there is. */
  ref: string
  sha: string
  /** Whether the name that was asked for is a tag or a SHA, rather than one that moves on. */
  isPinned: boolean
}

export function apiUrlOf(host: Host): string {
  return (host.env.GITHUB_API_URL?.trim() || 'https://api.github.com').replace(/\/+$/, '')
}
