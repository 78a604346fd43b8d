import { cpSync, existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { CLASS_TESTS, generateClass } from '../support/class'
import { commit, git, playGitHub, replyWith } from '../support/github'
import {
  copyBundle,
  exec,
  folder,
  freshHome,
  read,
  readJson,
  ROOT,
  startCommand,
  teach,
  testFile,
  until,
  write,
} from '../support/world'

const { files, points } = generateClass(24)
const [tests, submissions] = [folder(CLASS_TESTS), folder(files)]
const rowsIn = (out) => parse(read(out, 'grades.csv'), { bom: true, columns: true })
const argsFor = (out, ...args) => ['grade', submissions, '--tests', tests, '--out', out, ...args]
const whole = folder()
let first

beforeAll(async () => (first = await teach(argsFor(whole))))

test('everyone gets their grade and the same maximum, for the files that anyone handed in', () => {
  expect(first).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('anyone handed in: café.py and square.py'),
    stderr: expect.stringContaining('Graded 24/24\n'),
  })
  const rows = rowsIn(whole)
  const named = (student) => student.replace(/^'/, '').replace('\\n', '\n')
  expect(Object.fromEntries(rows.map((row) => [named(row.student), Number(row.points)]))).toEqual(points)
  expect(rows.find(({ student }) => student === 'student-0009')).toMatchObject({
    student: 'student-0009',
    points: '2',
    max_points: '4',
    percent: '50',
    status: 'graded',
    'café.py': '1',
    'square.py': '1',
    attention: '',
  })
  expect(rows.find(({ student }) => student === 'student-0014')).toMatchObject({
    points: '0',
    max_points: '4',
    status: 'missing',
  })
})

test('the gradebook suits Excel, and each student has results and feedback beside it', () => {
  expect(read(whole, 'grades.csv')).toMatch(
    /^\ufeffstudent,points,max_points,percent,status,café.py,square.py,attention,automatic_points,override,comment,late,hours_late,submitted_at,name,id\r\n/,
  )
  expect(rowsIn(whole).filter(({ student }) => /^[=+@-]/.test(student))).toEqual([])
  expect(new Set(readdirSync(join(whole, 'students')).map((name) => name.toLowerCase())).size).toBe(24)
  expect(readJson(whole, 'students/student-0008/results.json').points).toBe(4)
  expect(read(whole, 'students/student-0017/feedback.md')).toContain('square(3) returned 6')
})

describe('shards', () => {
  const parent = folder()
  const shards = [1, 2, 3, 4].map((part) => join(parent, `shard-${part}`))
  beforeAll(() => Promise.all(shards.map((out, at) => teach(argsFor(out, '--shard', `${at + 1}/4`)))))

  test('merge into the gradebook of the whole', async () => {
    const out = folder()
    expect((await teach(['merge', parent, '--out', out])).status).toBe(0)
    expect([rowsIn(shards[0]).length, read(out, 'grades.csv')]).toEqual([6, read(whole, 'grades.csv')])
  })

  test('are refused when one is missing, doubled, unfinished, or of another commit or deadline', async () => {
    const altered = (change) => {
      const copy = folder()
      cpSync(shards[3], copy, { recursive: true })
      return write(copy, { 'regrade.json': JSON.stringify({ ...readJson(copy, 'regrade.json'), ...change }) })
    }
    const lasts = [
      [],
      [shards[3], altered({})],
      [altered({ isFinished: false })],
      [altered({ tests: { source: 'a/b', ref: 'v2', sha: 'b'.repeat(40) } })],
      [altered({ due: '2026-12-18 23:59 UTC' })],
    ]
    const out = folder()
    const runs = await Promise.all(
      lasts.map((last) => teach(['merge', ...shards.slice(0, 3), ...last, '--out', out])),
    )
    const reasons = [
      /4\/4 is missing/,
      /4\/4 is there more than once/,
      /not finished/,
      /different commits/,
      /different deadlines/,
    ]
    expect(runs).toMatchObject(
      reasons.map((reason) => ({ status: 2, stderr: expect.stringMatching(reason) })),
    )
    expect(readdirSync(out)).toEqual([])
  })
})

test('after a kill, the same command goes on where it stopped', async () => {
  const out = folder()
  const args = argsFor(out, '--jobs', '1')
  const killed = startCommand('checkpy-teach', args)
  await until(() => killed.stderr.includes('Graded 3/24'))
  killed.child.kill('SIGKILL')
  await killed.done
  expect(existsSync(join(out, 'grades.csv'))).toBe(false)
  expect((await teach(args)).stdout).toMatch(/; ([3-9]|1\d|2[0-3]) unchanged/)
  expect(read(out, 'grades.csv')).toBe(read(whole, 'grades.csv'))
})

test('only what changed is graded again', async () => {
  const [suite, work, out, bundle, venv] = [
    folder(CLASS_TESTS),
    folder({ 'a/square.py': '', 'b/square.py': '' }),
    folder(),
    folder(),
    folder(),
  ]
  copyBundle(bundle)
  await exec('python3', ['-m', 'venv', '--without-pip', venv])
  const packages = join('lib', readdirSync(join(venv, 'lib'))[0], 'site-packages')
  const args = ['grade', work, '--tests', suite, '--out', out, '--files', 'square.py', 'café']
  const changes = {
    nothing: () => undefined,
    submission: () => write(work, { 'a/square.py': 'def square(x): return 9' }),
    results: () => write(out, { 'students/b/results.json': '{"cut' }),
    tests: () => write(suite, { 'tests/helper.py': '' }),
    limits: () => write(suite, { 'checkpy.yml': 'timeout: 2' }),
    interpreter: () => args.push('--python', join(venv, 'bin/python')),
    packages: () => write(venv, { [join(packages, 'new-1.0.dist-info/METADATA')]: '' }),
    grader: () => write(bundle, { 'licenses.txt': 'newer' }),
  }
  await teach(args, { bundle })
  const regraded = {}
  for (const [name, change] of Object.entries(changes)) {
    change()
    regraded[name] = Number(/Graded (\d+);/.exec((await teach(args, { bundle })).stdout)[1])
  }
  expect(regraded).toEqual({
    nothing: 0,
    submission: 1,
    results: 1,
    tests: 2,
    limits: 2,
    interpreter: 2,
    packages: 2,
    grader: 2,
  })
})

test('a fault in the tests is marked, and never a zero', async () => {
  const [suite, out] = [folder({ ...CLASS_TESTS, 'tests/caféTest.py': 'def (' }), folder()]
  const run = await teach([
    'grade',
    folder({ 'a/square.py': 'square = abs' }),
    '--tests',
    suite,
    '--files',
    'square,café',
    '--out',
    out,
  ])
  expect(run).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/1 student got no grade.*caféTest.py, line 1/),
  })
  expect(rowsIn(out)).toMatchObject([
    { points: '', percent: '', status: 'error', 'square.py': '1', 'café.py': '' },
  ])
})

test('a bulk download works as it is, with the results inside it, or from the folder above', async () => {
  const [top, prefix] = ['intro-hw1_submissions_2026_10_01_T_12_00_00', 'intro-hw1-']
  const root = folder({
    [`${top}/scores.csv`]: '',
    [`${top}/${prefix}a/square.py`]: '',
    [`${top}/${prefix}a/result.json`]: '',
    [`${top}/${prefix}group-2/.git/HEAD`]: '',
  })
  const out = join(root, top, 'grades')
  for (const source of [join(root, top), join(root, top), root]) {
    await teach(['grade', source, '--tests', tests, '--out', out])
    expect(rowsIn(out).map(({ student }) => student)).toEqual([`${prefix}a`, `${prefix}group-2`])
  }
})

test('no submission can read another, or the results', async () => {
  const [work, out] = [folder({ 'a/spy.py': '' }), folder()]
  write(work, { 'b/spy.py': `open("${work}/a/spy.py")`, 'c/spy.py': `open("${out}/regrade.json")` })
  const suite = folder({ 'spyTest.py': testFile('@test()\ndef a(): outputOf()') })
  const scores = async (...args) =>
    teach(['grade', work, '--tests', suite, '--out', out, ...args]).then(() =>
      rowsIn(out).map((row) => row.points),
    )
  expect([await scores(), await scores('--sandbox', 'off')]).toEqual([
    ['1', '0', '0'],
    ['1', '1', '1'],
  ])
})

test('--org takes the repos from GitHub, page by page, and records their commits', async () => {
  const hub = await playGitHub(ROOT)
  const [right, published] = [folder({ 'square.py': 'def square(x): return x * x' }), folder(CLASS_TESTS)]
  const [sha, testsSha] = [commit(right), commit(published)]
  git(published, 'tag', 'v1')
  for (let index = 0; index < 120; index++) hub.repos[`class/hw0-${index}`] = {}
  Object.assign(hub.repos, {
    'class/hw1-done': { folder: right, token: 'secret' },
    'class/hw1-empty': {},
    'class/hw1-unreachable': { folder: right },
    'course/tests': { folder: published, releases: ['v1'] },
  })
  hub.faults = [
    { when: /orgs/, times: 1, reply: replyWith(429, { 'retry-after': 1 }, 'secondary rate limit') },
    { when: /unreachable/, reply: replyWith(403) },
  ]
  const [out, env] = [folder(), { ...freshHome(), GITHUB_API_URL: hub.url, GH_TOKEN: 'secret' }]
  const pinned = (await teach(['resolve', '--tests', 'course/tests'], { env })).stdout.trim()
  const { status } = await teach(
    ['grade', '--org', 'class', '--prefix', 'hw1-', '--tests', pinned, '--out', out],
    { env },
  )
  await hub.close()
  expect([pinned, status, hub.violations]).toEqual([`course/tests@${testsSha}`, 2, []])
  expect(rowsIn(out).map((row) => [row.student, row.points, row.max_points, row.status, row.commit])).toEqual(
    [
      ['done', '3', '3', 'graded', sha],
      ['empty', '0', '3', 'missing', ''],
      ['unreachable', '', '3', 'error', ''],
    ],
  )
})

test('--out never replaces files that are not its own', async () => {
  const cwd = folder({ 'students/a/square.py': 'mine', 'other/a/square.py': '' })
  for (const source of ['students', 'other']) {
    expect(await teach(['grade', source, '--tests', tests, '--out', '.'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a new folder'),
    })
  }
  expect((await teach(['merge', whole, '--out', '.'], { cwd })).status).toBe(2)
  expect(read(cwd, 'students/a/square.py')).toBe('mine')
})
