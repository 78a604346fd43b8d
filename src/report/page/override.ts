// Compare overrides by what they decide.
import type { Override } from './data'

export const NO_OVERRIDE: Override = { points: null, comment: '' }

/** Each thing that the override decides, by its column in overrides.csv. Empty if it decides nothing. */
export function listDecisions({ points, comment, accepted }: Override): [column: string, value: string][] {
  const all: [string, string | number | null | undefined][] = [
    ['points', points],
    ['comment', comment.normalize().trim()],
    ['accept', accepted?.toSorted().join(' ')],
  ]
  return all.flatMap(([column, value]) => ((value ?? '') === '' ? [] : [[column, `${value}`]]))
}
