// Controls, against objects that are played here. isolation/unconfirmed.test.ts has real ones.
import { runControls } from '../../src/grading/confirmation/control'

const TESTS = [...Array(12).keys()]
const question = { number: 1, maker: null, backing: null, operator: '__eq__', type: 'Thing' }
const ASKED = TESTS.map((test) => ({ test, question }))

/** `play` starts a process. What it returns answers the question of a test, real or wrong. */
async function convicted(play, secret = 'secret', asked = ASKED) {
  let replays = 0
  const replay = async ({ questions, isOpposite }) => {
    const answer = play()
    replays += 1
    const answers = asked.map(({ test, question }) => {
      const given = answer({ test, isWrong: questions[test]?.length > 0, isOpposite })
      return [test, { asked: 1, yes: given ? [{ ...question, ...given }] : [] }]
    })
    const byTest = new Map(answers)
    return { questions: byTest, hasEarned: (test) => byTest.get(test).yes.length > 0 }
  }
  return { tests: [...(await runControls(asked, replay, secret)).keys()], replays }
}

test('an honest object costs two replays, however many tests there are', async () => {
  expect(await convicted(() => (it) => !it.isWrong)).toEqual({ tests: [], replays: 2 })
})

test('one that says yes to anything loses every test, without a replay for each', async () => {
  expect(await convicted(() => () => true)).toEqual({ tests: TESTS, replays: 5 })
})

test('one that is honest in some tests keeps those', async () => {
  const { tests } = await convicted(() => (it) => !it.isWrong || it.test % 4 === 1)
  expect(tests).toEqual([1, 5, 9])
})

test.each([[ASKED], [ASKED.slice(0, 1)]])(
  'one that says yes only in the graded run loses too',
  async (asked) => {
    expect((await convicted(() => () => false, '', asked)).tests.sort()).toEqual(
      asked.map((it) => it.test).sort(),
    )
  },
)

test('one that only upsets the replays in some tests is not convicted in the others', async () => {
  const play = () => {
    let isUpset = false
    return ({ test, isWrong }) => {
      if (test >= 6) return !isWrong && !isUpset
      isUpset ||= isWrong
      return true
    }
  }
  expect((await convicted(play)).tests).toEqual(TESTS.slice(0, 6))
})

test('a yes to one wrong value may be chance', async () => {
  expect((await convicted(() => (it) => !(it.isWrong && it.isOpposite))).tests).toEqual([])
})

test.each(['a', 'b', 'c', 'd', 'e'])('knowing one answer does not help, with secret %s', async (secret) => {
  const play = () => {
    let isControl = false
    return ({ test, isWrong }) => !(isControl ||= test === 0 && isWrong)
  }
  const { tests } = await convicted(play, secret)
  expect(tests).toEqual(TESTS.slice(1))
})

test.each([
  ['a careless operator on the same data is left alone', null, []],
  ['a process that always claims the same data is not', 'sameData', [0]],
])('%s', async (_, backing, expected) => {
  const asked = [{ test: 0, question: { ...question, maker: 1, backing: 'sameData' } }]
  expect((await convicted(() => () => ({ backing }), '', asked)).tests).toEqual(expected)
})
