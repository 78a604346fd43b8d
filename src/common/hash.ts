import { createHash } from 'node:crypto'

/** A short hash of a list. Each part's length is hashed too, so ["ab", "c"] differs from ["a", "bc"]. */
export function fingerprint(parts: Iterable<string | Uint8Array>): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(`${part.length}:`).update(part)
  return hash.digest('hex').slice(0, 32)
}
