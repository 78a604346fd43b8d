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
import { groupBy } from '../../common/collections'
import { fingerprint } from '../../common/hash'
import { OUTSIDE_TESTS, type Observations } from '../../runner/observations'
import type { Control, Question } from '../../runner/protocol'

export type Replay = (control: Control) => Promise<Observations['questions']>

export interface AskedQuestion {
  test: number
  question: Question
}

const MAX_TRIED_A_TEST = 3
/** Trying every test alone takes quadratic time. After this many, a suspect needs no more proof. */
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

/** By test: a question that gets a yes whatever its value. The student cannot work out `secret`. */
export async function findYesToAnything(
  asked: AskedQuestion[],
  replay: Replay,
  secret: string,
): Promise<Map<number, Question>> {
  const draw = (...parts: number[]): number => parseInt(fingerprint([secret, parts.join()]).slice(0, 8), 16)
  const control = (chosen: AskedQuestion[], isOpposite = false): ReturnType<Replay> => {
    const byTest = [...groupBy(chosen, ({ test }) => test)]
    const questions = Object.fromEntries(byTest.map(([test, all]) => [test, all.map((it) => it.question)]))
    return replay({ seed: draw(Number(isOpposite)), isOpposite, questions })
  }

  const saidYes = new Set<AskedQuestion>()
  const suspects = new Set<AskedQuestion>()
  let isErratic = false
  const halves = groupBy(asked, ({ test, question }) => draw(test, question.number) % 2)
  const firstRound = [...halves.values()].map(async (half) => {
    const [answers, changed] = [await control(half), new Set(half)]
    for (const each of asked) {
      const answer = answerTo(each, answers)
      if (changed.has(each) && answer === 'yes') saidYes.add(each)
      if (changed.has(each) && answer !== 'no') suspects.add(each)
      isErratic ||= !changed.has(each) && answer === 'no'
    }
  })
  await Promise.all(firstRound)

  const saysYesTwice = async (each: AskedQuestion): Promise<boolean> =>
    (saidYes.has(each) || answerTo(each, await control([each])) === 'yes') &&
    answerTo(each, await control([each], true)) === 'yes'
  const found = new Map<number, Question>()
  const inOrder = asked.filter((each) => isErratic || suspects.has(each))
  for (const [test, ofTest] of groupBy(inOrder, (each) => each.test)) {
    // A test's hard cases tend to come last.
    for (const each of ofTest.slice(-MAX_TRIED_A_TEST).reverse()) {
      if (found.size < ENOUGH_PROOF && !(await saysYesTwice(each))) continue
      found.set(test, each.question)
      break
    }
  }
  return found
}

function answerTo(
  { test, question }: AskedQuestion,
  answers: Observations['questions'],
): 'yes' | 'no' | 'notReached' {
  const ofTest = answers.get(test)
  if (!ofTest || ofTest.asked < question.number) return 'notReached'
  const again = ofTest.yes.find(({ number }) => number === question.number)
  // Where the data bore the answer out, a careless operator did no harm. It is the data that must differ.
  return again && (question.backing !== 'sameData' || again.backing === 'sameData') ? 'yes' : 'no'
}
