// Share a file's points among its tests, so that the shares add up to the total exactly.
import { sum } from '../common/collections'

/** Keeps a share of 2.9999999999, which is 3 but for floating point, from being rounded down. */
const EPSILON = 1e-7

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

/** In whole hundredths. If no test has a weight, all but the hints get an equal share of `total`. */
export function pointsByTest(tests: { weight: number; isHint: boolean }[], total?: number): number[] {
  const stated = tests.map(({ weight }) => weight)
  const weights = sum(stated) > 0 ? stated : tests.map(({ isHint }) => Number(!isHint))
  return apportion(Math.round((total ?? sum(stated)) * 100), weights).map((share) => share / 100)
}
