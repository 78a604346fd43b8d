import { notebook } from '../support/notebooks'
import { exec, folder, grade, testFile, verdicts } from '../support/world'

const FILES = {
  'helper.py': 'ONE = 1\ndef double(x): return 2 * x * ONE\nWHO = __name__',
  'inner.py': 'TOTAL = seen + 1',
  'data/one.txt': '1',
  'my data/one.txt': '2',
}

/** Each notebook leaves a value in `result`. */
const NOTEBOOKS = {
  prompts: ['>>> def f():\n...     return 1\n>>> result = f()'],
  latePrompt: ['x = 1\n>>> result = x + 1'],
  numberedPrompts: ['In [1]: def f():\n   ...:     return 2\n   ...:\nIn [2]: result = f()'],
  doctest: ['def f():\n    """\n    >>> f()\n    1\n    """\nresult = f.__doc__.split()'],
  ellipsis: ['def f():\n    ...\nresult = f()'],
  indented: ['  x = 1\n  result = x'],
  awaits: ['import asyncio\nasync def f():\n    await asyncio.sleep(0)\n    return 3', 'result = await f()'],
  lateFuture: [
    'x = 1',
    'from __future__ import annotations',
    'def f(a: Nope): pass\nresult = f.__annotations__',
  ],
  automagic: ['pwd', 'ls', 'cd data', 'result = open("one.txt").read()'],
  shadowedMagic: ['def run(x): global result; result = x', 'run (4)', 'ls = 3', 'ls'],
  run: ['%run helper.py', 'result = double(4), WHO'],
  runBare: ['run helper', 'result = ONE'],
  runInside: ['seen = 1', '%run -i inner.py', 'result = TOTAL'],
  cd: ['%cd "my data"', 'result = open("one.txt").read()', '%cd ../data', 'result += open("one.txt").read()'],
  cdNowhere: ['%cd nowhere', 'result = 1'],
  env: ['%env COLOUR=dark red', 'import os\nresult = os.environ["COLOUR"]'],
  writefile: [
    '%%writefile made.py\nTEXT = "é\\n"\n# %s',
    '%%writefile -a made.py\nMORE = 2\n',
    'import made\nresult = made.TEXT, made.MORE, open("made.py").read()',
  ],
  timeitScope: ['x = 1', '%%timeit -n1 -r1\nx = 2', '%timeit -n1 -r1 x = 3', 'result = x'],
  timeScope: ['%%time\nx = 2', '%time y = 3', 'z = %time x + y', 'result = x, y, z'],
  capture: ['%%capture\nx = 5\nprint(x)', 'result = x'],
  operators: ['x = (7\n% 4)\ny = (1\n!= 2)\nt = """\n%time\n!a"""', 'result = x, y, t'],
  backslash: ['x = 7 \\\n% 4\nt = "a\\\n%pwd"', 'result = x, t'],
  inBlock: ['if True:\n    %time x = 1\n    %pwd\nresult = x'],
}

const ORACLE = `
import json, sys
from IPython.core.interactiveshell import InteractiveShell
import os, shutil, tempfile
shell, home, answers = InteractiveShell.instance(), os.getcwd(), {}
for name, cells in json.loads(sys.argv[1]).items():
    shell.reset()
    os.chdir(shutil.copytree(home, os.path.join(tempfile.mkdtemp(dir=sys.argv[2]), "work")))
    sys.path.insert(0, os.getcwd())
    for cell in cells:
        shell.run_cell(cell).raise_error()
    answers[name] = repr(shell.user_ns["result"])
print("\\n" + json.dumps(answers))
`

describe('a notebook gives what it gives in IPython', () => {
  let run, answers
  beforeAll(async () => {
    const oracle = await exec('python3', ['-c', ORACLE, JSON.stringify(NOTEBOOKS), folder()], {
      cwd: folder(FILES),
      env: { IPYTHONDIR: folder() },
    })
    expect(oracle).toMatchObject({ status: 0 })
    answers = JSON.parse(oracle.stdout.trim().split('\n').at(-1))
    const each = (make) => Object.fromEntries(Object.keys(NOTEBOOKS).map(make))
    const tests = each((name) => [
      `tests/${name}Test.py`,
      testFile(`@test()\ndef a(): assert repr(getModule().result) == ${JSON.stringify(answers[name])}`),
    ])
    run = await grade(tests, { ...FILES, ...each((name) => [`${name}.ipynb`, notebook(...NOTEBOOKS[name])]) })
  })

  test.each(Object.keys(NOTEBOOKS))('%s', (name) => {
    expect(run.file(name).tests).toMatchObject([{ status: 'passed', message: '' }])
  })
})

const calls = (...names) =>
  testFile(
    names.map((name) => `@test()\ndef ${name}_works(): assert getFunction("${name}")() == 1`).join('\n'),
  )

test('with failing-cells: skip, a cell costs only the tests that need it', async () => {
  const book = notebook(
    'def f(): return 1',
    'raise NotImplementedError\ndef g(): return 1',
    'def h(:\n    return 1',
    'def k(): return 1',
  )
  const suite = { 'tests/aTest.py': calls('f', 'g', 'h', 'k') }
  const [stops, skips] = await Promise.all(
    ['stop', 'skip'].map((mode) =>
      grade({ ...suite, 'checkpy.yml': `failing-cells: ${mode}` }, { 'a.ipynb': book }),
    ),
  )
  expect([stops, skips].map(({ file }) => verdicts(file('a')))).toEqual(['FFFF', 'PFFP'])
  expect(
    skips
      .file('a')
      .tests.slice(1, 3)
      .map(({ message }) => message),
  ).toEqual([
    'a.ipynb has no function named g.\na.ipynb, cell 2, line 1 fails with NotImplementedError. The rest of that cell did not run.',
    'a.ipynb has no function named h.\na.ipynb, cell 3, line 1 fails with SyntaxError: invalid syntax. That cell did not run.',
  ])
})

test('a line that was left out is named where it may be the cause, and only there', async () => {
  const reads = 'def f(): return int(open("one.txt").read())'
  const { file } = await grade(
    { 'tests/aTest.py': calls('f'), 'tests/bTest.py': calls('f'), 'tests/cTest.py': calls('f') },
    {
      'a.ipynb': notebook('%matplotlib inline\n!echo 1 > one.txt', reads),
      'b.ipynb': notebook('!echo 1 > one.txt', 'def f(): return 2'),
      'c.ipynb': notebook('%run gone.py'),
    },
  )
  expect(file('a').tests[0].message).toContain(
    '`!echo 1 > one.txt` (a.ipynb, cell 1, line 2) is a command for Jupyter',
  )
  expect(file('b').tests[0].message).not.toContain('echo')
  expect(file('c').tests[0].message).toMatch(/FileNotFoundError[^]*cell 1, line 1:\n +%run gone.py/)
})

test('runScript() reads a notebook in the same way', async () => {
  const book = notebook(
    'import asyncio, sys',
    '1 / 0',
    'await asyncio.sleep(0)\ndisplay(sys.argv[1:], __name__)',
  )
  const check =
    'from checkpy import runScript\n@test()\ndef a(): assert runScript("x").output == "[\'x\'] __main__\\n"'
  const [skips, stops] = await Promise.all(
    ['skip', 'stop'].map((mode) =>
      grade(
        { 'tests/aTest.py': testFile(check), 'checkpy.yml': `failing-cells: ${mode}` },
        { 'a.ipynb': book },
      ),
    ),
  )
  expect(skips.file('a').tests).toMatchObject([{ status: 'passed', message: '' }])
  expect(stops.file('a').tests[0].message).toMatch(/ZeroDivisionError.*\na.ipynb, cell 2, line 1/)
})

test('a failing cell is named only to the tests that it can concern', async () => {
  const book = notebook('1 / 0', 'total = nope', 'def f(): return 2')
  const tests = `${calls('f')}\n@test()\ndef total(): assert getModule().total`
  const { file } = await grade(
    { 'tests/aTest.py': tests, 'checkpy.yml': 'failing-cells: skip' },
    { 'a.ipynb': book },
  )
  expect(file('a').tests.map(({ message }) => message.match(/cell \d(?=.* fails)/g))).toEqual([
    null,
    ['cell 2'],
  ])
})
