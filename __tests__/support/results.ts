// One realistic set of results for the tests of the renderers, with messages as the grader words them.
import * as v from 'valibot'
import { fileScore } from '../../src/grading/points'
import { resultsSchema, computeTotals } from '../../src/grading/results'

export function testResult(description, status, more = {}) {
  const { maxPoints = 1 } = more
  return {
    name: 'check',
    description,
    status,
    points: status === 'passed' ? maxPoints : 0,
    maxPoints,
    message: '',
    output: '',
    hint: false,
    hidden: false,
    seconds: status === 'skipped' ? 0 : 0.012,
    limitSeconds: 10,
    figures: [],
    ...more,
  }
}

export function fileResult(name, tests, more = {}) {
  return {
    name,
    path: name,
    testFile: `tests/${name.replace('.py', 'Test.py')}`,
    status: 'graded',
    ...fileScore(tests),
    notices: [],
    declaredTests: tests.length,
    tests,
    ...more,
  }
}

/** Checked against the schema, so that no test renders what the grader could never write. */
export function resultsWith(files, more = {}) {
  return v.parse(resultsSchema, {
    version: 1,
    ...computeTotals(files),
    grader: '1.0.0',
    python: '3.12.3',
    tests: { source: 'course/tests', ref: 'v1.2.0', sha: '3f786850e387550fdab836ed7e6dc881de23001b' },
    sandbox: { mode: 'required', level: 'full', landlockAbi: 6, seccomp: true, limits: true },
    notices: [],
    files,
    ...more,
  })
}

const MARKUP = '<script>alert(1)</script> ```@ada'
const WAITING = 'Not run until "wraps a name in <b> & </b>" passes.'

export const CODE = {
  'greet.py': `def greet(name):\n    return f"Hello, {name}!"\n\ndef bold(name):\n    print("::error::forged ##[x]")\n    return "${MARKUP}"\n`,
  'primes.py':
    'def is_prime(n):\n    divisor = 2 * n // n\n    while n % divisor:\n        pass\n    return divisor == n\n',
}

/** Right, wrong and skipped tests, with text that looks like markup, a workflow command or a formula. */
export const GREET = fileResult('greet.py', [
  testResult('greets Ada by name', 'passed'),
  testResult('wraps a name in <b> & </b>', 'failed', {
    maxPoints: 2,
    message: `bold('Ada') returned "${MARKUP}"\nPrinted:  "::error::forged ##[x]\\n"\nExpected: "<b>Ada</b>"\nActual:   "${MARKUP}"\ngreet.py, line 4:\n    def bold(name):`,
    output: '::error::forged ##[x]\n',
    cause: `bold('Ada') returns "${MARKUP}"`,
    location: { file: 'greet.py', line: 4 },
  }),
  testResult('nests *tags* | like [this](that)', 'skipped', { message: WAITING }),
  testResult('leaves an empty name alone', 'skipped', { message: WAITING, hidden: true }),
  testResult('=SUM(A1:A2) is returned as text', 'passed', { maxPoints: 1.5, message: 'Well done!' }),
  testResult('hint: mind the comma', 'skipped', {
    maxPoints: 0,
    message: 'Runs only if "greets Ada by name" fails.',
    hint: true,
    hidden: true,
  }),
])

const ZERO = 'ZeroDivisionError: integer division or modulo by zero'
const DIVIDES = {
  message: `Called is_prime(0)\n${ZERO}\nprimes.py, line 2, in is_prime:\n    divisor = 2 * n // n\nThis line divides by zero. Check the value that you divide by, and handle the case where it is 0.`,
  cause: ZERO,
  exception: ZERO,
  location: { file: 'primes.py', line: 2 },
}

/** One exception that fails two tests, a timeout, and a notice. */
export const PRIMES = fileResult(
  'primes.py',
  [
    testResult('0 is not prime', 'failed', DIVIDES),
    testResult('there are no primes below 1', 'failed', DIVIDES),
    testResult('97 is prime', 'timeout', {
      message:
        'Called is_prime(97)\nYour program did not finish within the time limit of 1 second.\nHint: look for a loop that never ends, or for a quicker way to get the answer.\nIt was at primes.py, line 3:\n    while n % divisor:',
      cause: 'takes too long',
      location: { file: 'primes.py', line: 3 },
      seconds: 1.022,
      limitSeconds: 1,
    }),
  ],
  {
    notices: [
      'primes.py is saved as UTF-16. It was graded, but Python itself would refuse it: save it as UTF-8.',
    ],
  },
)

/** The same file when the student did not hand it in. */
export function asMissing(
  { name, tests },
  message = `${name} was not found. Check that you have saved it under that name, and committed it.`,
) {
  const notRun = { message: `Not run. ${message}`, hidden: true, cause: 'is missing' }
  return fileResult(
    name,
    tests.map(({ description, maxPoints, hint }) =>
      testResult(description, 'skipped', { ...notRun, maxPoints, hint }),
    ),
    { path: null, status: 'missing', problem: { fault: 'submission', message } },
  )
}

/** The same file when it is right. */
export function asRight({ name, tests }) {
  return fileResult(
    name,
    tests.map((test) =>
      test.hint ? test : testResult(test.description, 'passed', { maxPoints: test.maxPoints }),
    ),
  )
}

export const STACK = asMissing(
  { name: 'stack.py', tests: [testResult('pop() returns the last item', 'passed', { maxPoints: 2 })] },
  'stack.py was not found, but there is a file "Stack.py". If that is your answer, rename it to stack.py.',
)

/** The same file when its first test has a mistake of the teacher's. */
export function asFaulty(file) {
  const exception = "NameError: name 'expceted' is not defined"
  const cause = `${file.testFile}, line 5: ${exception}`
  const message = `${cause}\nThis is a fault in the tests or their set-up, not in your code. Please tell your teacher.`
  const [{ description, maxPoints }, ...others] = file.tests
  const first = testResult(description, 'error', { maxPoints, message, cause, exception })
  return fileResult(file.name, [first, ...others], { status: 'error' })
}

const MEAN = asFaulty(fileResult('mean.py', [testResult('the mean of 1 and 3 is 2', 'passed')]))

/** A grade. */
export const GRADED = resultsWith([GREET, PRIMES, STACK])

/** No grade, since one file's tests are at fault. The sandbox was incomplete too. */
export const INCOMPLETE = resultsWith([asRight(GREET), MEAN], {
  sandbox: {
    mode: 'auto',
    level: 'partial',
    landlockAbi: 0,
    seccomp: true,
    limits: true,
    reason: 'this kernel has no Landlock',
  },
})

/** `count` tests that each fail on a line of their own. */
export function manyFailures(count, message = 'Wrong.', more = {}) {
  const tests = Array.from({ length: count }, (_, at) =>
    testResult(`function ${at} works`, 'failed', {
      message: `f${at}: ${message}`,
      location: { file: 'many.py', line: at + 1 },
      ...more,
    }),
  )
  return resultsWith([fileResult('many.py', tests)])
}
