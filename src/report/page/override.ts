// Compare overrides by what they decide.
import type { Override } from './data'

export const NO_OVERRIDE: Override = { points: null, comment: '' }

/** Each thing that the override decides, by its column in overrides.csv. Empty if it decides nothing. */
export function listDecisions(override: Override): [column: string, value: string][] {
  const { points, comment, accepted, manual = {}, adjust, daysLate } = override
  const all: [string, string | number | null | undefined][] = [
    ['points', points],
    ['comment', comment.normalize().trim()],
    ['accept', accepted?.toSorted().join(' ')],
    ['adjust', adjust],
    ['days_late', daysLate],
    ...Object.entries(manual).sort(([one], [other]) => (one < other ? -1 : 1)),
  ]
  return all.flatMap(([column, value]) => ((value ?? '') === '' ? [] : [[column, `${value}`]]))
}

export function areAlike(overrides: (Override | undefined)[]): boolean {
  return new Set(overrides.map((each = NO_OVERRIDE) => JSON.stringify(listDecisions(each)))).size <= 1
}

/** Whether it decides anything apart from the manual items. */
export function goesBeyondMarks(override = NO_OVERRIDE): boolean {
  return listDecisions({ ...override, manual: {} }).length > 0
}

export function markFor({ manual = {} }: Override = NO_OVERRIDE, item: string): number | undefined {
  return Object.hasOwn(manual, item) ? manual[item] : undefined
}
