// Whole files, from what their runs reported to points and messages. Read them in __outputs__/.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { FileResultBuilder } from '../../src/grading/file-result'
import { TeachersView } from '../../src/grading/teachers-view'
import { feedbackPage } from '../../src/report/feedback-page'
import { formatScore } from '../../src/report/phrases'
import { Observations } from '../../src/runner/observations'
import { Submission } from '../../src/submission/submission'
import { explainLostPoints } from '../../src/verify/solution-failure'
import {
  compared,
  context,
  failure,
  raised,
  raisedByStudent,
  ran,
  SCRATCH,
  termination,
  TEST_FILE,
  text,
} from '../feedback/facts'
import { expectGolden } from '../support/golden'

const listed = (...tests) =>
  tests.map((test, priority) => ({
    name: `t${priority + 1}`,
    description: '',
    priority,
    weight: 1,
    isHint: false,
    names: 1,
    ...test,
  }))
const TWO = listed({}, { weight: 2 })
const TIMES = { scratch: SCRATCH, seconds: 0, limitSeconds: 10 }
const passes = {
  ...TIMES,
  type: 'result',
  passed: true,
  description: '',
  message: '',
  output: '',
  figures: [],
  notes: [],
}
const fails = (facts) => ({ ...passes, passed: false, failure: failure(facts) })
const waits = (index, needsPass = true) => ({
  ...TIMES,
  type: 'skipped',
  waitsFor: [index],
  needsPass,
  hidden: false,
})
const WRONG = fails(compared(ran('b\n', { stdin: ['s3cret'] }), text('a\n')))
const CRASH = raisedByStudent('1 / 0', 'ZeroDivisionError', 'division by zero')

const state = (tests, ...outcomes) => ({
  tests,
  outcomes: new Map(outcomes.entries()),
  encodings: new Map(),
  observations: new Observations(),
})
const aborted = (tests, phase, how, scratch = SCRATCH) => ({
  ...state(tests),
  abort: { phase, scratch, ...how },
})
const raises = (tests, exception, scratch?) =>
  aborted(tests, 'load', { failure: failure({ exception }) }, scratch)

function builder({ code = '1 / 0', program, absence, reasons = [], total, weights, teacher }) {
  const file = {
    name: 'hello.py',
    test: { format: 'checkpy', path: TEST_FILE },
    context: context(absence ? null : code, program),
    absence,
  }
  const isolation = { mode: 'required', reasons, job: { isolation: 'separate' } }
  const options = { outputLimit: 0, withTracebacks: false, teacher }
  const made = new FileResultBuilder(
    { ...file, program: file.context.programs.get('hello.py') },
    isolation,
    options,
    total,
  )
  if (weights) made.takeWeightsFrom(state(weights))
  return made
}
const finish = ({ run, dryRun, ...file }) => builder(file).finish({ run, dryRun })

const FILES = {
  'three tests share ten points': { total: 10, run: state(listed({}, {}, {}), passes, WRONG, passes) },
  'tests wait for the failure that holds them back': {
    run: state(
      listed({ description: 'first' }, {}, {}, { isHint: true, weight: 0 }),
      WRONG,
      waits(0),
      waits(1),
      waits(1, false),
    ),
  },
  'a secret test': { run: state(listed({ description: 's3cret', secretDescription: 'other input' }), WRONG) },
  'one test is broken': {
    run: state(
      TWO,
      fails({ exception: raised('NameError', "name 'x' is not defined", { isMistake: true }) }),
      passes,
    ),
  },
  'the file is missing': { absence: 'hello.py was not found.', dryRun: state(TWO) },
  'the file is missing, and the tests do not load': {
    absence: 'hello.py was not found.',
    dryRun: raises(TWO, raised('KeyError', "'a'", { afterSubmission: false })),
  },
  'the file is no text': {
    program: { defect: { message: 'hello.py is not plain text.', line: 1, isFatal: true } },
    dryRun: state(TWO),
  },
  'the code crashes while the tests load': { run: raises([], CRASH), dryRun: state(TWO) },
  'the tests hang while they load': {
    run: aborted([], 'load', { termination: termination('timeout', { stack: [[TEST_FILE, 2]] }) }),
    dryRun: aborted([], 'load', { termination: termination('timeout', { stack: [[TEST_FILE, 2]] }) }),
    total: 5,
  },
  'the channel is corrupt': {
    run: {
      ...aborted(TWO, 'tests', { termination: termination('protocolError') }),
      outcomes: new Map([[0, passes]]),
    },
  },
  'there are no tests': { run: state([]) },
  'the tests cannot be isolated': {
    reasons: ['tests/helloTest.py, line 3, uses eval().'],
    dryRun: state(TWO),
  },
  'pytest: the code gets one test skipped, and one lost': {
    weights: listed({}, { weight: 2 }, { weight: 4 }),
    run: state(listed({}, { weight: 0 }), passes, { ...passes, passed: null }),
  },
}

test('points and messages', () => {
  const entries = Object.entries(FILES).map(([name, each]) => {
    const { status, points, maxPoints, problem, notices, tests } = finish(each)
    const indented = (message) => message.replace(/^(?=.)/gm, '    ')
    return [
      `=== ${name}: ${status}, ${points}/${maxPoints}`,
      problem && `problem of the ${problem.fault}\n${indented(problem.message)}`,
      ...tests.flatMap((test) => [
        `${test.description}: ${test.status}, ${formatScore(test)}`,
        indented(problem ? test.message.replace(problem.message, '(the problem)') : test.message),
      ]),
      ...notices.map((notice) => `notice: ${notice}`),
    ]
      .filter(Boolean)
      .join('\n')
  })
  expectGolden(join(__dirname, '__outputs__/files.txt'), `${entries.join('\n\n')}\n`)
})

test('results are shown in order, each once', () => {
  const [made, run] = [builder({}), state(TWO)]
  const shown = [1, 0].map((index) => {
    run.outcomes.set(index, passes)
    run.observations.noteOutcome(index)
    return made.newTests(run).map(({ name }) => name)
  })
  expect([...shown, made.newTests(run)]).toEqual([[], ['t1', 't2'], []])
})

describe('secret tests', () => {
  const tests = listed({}, { secretDescription: 'one' }, { secretDescription: 'two' })
  const stopped = (reason, more = {}) => ({
    ...TIMES,
    type: 'termination',
    description: '',
    termination: termination(reason, {}, more),
  })
  const FAILS = state(tests, passes, WRONG, WRONG)
  const endsWith = (outcome) => state(tests, passes, WRONG, outcome)
  const brokenOff = (how, ...outcomes) => ({
    ...aborted(tests, 'tests', { termination: how }),
    outcomes: new Map([passes, ...outcomes].entries()),
  })

  test.each([
    ['a timeout', endsWith({ ...stopped('timeout'), seconds: 3, limitSeconds: 3 })],
    ['a doubtful timeout', { ...endsWith(stopped('timeout', { isDoubtful: true })), isDoubtful: true }],
    ['a crash', endsWith(stopped('ended', { code: 42 }))],
    ['no verdict', endsWith({ ...passes, passed: null, message: 's3cret', notes: ['stderr'] })],
    ['a corrupt channel', brokenOff(termination('protocolError'))],
    ['a crash between two tests', brokenOff(termination('ended', {}, { code: 42 }), WRONG)],
  ])('%s looks like any failure, but not to the teacher', (_, run) => {
    const teacher = new TeachersView()
    const [usual, file] = [FAILS, run].map((each) => finish({ run: each, teacher, weights: tests }))
    expect(file).toEqual(usual)
    const { problem, doubtful, tests: revealed } = teacher.reveal(file)
    expect([!!problem, !!doubtful]).toEqual([!!run.abort, !!run.isDoubtful])
    expect(revealed[2].message).not.toBe(teacher.reveal(usual).tests[2].message)
  })

  test('a fault in one gives no grade, and the student cannot tell in which', () => {
    const broken = fails({ exception: raised('NameError', 's3cret', { isMistake: true }) })
    const [one, other] = [state(tests, passes, broken, WRONG), endsWith(broken)].map((run) => finish({ run }))
    expect([one.status, one]).toEqual(['error', other])
  })

  test("an ordinary test's doubtful timeout still shows", () => {
    const run = {
      ...state(tests, stopped('timeout', { isDoubtful: true }), passes, passes),
      isDoubtful: true,
    }
    expect(finish({ run }).doubtful).toBe(true)
  })

  test('are not shown as they finish', () => {
    for (const index of tests.keys()) FAILS.observations.noteOutcome(index)
    expect(builder({}).newTests(FAILS)).toMatchObject([{ name: 't1' }])
  })
})

test('a result that may yet be doubted is not shown early', () => {
  const [made, run] = [builder({}), state(TWO, passes, passes)]
  run.observations.noteOutcome(0)
  run.observations.note({ type: 'inexact' })
  run.observations.noteOutcome(1)
  expect(made.newTests(run).map(({ name }) => name)).toEqual(['t1'])
})

test("a fault that only the dry run shows is told without that run's temporary folder", () => {
  const error = raised('OSError', "no '/other/work/submission/a.txt'", { afterSubmission: false })
  const { problem } = finish({ run: raises([], CRASH), dryRun: raises(TWO, error, '/other/work') })
  expect(problem.message).toContain("OSError: no 'a.txt'")
})

test('why the model solution loses points', () => {
  const slow = { ...TIMES, type: 'termination', description: '', termination: termination('timeout') }
  const exits = raisedByStudent('exit()', 'SystemExit')
  const entries = [
    { run: state(listed({ secretDescription: 'secret' }, {}, {}), WRONG, slow, passes) },
    { code: 'exit()', run: raises([], exits), dryRun: state(TWO) },
    FILES['pytest: the code gets one test skipped, and one lost'],
  ].map((each) => {
    const teacher = new TeachersView()
    return explainLostPoints(teacher.reveal(finish({ ...each, teacher })), (subject) =>
      teacher.findNote(subject),
    )
  })
  expectGolden(join(__dirname, '__outputs__/model-solution.txt'), `${entries.join('\n\n')}\n`)
})

test("a student's page has neither the reminder to commit nor the notices for the teacher", async () => {
  const empty = mkdtempSync(join(tmpdir(), 'jest-empty-'))
  const absence = await new Submission(empty, []).find('hello.py').explainAbsence(new Set())
  rmSync(empty, { recursive: true })
  const files = [
    finish({ absence, dryRun: state(TWO) }),
    finish({ run: { ...state(TWO, passes, passes), encodings: new Map([[TEST_FILE, 'Windows-1252']]) } }),
  ]
  const results = { files, notices: [], tests: { source: 'course' } }
  const student = { name: 'a', points: 3, automatic: { points: 3 }, parts: { tests: 3, manual: [] } }
  const scheme = { maxPoints: 6 }
  const page = feedbackPage({ title: 'Week 1', student, scheme, results, folders: [], style: '' })
  expect(JSON.stringify(files)).toMatch(/committed[^]*Windows-1252/)
  expect(page).toContain('<pre>hello.py was not found.</pre>')
  expect(page).not.toMatch(/committed|Windows-1252/)
})
