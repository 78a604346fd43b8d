// Share a file's points among its tests, and add them up again.
//
// A test's share is never rounded, so equal tests weigh the same. Only a file's sum is: 10 points over
// three tests are 3.333… each, and any two of them make 6.67.
import { sum } from '../common/collections'

export interface Score {
  points: number
  maxPoints: number
  /** For a bonus test, whose `maxPoints` is 0: the most that it earns. */
  bonus?: number
}

const FEWEST_DECIMALS = 2
const MOST_DECIMALS = 9
/** As many digits as floating point keeps, so that a share of 0.3 is not 0.30000000000000004. */
const SHARE_DIGITS = 15
/** Keeps 2.9999999999, which is 3 but for floating point, from being rounded down. */
const EPSILON = 1e-7

/** The most that a test can earn. */
export function worth({ maxPoints, bonus }: Score): number {
  return bonus ?? maxPoints
}

export function partOf(points: number, share: number): number {
  return Number((points * share).toPrecision(SHARE_DIGITS))
}

/**
 * `total` is for the tests that are no bonus, and a bonus grows or shrinks with them. If none of those has
 * a weight, all but the hints get an equal share.
 */
export function pointsByTest(
  tests: { weight: number; isHint: boolean; isBonus?: boolean }[],
  total?: number,
): number[] {
  if (total === undefined) return tests.map(({ weight }) => weight)
  const stated = tests.map(({ weight, isBonus }) => (isBonus ? 0 : weight))
  const weights = sum(stated) > 0 ? stated : tests.map(({ isHint, isBonus }) => Number(!isHint && !isBonus))
  const whole = sum(weights)
  const scale = (weight = 0): number => weight && Number(((total * weight) / whole).toPrecision(SHARE_DIGITS))
  return tests.map(({ weight, isBonus }, at) =>
    !isBonus ? scale(weights[at]) : sum(stated) > 0 ? scale(weight) : weight,
  )
}

/** The least that a test is worth, or that one has lost. Infinity if none is worth anything. */
export function smallestShare(tests: Score[]): number {
  const step = (test: Score): number => worth(test) - test.points || worth(test) || Infinity
  return tests.reduce((least, test) => Math.min(least, step(test)), Infinity)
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
