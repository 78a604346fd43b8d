import { sum } from '../common/collections'

/** Splits `units` into whole numbers in proportion to `weights`, by largest remainder. */
export function apportion(units: number, weights: number[]): number[] {
  const total = sum(weights)
  if (total === 0) return weights.map(() => 0)
  const exact = weights.map((weight) => (units * weight) / total)
  const shares = exact.map((share) => Math.floor(share + 1e-7))
  const topped = new Set(
    exact
      .map((share, index) => ({ index, remainder: share - (shares[index] ?? 0) }))
      .sort((one, other) => other.remainder - one.remainder)
      .slice(0, units - sum(shares))
      .map(({ index }) => index),
  )
  return shares.map((share, index) => share + Number(topped.has(index)))
}

/** Each test's points, in hundredths that add up to the file's total exactly. */
export function pointsByTest(tests: { weight: number; isHint: boolean }[], total?: number): number[] {
  const stated = tests.map(({ weight }) => weight)
  const weights = sum(stated) > 0 ? stated : tests.map(({ isHint }) => Number(!isHint))
  return apportion(Math.round((total ?? sum(stated)) * 100), weights).map((share) => share / 100)
}
