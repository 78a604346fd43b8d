// Patterns in checkpy.yml, which are written as in .gitignore.

/** Gives a check for a path with `/`. A folder's path ends in one. */
export async function matcherFor(patterns: string[] = []): Promise<(path: string) => boolean> {
  if (patterns.length === 0) return () => false
  const { default: ignore } = await import('ignore')
  const rules = ignore().add(
    patterns.map((pattern) =>
      pattern
        .trim()
        .replace(/^\.[/\\]/, '/')
        .replaceAll('\\', '/'),
    ),
  )
  return (path) => ignore.isPathValid(path) && rules.ignores(path)
}
