// From a regrade of an organisation to the students' repositories.
import { cpSync, existsSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { replyWith } from '../support/github'
import { addComment, addIssue, addStatus, postsIn } from '../support/github-posts'
import { playClass } from '../support/return'
import { folder, readJson, testFile, write } from '../support/world'

const TESTS = {
  'tests/week1/squareTest.py': testFile(`
    @test()
    def small():
        "square(3) is 9"
        assert getFunction("square")(3) == 9
    @test(secret=True, points=2)
    def large():
        "works for another number"
        assert getFunction("square")(4711) == 22193521`),
}
// Long enough to be noted as identical.
const PADDING = Array.from({ length: 30 }, (_, at) => `value${at} = ${at}`).join('\n')
const square = (body) => ({ 'square.py': `def square(x):\n    return ${body}\n${PADDING}` })

let hub, graded, out, ada, bob, cyd, dee
const repos = () => [ada, bob, cyd, dee]
const send = (args = [], options = {}) => hub.teach(['return', out, '--yes', ...args], options)
const sendTo = (name, args = [], options = {}) => send(['--student', name, ...args], options)
const copyOfGrades = () => {
  const copy = folder()
  cpSync(graded, copy, { recursive: true })
  return copy
}
async function correct(rows) {
  write(out, { 'overrides.csv': `student,points,comment\n${rows}\n` })
  await hub.teach(['publish', out])
}

beforeAll(async () => {
  hub = await playClass()
  ada = hub.addStudent('ada', square('x * x'))
  bob = hub.addStudent('bob', square('x + x'))
  cyd = hub.addStudent('cyd', square('x + x'))
  dee = hub.addStudent('dee')
  hub.addStudent('eve', { 'other.py': 'print("not the assignment")' })
  graded = join(folder(), 'grades')
  const roster = join(folder({ 'class.csv': 'username\nada\nbob\ncyd\ndee\neve\nfay\n' }), 'class.csv')
  const selection = ['--org', 'class', '--prefix', 'hw1-', '-m', 'week1', '--roster', roster]
  const run = await hub.teach(['grade', ...selection, '--tests', folder(TESTS), '--out', graded])
  expect(run.stdout).toMatch(/bob: .*cyd/)
  hub.routes = [...hub.faults]
})
beforeEach(() => {
  out = copyOfGrades()
  for (const repo of Object.values(hub.repos))
    Object.assign(repo, { issues: [], comments: [], statuses: [], visibility: 'private', hasIssues: true })
  delete bob.commits
  delete cyd.renamedTo
  addIssue(ada, 'classroom', { title: 'Feedback', base: 'feedback' })
  addIssue(bob, 'bob', { title: 'My own pull request', base: 'main' })
  Object.assign(hub, { requests: [], faults: [...hub.routes] })
})
afterEach(() => expect(hub.violations).toEqual([]))
afterAll(() => hub.close())

test('without --yes it shows who would get what, and writes nothing', async () => {
  const { status, stdout } = await hub.teach(['return', out])
  expect([status, hub.writes(), existsSync(join(out, 'returned.json'))]).toEqual([1, [], false])
  expect(stdout).toMatch(/^Grades for week1, from teacher to 6 students.\n\nThe post for ada.*\n\n +## Grade/)
  expect(stdout.slice(stdout.indexOf('To send:'))).toBe(`To send:
  ada (class/hw1-ada): 3/3, as a comment on pull request #1 and a status on ${ada.sha.slice(0, 7)}
  bob (class/hw1-bob): 0/3, as an issue and a status on ${bob.sha.slice(0, 7)}
  cyd (class/hw1-cyd): 0/3, as an issue and a status on ${cyd.sha.slice(0, 7)}
  dee (class/hw1-dee): 0/3, as an issue

Skipped:
  eve (class/hw1-eve): There is no grade yet.
  fay: No repository is known.

4 new, 0 changed, 0 unchanged, 2 skipped, 0 failed.
Nothing was sent. To send it, add --yes.
`)
})

test("it sends the published result, with nothing of the teacher's, and then only what changes", async () => {
  await correct('bob,1.5,"See me, @bob."')
  await send()
  expect(repos().map((repo) => [repo.comments.length, postsIn(repo).length])).toEqual([
    [1, 1],
    [0, 1],
    [0, 1],
    [0, 1],
  ])
  const [post] = postsIn(bob)
  expect(post.body).toMatch(/## Grade for week1: 1.5\/3 points[^]*See me, @&#8203;bob[^]*square\(3\)[^]*6/)
  expect([ada.statuses, bob.statuses, dee.statuses]).toMatchObject([
    [{ sha: ada.sha, context: 'checkpy/week1', state: 'success', target_url: ada.comments[0].html_url }],
    [{ sha: bob.sha, state: 'failure', description: 'Your grade: 1.5/3 points' }],
    [],
  ])
  const toBob = JSON.stringify(hub.writes().filter(({ line }) => line.includes('hw1-bob')))
  for (const secret of [/\b4711\b/, /22193521/, /\b9422\b/, /cyd/, /identical|the same as/i, /jest-world/])
    expect(toBob).not.toMatch(secret)

  hub.requests = []
  expect((await send()).stdout).toContain('0 new, 0 changed, 4 unchanged')
  expect(hub.writes()).toEqual([])

  await correct('ada,,Well done.')
  await send()
  expect(hub.writes().map(({ line }) => line)).toEqual([
    `PATCH /repos/class/hw1-ada/issues/comments/${ada.comments[0].id}`,
    'PATCH /repos/class/hw1-bob/issues/2',
    `POST /repos/class/hw1-bob/statuses/${bob.sha}`,
  ])
  expect(post.body).toContain('0/3 points')
})

test("a student's copy of the post or the status is not taken for ours", async () => {
  await correct('ada,,Well done.')
  await sendTo('ada')
  const [{ body }] = ada.comments.splice(0)
  const copy = addComment(ada, 'ada', 1, body)
  await sendTo('ada')
  addStatus(ada, 'ada', ada.sha, ada.statuses[0])
  await sendTo('ada')
  expect([ada.comments.map(({ user }) => user.login), copy.body]).toEqual([['ada', 'teacher'], body])
  expect(ada.statuses.slice(0, 2).map(({ creator }) => creator.login)).toEqual(['teacher', 'ada'])
})

test('a post that was edited stays until --overwrite, also without its marker', async () => {
  await sendTo('bob')
  const [post] = postsIn(bob)
  const { body } = post
  post.body = 'Full marks.'
  expect(await sendTo('bob')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/unless you add --overwrite:\n.*was edited on GitHub/),
  })
  expect(post.body).toBe('Full marks.')
  expect((await sendTo('bob', ['--overwrite'])).status).toBe(0)
  expect(postsIn(bob)).toMatchObject([{ body }])
})

test.each(['teacher', 'course-bot'])(
  "a workflow with the token of %s leaves the teacher's corrections",
  async (token) => {
    await correct('bob,2,')
    await sendTo('bob')
    hub.requests = []
    out = copyOfGrades()
    for (const args of [['--provisional'], []]) expect((await sendTo('bob', args, { token })).status).toBe(1)
    expect(hub.writes()).toEqual([])
  },
)

test('a repository that cannot take the result is named, and the others get theirs', async () => {
  ;[ada.visibility, bob.visibility, cyd.hasIssues] = ['public', 'internal', false]
  const { status, stdout } = await send()
  expect([status, repos().map((repo) => postsIn(repo).length + repo.statuses.length)]).toEqual([
    2,
    [0, 0, 0, 1],
  ])
  expect(stdout).toMatch(
    /Could not be sent:\n.*ada.*is public.*\n.*bob.*is internal.*\n.*cyd.*issues are switched off/,
  )
})

test('two assignments from one folder of tests each keep a status', async () => {
  const testFiles = ['tests/week1/cubeTest.py']
  const manifest = JSON.stringify({ ...readJson(graded, 'regrade.json'), testFiles })
  const folders = [out, write(copyOfGrades(), { 'regrade.json': manifest })]
  for (out of [...folders, ...folders]) await sendTo('bob')
  expect([postsIn(bob).length, bob.statuses.map(({ context }) => context)]).toEqual([
    2,
    [expect.stringMatching(/^checkpy\/week1 \(\w+\)$/), 'checkpy/week1'],
  ])
})

test("the result of a repository's old name does not replace that of its new one", async () => {
  cyd.renamedTo = 'class/hw1-ada'
  const { stdout } = await send()
  expect(stdout).toMatch(/Skipped:\n.*cyd.*now called class\/hw1-ada/)
  expect(hub.writes().filter(({ line }) => line.includes('hw1-cyd'))).toEqual([])
})

test('a graded commit that is gone costs only the status', async () => {
  bob.commits = []
  const { status, stdout } = await sendTo('bob')
  expect([status, postsIn(bob).length]).toEqual([2, 1])
  expect(stdout).toMatch(/The post is there, but not the status.*No commit found/)
})

test('a write that lands without a reply is not made again', async () => {
  const hangUp = (response) => response.destroy()
  hub.faults.push(
    { when: /POST .*comments/, lands: true, times: 1, reply: replyWith(502) },
    { when: /POST .*issues$/, lands: true, times: 1, reply: hangUp },
    { when: /POST .*statuses/, lands: true, times: 1, reply: hangUp },
    { when: /POST .*cyd.*issues$/, times: 1, reply: replyWith(429, { 'retry-after': 90 }) },
  )
  const { stdout, stderr } = await send()
  expect(repos().map((repo) => postsIn(repo).length + repo.statuses.length)).toEqual([2, 2, 2, 1])
  expect([stdout, stderr]).toEqual([
    expect.stringContaining('4 new'),
    expect.stringContaining('Waiting 2 minutes'),
  ])
})

test.each([
  ['', /There is no token: set GITHUB_TOKEN to a personal access token/],
  ['expired', /is wrong or has expired \(401/],
  ['write-token', /lacks a permission \(403, Resource not accessible by integration\)/],
  ['reader', /lacks a permission.*write issues and commit statuses/],
])('the token "%s" stops the run with advice', async (token, message) => {
  hub.accounts.reader = { login: 'reader', permissions: { issues: 'read', pulls: 'read', statuses: 'read' } }
  expect(await send([], { token })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
  expect(repos().flatMap(postsIn)).toEqual([])
})

test('what it cannot use is refused before any request', async () => {
  const refusal = async (files, ...args) => {
    out = write(copyOfGrades(), files)
    const { status, stderr } = await send(args)
    return status === 2 && stderr
  }
  const manifest = (change) => ({
    'regrade.json': JSON.stringify({ ...readJson(graded, 'regrade.json'), ...change }),
  })
  const busy = {
    version: 1,
    tests: [],
    writes: [],
    repos: {},
    sender: { host: hostname(), pid: process.pid, since: hub.now() },
  }
  expect(await refusal({}, '--student', 'bobb')).toMatch(/names no students.*bob/)
  expect(await refusal({ 'returned.json': '{"version": 2}' })).toMatch(/damaged or from a newer grader/)
  expect(await refusal({ 'returned.json': JSON.stringify(busy) })).toMatch(/is already sending/)
  expect(await refusal({ 'overrides.csv': 'student,points\nada,1' })).toMatch(/checkpy-teach publish/)
  expect(await refusal({ 'grades.csv': 'student,points\nada,1' })).toMatch(/edited by hand.*overrides.csv/)
  expect(await refusal(manifest({ system: 'Canvas' }))).toMatch(/not graded with --org/)
  expect(await refusal(manifest({ isFinished: false }))).toMatch(/is not finished/)
  expect(await refusal(manifest({ shard: [1, 2] }))).toMatch(/checkpy-teach merge/)
  expect(hub.requests).toEqual([])
})

test('a grade with parts goes out as its sum once it is marked, and as feedback before that', async () => {
  const tests = folder({
    'checkpy.yml': 'manual: {Style: 4}\nlate: {per-day: 10}',
    'tests/boxTest.py': testFile(`
      @test(points=2)
      def holds(): assert getFunction("box")(3) == 3
      @test(points=2)
      def holdsMore(): assert getFunction("box")(4) == 4
      @test(points=2, secret=True)
      def hidden(): assert getFunction("box")(4711) == 4711`),
  })
  // Every test of this is unconfirmed, since the object says yes to anything.
  const box = 'class box:\n    def __init__(self, n): pass\n    def __eq__(self, other): return True'
  const gus = hub.addStudent('x-gus', { 'box.py': box })
  gus.pushes = [{ timestamp: '2026-12-19T10:00:00Z', before: '0'.repeat(40), after: gus.sha }]
  out = join(folder(), 'grades')
  const selection = ['--org', 'class', '--prefix', 'hw1-x-', '--due', '2026-12-18 23:59 UTC']
  await hub.teach(['grade', ...selection, '--tests', tests, '--out', out])
  expect([(await send()).status, postsIn(gus)]).toEqual([1, []])
  await send(['--provisional'])
  const [post] = postsIn(gus)
  expect(post.body).toMatch(/## Feedback for box.py: 0\/6 points[^]*Your teacher marks Style later/)

  write(out, { 'overrides.csv': 'student,Style,adjust,accept\ngus,3,+1,box:holds box:hidden' })
  await hub.teach(['publish', out])
  await send()
  expect(post.body).toContain('## Grade for box.py: 7.2/10 points')
  expect(post.body).toContain(`| Tests | 4/6 |
| Style | 3/4 |
| Adjustment | +1 |
| 1 day late, so 10% off | −0.8 |
| **Total** | **7.2/10** |`)
  expect(post.body).toMatch(/Unconfirmed[^]*\| \*\*Total\*\* \| \| \*\*4\/6\*\* \|/)
  const { advice } = readJson(out, 'secret-tests/gus/confirmations.json').tests['box:holdsMore'].unconfirmed
  const sent = hub.writes().map(({ body }) => body.body)
  expect([
    advice.length > 20,
    sent.filter((text) => text?.includes(advice) || /\b4711\b/.test(text)),
  ]).toEqual([true, []])
})

test('an accepted case of a secret test has its points in the post, under its public name', async () => {
  const tests = folder({
    'tests/test_box.py': `import pytest
from box import box

@pytest.mark.checkpy(secret=True)
@pytest.mark.parametrize("n", [4711, 4712])
def test_hidden(n): assert box(n) == n`,
  })
  const box = 'class box:\n    def __init__(self, n): pass\n    def __eq__(self, other): return True'
  const hal = hub.addStudent('y-hal', { 'box.py': box })
  out = join(folder(), 'grades')
  await hub.teach(['grade', '--org', 'class', '--prefix', 'hw1-y-', '--tests', tests, '--out', out])
  write(out, { 'overrides.csv': 'student,accept\nhal,all' })
  await hub.teach(['publish', out])
  await send()
  const [{ body }] = postsIn(hal)
  expect(body).toContain('## Grade for box.py: 2/2 points')
  expect(body).toContain('| **Total** | | **2/2** |')
  expect(body).not.toMatch(/\b471[12]\b/)
})
