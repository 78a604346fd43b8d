// Word a test that said no: what it tried, what came of that, and what it expected if that may be shown.
import type { Failure } from '../../../runner/protocol'
import { explainCompared } from './assertlib'
import { explainCheck } from './checks'
import { findMentionedLine } from '../../locate/line-finder'
import { toStudent, withoutRepeats, type Feedback, type Text } from '../../text/lines'
import type { Locator } from '../../locate/locator'
import { debugOutput, headline, relevantStep, resultLines, stepCause } from '../parts/steps'

const MAX_EARLIER_CALLS = 3

/** `words` are the teacher's, which the message will start with. */
export function explainWrongResult(failure: Failure, words: string, locator: Locator): Feedback {
  // If the test only read the source, the teacher's words say more than a comparison of, say, two counts.
  const areWordsEnough = words !== '' && !failure.step && failure.readSource
  const checks = failure.checks.filter((check) => !areWordsEnough || (check.construct ?? check.searched))
  // `assert a or b` gives a check for each side.
  const explained = checks.map((check) => explainCheck(check, locator))
  const [first, ...others] = explained
  const alternatives = others
    .map(({ lines }) => withoutRepeats(lines, first?.lines ?? []))
    .flatMap((lines) => (lines.length > 0 ? ['Or else:', ...lines] : []))

  const { compared } = failure
  const step = failure.transcript.length === 0 ? relevantStep(failure) : undefined
  const showsResult = checks.some(({ isDirect, expected }) => isDirect && expected)
  const showsOutput = checks.some(({ actual }) => actual.text === step?.output?.text)
  const isYesOrNo = !checks.some(({ expected }) => expected) && !compared?.part
  // A bare no does not tell which call was wrong, so the last few are shown.
  const earlierCalls =
    step && !step.isClass && isYesOrNo ? failure.otherSteps.filter(({ kind }) => kind === 'call') : []
  const tried = step
    ? [
        ...new Set([...earlierCalls.slice(-MAX_EARLIER_CALLS), step].map((each) => headline(each, locator))),
        ...(showsResult ? (showsOutput ? [] : debugOutput(step)) : resultLines(step)),
      ]
    : []
  const conclusion =
    compared && (compared.part || !words)
      ? explainCompared(compared)
      : isYesOrNo && !words
        ? explainBareNo(failure, earlierCalls.length > 0)
        : []
  return {
    ...(step && (showsResult || !first?.cause) ? { cause: stepCause(step) } : (first ?? { cause: '' })),
    lines: [...tried, ...(first?.lines ?? []), ...alternatives, ...conclusion],
    location:
      explained.find(({ location }) => location)?.location ?? findMentionedLine(failure, words, locator),
  }
}

/** The test failed with no comparison and no message, so only what it looked at is known. */
function explainBareNo(failure: Failure, showsSeveralCalls: boolean): Text[] {
  const step = relevantStep(failure)
  if (failure.swallowed && !step?.finished) return []
  if (!step) {
    const did = failure.readSource && !failure.step ? 'read the text of' : 'looked at'
    return [toStudent`The test ${did} {your code}, and did not pass. It does not say why.`]
  }
  // Two steps are usually one try: loading the file, and then calling a function.
  const what = showsSeveralCalls
    ? 'these calls'
    : step.count > 2
      ? 'several tries, of which this is the last'
      : 'this'
  return [`The test failed after ${what}. It does not say what it expects instead.`]
}
