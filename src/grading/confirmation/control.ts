// Find the tests that passed only because an object of the student's says yes to anything.
//
// Python's questions.py reports each question that got a yes. A control replays the run with a wrong
// value in some of them:
//
// 1. Two controls each change a secret half of the questions. So code that notices a wrong value, and
//    then says no to the rest, also says no to real ones.
// 2. A question that got a yes to its wrong value, or was not reached, is suspect. After a no to a real
//    one, all are.
// 3. A suspect is tried alone, with wrong values in opposite directions. Two yeses settle it.
// 4. Code could say yes only in the first run, as by the clock. So where a real question got no yes,
//    the test must still pass in a replay that changes nothing.
import { groupBy } from '../../common/collections'
import { fingerprint } from '../../common/hash'
import type { Doubt } from '../../feedback/wording/results/unconfirmed'
import { OUTSIDE_TESTS, type Observations } from '../../runner/observations'
import type { Control, Question } from '../../runner/protocol'

export interface Replayed {
  questions: Observations['questions']
  hasEarned: (test: number) => boolean
}

/** Runs up to the last test that `control` lists, with or without questions. */
export type Replay = (control: Control) => Promise<Replayed>

export interface AskedQuestion {
  test: number
  question: Question
}

const MAX_TRIED_A_TEST = 3
/** Trying every test alone takes quadratic time. After this many, one wrong yes is proof enough. */
const ENOUGH_PROOF = 3

/** The questions on which a test that passed may rest. */
export function decisiveQuestions(
  questions: Observations['questions'],
  hasPassed: (test: number) => boolean,
): AskedQuestion[] {
  return [...questions]
    .filter(([test]) => test === OUTSIDE_TESTS || hasPassed(test))
    .flatMap(([test, { yes }]) => yes.map((question) => ({ test, question })))
}

/** By test: why its pass does not hold. The student cannot work out `secret`. */
export async function runControls(
  asked: AskedQuestion[],
  replay: Replay,
  secret: string,
): Promise<Map<number, Doubt>> {
  const draw = (...parts: number[]): number => parseInt(fingerprint([secret, parts.join()]).slice(0, 8), 16)
  const control = (changed: AskedQuestion[], reached: AskedQuestion[], isOpposite = false) => {
    const questions: Control['questions'] = Object.fromEntries(reached.map(({ test }) => [test, []]))
    for (const { test, question } of changed) {
      // Starter code ignores its arguments, so all its objects hold the same data. An altered copy does not.
      const needsCopy = isOpposite && question.backing === 'sameData'
      questions[test]?.push(needsCopy ? { ...question, maker: null } : question)
    }
    return replay({ seed: draw(Number(isOpposite)), isOpposite, questions })
  }

  const saidYes = new Set<AskedQuestion>()
  const suspects = new Set<AskedQuestion>()
  const notRepeated: AskedQuestion[] = []
  let isErratic = false
  const firstRound = [0, 1].map(async (side) => {
    const half = asked.filter(({ test, question }) => draw(test, question.number) % 2 === side)
    const [answers, changed] = [await control(half, asked), new Set(half)]
    for (const each of asked) {
      const answer = answerTo(each, answers)
      if (changed.has(each) && answer === 'yes') saidYes.add(each)
      if (changed.has(each) && answer !== 'no') suspects.add(each)
      if (!changed.has(each) && answer !== 'yes') notRepeated.push(each)
      isErratic ||= !changed.has(each) && answer === 'no'
    }
  })
  await Promise.all(firstRound)

  const saysYesTwice = async (each: AskedQuestion): Promise<boolean> =>
    (saidYes.has(each) || answerTo(each, await control([each], [each])) === 'yes') &&
    answerTo(each, await control([each], [each], true)) === 'yes'
  const found = new Map<number, Doubt>()
  const inOrder = asked.filter((each) => isErratic || suspects.has(each))
  for (const [test, ofTest] of groupBy(inOrder, (each) => each.test)) {
    // Those with one wrong yes are tried first, and then the last, since hard cases tend to come last.
    ofTest.sort((one, other) => Number(saidYes.has(one)) - Number(saidYes.has(other)))
    for (const each of ofTest.slice(-MAX_TRIED_A_TEST).reverse()) {
      const isProven = found.size >= ENOUGH_PROOF && saidYes.has(each)
      if (!isProven && !(await saysYesTwice(each))) continue
      found.set(test, { kind: 'yesToAnything', question: each.question })
      break
    }
  }

  const left = notRepeated.filter(({ test }) => !found.has(test))
  if (left.length === 0) return found
  const unchanged = await control([], left)
  for (const each of left) {
    // The test's verdict counts, since an honest run may ask its questions in another order.
    const isOutside = each.test === OUTSIDE_TESTS
    const holds = isOutside ? answerTo(each, unchanged) === 'yes' : unchanged.hasEarned(each.test)
    if (!holds) found.set(each.test, { kind: 'notRepeated' })
  }
  return found
}

function answerTo({ test, question }: AskedQuestion, replayed: Replayed): 'yes' | 'no' | 'notReached' {
  const ofTest = replayed.questions.get(test)
  if (!ofTest || ofTest.asked < question.number) return 'notReached'
  const again = ofTest.yes.find(({ number }) => number === question.number)
  // Where the data bore the answer out, a careless operator did no harm. It is the data that must differ.
  return again && (question.backing !== 'sameData' || again.backing === 'sameData') ? 'yes' : 'no'
}
