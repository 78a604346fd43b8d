// What the format does beyond CheckPy 2.1.2.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { pythons } from '../../../support/pythons'
import { dedent, exec, folder, gradeCases, ROOT, VENV, verdicts } from '../../../support/world'

const STACK = dedent(`
  LIMIT = 1
  class Stack:
      made = 0
      def __init__(self, limit): self.items = []; Stack.made += 1
      def push(self, item): self.items.append(item)
      def pop(self): return self.items.pop(0)
      def size(self): return len(self.items)
      def name(self): return 1
      def twin(self): return self.name()
  def limit(): return LIMIT`)
const DECLARED =
  'Stack = declarative.class_("Stack").params("limit").method("size").params().returnType(int).method("name").returnType(str)\n'
const chains = (...each) => ({
  code: STACK,
  test: DECLARED + each.map((chain, at) => `t${at} = test()(${chain})`).join('\n'),
})

const CASES = {
  ownObjects: [
    'P',
    {
      code: 'class Base:\n    SIZE = 1\n    def __init__(self): self.n = Base.SIZE\nclass Sub(Base):\n    def __init__(self): Base.__init__(self); super(Sub, self).__init__()\ndef fails(): raise ValueError\ndef check():\n    try: fails()\n    except ValueError: return isinstance(Sub(), Base)',
      test: '@test()\ndef a():\n    m = getModule()\n    assert m.check() and isinstance(m.Sub(), m.Base) and m.Base.SIZE == 1 and m.Sub.name == "Sub"',
    },
  ],
  time: ['P', { code: 'import time\ntime.sleep(0)', test: '@test()\ndef a(): outputOf()' }],
  ownInput: [
    'P',
    {
      code: 'print(input())',
      test: 'import builtins\nbuiltins.input = lambda: "set"\n@test()\ndef a(): assert outputOf() == "set\\n"',
    },
  ],
  oldInput: [
    'P',
    { code: 'print(input())', test: '@test()\ndef a(): assert outputOf(_fileName, [1, 2]) == "1\\n"' },
  ],
  exactInput: [
    'F',
    {
      code: 'input(); input()',
      test: '@test()\ndef a(): outputOf(stdinArgs=[100, 200]); outputOf(stdinArgs=[1])',
    },
  ],
  hooks: [
    'P',
    {
      test: 'seen = []\ndef before(): seen.append(2)\ndef sandbox(): seen.append(1)\n@test()\ndef a(): assert seen == [1, 2]',
    },
  ],
  byIdentity: [
    'PS',
    {
      test: 'def make(ok):\n    def same(): assert ok\n    return test()(same)\nyes, no = [make(True)], [make(False)]\na = passed(*yes)(lambda: None)\nb = passed(*no)(lambda: None)',
    },
  ],
  olderNames: [
    'P',
    {
      code: 'from os.path import basename\nimport ast\nx = "a"',
      test: dedent(`
      import ast, checkpy
      from checkpy import lib
      from checkpy.entities.path import userDirectory, userPath
      from checkpy.lib.explanation import addExplainer
      @test()
      def a(t):
          assert lib.outputOfSource(_fileName, "print(1)") == "1\\n" and t.output == "1\\n"
          assert checkpy.tester.getActiveTest() is t and (userPath + _fileName).exists() and userPath == userDirectory
          assert [node.s for node in static.getAstNodes(ast.Str)] == ["a"]
          lib.neutralizeFunctionFromImport(lib.module(_fileName), "dump", "ast")
          assert ast.dump(None) is None`),
    },
  ],
  modelBeside: [
    'F',
    {
      code: 'answer = 1',
      test: '@test()\ndef a():\n    import modelBeside\n    assert modelBeside.answer == 2',
    },
  ],
  ownHelper: [
    'P',
    {
      code: 'import helper\nprint(helper.whose)',
      test: 'import helper\n@test()\ndef a(): assert (helper.whose, outputOf()) == ("teacher", "student\\n")',
    },
  ],
  classes: [
    'PPFFFFF',
    chains(
      'Stack.init(3).method("push").call("a").method("size").call().returns(1)',
      'Stack.init(3).method("size").call().returns(0)',
      'Stack.init(3).method("name").call()',
      'Stack.method("push").params("thing")',
      'Stack.method("peek")',
      'declarative.class_("Stack").params().init(3)',
      'declarative.class_("Queue")',
    ),
  ],
  literals: [
    'PFSPPFF',
    {
      code: STACK,
      test:
        DECLARED +
        dedent(`
      import math
      def answer(): return 42
      @literal({"Stack": Stack}, points=3)
      def acts():
          stack = Stack(3)
          assert isinstance(stack, Stack) and Stack.made == 1 and stack.twin() == approx(math.sqrt(1))
      @passed(acts)
      @literal({"LIMIT": 5})
      def pops():
          "pops the last"
          stack = Stack(limit())
          for item in "ab":

              stack.push(item * LIMIT)
          assert stack.pop() == "bbbbb"
          never_shown()
      @literal()
      @passed(pops)
      def waits(): pass
      @failed(pops)
      @literal()
      def hint(): assert LIMIT == 1
      @literal({"LIMIT": 5})
      def wins(): assert limit() == LIMIT == 5
      @literal({"Stack": Stack})
      def enforced(): Stack(1).name()
      @literal()
      def notTheTeachers(): assert answer() == 42`),
    },
  ],
}

describe.each(pythons())('on %s', (python) => {
  let run
  beforeAll(async () => {
    run = await gradeCases(
      Object.fromEntries(Object.entries(CASES).map(([name, [, each]]) => [name, each])),
      {
        args: ['--python', python],
        suiteFiles: { 'tests/modelBeside.py': 'answer = 2', 'tests/helper.py': 'whose = "teacher"' },
        files: { 'helper.py': 'whose = "student"' },
      },
    )
  })

  test('each case gets its verdicts', () => {
    const got = Object.keys(CASES).map((name) => [name, verdicts(run.file(name))])
    expect(got).toEqual(Object.entries(CASES).map(([name, [expected]]) => [name, expected]))
    expect(run.file('literals').tests.map(({ maxPoints }) => maxPoints)).toEqual([3, 1, 1, 0, 1, 1, 1])
  })

  test("a literal test's transcript, typed in, fails on its last line", () => {
    const { message } = run.file('literals').tests[1]
    const typed = [...message.matchAll(/^ {4}(?:>>>|\.\.\.) ?(.*)/gm)].map(([, line]) => `${line}\n`)
    const { stderr } = spawnSync(python, ['-B', '-i'], {
      cwd: run.cwd,
      input: typed.join(''),
      encoding: 'utf8',
    })
    expect(typed.at(-1)).toBe('assert stack.pop() == "bbbbb"\n')
    expect(stderr.match(/^\w*Error/gm)).toEqual(['AssertionError'])
  })
})

test('`from numpy import sqrt` works, and an explainer words a comparison', async () => {
  const { file } = await gradeCases({
    roots: {
      code: 'from numpy import sqrt\ndef f(): return sqrt([4, 9])',
      test: '@test()\ndef a(): assert getFunction("f")() == approx([2, 3])',
    },
    words: {
      test: 'import checkpy\ncheckpy.lib.explanation.addExplainer(lambda *parts: f"so {parts}")\n@test()\ndef a(): assert 1 == 2',
    },
  })
  expect([verdicts(file('roots')), file('words').tests[0].message]).toEqual(['P', "so ('==', 1, 2)"])
})

test('with only zero-point tests, a failure is still below the minimum', async () => {
  const run = await gradeCases(
    { a: { test: '@test(points=0)\ndef a(): assert False' } },
    { args: ['--min-score', '100'] },
  )
  expect([run.results.maxPoints, run.results.percent, run.status]).toEqual([0, 0, 1])
})

test("a teacher's editor gets types from dist/python", async () => {
  const cwd = folder({ 'aTest.py': 'from checkpy import *\nreveal_type(outputOf())\noutputOf(stdin=[1])' })
  // Reading numpy's and pandas' types would take most of the time.
  const { stdout } = await exec(
    join(VENV, 'mypy'),
    ['--follow-imports=silent', '--no-site-packages', 'aTest.py'],
    {
      cwd,
      env: { MYPYPATH: join(ROOT, 'dist/python') },
    },
  )
  expect(stdout).toMatch(/Revealed type is "(builtins\.)?str"[^]*Unexpected keyword argument "stdin"/)
})
