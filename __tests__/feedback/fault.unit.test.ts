import { decideFault, decisiveIncident, FAULTS } from '../../src/feedback/fault'
import { at, failure, ran, raised, locatorFor, termination, TEST_FILE } from './facts'

const locator = locatorFor('print(1)')
const found = (finding) => ({ stage: 'precheck', finding })
const failed = (stage, exception, facts = {}) => ({
  stage,
  locator,
  failure: failure({ exception, ...facts }),
})
const ended = (stage, reason, trace = {}, phase = 'load') => ({
  stage,
  locator,
  phase,
  termination: termination(reason, trace),
})
const lacks = (kind, name, more = {}) =>
  raised(kind === 'program' ? 'FileNotFoundError' : 'ModuleNotFoundError', '', {
    missing: { kind, name },
    ...more,
  })
const twice = (error, dryRunError = error) => ({ ...failed('file', error), dryRunError })
const UNTOUCHED = { afterSubmission: false }
const STUDENTS = { origin: 'student' }

/** For each row of the table: whose fault it is, and an incident that reaches it. */
const ROWS = {
  noTestFile: ['setup', found('noTestFile')],
  cannotIsolate: ['tests', found('cannotIsolate')],
  noTests: ['tests', found('noTests')],
  fileMissing: ['submission', found('fileMissing')],
  fileUnreadable: ['submission', found('fileUnreadable')],
  corruptChannel: ['submission', ended('file', 'protocolError')],
  studentTerminated: ['submission', ended('file', 'timeout', { stack: [at(1), [TEST_FILE, 2]] })],
  testsTerminated: ['tests', ended('file', 'timeout', { stack: [[TEST_FILE, 2]] })],
  downloadFailed: ['setup', failed('test', raised('DownloadError'))],
  programMissing: ['setup', failed('test', lacks('program', 'mypy'))],
  sameInDryRun: ['tests', twice(raised('KeyError', "'a'"))],
  assertionWithoutSubmission: ['tests', failed('file', raised('AssertionError', '', UNTOUCHED))],
  expectedPackageMissing: ['setup', failed('test', lacks('expectedPackage', 'numpy', STUDENTS))],
  packageMissing: ['setup', failed('test', lacks('module', 'scipy'))],
  knownCause: ['submission', failed('test', raised('AssertionError'), { cause: { kind: 'noPlot' } })],
  wrongResult: ['submission', failed('test', raised('AssertionError'))],
  studentError: ['submission', failed('test', raised('KeyError', '', STUDENTS))],
  brokenTest: ['tests', failed('test', raised('NameError', '', { origin: 'brokenTest' }))],
  otherFileMissing: ['submission', failed('test', lacks('module', 'shapes', UNTOUCHED))],
  errorWithoutSubmission: ['tests', failed('test', raised('KeyError', '', UNTOUCHED))],
  unusableResult: ['submission', failed('test', raised('TypeError'))],
}

test('every row has a case', () => {
  expect(Object.keys(ROWS)).toEqual(FAULTS.map(({ reason }) => reason))
})

test.each(Object.keys(ROWS))('the row %s', (reason) => {
  const [fault, incident] = ROWS[reason]
  expect(decideFault(incident)).toEqual({ fault, reason })
})

const syntax = (place) => ({ at: place, column: 1, source: '(' })

test.each([
  [
    'a timeout in a test, even on its own line',
    ended('test', 'timeout', { stack: [[TEST_FILE, 2]] }),
    'studentTerminated',
  ],
  ['a crash during a step of the loading', ended('file', 'ended', { step: ran() }), 'studentTerminated'],
  ['a crash after that step', ended('file', 'ended', { step: null }), 'testsTerminated'],
  ["the student's process exiting with 0", ended('file', 'ended', { studentExit: 0 }), 'studentTerminated'],
  ['a crash between tests', ended('file', 'ended', {}, 'tests'), 'studentTerminated'],
  ['a corrupt channel in a dry run', ended('dryRun', 'protocolError'), 'testsTerminated'],
  ["a student's own TestError", failed('test', raised('TestError', '', STUDENTS)), 'studentError'],
  ["a student's own DownloadError", failed('test', raised('DownloadError', '', STUDENTS)), 'studentError'],
  ["a student's own assert", failed('test', raised('AssertionError', '', STUDENTS)), 'studentError'],
  [
    "a student's import of what is not installed",
    failed('test', lacks('module', 'scipy', STUDENTS)),
    'studentError',
  ],
  [
    "a student's call of an absent program",
    failed('test', lacks('program', 'mypy', STUDENTS)),
    'studentError',
  ],
  [
    "a test's start of the student's absent script",
    failed('test', lacks('program', './hello')),
    'unusableResult',
  ],
  [
    "a test's parsing of the student's file",
    failed('test', raised('SyntaxError', '', { syntax: syntax(at(1)) })),
    'studentError',
  ],
  [
    'a syntax error in the tests',
    failed('file', raised('SyntaxError', '', { origin: 'brokenTest', syntax: syntax([TEST_FILE, 1]) })),
    'brokenTest',
  ],
  ['a false value', failed('test', undefined), 'wrongResult'],
  [
    'an assert in a test that never used the submission',
    failed('test', raised('AssertionError', '', UNTOUCHED)),
    'wrongResult',
  ],
  ['an assert on the submission that a dry run fails too', twice(raised('AssertionError')), 'wrongResult'],
  ['a name that a dry run lacks too', twice(raised('NameError')), 'unusableResult'],
  ['a module of the course that a dry run lacks too', twice(lacks('module', 'shapes')), 'otherFileMissing'],
  [
    'another error than in the dry run',
    twice(raised('KeyError', "'a'"), raised('KeyError', "'b'")),
    'unusableResult',
  ],
  [
    'the same error on another line',
    twice(raised('KeyError'), raised('KeyError', '', { testAt: [TEST_FILE, 9] })),
    'unusableResult',
  ],
])('%s', (_, incident, reason) => {
  expect(decideFault(incident).reason).toBe(reason)
})

test("of a file's incidents, a fault in the tests goes first, and a dry run never counts against the student", () => {
  const [missing, crash] = [found('fileMissing'), failed('file', raised('KeyError', '', STUDENTS))]
  const broken = failed('dryRun', raised('KeyError', '', UNTOUCHED))
  const forLackOfCode = failed('dryRun', raised('TypeError'))
  expect(decisiveIncident([crash, broken])).toBe(broken)
  expect(decisiveIncident([forLackOfCode, missing])).toBe(missing)
  expect(decisiveIncident([forLackOfCode])).toBeUndefined()
})
