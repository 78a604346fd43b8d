import { decideFault, decisiveIncident, FAULTS } from '../../src/feedback/fault'
import { at, failure, raised, locatorFor, termination, TEST_FILE } from './facts'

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
  raised('Error', '', { missing: { kind, name, isNeededByTests: !more.origin }, ...more })
const twice = (error, dryRunError = error) => ({ ...failed('file', error), dryRunError })
const UNTOUCHED = { afterSubmission: false }
const STUDENTS = { origin: 'student' }
const blockedBy = (path) => raised('OSError', '', { obstacle: { path, isFolder: false }, ...UNTOUCHED })

/** For each row of the table: whose fault it is, and an incident that reaches it. */
const ROWS = {
  noTestFile: ['setup', found('noTestFile')],
  cannotIsolate: ['tests', found('cannotIsolate')],
  noTests: ['tests', found('noTests')],
  fileMissing: ['submission', found('fileMissing')],
  fileUnreadable: ['submission', found('fileUnreadable')],
  corruptChannel: ['submission', ended('file', 'protocolError')],
  studentTerminated: ['submission', ended('file', 'timeout', { stack: [[TEST_FILE, 2]] })],
  testsTerminated: ['tests', ended('dryRun', 'timeout', { stack: [[TEST_FILE, 2]] })],
  brokenTest: ['tests', failed('test', raised('NameError', '', { isMistake: true }))],
  downloadFailed: ['setup', failed('test', lacks('download', 'http://127.0.0.1/a'))],
  programMissing: ['setup', failed('test', lacks('program', 'mypy'))],
  dataMissing: ['tests', failed('test', lacks('file', '/course/data/a.csv'))],
  expectedPackageMissing: ['setup', failed('test', lacks('expectedPackage', 'numpy', STUDENTS))],
  moduleMissing: ['submission', failed('test', lacks('module', 'shapes.circle', UNTOUCHED))],
  packageMissing: ['setup', failed('test', lacks('module', 'scipy'))],
  studentError: ['submission', failed('test', raised('KeyError', '', STUDENTS))],
  knownCause: ['submission', failed('test', raised('AssertionError'), { cause: { kind: 'noPlot' } })],
  otherFileMissing: [
    'submission',
    failed('test', raised('Error', '', { required: ['a.txt'], ...UNTOUCHED })),
  ],
  inTheWay: ['submission', failed('test', blockedBy('hello.py'))],
  sameInDryRun: ['tests', twice(raised('KeyError', "'a'"))],
  wrongResult: ['submission', failed('test', raised('AssertionError'))],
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

test.each(['TestError', 'DownloadError', 'PathError', 'ModuleNotFoundError', 'NameError', 'SyntaxError'])(
  'the name %s decides nothing',
  (type) => {
    const faults = [{}, STUDENTS].map((more) => decideFault(failed('test', raised(type, '', more))).fault)
    expect(faults).toEqual(['submission', 'submission'])
  },
)

const USES_WORK = { usesWork: true }

test.each([
  ['a corrupt channel in a dry run', ended('dryRun', 'protocolError'), 'testsTerminated'],
  ["a student's own assert", failed('test', raised('AssertionError', '', STUDENTS)), 'studentError'],
  [
    "a student's import of what is not installed",
    failed('test', lacks('module', 'scipy', STUDENTS)),
    'studentError',
  ],
  [
    "a mistake in a test's callback",
    failed('test', raised('NameError', '', { ...STUDENTS, isMistake: true })),
    'brokenTest',
  ],
  [
    "a test's parsing of the student's file",
    failed('test', raised('SyntaxError', '', { syntax: { at: at(1), column: 1, source: '(' } })),
    'studentError',
  ],
  ['something in the way that the tests made', failed('test', blockedBy('hello')), 'errorWithoutSubmission'],
  ['a false value', failed('test', undefined), 'wrongResult'],
  [
    'an assert in a test that never used the submission',
    failed('test', raised('AssertionError', '', UNTOUCHED)),
    'wrongResult',
  ],
  [
    'the same outside a test',
    failed('file', raised('AssertionError', '', UNTOUCHED)),
    'errorWithoutSubmission',
  ],
  [
    'an assert on the submission that a dry run fails too',
    twice(raised('AssertionError', '', USES_WORK)),
    'wrongResult',
  ],
  ['a result as bad as that of the stub', twice(raised('ValueError', '', USES_WORK)), 'unusableResult'],
  ['a module of the course that a dry run lacks too', twice(lacks('module', 'shapes')), 'moduleMissing'],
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
