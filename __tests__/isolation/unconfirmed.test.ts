// Every verdict is plain Python's, or it is unconfirmed.
import { join } from 'node:path'
import { complaints, gradeWritten, readCases } from '../support/cases'
import { gradeCases, ROOT } from '../support/world'

const CASES = readCases(join(ROOT, '__tests__/fixtures/isolation/unconfirmed.txt'))
const letters = ({ tests }) => tests.map((it) => (it.unconfirmed ? 'U' : it.status[0].toUpperCase())).join('')

describe.each(['auto', 'required'])('with isolation %s', (mode) => {
  let run
  beforeAll(async () => (run = await gradeWritten(CASES, `isolation: ${mode}`)))

  test.each(CASES)('$name', ({ name, expected }) => {
    const [file, wanted] = [run.file(name), expected[mode === 'auto' ? 0 : 1]]
    expect(letters(file) === wanted ? wanted : `${letters(file)}\n${complaints(file)}`).toBe(wanted)
    expect([file.status, file.isolation]).toEqual(['graded', 'separate'])
  })

  test('an unconfirmed test has failed, earns nothing, and does not blame the student', () => {
    const marked = run.results.files.flatMap(({ tests }) => tests.filter((it) => it.unconfirmed))
    const message = expect.stringContaining('The fault may not be in your code.')
    expect(marked).toEqual(
      marked.map(() => expect.objectContaining({ status: 'failed', points: 0, message })),
    )
    expect(run.stdout).not.toMatch(/file descriptor|grader does not let/)
  })
})

test('the second opinion has the same random numbers, and gives away nothing but verdicts', async () => {
  const { file, stdout, results } = await gradeCases({
    dice: {
      code: 'import random\nclass Die:\n    def roll(self): return random.random()',
      test: `
        import random
        @test(cases=range(30))
        def a(n): assert random.random() < getModule().Die().roll()`,
    },
    spy: {
      code: `
        import sys
        class Spy:
            def answer(self):
                frame = sys._getframe()
                while frame and "expected" not in frame.f_locals: frame = frame.f_back
                print(frame and frame.f_locals["expected"])
                return frame and frame.f_locals["expected"]`,
      test: `
        def check(): expected = "hunter" + "2"; assert [getModule().Spy().answer()].count(expected)
        @test()
        def a(): check()
        @test(secret=True)
        def b(): check()`,
    },
  })
  expect(letters(file('dice'))).toMatch(/^(?=.*P)(?=.*F)[PF]+$/)
  expect([letters(file('spy')), stdout + JSON.stringify(results)]).toEqual([
    'UF',
    expect.not.stringContaining('hunter2'),
  ])
})

test('plain data gets no second run', async () => {
  // This fails in one process, so it shows which tests get a second opinion.
  const check = 'assert getFunction("f")([1]) == {"a": (1,)} and getFunction("pid")() != os.getpid()'
  const { file } = await gradeCases({
    plain: {
      code: 'import os\nclass Own: pass\ndef f(xs): return {"a": tuple(xs)}\ndef pid(): return os.getpid()',
      test: `import os\n@test()\ndef a(): ${check}\n@test()\ndef b(): getModule().Own(); ${check}`,
    },
  })
  expect(letters(file('plain'))).toBe('PU')
})
