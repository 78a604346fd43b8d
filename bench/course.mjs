// The benchmarks' course: the same checks in CheckPy's format and in check50's, and a pytest suite.

/** For each file: a right and a wrong answer, and three patterns that its output must hold. */
export const EXERCISES = {
  hello: {
    right: 'print("Hello, world!")',
    wrong: 'print("Hello, World")',
    patterns: ['Hello', ', ', 'world!'],
  },
  squares: {
    right: 'print([n * n for n in range(9)])',
    wrong: 'print([n + n for n in range(9)])',
    patterns: ['0', '16', '64'],
  },
  stairs: {
    right: 'for n in range(1, 5): print("#" * n)',
    wrong: 'for n in range(4): print("#" * n)',
    patterns: ['#', '###', '####'],
  },
  wave: {
    imports: 'import numpy\nimport matplotlib.pyplot\n',
    right: 'import numpy as np\nprint("mean", np.arange(9).mean(), "of", 9)',
    wrong: 'import numpy as np\nprint("mean", np.arange(9).mean(), "of", 8)',
    patterns: ['mean', '4.0', 'of 9'],
  },
}

const STATS = (sorting) => `def mean(numbers):
    if not numbers:
        raise ValueError("no numbers")
    return sum(numbers) / len(numbers)

def median(numbers):
    ${sorting}
    return numbers[len(numbers) // 2]`

EXERCISES.stats = { right: STATS('numbers = sorted(numbers)'), wrong: STATS('numbers.sort()'), checks: 6 }

export const PYTEST_SUITE = {
  'tests/test_stats.py': `import pytest
from stats import mean, median

@pytest.mark.parametrize("numbers, expected", [([1, 2, 3], 2), ([5], 5), ([1, 2], 1.5)])
def test_mean(numbers, expected):
    assert mean(numbers) == pytest.approx(expected)

def test_mean_of_nothing():
    with pytest.raises(ValueError):
        mean([])

def test_median():
    assert median([9, 1, 4]) == 4

def test_median_keeps_the_list():
    numbers = [3, 1, 2]
    median(numbers)
    assert numbers == [3, 1, 2]
`,
}

export function checkpyTests(stems) {
  const tests = (stem) =>
    EXERCISES[stem].patterns.map(
      (pattern, at) => `@test()\ndef t${at}():\n    assert "${pattern}" in outputOf()\n`,
    )
  return Object.fromEntries(
    stems.map((stem) => [
      `tests/${stem}Test.py`,
      `from checkpy import *\n${EXERCISES[stem].imports ?? ''}${tests(stem).join('')}`,
    ]),
  )
}

export function check50Checks(stems) {
  const checks = (stem) =>
    EXERCISES[stem].patterns.map(
      (pattern, at) =>
        `@check50.check()\ndef ${stem}${at}():\n    "${stem}"\n    if "${pattern}" not in check50.run("python3 ${stem}.py").stdout(timeout=30):\n        raise check50.Failure("no")\n`,
    )
  return {
    '.cs50.yml': 'check50: true',
    '__init__.py': `import check50\n${stems.map((stem) => (EXERCISES[stem].imports ?? '') + checks(stem).join('')).join('')}`,
  }
}

/** No two files are the same. Every fourth student fails the last check of each. */
export function students(size, stems) {
  const names = Array.from({ length: size }, (_, at) => `s${String(at).padStart(4, '0')}`)
  const kind = (at) => (at % 4 === 3 ? 'wrong' : 'right')
  const files = names.flatMap((name, at) =>
    stems.map((stem) => [`${name}/${stem}.py`, `# ${name}\n${EXERCISES[stem][kind(at)]}\n`]),
  )
  const letters = (stem, at) => (kind(at) === 'right' ? 'P' : 'F').padStart(EXERCISES[stem].checks ?? 3, 'P')
  const verdicts = names.map((_, at) => stems.map((stem) => letters(stem, at)).join('')).join(' ')
  return { names, files: Object.fromEntries(files), verdicts }
}
