// A grade depends on the submission and the tests alone.
import { chmodSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { users } from '../support/users'
import {
  folder,
  grade,
  gradeCases,
  read,
  readJson,
  seeded,
  teach,
  testFile,
  verdicts,
} from '../support/world'

const BUSY =
  'import time\ndef spin(seconds):\n    end = time.thread_time() + seconds\n    while time.thread_time() < end: pass\n'
const does = (body) => `${BUSY}def work():\n${body.replace(/^/gm, '    ')}\n    return "done"\n`
const SUITE = {
  'tests/workTest.py': testFile(`
    @test(timeout=0.6)
    def works(t): result = getFunction("work")(); t.description = result; assert result.startswith("done")
    @test()
    def loads(): outputOf()
    @test()
    def again(): outputOf(stdinArgs=[1], argv=["work.py", "again"])`),
}
const notebook = (source) => JSON.stringify({ cells: [{ cell_type: 'code', source }] })

/** By name: the verdicts, and the file. */
const STUDENTS = {
  plain: ['PP', does('pass')],
  slow: ['PP', does('spin(0.35)')],
  slowToo: ['PP', does('spin(0.36)')],
  endless: ['TP', does('while True: pass')],
  asleep: ['TP', does('time.sleep(5)')],
  crowd: ['TP', does('import os\nfor _ in range(2): os.fork()\nwhile True: pass')],
  dice: ['PP', does('import random\nreturn f"done {random.random()}"')],
  plots: ['PP', `import matplotlib.pyplot, pandas\n${does('pass')}`],
  barePackage: ['FP', does('import PIL\nPIL.Image')],
  looksAround: [
    'PP',
    does(
      "import os, sys\nreturn f\"done {len(os.listdir('/proc/self/fd'))} {sorted({'numpy', 'random', 'csv'} & set(sys.modules))}\"",
    ),
  ],
  leaks: [
    'PP',
    `import ctypes, os, sys\n${does('pass')}\nfd = os.open(".", os.O_PATH)\nif sys.argv[1:]:\n    for _ in range(1100): ctypes.CDLL(None).connect(fd, b"\\x01\\0name", 6)`,
  ],
  sockets: [
    'PP',
    does(
      'import socket\ns = socket.socket(socket.AF_UNIX); s.bind("s"); s.listen()\nsocket.socket(socket.AF_UNIX).connect("s")',
    ),
  ],
  crashes: ['FP', does('import ctypes\nctypes.string_at(0)')],
}

/** Without what differs by its nature: timings, and the line at which a timeout struck. */
const essence = ({ seed, points, doubtful, tests }) => ({
  seed,
  points,
  doubtful,
  tests: tests.map(({ status, description, message }) => [
    status,
    description,
    status === 'timeout' ? '' : message,
  ]),
})

test('in any order, at any --jobs, whole or in shards, each student gets the results that they get alone', async () => {
  const suite = folder(SUITE)
  const alone = {}
  for (const [name, [expected, code]] of Object.entries(STUDENTS)) {
    const { file } = await grade(suite, { 'work.py': code }, { args: ['--sandbox', 'required'] })
    expect([name, verdicts(file('work'))]).toEqual([name, `${expected}P`])
    alone[name] = essence(file('work'))
  }
  const random = seeded(12)
  for (const [jobs, shards] of [
    [1, 1],
    [4, 2],
  ]) {
    const order = Object.keys(STUDENTS).map((name) => `${Math.floor(random() * 900) + 100}-${name}`)
    const students = folder(
      Object.fromEntries(order.map((id) => [`${id}/work.py`, STUDENTS[id.slice(4)][1]])),
    )
    const outs = Array.from({ length: shards }, () => folder())
    await Promise.all(
      outs.map((out, at) =>
        teach([
          'grade',
          students,
          '--tests',
          suite,
          '--out',
          out,
          '--jobs',
          `${jobs}`,
          '--shard',
          `${at + 1}/${shards}`,
        ]),
      ),
    )
    const got = outs.flatMap((out) =>
      readdirSync(join(out, 'students')).map((id) => [
        id.slice(4),
        essence(readJson(out, 'students', id, 'results.json').files[0]),
      ]),
    )
    expect(Object.fromEntries(got)).toEqual(alone)
  }
})

test('where waiting cannot be measured, a timeout is tried again alone, and is not kept', async () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f']
  const suite = folder({
    'tests/workTest.py': testFile('@test(timeout=1)\ndef works(): getFunction("work")()'),
  })
  // Each hangs the first time, and then passes only if no other holds the lock. Real work in a crowd
  // would depend on what else this machine is running.
  const shared = folder({ lock: '' })
  const slowInCompany = (name) =>
    does(
      [
        'import fcntl, os',
        `lock, tried = open("${shared}/lock"), "${shared}/${name}"`,
        'if not os.path.exists(tried):',
        '    os.mkdir(tried); fcntl.flock(lock, fcntl.LOCK_SH); time.sleep(30)',
        'fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB); time.sleep(0.1)',
      ].join('\n'),
    )
  const students = folder({
    ...Object.fromEntries(names.map((name) => [`${name}/work.py`, slowInCompany(name)])),
    'loop/work.py': STUDENTS.endless[1],
  })
  const out = folder()
  const args = ['grade', students, '--tests', suite, '--out', out, '--jobs', '7', '--sandbox', 'auto']
  const regrade = () => teach(args, { env: { CHECKPY_PORTABLE: '1' } })
  await regrade()
  const files = [...names, 'loop'].map((name) => readJson(out, 'students', name, 'results.json').files[0])
  expect(files.map(({ points, doubtful }) => [points, doubtful])).toEqual([
    ...names.map(() => [1, undefined]),
    [0, true],
  ])
  expect(read(out, 'grades.csv').match(/^\w+(?=,.*machine was busy)/gm)).toEqual(['loop'])
  expect((await regrade()).stdout).toMatch(/Graded 1; 6 unchanged/)
})

test('no submission can end a regrade', async () => {
  const students = folder({
    'blank/work.ipynb': notebook('\n'.repeat(8_000_000)),
    'nested/work.ipynb': `{"cells": [], "metadata": [${'{},'.repeat(3_000_000)}0]}`,
    'long/work.py': `#\xe9${'\n'.repeat(8_000_000)}`,
    'right/work.py': STUDENTS.plain[1],
  })
  const out = folder()
  await teach(['grade', students, '--tests', folder(SUITE), '--out', out], {
    env: { NODE_OPTIONS: '--max-old-space-size=256' },
  })
  const file = (name) => readJson(out, 'students', name, 'results.json').files[0]
  expect(file('right').points).toBe(3)
  expect(['blank', 'nested', 'long'].map((name) => file(name).problem.message)).toEqual([
    expect.stringContaining('more than 200,000 lines in its cells'),
    expect.stringContaining('too much output'),
    expect.stringContaining('more than 200,000 lines'),
  ])
})

test('a deeply nested test file is a fault of that file alone', async () => {
  const { file } = await gradeCases({
    sum: { test: `@test()\ndef a(): assert ${'1 + '.repeat(50_000)}1` },
    attributes: { test: `@test()\ndef a(): assert file${'.parent'.repeat(900)}` },
    fine: { test: '@test()\ndef a(): pass' },
  })
  for (const name of ['sum', 'attributes']) {
    expect(file(name).problem).toMatchObject({
      fault: 'tests',
      message: expect.stringMatching(`${name}Test.py.*nested too deeply`),
    })
  }
  expect(file('fine').points).toBe(1)
})

describe.each(users())('as $name', ({ own, env, options }) => {
  test('files and folders with mode 0 are graded, and left as they were', async () => {
    const work = own(folder({ 'src/work.py': does('open("data.txt").read()'), 'src/data.txt': '' }))
    const closed = ['src/work.py', 'src/data.txt', 'src'].map((path) => join(work, path))
    for (const path of closed) chmodSync(path, 0)
    const { results } = await grade(SUITE, work, { ...options, env })
    expect([results.points, statSync(closed[2]).mode & 0o777]).toEqual([3, 0])
    chmodSync(closed[2], 0o700)
    expect(statSync(closed[0]).mode & 0o777).toBe(0)
  })

  test('the memory of a program that may not be read counts', async () => {
    const code = `
      import os, shutil, subprocess, sys
      shutil.copy(os.path.realpath(sys.executable), "hidden"); os.chmod("hidden", 0o111)
      eat = "import time; block = b'x' * 140 * 2**20; time.sleep(3)"
      env = {**os.environ, "PYTHONHOME": sys.base_prefix, "LD_LIBRARY_PATH": sys.base_prefix + "/lib"}
      for each in [subprocess.Popen(["./hidden", "-c", eat], env=env) for _ in range(3)]: assert each.wait() == 0`
    const { file } = await gradeCases(
      { eats: { code, test: '@test(timeout=60)\ndef a(): outputOf()' } },
      { ...options, env, suiteFiles: { 'checkpy.yml': 'memory: 100' } },
    )
    expect(file('eats').tests[0].message).toMatch(/out of memory/)
  })
})
