// The autograder for Classroom 50, started as its runner starts it.
import { cpSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exec, folder, read, readJson, teach, VENV, write } from '../support/world'

const CLASSROOM = {
  CLASSROOM: 'intro',
  ASSIGNMENT: 'hello',
  SUBMISSION_TAG: 'submit/1',
  OWNER: 'student',
  USERNAME: 'student',
  ASSIGNMENT_TYPE: 'individual',
  COMMIT_URL: 'https://github.example/c',
  RELEASE_URL: 'https://github.example/r',
  REVIEW_URL: 'https://github.example/v',
}

/** The script alone, away from the course that it was made from. */
async function makeAutograder(courseFiles) {
  const course = folder()
  await teach(['init', course])
  write(course, courseFiles)
  await teach(['init', course, '--classroom50'])
  const script = join(folder(), 'autograder.py')
  cpSync(join(course, 'classroom50/autograder.py'), script)
  return script
}

let tenPoints
beforeAll(
  async () => (tenPoints = await makeAutograder({ 'checkpy.yml': 'files: {hello.py: {points: 10}}' })),
)

async function runWith(script, files, env = {}) {
  const [cwd, temp] = [
    folder({ 'result.json': '{"score": 99}', ...files }),
    folder({ output: '', summary: '' }),
  ]
  const run = await exec(join(VENV, 'python'), [script], {
    cwd,
    env: {
      ...CLASSROOM,
      GITHUB_OUTPUT: join(temp, 'output'),
      GITHUB_STEP_SUMMARY: join(temp, 'summary'),
      ...env,
    },
  })
  return {
    ...run,
    cwd,
    size: read(script).length,
    outputs: read(temp, 'output'),
    summary: read(temp, 'summary'),
  }
}

test('the script is one small file, exits with 0 on failing tests, and writes whole scores that add up', async () => {
  const run = await runWith(tenPoints, { 'hello.py': 'print("Hello, Ada!")' })
  expect([run.status, run.size < 10 * 2 ** 20, run.outputs]).toEqual([
    0,
    true,
    'status=failure\nsummary=3/10 points\n',
  ])
  const time = expect.stringMatching(/^[\d-]{10}T[\d:]{8}Z$/)
  expect(readJson(run.cwd, 'result.json')).toEqual({
    schema: 'classroom50/result/v1',
    classroom: 'intro',
    assignment: 'hello',
    assignment_type: 'individual',
    owner: 'student',
    submission: 'submit/1',
    commit: CLASSROOM.COMMIT_URL,
    release: CLASSROOM.RELEASE_URL,
    review: CLASSROOM.REVIEW_URL,
    datetime: time,
    graded_at: time,
    score: 3,
    'max-score': 10,
    tests: [
      { 'test-name': 'hello.py: greets Ada by name', passed: true, score: 3, 'max-score': 3 },
      { 'test-name': 'hello.py: greets Grace by name', passed: false, score: 0, 'max-score': 4 },
      { 'test-name': 'hello.py: greets anyone by name', passed: false, score: 0, 'max-score': 3 },
    ],
  })
  expect(read(run.cwd, 'release-body.md')).toMatch(/^## 3.33\/10 points[^]*counts as \*\*3\/10\*\*/)
  // Classroom 50 copies the body there itself.
  expect(run.summary).toBe('')
})

test.each([
  ['a fault in the tests', { 'tests/helloTest.py': 'def (' }, {}, /helloTest.py, line 1: SyntaxError/],
  ['no sandbox', undefined, { CHECKPY_PORTABLE: '1' }, /^## Could not grade[^]*sandbox is required/],
])('makes %s an error, not a zero, and explains it in the step summary', async (_, files, env, reason) => {
  const run = await runWith(files ? await makeAutograder(files) : tenPoints, { 'hello.py': '' }, env)
  expect([run.status, existsSync(join(run.cwd, 'result.json')), run.outputs]).toEqual([
    2,
    false,
    expect.stringMatching(/^status=error\n/),
  ])
  expect(run.summary).toMatch(reason)
})

test('grades without the sandbox once its setting is auto, as that error advises', async () => {
  const script = join(folder(), 'autograder.py')
  writeFileSync(script, read(tenPoints).replace('SANDBOX = "required"', 'SANDBOX = "auto"'))
  const run = await runWith(script, { 'hello.py': '' }, { CHECKPY_PORTABLE: '1' })
  expect([run.status, readJson(run.cwd, 'result.json').score]).toEqual([0, 0])
  expect(read(run.cwd, 'release-body.md')).toContain('without the full sandbox')
})

test.each([
  ['missing', undefined, /needs Node.js 20/],
  ['too old', 'echo v18.20.4', /needs Node.js 20/],
  ['killed', '[ "$1" = --version ] && echo v24.0.0 || kill -9 $$', /cut short \(status -9\)/],
])('explains there too that Node is %s', async (_, script, reason) => {
  const bin = folder()
  if (script) writeFileSync(join(bin, 'node'), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
  const { status, summary } = await runWith(tenPoints, {}, { PATH: bin })
  expect([status === 0, summary]).toEqual([false, expect.stringMatching(reason)])
})
