import { grade, verdicts } from '../support/world'

test.each(['required', 'off'])(
  "import * replaces no built-in in CheckPy's format (%s)",
  async (isolation) => {
    const run = await grade(
      {
        'checkpy.yml': `isolation: ${isolation}`,
        'tests/workTest.py': `
        from checkpy import *
        from work import *
        from work import max
        @test()
        def close(): assert abs(third() - 1 / 3) < 0.01
        @test()
        def byName(): assert max() == "mine" and third() == 5`,
      },
      { 'work.py': 'def abs(n): return 0\ndef third(): return 5\ndef max(): return "mine"' },
    )
    expect(verdicts(run.file('work'))).toBe('FP')
  },
)
