// Facts as Python sends them, written by the test, so that feedback can be tested without a process.
import * as v from 'valibot'
import { Locator } from '../../src/feedback/locate/locator'
import { failure as failureSchema } from '../../src/runner/protocol'

export const SCRATCH = '/scratch/work'
export const TEST_FILE = '/course/tests/helloTest.py'
const STUDENT_FILE = `${SCRATCH}/submission/hello.py`

export const at = (line) => [STUDENT_FILE, line]

/** The student has hello.py with this code, and the course also has tests for shapes.py. */
export function context(code = '', program = {}) {
  return {
    path: 'hello.py',
    programs: new Map(code === null ? [] : [['hello.py', { path: 'hello.py', text: code, ...program }]]),
    paths: ['hello.py'],
    memoryMegabytes: 512,
    isCoursework: (name) => ['hello', 'shapes'].includes(name),
    isTestFile: (path) => path.startsWith('/course/tests/'),
    testFileName: (path) => path.replace('/course/', ''),
  }
}

export const locatorFor = (code?, program?) => new Locator(context(code, program), SCRATCH)

export const text = (content) => ({ repr: '', type: 'str', text: content })
export const value = (repr, type = 'int') => ({ repr: `${repr}`, type })
export const NONE = value('None', 'NoneType')

export const ran = (output = '', more = {}) => ({
  kind: 'run',
  file: STUDENT_FILE,
  stdin: [],
  finished: true,
  output: text(output),
  ...more,
})

export const called = (call, returned, more = {}) => ({
  kind: 'call',
  text: call,
  stdin: [],
  finished: returned !== undefined,
  returned,
  at: at(1),
  isOnlyCalled: true,
  output: text(''),
  ...more,
})

/** By default, raised on line 4 of the test file, after it has used the submission. */
export const raised = (type, message = '', more = {}) => ({
  type,
  text: message,
  isAssertion: type === 'AssertionError',
  origin: 'test',
  afterSubmission: true,
  frames: [],
  testAt: [TEST_FILE, 4],
  traceback: [],
  names: [],
  ...more,
})

/** Raised by the last line of `code`. */
export function raisedByStudent(code, type, message = '', more = {}) {
  const lines = code.split('\n')
  const frames = [{ at: at(lines.length), function: '<module>', source: lines.at(-1) }]
  return raised(type, message, { origin: 'student', frames, ...more })
}

/** Goes through the protocol's schema, so that no test rests on facts that Python could not send. */
export const failure = (facts = {}) =>
  v.parse(failureSchema, {
    checks: [],
    transcript: [],
    wantedFunction: null,
    usedModule: false,
    readSource: false,
    shadowing: [],
    constructs: {},
    ...facts,
  })

/** The facts of a failed `assert actual == expected`, where `actual` is the result of `step`. */
export const compared = (step, expected, check = {}) => ({
  step,
  exception: raised('AssertionError'),
  checks: [
    {
      op: '==',
      actualIsLeft: true,
      isSure: true,
      isDirect: true,
      actual: step.returned ?? step.output,
      actualText: 'actual',
      expected,
      calls: [],
      ...check,
    },
  ],
})

export const termination = (reason, trace = {}, more = {}) => ({
  reason,
  limitSeconds: 10,
  trace: { hasTimedOut: false, stack: [], ...trace },
  ...more,
})
