// Bonus points and shares of points, in both formats.
import { grade, testFile, verdicts } from '../support/world'

const WORK = `
  import os
  class Anything:
      def __eq__(self, other): return True
  def one(): return 1
  def anything(): return Anything()
  def process(): return os.getpid()`

const CHECKPY = testFile(`
  from checkpy import credit
  @test(points=4)
  def part():
      credit(0.5)
      credit(getFunction("one")() / 4, "1 of 4 is right")
  @passed(part, hide=False)
  def waits(): pass
  @failed(part)
  def hint(): pass
  @test()
  def failsAfterAll():
      credit(0.5)
      assert getFunction("one")() == 2
  @test()
  def whole(): credit(sum([0.1] * 10))
  @test(secret=True)
  def secret(): credit(0.5, "the answer is 4711")
  @test(points=2, bonus=True, cases=[1, 2])
  def extra(n): assert getFunction("one")() == n`)

const PYTEST = `
  import pytest
  from checkpy import credit
  from marked import one
  @pytest.mark.checkpy(points=2)
  def test_part(): credit(one() / 4)
  @pytest.mark.checkpy(points=5, bonus=True)
  def test_extra(): credit(0.5)
  def test_skipped(): pytest.skip()`

const DOUBTFUL = testFile(`
  import os
  from checkpy import credit
  @test()
  def saysYes(): credit(0.5 * (getFunction("anything")() == 7))
  @test()
  def otherShare(): credit(0.25 if getFunction("process")() == os.getpid() else 0.5)
  @test()
  def partOrAll(): credit(1 if getFunction("process")() == os.getpid() else 0.5)
  @test()
  def steady(): credit(0.5)`)

let run
const earned = (name) => run.file(name).tests.map(({ points }) => points)

beforeAll(async () => {
  const names = ['plain', 'doubtful', 'wrong']
  run = await grade(
    {
      'checkpy.yml': 'files: {plain.py: {points: 16}}',
      'tests/plainTest.py': CHECKPY,
      'tests/doubtfulTest.py': DOUBTFUL,
      'tests/wrongTest.py': testFile('from checkpy import credit\n@test()\ndef a(): credit(50)'),
    },
    Object.fromEntries(names.map((name) => [`${name}.py`, WORK])),
  )
})

test('a share is no pass, and a bonus is scaled with the total and left out of it', () => {
  expect(run.file('plain')).toMatchObject({ status: 'graded', points: 9, maxPoints: 16 })
  expect([verdicts(run.file('plain')), earned('plain')]).toEqual(['FSPFPFPF', [2, 0, 0, 0, 2, 1, 4, 0]])
  const [part, , , , , secret, extra] = run.file('plain').tests
  expect(part).toMatchObject({
    share: 0.25,
    message: "1 of 4 is right\nThis earns 25% of the test's points.",
  })
  expect(JSON.stringify(secret)).not.toContain('4711')
  expect(extra).toMatchObject({ maxPoints: 0, bonus: 4 })
})

test('a share is confirmed as a pass is', () => {
  expect(earned('doubtful')).toEqual([0, 0, 0, 0.5])
  expect(run.file('doubtful').tests.map(({ share }) => share)).toEqual([0.5, 0.5, undefined, 0.5])
  expect(run.file('doubtful').tests.map(({ unconfirmed }) => unconfirmed)).toEqual([
    expect.stringContaining('also to wrong values'),
    expect.stringContaining('another share'),
    expect.stringContaining('another share'),
    undefined,
  ])
})

test("a share that is out of range is the tests' fault", () => {
  expect(run.file('wrong')).toMatchObject({ status: 'error', points: 0 })
  expect(run.file('wrong').tests[0].message).toContain('credit() takes a share from 0 to 1, not 50')
})

test('with pytest too, where the points may exceed the maximum and the percentage does not', async () => {
  const { results } = await grade({ 'tests/test_marked.py': PYTEST }, { 'marked.py': WORK })
  expect(results).toMatchObject({ points: 3, maxPoints: 2, percent: 100 })
})
