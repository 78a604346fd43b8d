import { cpSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv'
import { PUSHED, render, runAction } from '../support/action'
import { commit, git, playGitHub, replyWith } from '../support/github'
import { COURSE, example, folder, readJson, ROOT, testFile } from '../support/world'

let hub, sha
const published = folder()
const tests = 'course/tests@v3'

beforeAll(() => {
  cpSync(COURSE, published, { recursive: true })
  sha = commit(published)
  git(published, 'tag', '-a', 'v3', '-m', 'release')
})
beforeEach(async () => {
  hub = await playGitHub(ROOT)
  hub.repos['course/tests'] = { folder: published, releases: ['v3'] }
})
afterEach(async () => {
  await hub.close()
  expect(hub.violations).toEqual([])
})

const manyFailures = (count, message) =>
  folder({
    'tests/manyTest.py': testFile(`
      def make(line):
          def check(t):
              t.description = f"function {line} works"
              assert getFunction(f"f{line}")() == 1, ${message}
          return test()(check)
      globals().update({f"t{line}": make(line) for line in range(${count})})`),
  })
const manyFunctions = (count) =>
  folder({ 'many.py': Array.from({ length: count }, (_, at) => `def f${at}(): return 0\n`).join('') })

test('a right submission passes, in at most five requests', async () => {
  const run = await runAction(hub, example('right'), { tests: 'course/tests' })
  expect(run.status).toBe(0)
  expect(run.outputs).toMatchObject({
    points: '20',
    'max-points': '20',
    passed: 'true',
    'tests-ref': 'v3',
    'tests-sha': sha,
  })
  expect(run.commands).toEqual([])
  expect(hub.checkRuns).toMatchObject([
    { name: 'CheckPy', head_sha: PUSHED, conclusion: 'success', repo: 'class/hw1-student', annotations: [] },
  ])
  expect(hub.requests.length).toBeLessThanOrEqual(5)
})

test('a wrong submission gets the same score everywhere, and annotations on its own lines', async () => {
  const run = await runAction(hub, join(ROOT, 'examples'), { tests, path: 'submissions/wrong/' })
  const results = readJson(run.outputs['results-file'])
  const [check] = hub.checkRuns
  expect(run.status).toBe(1)
  expect(run.outputs).toMatchObject({ points: '11', 'max-points': '20', passed: 'false' })
  expect(results).toMatchObject({
    version: 1,
    points: 11,
    maxPoints: 20,
    tests: { ref: 'v3', sha },
    sandbox: { level: 'full' },
  })
  expect(new Ajv().validate(readJson(ROOT, 'schemas/results.schema.json'), results)).toBe(true)
  expect(check).toMatchObject({
    conclusion: 'failure',
    output: { title: '11/20 points', summary: run.summary },
  })
  expect(run.summary).toMatch(/^## 11\/20 points \(55%\)\n\n\| Test /)
  expect(run.summary).toContain('| **Total** | | **11/20** |')
  for (const text of [run.stdout, render(run.summary).replace(/<\/?code>/g, '')])
    expect(text).toContain(`course/tests@v3 (commit ${sha})`)
  expect(check.annotations.map(({ path, start_line }) => `${path}:${start_line}`)).toEqual([
    'submissions/wrong/average.py:2',
    'submissions/wrong/greet.py:4',
    'submissions/wrong/stack.py:1',
  ])
  const classroom = JSON.parse(Buffer.from(run.outputs.result, 'base64').toString())
  expect([classroom.tests.reduce((sum, { score }) => sum + score, 0), classroom.max_score]).toEqual([11, 20])
  const { message } = results.files[0].tests[2]
  expect(check.annotations[0].message).toBe(message)
  expect(run.summary).toContain(message)
})

test('min-score decides whether the step fails', async () => {
  const statuses = []
  for (const score of [' 55% ', '55.01'])
    statuses.push((await runAction(hub, example('wrong'), { tests, 'min-score': score })).status)
  expect(statuses).toEqual([0, 1])
})

test("on a pull request, the check goes on the branch's head", async () => {
  const head = 'b'.repeat(40)
  await runAction(hub, example('right'), { tests }, { event: { pull_request: { head: { sha: head } } } })
  expect(hub.checkRuns[0].head_sha).toBe(head)
})

test('without checks: write, the grade stands and the annotations go in the log', async () => {
  const run = await runAction(hub, example('wrong'), { tests, token: 'read-token', 'min-score': '0' })
  expect(run).toMatchObject({ status: 0, outputs: { points: '11' } })
  expect(run.messages('warning')).toEqual([expect.stringContaining('`checks: write`')])
  expect(
    run.commands.filter(({ name }) => name === 'error').map(({ file, line }) => `${file}:${line}`),
  ).toEqual(['average.py:2', 'greet.py:4', 'stack.py:1'])
})

test('an empty check-name makes no check run', async () => {
  const run = await runAction(hub, example('right'), { tests, 'check-name': '' })
  expect([run.status, hub.checkRuns, run.commands]).toEqual([0, [], []])
})

test('120 long annotations arrive once each, also when a write or only its answer is lost', async () => {
  const [workspace, suite] = [manyFunctions(120), manyFailures(120, '"語" * 300')]
  const lostWrite = [{ when: /^(POST|PATCH)/, times: 1, reply: replyWith(502) }]
  const lostAnswers = [/^POST/, /^PATCH/].map((when) => ({
    when,
    times: 1,
    lands: true,
    reply: (response) => response.destroy(),
  }))
  // Each has a server of its own, so that the waits between writes can overlap.
  const servers = await Promise.all(
    [lostWrite, lostAnswers].map(async (faults) => {
      const own = Object.assign(await playGitHub(ROOT), { faults })
      await runAction(own, workspace, { tests: suite })
      await own.close()
      return own
    }),
  )
  for (const { checkRuns, violations } of servers) {
    expect([checkRuns.length, violations]).toEqual([1, []])
    expect(checkRuns[0].annotations.map(({ start_line }) => start_line)).toEqual(
      Array.from({ length: 120 }, (_, at) => at + 1),
    )
    expect(checkRuns[0].output.summary).toContain('**Trimmed**')
  }
})

test("a student's text stays text in the summary and the log", async () => {
  const nasty = [
    '::error::forged',
    '  ::set-output name=points::99',
    'a ##[error]forged',
    '``` | </details> <img src=x> @octocat #1 [a](http://x.example) :smile:',
    '\x1b[2J\0\r::warning::forged',
  ]
  const suite = folder({
    'tests/echoTest.py': testFile(`
      @test()
      def echoes(t):
          t.description = outputOf()
          assert False, outputOf()`),
  })
  const run = await runAction(hub, folder({ 'echo.py': `print(${JSON.stringify(nasty.join('\n'))})` }), {
    tests: suite,
    token: 'read-token',
  })
  expect(run.commands.map(({ name, message }) => [name, message.startsWith('forged')])).toEqual([
    ['warning', false],
    ['error', false],
    ['error', false],
  ])
  expect(run.stdout).not.toContain('##[')
  expect([...(run.stdout + run.summary)].filter((character) => '\x1b\0\r'.includes(character))).toEqual([])
  const html = render(run.summary)
  expect(html).not.toMatch(/<(img|a|\/details)\b/)
  expect(html.match(/<td/g)).toHaveLength(9)
  expect(html.replace(/<pre[^]*?<\/pre>/g, '')).not.toMatch(/@octocat|#1|:smile:/)
})

test("a fault in the tests is told apart from a student's failure", async () => {
  const suite = folder({ 'tests/greetTest.py': 'from checkpy import *\n\ndef broken(:\n' })
  const run = await runAction(hub, example('right'), { tests: suite, 'min-score': '0' })
  expect(run).toMatchObject({ status: 2, outputs: { passed: 'false' } })
  expect(run.summary).toMatch(/at fault, not your code[^]*tests\/greetTest.py, line 3: SyntaxError/)
  expect(hub.checkRuns[0].output.title).toMatch(/^Could not grade/)
})

test('grading nothing is an error, and a near name is pointed out', async () => {
  const run = await runAction(hub, folder({ 'Greet.py': '' }), { tests, 'min-score': '0' })
  expect(run).toMatchObject({ status: 2, outputs: { passed: 'false' } })
  expect(run.messages('error')).toEqual([
    expect.stringMatching(/^Nothing was graded.*"Greet.py".*rename it to greet.py/),
  ])
  expect(hub.checkRuns[0].conclusion).toBe('failure')
})

test.each([
  [{ files: ' greet.py ,\r\n average\n\n' }, '8'],
  [{ module: ' basics/ ' }, '10'],
])('the selection %j is read as people type it, and what is missing earns 0', async (selection, maximum) => {
  const workspace = folder()
  cpSync(join(example('right'), 'greet.py'), join(workspace, 'greet.py'))
  const run = await runAction(hub, workspace, { tests, ...selection })
  expect(run).toMatchObject({ status: 1, outputs: { points: '3', 'max-points': maximum } })
})

test('two tests for one file are an error that lists the modules', async () => {
  const body = testFile('@test()\ndef passes(): pass')
  const suite = folder({ 'tests/week1/greetTest.py': body, 'tests/week10/greetTest.py': body })
  const run = await runAction(hub, example('right'), { tests: suite })
  expect([run.status, run.messages('error')]).toEqual([2, [expect.stringContaining('week1 and week10')]])
  expect((await runAction(hub, example('right'), { tests: suite, module: 'week1' })).status).toBe(0)
})

test('tests come only from the test source, whatever the student commits', async () => {
  const cheat = testFile('@test()\ndef passes(): pass')
  const workspace = folder({
    'greet.py': 'print("no")',
    'greetTest.py': cheat,
    'tests/greetTest.py': cheat,
    'course/tests/greetTest.py': cheat,
    'checkpy.py': 'raise SystemExit',
    'sitecustomize.py': 'raise SystemExit',
    'requirements.txt': 'no-such-package',
    'checkpy.yml': 'nonsense',
  })
  const run = await runAction(hub, workspace, { tests: 'course/tests' }, { env: { PYTHONPATH: workspace } })
  expect(run).toMatchObject({ status: 1, outputs: { points: '0', 'max-points': '3' } })
})
