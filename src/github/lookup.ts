// The questions that turn a ref into a commit. ApiLookup and SiteLookup each answer them.
import coerce from 'semver/functions/coerce'

/** Each method returns undefined if the repository has no such thing. */
export interface Lookup {
  latestRelease(): Promise<string | undefined>
  /** Throws if the repository is missing or private. */
  defaultBranch(): Promise<string>
  /** `ref` is `tags/NAME` or `heads/NAME`. */
  commitAt(ref: string): Promise<string | undefined>
  commitStartingWith(digits: string): Promise<string | undefined>
  /** The highest published release whose version starts with `prefix`, such as `1` or `1.2`. */
  newestRelease(prefix: string): Promise<{ tag: string; isGuess?: boolean } | undefined>
}

/** The tags that are plain versions and start with `prefix`, highest first. */
export function versionsWithin(prefix: string, tags: string[]): string[] {
  return tags
    .filter((tag) => /^v?\d+(\.\d+){0,2}$/i.test(tag))
    .flatMap((tag) => [coerce(tag, { loose: true }) ?? []].flat().map((version) => ({ tag, version })))
    .filter(({ version }) => `${version.version}.`.startsWith(`${prefix}.`))
    .sort((one, other) => other.version.compare(one.version))
    .map(({ tag }) => tag)
}
