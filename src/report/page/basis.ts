// The basis of an override: the work, tests and maximum that the teacher had before them. It is written as
// `s0123456789ab/89abcdef/10`. Earlier releases wrote only the first part.
import type { Override, Scheme } from './data'

export const BASIS = /^s([\da-f]{12})?(\/[\da-f]{8}\/\d+(\.\d+)?)?$/
const UNKNOWN_WORK = 's'

export function basisOf(work: string | undefined, { testsKey, maxPoints }: Scheme): string {
  return [work ?? UNKNOWN_WORK, testsKey.slice(0, 8), maxPoints].join('/')
}

/** Fills in the parts that `basis` lacks. */
export function completeBasis(basis: string, from = ''): string {
  return basis.includes('/') ? basis : [basis, ...from.split('/').slice(1)].join('/')
}

/** A sentence for each change since the override was made, if it bears on what the teacher decided. */
export function listChangesSince(override: Override | undefined, basis: string): string[] {
  if (!override?.submission) return []
  const [work, tests, maximum] = completeBasis(override.submission, basis).split('/')
  const [newWork, newTests, newMaximum] = basis.split('/')
  const hasPoints = override.points !== null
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
  ].filter((sentence) => typeof sentence === 'string')
}
