// Share a file's points among its tests, and add them up again.
//
// A test's share is never rounded, so equal tests weigh the same. Only a file's sum is: 10 points over
// three tests are 3.333… each, and any two of them make 6.67.
import { sum } from '../common/collections'

export interface Score {
  points: number
  maxPoints: number
}

const FEWEST_DECIMALS = 2
const MOST_DECIMALS = 9
/** As many digits as floating point keeps, so that a share of 0.3 is not 0.30000000000000004. */
const SHARE_DIGITS = 15
/** Keeps 2.9999999999, which is 3 but for floating point, from being rounded down. */
const EPSILON = 1e-7

/** If no test has a weight, all but the hints get an equal share of `total`. */
export function pointsByTest(tests: { weight: number; isHint: boolean }[], total?: number): number[] {
  const stated = tests.map(({ weight }) => weight)
  if (total === undefined) return stated
  const weights = sum(stated) > 0 ? stated : tests.map(({ isHint }) => Number(!isHint))
  const whole = sum(weights)
  return weights.map((weight) => weight && Number(((total * weight) / whole).toPrecision(SHARE_DIGITS)))
}

/** What the test with the least weight is worth. Infinity if none has any. */
export function smallestShare(tests: Score[]): number {
  return tests.reduce((least, { maxPoints }) => Math.min(least, maxPoints || Infinity), Infinity)
}

/** Rounds to hundredths, or more finely if a difference of `step` would not always show in those. */
export function roundPoints(points: number, step: number): number {
  const needed = Math.ceil(-Math.log10(step) - EPSILON)
  const scale = 10 ** Math.min(Math.max(needed, FEWEST_DECIMALS), MOST_DECIMALS)
  return Math.round(points * scale + EPSILON) / scale
}

/** For amounts that are rounded already. The sum has no error from floating point. */
export function addPoints(amounts: number[]): number {
  return Number(sum(amounts).toFixed(MOST_DECIMALS))
}

export function unroundedScore(parts: Score[]): Score {
  return {
    points: sum(parts.map(({ points }) => points)),
    maxPoints: sum(parts.map(({ maxPoints }) => maxPoints)),
  }
}

/** The score of a file with these tests, in which each failure costs something. */
export function fileScore(tests: Score[]): Score {
  const { points, maxPoints } = unroundedScore(tests)
  const step = smallestShare(tests)
  return { points: roundPoints(points, step), maxPoints: roundPoints(maxPoints, step) }
}

/** Rounded down to two decimals, so that 100 means everything. */
export function percentOf({ points, maxPoints }: Score): number {
  const percent = Math.floor((points / maxPoints) * 10_000 + EPSILON) / 100
  return points < maxPoints ? Math.min(percent, 99.99) : percent
}

/**
 * Splits `units` into whole numbers in proportion to `weights`. Each share is rounded down, and the
 * units that are left go to the largest remainders: 100 by [1, 1, 1] gives [34, 33, 33].
 */
export function apportion(units: number, weights: number[]): number[] {
  const total = sum(weights)
  if (total === 0) return weights.map(() => 0)
  const exact = weights.map((weight) => (units * weight) / total)
  const shares = exact.map((share) => Math.floor(share + EPSILON))
  const roundedUp = new Set(
    exact
      .map((share, index) => ({ index, remainder: share - (shares[index] ?? 0) }))
      .sort((one, other) => other.remainder - one.remainder)
      .slice(0, units - sum(shares))
      .map(({ index }) => index),
  )
  return shares.map((share, index) => share + Number(roundedUp.has(index)))
}
