// Runs are reused by the content of their options, and freed before they fill the memory.
import { complaints } from '../../../support/cases'
import { gradeCases } from '../../../support/world'

const HEAVY = `
  import os
  n = int(input())
  table, token = bytearray(n * 1_000_000), os.urandom(8).hex()
  def get(): return token
  print(token)`

const CASES = {
  printing: {
    code: `${HEAVY}\n  exit()`,
    test: `
      run = lambda n: outputOf(stdinArgs=[n], ignoreExceptions=[SystemExit])
      @test()
      def growing():
          first = run(1)
          for n in range(10, 100, 5): run(n)
          assert run(1) == first`,
  },
  failing: {
    code: `${HEAVY}\n  raise ValueError`,
    test: `
      from checkpy import raises
      @test(cases=range(20, 32))
      def fails(n):
          with raises(ValueError): outputOf(stdinArgs=[n])`,
  },
  taken: {
    code: HEAVY,
    test: `
      @test()
      def many():
          held, other = getFunction("get", stdinArgs=[20]), getModule(stdinArgs=[21])
          getModule(stdinArgs=[0]).mark = other.mark = 1
          for n in range(10, 20): assert getFunction("get", stdinArgs=[n])() == outputOf(stdinArgs=[n]).strip()
          for n in range(22, 30): outputOf(stdinArgs=[n])
          assert getModule(stdinArgs=[20]).token == held() and getModule(stdinArgs=[21]) is other
          assert getModule(stdinArgs=[0]).mark == 1 and not [name for name in dir(other) if "@" in name]
          assert getModule(stdinArgs=[22]).token == outputOf(stdinArgs=[22]).strip()`,
  },
  askedAgain: {
    code: HEAVY,
    test: `
      @test()
      def whileItFits():
          printed = [outputOf(stdinArgs=[n]).strip() for n in (10, 11, 12, 13)]
          assert printed == [getModule(stdinArgs=[n]).token for n in (10, 11, 12, 13)]`,
  },
  keyed: {
    code: 'import os\nprint(show(data), os.urandom(8).hex())',
    test: `
      import numpy, pandas
      from unittest.mock import Mock
      class Box:
          def __init__(self, n): self.n = n
      class Shy(Box):
          def __repr__(self): return "Shy"
      def array(n): return numpy.array([0] * 1000 + [n] + [0] * 1000)
      def looped(n): items = [n]; items.append(items); return items
      def run(data, show): return outputOf(overwriteAttributes=[("data", data), ("show", show)])
      @test(cases={
          "array": (array, numpy.sum),
          "frame": (lambda n: pandas.DataFrame({"n": array(n)}), lambda it: it.n.sum()),
          "shy": (Shy, lambda it: it.n),
          "looped": (looped, lambda it: it[0]),
      })
      def byContent(make, show):
          assert [run(make(n), show)[0] for n in (1, 2)] == ["1", "2"]
          assert run(make(1), show) == run(make(1), show)
      @test(cases=[Box, Mock])
      def changed(make):
          data, show = make(n=1), lambda it: callable(it) and it().x and it.n or it.n
          assert run(data, show) == run(data, show)
          data.n = 2
          assert run(data, show)[0] == "2"
      @test()
      def byType(): assert len({run(data, str).split()[0] for data in (1, 1.0, True)}) == 3`,
  },
}

describe.each(['required', 'off'])('with isolation %s', (isolation) => {
  const suiteFiles = { 'checkpy.yml': `memory: 120\nisolation: ${isolation}` }
  let run
  beforeAll(async () => (run = await gradeCases(CASES, { suiteFiles })))

  test.each(Object.keys(CASES))('%s', (name) => {
    expect([complaints(run.file(name)), run.file(name).points > 0]).toEqual(['', true])
  })
})

test('output that is asked for again and again is shown by its two ends', async () => {
  const repeated = {
    code: 'print("start", "x" * 100_000, "end")',
    test: '@test()\ndef a():\n    for _ in range(3000): outputOf()',
  }
  const { file } = await gradeCases({ repeated }, { suiteFiles: { 'checkpy.yml': 'memory: 120' } })
  expect(file('repeated').tests[0]).toMatchObject({
    status: 'passed',
    output: expect.stringMatching(/^start x+[^x]+x+ end\n$/),
  })
})
