// What pytest's own plugins and unittest offer a test, and what we add: secrets, files, missing-names.
import { join } from 'node:path'
import { expectGrade, gradePytestCases, readCases } from '../../../support/cases'
import { grade, ROOT, verdicts } from '../../../support/world'

const cases = readCases(join(ROOT, '__tests__/fixtures/pytest/behaviour.txt'))

describe.each(['required', 'off'])('with isolation: %s', (isolation) => {
  let run
  const messages = (name) => run.file(name).tests.map(({ message }) => message)
  beforeAll(async () => (run = await gradePytestCases(cases, `isolation: ${isolation}\nmissing-names: skip`)))

  test.each(cases)('$name', ({ name, expected }) => expectGrade(run.file(name), expected))

  test('a failed subtest is named, with its own call or none', () => {
    const [, afterSkip, calledBefore, unknown, unnamed, , fixture] = messages('subtests')
    expect(afterSkip).toMatch(/^In the subtest "outer", n=3:\nsquare\(3\) returned 0\nExpected: 9/)
    expect(calledBefore).toMatch(/^In the subtest "the square of 3":\nsquare\(3\) returned 0\nExpected: 9/)
    expect(unknown).toMatch(/^In the subtest "a list" \(wanted=9\):\n/)
    expect(unknown).not.toContain('square(')
    expect(unnamed).toMatch(/^square\(3\) returned 0/)
    expect(fixture).toMatch(/^In the subtest "squares" \(n=3\):\nsquare\(3\) returned 0/)
  })

  test('a test that needs a missing name says which', () => {
    const named = messages('unfinished').flatMap((each) => /has no .* named (\w+)/.exec(each)?.[1] ?? [])
    expect(named.join(' ')).toBe(
      'halve halve halve halve TooLarge Point halve halve Point halve triple triple',
    )
    expect(messages('star_of_package')[1]).toMatch(/^The package has no .* named double\./)
  })

  test('no secret gets out, by any field or through a later test', () => {
    const { tests } = run.file('secrets_kept')
    expect(JSON.stringify(tests)).not.toMatch(/471\d\b(?<!\.\d+)|94[23]\d\b(?<!\.\d+)/)
    expect(tests.map(({ name, description }) => `${name}: ${description}`)).toEqual([
      ...[1, 2, 3].map((number) => `test_secret[${number}]: another age (case ${number})`),
      'test_open: test_open',
      'hidden test 1: hidden test 1',
      'Gradescope::test_b: Gradescope::test_b',
    ])
    expect(tests[5].message).toBe('Try other ages')
  })
})

test("addopts choose the tests and reach the teacher's options, but never stop the run", async () => {
  const run = await grade(
    {
      'tests/pytest.ini': `
        [pytest]
        addopts = -x -v --tb=short --maxfail 1 --junitxml=out.xml -p no:cacheprovider --lf --pdb
            --cov=work -n auto -m "not slow" --deselect test_work.py::test_left_out --level 3
        filterwarnings = error
        markers = slow
        timeout = 5`,
      'tests/conftest.py': 'def pytest_addoption(parser): parser.addoption("--level", type=int)',
      'tests/test_work.py': `
        import pytest, work
        def test_warning(): work.old()
        def test_options(pytestconfig):
            assert (pytestconfig.getoption("level"), pytestconfig.getoption("verbose")) == (3, 1)
        @pytest.mark.slow
        def test_slow(): pass
        def test_left_out(): pass`,
    },
    { 'work.py': 'import warnings\ndef old(): warnings.warn("old", DeprecationWarning)' },
  )
  expect(verdicts(run.file('work'))).toBe('FP')
  expect(run.file('work').tests[0].message).toContain('DeprecationWarning')
})
