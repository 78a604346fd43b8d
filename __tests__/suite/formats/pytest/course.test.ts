// One pytest course, through every entry.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { runAction } from '../../../support/action'
import { commit, git, playGitHub } from '../../../support/github'
import {
  exec,
  folder,
  freshHome,
  grade,
  read,
  readJson,
  ROOT,
  teach,
  VENV,
  verdicts,
} from '../../../support/world'

const COURSE = {
  'checkpy.yml': 'files: {shapes/: {points: 4, tests: [test_circle.py, test_square.py]}}',
  'tests/test_hello.py': `
    import pytest
    from hello import greet
    @pytest.mark.checkpy(points=3)
    @pytest.mark.parametrize("name", ["Ada", "Bo"])
    def test_greet(name):
        """greets"""
        assert greet(name) == f"Hello, {name}"`,
  'tests/test_circle.py': 'from shapes.circle import area\ndef test_area(): assert area(1) == 3',
  'tests/test_square.py': 'from shapes import square\ndef test_area(): assert square.area(2) == 4',
}
const RIGHT = {
  'hello.py': 'def greet(name):\n    return f"Hello, {name}"',
  'shapes/__init__.py': 'PI = 3',
  'shapes/circle.py': 'from . import PI\ndef area(r): return PI * r * r',
  'shapes/square.py': 'def area(side): return side * side',
}
const WRONG = {
  ...RIGHT,
  'hello.py': 'def greet(name):\n    return "Hello, Ada"',
  'shapes/square.py': 'def area(',
}
const within = (top, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${top}/${name}`, text]))

test('the action', async () => {
  const [hub, published] = [await playGitHub(ROOT), folder(COURSE)]
  commit(published)
  git(published, 'tag', 'v1')
  hub.repos['course/tests'] = { folder: published, releases: ['v1'] }
  const run = await runAction(hub, folder(WRONG), { tests: 'course/tests' }).finally(() => hub.close())
  expect([run.status, run.outputs.points, run.outputs['max-points']]).toEqual([1, '5', '10'])
  expect(run.summary).toMatch(/Expected: "Hello, Bo"[^]*SyntaxError/)
  expect(hub.checkRuns[0].output.annotations.map(({ path }) => path)).toEqual([
    'hello.py',
    'shapes/square.py',
  ])
})

test('the regrade', async () => {
  const [out, work] = [
    folder(),
    { ...within('right', RIGHT), ...within('wrong/hw1', WRONG), 'little/hello.py': '' },
  ]
  const run = await teach(['grade', folder(work), '--tests', folder(COURSE), '--out', out])
  const rows = parse(read(out, 'grades.csv'), { bom: true, columns: true })
  expect([run.status, ...rows.map((row) => `${row.student} ${row.points}/${row.max_points}`)]).toEqual([
    0,
    'little 0/10',
    'right 10/10',
    'wrong 5/10',
  ])
})

test('verify, and the bundle for Classroom 50', async () => {
  const course = folder({ ...COURSE, ...within('solutions', RIGHT) })
  await teach(['init', course, '--classroom50'])
  expect(existsSync(join(course, 'tests/helloTest.py'))).toBe(false)
  expect(await teach(['verify', course])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/6\/6[^]*0 problems/),
  })

  const cwd = folder(WRONG)
  const names = 'CLASSROOM SUBMISSION_TAG OWNER USERNAME COMMIT_URL RELEASE_URL REVIEW_URL'.split(' ')
  const env = {
    ...Object.fromEntries(names.map((name) => [name, 'x'])),
    ASSIGNMENT: 'hello',
    ASSIGNMENT_TYPE: 'individual',
  }
  const run = await exec(join(VENV, 'python'), [join(course, 'classroom50/autograder.py')], { cwd, env })
  expect([run.status, readJson(cwd, 'result.json').tests]).toEqual([
    0,
    [
      { 'test-name': "hello.py: greets (name='Ada')", passed: true, score: 3, 'max-score': 3 },
      { 'test-name': "hello.py: greets (name='Bo')", passed: false, score: 0, 'max-score': 3 },
    ],
  ])
})

test("a template repository's own files are never graded in the student's place", async () => {
  const template = {
    'test_calc.py': 'from src.calc import one\ndef test_one(): assert one() == 1',
    'src/calc.py': 'def one(): return 1',
  }
  for (const [code, letters] of [
    ['def one(): return 1', 'P'],
    ['def one(): return 2', 'F'],
  ]) {
    const run = await grade(template, { 'src/calc.py': code }, { args: ['--sandbox', 'off'] })
    expect(verdicts(run.file('calc'))).toBe(letters)
  }
})

describe('an interpreter without pytest', () => {
  // Wheels of the packages that are installed for development, so that nothing is fetched.
  const PACK = `
import importlib.metadata, re, sys, zipfile
for name in ("pytest", "pluggy", "iniconfig", "packaging", "pygments"):
    found = importlib.metadata.distribution(name)
    with zipfile.ZipFile(f"{sys.argv[1]}/{name}-{found.version}-py3-none-any.whl", "w") as wheel:
        for file in found.files:
            is_needed = name != "pygments" or not re.match(r"pygments/lexers/(?!_|python|diff)|.*_builtins", str(file))
            if is_needed and file.suffix != ".pyc" and file.parts[0] != "..":
                wheel.write(file.locate(), str(file))`
  const [wheels, bare] = [folder(), folder()]
  const args = ['--python', join(bare, 'bin/python')]
  const offline = { UV_OFFLINE: '1', UV_NO_CONFIG: '1', PIP_CONFIG_FILE: '/dev/null' }
  const suite = { 'tests/test_hello.py': COURSE['tests/test_hello.py'] }
  beforeAll(() => {
    execFileSync(join(VENV, 'python'), ['-c', PACK, wheels])
    execFileSync(join(VENV, 'python'), ['-m', 'venv', '--without-pip', bare])
  })

  test('gets the pinned one, once', async () => {
    const env = { ...freshHome(), ...offline, UV_FIND_LINKS: wheels }
    const runs = [await grade(suite, RIGHT, { args, env }), await grade(suite, RIGHT, { args, env })]
    expect(runs.map(({ results, stderr }) => [results?.points, /Installing.*pytest==/.test(stderr)])).toEqual(
      [
        [6, true],
        [6, false],
      ],
    )
  })

  test("installs nothing for CheckPy's format", async () => {
    const files = { ...suite, 'tests/helloTest.py': 'from checkpy import *\n@test()\ndef a(): pass' }
    const run = await grade(files, RIGHT, { args, env: { ...freshHome(), ...offline } })
    expect([run.results.points, run.stderr]).toEqual([1, ''])
  })
})
