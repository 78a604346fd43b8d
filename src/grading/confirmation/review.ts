// Decide from the evidence which results stand, and which are unconfirmed.
import { groupBy } from '../../common/collections'
import { oneLine } from '../../common/text'
import type { Locator } from '../../feedback/locate/locator'
import type { Text } from '../../feedback/text/lines'
import { messageForTeacher, messageText } from '../../feedback/text/message'
import {
  doubtAdvice,
  doubtReason,
  explainDoubt,
  explainUnshownFailure,
  type Doubt,
} from '../../feedback/wording/results/unconfirmed'
import { earnedShare } from '../../runner/file-run'
import { OUTSIDE_TESTS } from '../../runner/observations'
import type { Limit, ListedTest } from '../../runner/protocol'
import type { RunState } from '../file-problem'
import type { ScoredTest } from '../outcomes'
import type { TestResult } from '../results'

export class Review {
  private readonly doubts = new Map<number, Doubt | undefined>()
  /** By index in `tests`: the result of the same test in one process. */
  private readonly opinions = new Map<number, TestResult | undefined>()

  /** `secondOpinion` has the results in one process, with their secrets. */
  constructor(
    private readonly run: RunState,
    private readonly tests: ListedTest[],
    private readonly controls: Map<number, Doubt>,
    private readonly secondOpinion: TestResult[] | undefined,
    private readonly locator: Locator,
  ) {
    // With pytest, the two runs may list other tests, so an index does not identify one.
    const unpaired = groupBy(secondOpinion ?? [], ({ name }) => name)
    const reported = [...tests.entries()].filter(([, { names }]) => names > 0)
    reported.sort(([, one], [, other]) => one.priority - other.priority)
    for (const [index, { name }] of reported) this.opinions.set(index, unpaired.get(oneLine(name))?.shift())
  }

  judge(scored: ScoredTest, index: number): ScoredTest {
    const { result } = scored
    const [doubt, opinion] = [this.doubt(index), this.opinions.get(index)]
    if (doubt && !(result.hint && result.maxPoints === 0)) {
      const type =
        doubt.kind === 'yesToAnything' ? this.locator.findDefinition(doubt.question.type) : undefined
      const marked = this.reworded(result, explainDoubt(doubt), 'is unconfirmed')
      const location = type && { file: type.file, line: type.line }
      // If the teacher accepts it, it earns the better of its two shares.
      const share = Math.max(shareOf(result), shareOf(opinion)) % 1 || undefined
      const outcomes = { isolated: outcomeOf(result), shared: opinion && outcomeOf(opinion) }
      return {
        ...marked,
        result: { ...marked.result, location, share, unconfirmed: doubtReason(doubt) },
        confirmation: { unconfirmed: { ...outcomes, advice: doubtAdvice(doubt) } },
      }
    }
    if (shareOf(result) > 0) return { ...scored, confirmation: this.trust(index) }
    const limit = this.limit(index)
    const neverRan = !this.run.outcomes.has(index) && this.run.abort !== undefined
    // The message for a hidden path is true whoever built it, and says more than ours would.
    const hasMetLimit = limit !== undefined && limit.kind !== 'hiddenPath'
    const isOurFailure = (hasMetLimit || neverRan) && opinion && opinion.cause !== result.cause
    if (!isOurFailure || opinion.status === 'error' || opinion.status === 'skipped') return scored
    return this.reworded(result, explainUnshownFailure(limit), 'fails for a reason that cannot be shown')
  }

  private reworded(result: TestResult, lines: Text[], cause: string): ScoredTest {
    const failed: TestResult = {
      ...result,
      status: 'failed',
      points: 0,
      share: undefined,
      hidden: false,
      message: messageText(lines, this.locator),
      cause,
      location: undefined,
      exception: undefined,
      traceback: undefined,
    }
    return { result: failed, fault: 'submission', forTeacher: messageForTeacher(lines, this.locator) }
  }

  /** For the class to be a witness: whether the pass rests on an operator that no data bears out. */
  private trust(index: number): ScoredTest['confirmation'] {
    const { questions } = this.run.observations
    const answers = [index, OUTSIDE_TESTS].flatMap((test) => questions.get(test)?.yes ?? [])
    const unbacked = answers.find(({ backing }) => backing === null)
    return unbacked && { restsOnOperator: { type: unbacked.type, operator: unbacked.operator } }
  }

  private limit(index: number): Limit | undefined {
    const { limits } = this.run.observations
    return limits.get(index) ?? limits.get(OUTSIDE_TESTS)
  }

  private doubt(index: number): Doubt | undefined {
    if (!this.doubts.has(index)) this.doubts.set(index, this.findDoubt(index))
    return this.doubts.get(index)
  }

  private findDoubt(index: number): Doubt | undefined {
    const outcome = this.run.outcomes.get(index)
    const share = earnedShare(outcome)
    const hasPassed = share > 0
    const limit = this.limit(index)
    const ofControls = this.controls.get(index) ?? this.controls.get(OUTSIDE_TESTS)
    if (hasPassed && ofControls) return ofControls
    if (this.run.observations.exactTests.has(index)) return undefined
    if (!this.secondOpinion && limit) return { kind: 'limit', limit }

    const dependsOnDoubt = this.tests[index]?.needs?.some((other) => this.doubt(other)) ?? false
    if (this.opinions.has(index) && this.secondOpinion) {
      const otherShare = shareOf(this.opinions.get(index))
      const passesShared = otherShare > 0
      if (passesShared && !hasPassed && limit) return { kind: 'limit', limit }
      const isPartial = share % 1 > 0 || otherShare % 1 > 0
      if (isPartial && share !== otherShare && !dependsOnDoubt) return { kind: 'otherShare' }
      if (passesShared !== hasPassed && !dependsOnDoubt)
        return { kind: hasPassed ? 'passesOnlyIsolated' : 'failsOnlyIsolated' }
      if (!passesShared && !hasPassed) return undefined
    }
    // What a doubtful pass lets run, or a doubtful failure keeps from running, is as doubtful.
    const restsOnOthers = hasPassed || outcome?.type === 'skipped'
    return dependsOnDoubt && restsOnOthers ? { kind: 'precondition' } : undefined
  }
}

function shareOf(result?: TestResult): number {
  return result?.status === 'passed' ? 1 : (result?.share ?? 0)
}

function outcomeOf({ status, message }: TestResult): Pick<TestResult, 'status' | 'message'> {
  return { status, message }
}
