// In some formats, a submission can change which tests there are, as when parameters come from its code.
// The maximum must not change with that.
import { groupBy } from '../common/collections'
import type { ListedTest } from '../runner/protocol'

/** Parameters may be the student's own objects, so cases are paired by their function and position. */
const functionName = ({ name }: ListedTest): string => name.replace(/\[[^]*/, '')

/**
 * The tests of a run with the weights that the dry run found, and then those that only the dry run has.
 * So a test that a student's code gets skipped, or keeps from being defined, still counts.
 */
export function withDryRunWeights(ran: ListedTest[], inDryRun: ListedTest[]): ListedTest[] {
  const unpaired = groupBy(inDryRun, functionName)
  const paired = ran.map((test) => {
    const match = unpaired.get(functionName(test))?.shift()
    return match ? { ...test, weight: match.weight, isBonus: match.isBonus } : test
  })
  const absent = [...unpaired.values()].flat()
  return [...paired, ...absent.map((test, at) => ({ ...test, priority: ran.length + at }))]
}
