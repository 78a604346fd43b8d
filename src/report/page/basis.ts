// The basis of an override: the work, tests and maximum that the teacher had before them. It is written as
// `s0123456789ab/89abcdef/10`, followed by the maxima of any manual items, as in `/4+2`. Earlier releases
// wrote only the first part.
import type { Override, Scheme } from './data'

export const BASIS = /^s([\da-f]{12})?(\/[\da-f]{8}\/[\d.]+(\/[\d.+]+)?)?$/
const UNKNOWN_WORK = 's'

export function basisOf(work: string | undefined, { testsKey, maxPoints, manual = [] }: Scheme): string {
  const items = manual
    .toSorted((one, other) => (one.name < other.name ? -1 : 1))
    .map((item) => item.maxPoints)
  return [
    work ?? UNKNOWN_WORK,
    testsKey.slice(0, 8),
    maxPoints,
    ...(items.length > 0 ? [items.join('+')] : []),
  ].join('/')
}

/** Fills in the parts that `basis` lacks. */
export function completeBasis(basis: string, from = ''): string {
  return basis.includes('/') ? basis : [basis, ...from.split('/').slice(1)].join('/')
}

/** A sentence for each change since the override was made, if it bears on what the teacher decided. */
export function listChangesSince(override: Override | undefined, basis: string): string[] {
  if (!override?.submission) return []
  const [work, tests, maximum, items] = completeBasis(override.submission, basis).split('/')
  const [newWork, newTests, newMaximum, newItems] = basis.split('/')
  const hasPoints = override.points !== null || override.adjust !== undefined
  const isRescaled = hasPoints && maximum !== newMaximum
  return [
    work !== newWork &&
      ![work, newWork].includes(UNKNOWN_WORK) &&
      'The submission has changed since the override was made.',
    isRescaled && `The override was made when the maximum was ${maximum}. It is now ${newMaximum}.`,
    !isRescaled &&
      tests !== newTests &&
      (hasPoints || override.accepted !== undefined) &&
      'The tests have changed since the override was made.',
    override.manual &&
      items !== undefined &&
      items !== newItems &&
      'The points of the manual items have changed since they were marked.',
  ].filter((sentence) => typeof sentence === 'string')
}
