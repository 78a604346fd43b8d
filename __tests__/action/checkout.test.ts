// Which commit a grade goes on, and which paths and lines it names, for each way of checking out.
import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { runAction } from '../support/action'
import { commit, git, playGitHub, replyWith } from '../support/github'
import { folder, ROOT, testFile, write } from '../support/world'

const TESTS = {
  'tests/halfTest.py': testFile(`
    @test()
    def halves(): assert getFunction("half")(4) == 2
    @test()
    def doubles(): assert getFunction("double")(4) == 8`),
}
const tests = folder(TESTS)
const GAP = '\n\n\n\n\n'
const program = ({ top = '', half = 'x', double = 'x * 2' }) =>
  `${top}def half(x): return ${half}${GAP}# and${GAP}def double(x): return ${double}\n`

const origin = folder()
const shas = {}
let hub

beforeAll(() => {
  const change = (name, from, files) => {
    if (from) git(origin, 'checkout', '-qB', name, shas[from])
    shas[name] = commit(write(origin, files))
  }
  const merge = (name, base) => {
    git(origin, 'checkout', '-qB', name, shas[base])
    git(origin, 'merge', '-q', '--no-ff', '-m', name, shas.head)
    shas[name] = git(origin, 'rev-parse', 'HEAD')
  }
  change('main', undefined, { 'src/half.py': program({}), 'src/gone.txt': 'kept', 'README.md': '' })
  symlinkSync('gone.txt', join(origin, 'src/link.txt'))
  change('start', 'main', {})
  change('head', 'start', { 'src/half.py': program({ double: 'x * 3' }) })
  // The base moves on: once outside the submission, and once by shifting and fixing the student's code.
  change('aside', 'start', { 'README.md': 'news' })
  git(origin, 'checkout', '-qB', 'ahead', shas.start)
  git(origin, 'rm', '-q', 'src/gone.txt')
  change('ahead', undefined, { 'src/half.py': program({ top: '#\n#\n', half: 'x / 2' }), 'src/new.txt': '' })
  merge('sameMerge', 'aside')
  merge('otherMerge', 'ahead')
  change('lfsHead', 'start', { 'src/gone.txt': 'version https://git-lfs.github.com/spec/v1\n' })
  git(origin, 'checkout', '-qB', 'lfsMerge', shas.start)
  git(origin, 'merge', '-q', '--no-ff', '--strategy=ours', '-m', 'merge', shas.lfsHead)
  shas.lfsMerge = git(origin, 'rev-parse', 'HEAD')
  // The head adds a link that its merge does not have.
  git(origin, 'checkout', '-qB', 'linkHead', shas.start)
  symlinkSync('half.py', join(origin, 'src/new.txt'))
  change('linkHead', undefined, {})
  git(origin, 'checkout', '-qB', 'linkMerge', shas.start)
  git(origin, 'merge', '-q', '--no-ff', '--strategy=ours', '-m', 'merge', shas.linkHead)
  shas.linkMerge = git(origin, 'rev-parse', 'HEAD')
})
beforeEach(async () => {
  hub = await playGitHub(ROOT)
  hub.repos['class/hw1-student'] = { folder: origin }
})
afterEach(async () => {
  await hub.close()
  expect(hub.violations).toEqual([])
})

/** As actions/checkout does by default: one commit, with no history. */
function checkOut(branch, { workspace = folder(), into = '.', depth = ['--depth=1'] } = {}) {
  git(workspace, 'clone', '-q', ...depth, '--branch', branch, `file://${origin}`, into)
  return workspace
}

function run(workspace, eventName, sha, inputs = {}, head = 'head') {
  const event = eventName === 'push' ? {} : { pull_request: { head: { sha: shas[head] } } }
  const env = { GITHUB_EVENT_NAME: eventName, GITHUB_SHA: shas[sha] }
  return runAction(hub, workspace, { tests, path: 'src', ...inputs }, { env, event })
}

const expectedName = (sha) => Object.keys(shas).find((name) => shas[name] === sha)
const checks = () =>
  hub.checkRuns.map(({ head_sha: sha, output, annotations }) =>
    [expectedName(sha), output.title, ...annotations.map((each) => `${each.path}:${each.start_line}`)].join(
      ', ',
    ),
  )
const HEAD_CHECK = 'head, 0/2 points, src/half.py:1, src/half.py:11'

test.each(['student/src', 'student', '.'])(
  'checked out into a folder, with path %s, annotations have the paths of the repository',
  async (path) => {
    const workspace = write(checkOut('head', { into: 'student' }), {
      'course/tests/halfTest.py': TESTS['tests/halfTest.py'],
    })
    commit(join(workspace, 'course'))
    await run(workspace, 'push', 'head', { path, tests: './course' })
    expect(checks()).toEqual([HEAD_CHECK])
  },
)

test("inside a checkout of the tests, the student's own is the one that counts", async () => {
  const workspace = folder(TESTS)
  commit(workspace)
  const inputs = { path: 'work/student', tests: './tests', token: 'read-token' }
  const { commands } = await run(
    checkOut('head', { workspace, into: 'work/student' }),
    'push',
    'head',
    inputs,
  )
  expect(commands.flatMap(({ file }) => file ?? [])).toEqual(['src/half.py', 'src/half.py'])
})

test("another ref than the event's gets its own check run; a commit that GitHub lacks gets none", async () => {
  const workspace = checkOut('ahead')
  await run(workspace, 'push', 'head')
  commit(workspace)
  const { messages, commands } = await run(workspace, 'push', 'head')
  expect(checks()).toEqual(['ahead, 2/2 points'])
  expect([messages('warning'), commands.length]).toEqual([
    [expect.stringContaining('is not in this repository')],
    1,
  ])
})

test('without a checkout, nothing is graded and the missing step is named', async () => {
  const { messages, outputs } = await run(folder(), 'push', 'head', { path: '.' })
  expect(messages('error')).toEqual([expect.stringContaining('add `- uses: actions/checkout')])
  expect(outputs.points ?? '').toBe('')
})

describe('on pull_request_target', () => {
  test("the base's grade does not go on the head, and the summary says what was graded", async () => {
    const { summary, messages } = await run(checkOut('ahead'), 'pull_request_target', 'ahead')
    expect(checks()).toEqual(['ahead, 2/2 points'])
    for (const text of [summary, ...messages('warning')])
      expect(text).toMatch(/not the pull request.*s grade/)
  })

  test("nor without Git, and the base's lines are not marked in the head", async () => {
    const workspace = checkOut('start')
    rmSync(join(workspace, '.git'), { recursive: true })
    const { commands } = await run(workspace, 'pull_request_target', 'start', { token: 'read-token' })
    expect(hub.requests.map(({ body }) => body.head_sha)).toEqual([shas.start])
    expect(commands.filter(({ file }) => file)).toEqual([])
    expect(commands).toContainEqual(
      expect.objectContaining({ message: expect.stringMatching(/^src.half.py, line 1\n/) }),
    )
  })

  test('a checkout of the head gets the check run there', async () => {
    const { messages } = await run(checkOut('head'), 'pull_request_target', 'ahead')
    expect([checks(), messages('warning'), hub.requests.length]).toEqual([[HEAD_CHECK], [], 1])
  })
})

describe('on pull_request', () => {
  test('a merge with the same submission is graded as the head, for one more request', async () => {
    const { summary } = await run(checkOut('sameMerge'), 'pull_request', 'sameMerge')
    expect([checks(), hub.requests.length, summary.includes('base branch')]).toEqual([[HEAD_CHECK], 2, false])
  })

  test.each([
    ['a shallow checkout', {}, 4],
    ['all history', { depth: [] }, 1],
  ])("with %s, a merge that differs gives the head's grade and lines", async (_, how, requests) => {
    const workspace = checkOut('otherMerge', how)
    const { summary, outputs } = await run(workspace, 'pull_request', 'otherMerge')
    expect([checks(), outputs.points, hub.requests.length]).toEqual([[HEAD_CHECK], '0', requests])
    expect(summary).toContain('was graded without them')
    expect(git(workspace, 'status', '--porcelain')).toBe('')
    expect(readdirSync(dirname(dirname(outputs['results-file']))).join()).not.toContain('checkpy-head')
  })

  test("the head has its own files, and what earlier steps built, but none of the base's", async () => {
    const looks = testFile(`
      import os
      @test()
      def a():
          assert sorted(os.listdir()) == ["built.txt", "gone.txt", "half.py", "link.txt"]
          assert open("link.txt").read() == "kept"`)
    const built = { 'src/built.txt': '', 'src/course/tests/halfTest.py': looks }
    const workspace = checkOut('otherMerge', { into: 'student' })
    write(join(workspace, 'student'), built)
    await run(workspace, 'pull_request', 'otherMerge', { path: 'student/src', tests: './student/src/course' })
    expect(checks()).toEqual(['head, 1/1 points'])
  })

  test('the head has its links, changed or not, and the empty folders of earlier steps', async () => {
    const looks = testFile(`
      import os
      @test()
      def a():
          assert "def half" in open("new.txt").read()
          assert (open("link.txt").read(), os.listdir("output")) == ("kept", [])`)
    const workspace = checkOut('linkMerge')
    mkdirSync(join(workspace, 'src/output'))
    await run(
      workspace,
      'pull_request',
      'linkMerge',
      { tests: folder({ 'tests/halfTest.py': looks }) },
      'linkHead',
    )
    expect(checks()).toEqual(['linkHead, 1/1 points'])
  })

  test("a pointer to Git LFS is not graded in place of the head's file", async () => {
    const { messages } = await run(checkOut('lfsMerge'), 'pull_request', 'lfsMerge', {}, 'lfsHead')
    expect([checks(), messages('warning')]).toEqual([[], [expect.stringContaining('gone.txt is in Git LFS')]])
  })

  test('if the head cannot be read, the merge is graded and nothing is put on the head', async () => {
    hub.faults = [{ when: /git\/trees/, reply: replyWith(403, {}, 'Resource not accessible') }]
    const { outputs, commands, messages } = await run(checkOut('otherMerge'), 'pull_request', 'otherMerge')
    expect([outputs.points, checks(), commands.filter(({ file }) => file)]).toEqual(['1', [], []])
    expect(messages('warning')).toEqual([
      expect.stringContaining('ref: ${{ github.event.pull_request.head.sha }}'),
    ])
  })
})
