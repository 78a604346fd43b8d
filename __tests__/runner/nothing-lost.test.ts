import { readdirSync } from 'node:fs'
import { processesMentioning, users } from '../support/users'
import {
  dedent,
  folder,
  grade,
  gradeCases,
  startCommand,
  testFile,
  until,
  verdicts,
  write,
} from '../support/world'

// The last two tests rely on what the first left behind, so a restart must bring that back.
const around = (seconds) => `
  import os
  @test()
  def earlier():
      os.environ["NOTE"] = "kept"; open("note.txt", "w").write("kept"); getModule().note = "kept"
  @test(timeout=${seconds})
  def nasty(): assert getFunction("nasty")() == "done"
  @passed(earlier)
  def later():
      assert [os.environ["NOTE"], open("note.txt").read(), getModule().note] == ["kept"] * 3
      assert outputOf(src="print(len(bytes(50_000_000)))") == "50000000\\n"
  @test()
  def wrong(): assert getModule().note == "lost"`
const HEAD = 'import ctypes, os, subprocess, sys, threading, time\ndef nasty():\n'
const nasty = (body, seconds = 30) => ({
  test: around(seconds),
  code: `${HEAD}${dedent(`\n${body}`).replace(/^(?=.)/gm, '    ')}    return "done"\n`,
})

const ANYWHERE = {
  loop: [nasty('while True: pass', 1), 'T', /time limit of 1 second[^]*line 3/],
  swallowing: [
    nasty('while True:\n    try: time.sleep(9)\n    except BaseException: pass', 1),
    'T',
    /time limit[^]*line 4/,
  ],
  inC: [nasty('10**10**9', 1), 'T', /time limit[^]*line 3/],
  asking: [nasty('while True:\n    try: input()\n    except: pass', 1), 'T', /kept asking for more input/],
  printing: [
    nasty('while True:\n    try: print("x" * 100000)\n    except BaseException: pass'),
    'F',
    /printed more than 128 MB[^]*line 4/,
  ],
  recursion: [nasty('nasty()'), 'F', /RecursionError[^]*base case/],
  segfault: [nasty('ctypes.string_at(0)'), 'F', /segmentation fault[^]*line 3/],
  hardExit: [nasty('os._exit(0)'), 'F', /os._exit/],
  exiting: [nasty('sys.exit()'), 'F', /called exit\(\)[^]*use return/],
  interrupt: [nasty('raise KeyboardInterrupt'), 'F', /KeyboardInterrupt/],
  closing: [nasty('sys.stdout.close(); print("x")'), 'F', /closed sys.stdout/],
  replacing: [nasty('sys.stdout = None; return'), 'F', /replaced sys.stdout/],
  silent: [nasty('os.closerange(3, 1024)'), 'F', /ended Python itself|broke off|crashed/],
  thread: [
    nasty('threading.Thread(target=lambda: time.sleep(999)).start()', 1),
    'T',
    /a thread that it started was still running/,
  ],
  daemon: [
    nasty(
      'def spam():\n    while True: print("x"); time.sleep(0.001)\nthreading.Thread(target=spam, daemon=True).start()',
    ),
    'P',
    /left a thread running/,
  ],
  forked: [nasty('pid = os.fork()\nif pid == 0: return "copy"\nos.waitpid(pid, 0)'), 'P', /^$/],
}
const ON_LINUX = {
  child: [
    nasty('subprocess.Popen(["sleep", "999"], start_new_session=True)'),
    'P',
    /left a child process running/,
  ],
}
// These end by themselves, a little past their limits, so that they can run without a sandbox too.
const LIMITED = {
  growing: [
    nasty('global items\nitems = []\nfor _ in range(600): items.append(b"x" * 2**20)'),
    'F',
    /out of memory \(the limit is 128 MB\)[^]*line 5/,
  ],
  shared: [
    nasty(
      'import mmap\nblock = mmap.mmap(-1, 600 * 2**20)\nfor _ in range(600): block.write(b"x" * 2**20)\ntime.sleep(1)',
    ),
    'F',
    /out of memory/,
  ],
  forking: [
    nasty(
      'for _ in range(200):\n    if os.fork() == 0: os.setsid(); time.sleep(2); os._exit(0)\nfor _ in range(200): os.wait()',
    ),
    'F',
    /more than 128 processes/,
  ],
  bigFile: [nasty('with open("big", "wb") as file: file.truncate(300 * 2**20)'), 'F', /past the size limit/],
  disk: [
    nasty(
      'for n in range(9):\n    with open(f"f{n}", "wb") as file:\n        for _ in range(128): file.write(b"x" * 2**20)\ntime.sleep(2)',
    ),
    'F',
    /too much disk/,
  ],
}

const TWO = '\n@test(points=2)\ndef a(): pass\n@test()\ndef b(): pass\n'
const HANG = '__import__("time").sleep(999)'
const HANGING = {
  afterHangs: { test: `def after():\n    ${HANG}${TWO}` },
  beforeHangs: { test: `def before():\n    ${HANG}${TWO}` },
  loadHangs: { test: `${HANG}${TWO}` },
  studentHangs: { test: `f = getFunction("f")${TWO}`, code: HANG },
  resultHangsLoad: { test: `__import__("time").sleep(getModule().WAIT or 0)${TWO}`, code: 'WAIT = 999' },
  resultHangsHook: {
    test: `def before(): __import__("time").sleep(getModule().WAIT or 0)${TWO}`,
    code: 'WAIT = 999',
  },
}

// Outside a test, the time limit is at least ten seconds. These sleep through it while the others run.
let hangingRuns
beforeAll(() => {
  hangingRuns = Promise.all(Object.entries(HANGING).map(([name, each]) => gradeCases({ [name]: each })))
})
afterAll(() => hangingRuns)

function gradeAll(table, options) {
  const cases = Object.fromEntries(Object.entries(table).map(([name, [each]]) => [name, each]))
  const config = 'growing' in table ? 'files: {growing: {memory: 128}, shared: {memory: 128}}' : ''
  return gradeCases(cases, { suiteFiles: { 'checkpy.yml': config }, ...options })
}

// Root's privileges can change only how signals and limits work, so the rest runs as one user.
const AS_ROOT = { loop: ANYWHERE.loop, segfault: ANYWHERE.segfault }

const ways = [
  ...users().map((user) => ({
    ...user,
    table: { ...(user.name === 'root' ? AS_ROOT : ANYWHERE), ...ON_LINUX, ...LIMITED },
    sandbox: 'required',
  })),
  {
    name: 'on a system with no fork',
    own: (path) => path,
    env: { CHECKPY_PORTABLE: '1' },
    options: {},
    table: ANYWHERE,
    sandbox: 'auto',
  },
]

describe.each(ways)('$name', ({ own, env, options, table, sandbox }) => {
  const temp = own(folder())
  const settings = { ...options, env: { ...env, TMPDIR: temp }, args: ['--sandbox', sandbox] }
  let run
  beforeAll(async () => (run = await gradeAll(table, settings)))

  test.each(Object.keys(table))('"%s" affects only its own test, and is named', (name) => {
    const [, verdict, cause] = table[name]
    const file = run.file(name)
    expect(file.tests[1].message + file.notices.join()).toMatch(cause)
    expect([verdicts(file), file.maxPoints, file.status]).toEqual([`P${verdict}PF`, 4, 'graded'])
  })

  test('no process or folder is left', () => {
    expect([processesMentioning(temp), readdirSync(temp)]).toEqual([[], []])
  })

  const scribbling = (bytes, seconds) =>
    nasty(`for fd in range(3, 30):\n    try: os.write(fd, ${bytes})\n    except OSError: pass`, seconds)

  test('garbage on the wire fails that one test', async () => {
    const frame = (text) => `b"\\x93ckp" + len(${text}).to_bytes(8, "little") + ${text}`
    const cases = {
      junk: scribbling(`b'{"type": "done"}\\n\\xff\\n'`),
      deep: scribbling(frame('(b"[" * 10**6)'), 5),
      huge: scribbling('b"\\x93ckp" + b"\\xff" * 8'),
      unfinished: scribbling('b"\\x93ckp" + (10**6).to_bytes(8, "little")', 1),
    }
    const { file } = await gradeCases(cases, settings)
    const found = Object.keys(cases).map((name) => verdicts(file(name)))
    expect(found).toEqual(['PFPF', 'PFPF', 'PFPF', 'PTPF'])
    expect(file('junk').tests[1].message).toMatch(/sent the tests something that they could not read/)
  })

  test('in a shared process, garbage on the channel is an error for that file alone', async () => {
    const { file } = await gradeCases(
      { a: scribbling(`b'{"type": "done"}\\n\\xff\\n'`), b: nasty('pass') },
      { ...settings, suiteFiles: { 'checkpy.yml': 'isolation: off' } },
    )
    expect(['a', 'b'].map((name) => [verdicts(file(name)), file(name).maxPoints])).toEqual([
      ['PEEE', 4],
      ['PPPF', 4],
    ])
    expect(file('a').problem.message).toMatch(/result channel/)
  })

  test.each(sandbox === 'auto' ? ['SIGINT', 'SIGTERM'] : ['SIGINT', 'SIGTERM', 'SIGKILL'])(
    'nothing is left after %s',
    async (signal) => {
      const escape = sandbox === 'auto' ? '' : 'os.setsid(); os.mkdir("closed"); open("closed/x", "w"); '
      const code = `import os, time\nif os.fork() == 0: ${escape}os.execvp("sleep", ["sleep", "170"])\ntime.sleep(170)`
      const suite = folder({ 'tests/aTest.py': testFile('@test(timeout=170)\ndef a(): outputOf()') })
      const running = startCommand('checkpy', ['--tests', suite, ...settings.args], {
        ...settings,
        cwd: folder({ 'a.py': code }),
      })
      await until(() => processesMentioning(`HOME=${temp}`).length > 0)
      running.child.kill(signal)
      await running.done
      if (signal === 'SIGKILL') await until(() => processesMentioning(temp).length === 0)
      expect([processesMentioning(temp), readdirSync(temp), running.stdout]).toEqual([[], [], ''])
    },
  )
})

test('with the sandbox off, the same acts pass those limits', async () => {
  const { file } = await gradeAll(LIMITED, { args: ['--sandbox', 'off'] })
  expect(Object.keys(LIMITED).map((name) => verdicts(file(name)))).toEqual(Array(5).fill('PPPF'))
})

test.each(users())(
  'as $name, a fork bomb and a closed, deep folder are cleared away',
  async ({ own, env, options }) => {
    const temp = own(folder())
    const bomb = nasty('for _ in range(10): os.fork()\ntime.sleep(20)')
    const deep = nasty(
      'for _ in range(3000): os.mkdir("d"); os.chdir("d")\nos.mkdir("closed", 0)\ntime.sleep(20)',
    )
    const { file } = await gradeCases({ bomb, deep }, { ...options, env: { ...env, TMPDIR: temp } })
    expect([
      verdicts(file('bomb')),
      verdicts(file('deep')),
      processesMentioning(temp),
      readdirSync(temp),
    ]).toEqual(['PFPF', 'PFPF', [], []])
  },
)

describe('outside the tests', () => {
  const files = {}
  beforeAll(async () => {
    const quick = await gradeCases({
      afterFails: { test: `def after(): 1 / 0${TWO}` },
      beforeFails: { test: `def before(): 1 / 0${TWO}` },
      importFails: { test: `from importFails import f${TWO}`, code: 'def f(:' },
      nameLacks: { test: `from nameLacks import f${TWO}` },
      parseFails: { test: `import ast\ntree = ast.parse(open(file).read())${TWO}`, code: 'def f(:' },
      lineLacks: { test: `third = outputOf().splitlines()[2]${TWO}` },
      fileLacks: { test: `require("data.csv")${TWO}` },
      typo: { test: `f = getFunction("f")\nonyl("typo.py")${TWO}`, code: 'def f(): pass' },
      noTests: { test: '@test\ndef a(): pass' },
    })
    for (const { results } of [quick, ...(await hangingRuns)]) {
      for (const file of results.files) files[file.name.replace(/\.py$/, '')] = file
    }
  })

  test.each(['afterHangs', 'afterFails'])('%s changes no verdict', (name) => {
    expect([verdicts(files[name]), files[name].problem]).toEqual(['PP', undefined])
  })

  test.each([
    ['beforeHangs', /before\(\) in the test file did not finish.*beforeHangsTest.py, line 3/],
    ['loadHangs', /Loading the test file did not finish.*line 2/],
    ['beforeFails', /beforeFailsTest.py, line 2: ZeroDivisionError/],
    ['typo', /typoTest.py, line 3: NameError/],
    ['noTests', /line 2: TypeError: write @test\(\) with parentheses/],
  ])('%s is a fault in the tests', (name, message) => {
    expect(files[name]).toMatchObject({
      status: 'error',
      problem: { fault: 'tests', message: expect.stringMatching(message) },
    })
  })

  test.each([
    ['studentHangs', /time limit[^]*studentHangs.py, line 1/],
    ['resultHangsLoad', /could not start.*your code.*line 2 did not finish/],
    ['resultHangsHook', /could not start.*your code.*line 2 did not finish/],
    ['importFails', /SyntaxError[^]*importFails.py, line 1/],
    ['nameLacks', /has no function or variable named f/],
    ['parseFails', /SyntaxError[^]*parseFails.py, line 1/],
    ['lineLacks', /printed nothing/],
    ['fileLacks', /not handed in: data.csv/],
  ])("%s is the student's failure, with the maximum unchanged", (name, message) => {
    expect(files[name]).toMatchObject({
      status: 'graded',
      points: 0,
      maxPoints: 3,
      problem: { fault: 'submission', message: expect.stringMatching(message) },
    })
  })

  test.each([
    ['missing', {}],
    ['empty', { 'a.py': '' }],
    ['broken', { 'a.py': 'def (' }],
    ['binary', { 'a.py': Buffer.from([0x7f, 0x45, 0, 0, 0xff, 1, 0]) }],
  ])('the maximum is the same for a %s file', async (_, files) => {
    const suite = {
      'tests/aTest.py': testFile(
        'import a\nonly("a.py")\nrequire("a.py")\nf = a.f\nfor n in range(3): globals()[f"t{n}"] = test(points=2)(lambda: f())',
      ),
    }
    expect((await grade(suite, files, { args: ['a'] })).results).toMatchObject({
      points: 0,
      maxPoints: 6,
      complete: true,
    })
  })
})

describe('a large submission', () => {
  const suite = { 'tests/aTest.py': testFile('import os\n@test()\ndef a(): assert os.listdir() == ["a.py"]') }
  const strays = (prefix, count) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`${prefix}/${at % 50}/${at}.py`, '']))

  test('is graded without its committed environment', async () => {
    expect(
      (await grade(suite, { 'a.py': '', 'my-env/pyvenv.cfg': '', ...strays('my-env/lib', 10_000) })).results
        .points,
    ).toBe(1)
  })

  test('is refused past the limit, with the cause', async () => {
    const { file } = await grade(suite, write(folder({ 'a.py': '' }), strays('junk', 20_001)), {
      args: ['a'],
    })
    expect(file('a')).toMatchObject({
      points: 0,
      maxPoints: 1,
      problem: { message: expect.stringContaining('more than 20,000 files') },
    })
  })
})
