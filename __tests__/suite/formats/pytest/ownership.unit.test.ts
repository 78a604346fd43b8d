// What each test file grades, and whose each file is, in the layouts that courses use.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { submissionAt } from '../../../../src/grading/grader'
import { plan, refuseAmbiguity } from '../../../../src/grading/plan'
import { explainLeftOut, nothingToGrade, overlooked } from '../../../../src/grading/ungraded'
import { librariesOf } from '../../../../src/suite/formats/pytest/libraries'
import { parseSettings } from '../../../../src/suite/formats/pytest/settings'
import { scanSource } from '../../../../src/suite/formats/pytest/source'
import { openSuite } from '../../../../src/suite/open'
import { nameInRepo } from '../../../../src/suite/suite'
import { folder, VENV, write } from '../../../support/world'

const uses = (lines) => `${lines}\ndef test_a(): pass`
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']))
const openAt = (root, submission = undefined) =>
  openSuite(root, { source: 'course', ref: null, sha: null }, submission)
const open = (files) => openAt(folder(files))

/** "unit <- tests", then the repository's files that no run gets, and then the helpers. */
function summary(suite) {
  const names = (paths) => [...new Set(paths.map((path) => nameInRepo(suite, path)))].sort().join(' ')
  return [
    suite.tests.map(({ stem, work, paths }) => `${work.kind} ${stem} <- ${names(paths)}`).join('; '),
    names(suite.coursework),
    names(suite.tests.flatMap(({ work }) => work.helpers)),
  ]
}

test.each([
  [
    'files that import, inherit or make their tests',
    {
      'tests/base.py': 'import calc\nclass Base:\n  def test_a(self): pass',
      'tests/test_1.py': 'from base import *',
      'tests/test_2.py': 'import base\nclass More(base.Base, Other): pass',
      'tests/test_3.py': 'import calc\nglobals()[f"test_{1}"] = calc.f',
      'tests/test_constants.py': 'from math import *',
      'calc.py': '',
    },
    'module calc <- tests/test_1.py tests/test_2.py tests/test_3.py',
    'calc.py',
    'tests/base.py',
  ],
  [
    "the repository's own plugins",
    {
      'pytest.ini': '[pytest]\naddopts = -p no:warnings -p one',
      'conftest.py': 'pytest_plugins = [\n  "two",\n  "pytester",\n]',
      'tests/test_calc.py': uses('import calc'),
      ...empty('calc.py', 'one.py', 'two.py'),
    },
    'module calc <- tests/test_calc.py',
    'calc.py',
    'one.py two.py',
  ],
  [
    'a solution that is imported if it is there, and one to compare with',
    {
      'test_calc.py': uses(
        'import oracle\ntry:\n  from solved import f\nexcept ImportError:\n  from calc import f',
      ),
      ...empty('calc.py', 'solved.py', 'oracle.py'),
    },
    'module calc <- test_calc.py',
    'calc.py solved.py',
    'oracle.py',
  ],
  [
    'a module whose name is put together',
    {
      'test_all.py': uses('import importlib, q1\nimportlib.import_module(f"q{2}")'),
      ...empty('q1.py', 'q2.py'),
    },
    'module q1 <- test_all.py',
    'q1.py q2.py',
    '',
  ],
  [
    'tests that are named after a topic',
    {
      'tests/test_wave_1.py': uses('from party.films import *\nfrom tests.test_constants import *'),
      'tests/test_wave_2.py': uses('import numpy, party.films'),
      ...empty('tests/test_constants.py', 'party/__init__.py', 'party/films.py', 'party/extra.py'),
    },
    'module films <- tests/test_wave_1.py tests/test_wave_2.py',
    'party/__init__.py party/extra.py party/films.py',
    'tests/test_constants.py',
  ],
  [
    'a second file for one unit, and a function that has the name of the test',
    { 'tests/test_calc.py': uses('import calc'), 'tests/test_add.py': uses('from calc import add\nadd(1)') },
    'module calc <- tests/test_add.py tests/test_calc.py',
    '',
    '',
  ],
  [
    'several modules, base classes and decorators',
    {
      'test_assignment.py':
        'import one, two\nfrom test_utils import Base\nfrom ed import n\n@n(1)\ndef test_a(): ...',
      'test_utils.py': 'import unittest\nclass Base(unittest.TestCase): pass',
      'one.py': 'import three',
      ...empty('two.py', 'three.py', 'ed.py'),
    },
    'submission submission <- test_assignment.py',
    'one.py three.py two.py',
    'ed.py test_utils.py',
  ],
  [
    'several modules of one package',
    {
      'tests/test_all.py': uses('from shop import cart, till'),
      ...empty('src/shop/cart.py', 'src/shop/till.py'),
    },
    'folder shop <- tests/test_all.py',
    'src/shop/cart.py src/shop/till.py',
    '',
  ],
  [
    'names that pytest does not collect by itself',
    {
      'test.py': uses('import lab'),
      'bears_tests.py': uses('import bears'),
      'BankTest.py': 'import bank, unittest\nclass A(unittest.TestCase):\n  def test_a(self): pass',
      ...empty('lab.py', 'bears.py', 'bank.py'),
    },
    'module bank <- BankTest.py; module bears <- bears_tests.py; module lab <- test.py',
    'bank.py bears.py lab.py',
    '',
  ],
  [
    "pytest's own settings",
    {
      'pytest.toml':
        '[pytest]\npython_files = ["check_*.py"]\npython_functions = ["it_*"]\npythonpath = ["hw"]',
      'checks/check_order.py': 'import shop.model\ndef it_works(): pass',
      'hw/shop/model.py': '',
    },
    'module model <- checks/check_order.py',
    'hw/shop/model.py',
    '',
  ],
  [
    'a program that is run, beside a word that only looks like a name',
    {
      'tests/test_whole.py': uses(
        'import subprocess\nkind = "whole"\nsubprocess.run("python3 -u main.py".split())',
      ),
      'main.py': '',
    },
    'module main <- tests/test_whole.py',
    'main.py',
    '',
  ],
  [
    "a module that a course's own runner loads",
    {
      'test/test_part.py': uses('from runner.tools import load\nload("src.clock")'),
      'runner/tools.py': 'from importlib import import_module as load',
      ...empty('runner/__init__.py', 'src/clock.py'),
    },
    'module clock <- test/test_part.py',
    'src/clock.py',
    'runner/tools.py',
  ],
  [
    'answers that are not Python',
    {
      'tests/test_queries.py': uses('open("tests/tables.sql"), open(f"answers/q{n}.sql")'),
      'tests/test_page.py': uses('open("index.html")'),
      ...empty('tests/tables.sql', 'answers/q1.sql', 'index.html'),
    },
    'file index.html <- tests/test_page.py; folder answers <- tests/test_queries.py',
    'answers/q1.sql index.html',
    'tests/tables.sql',
  ],
  [
    'a helper above the tests, in a repository without starter code',
    { 'tests/test_calc.py': uses('import calc, checks'), 'checks.py': '' },
    'module calc <- tests/test_calc.py',
    '',
    'checks.py',
  ],
  [
    'the same beside starter code',
    { 'tests/test_calc.py': uses('import calc, checks'), ...empty('checks.py', 'calc.py') },
    'module calc <- tests/test_calc.py',
    'calc.py checks.py',
    '',
  ],
  [
    'checkpy.yml has the last word',
    {
      'checkpy.yml': 'helpers: checks.py\ncoursework: [tests/util.py]',
      'tests/test_calc.py': uses('import calc, checks, util'),
      ...empty('checks.py', 'calc.py', 'tests/util.py'),
    },
    'module calc <- tests/test_calc.py',
    'calc.py tests/util.py',
    'checks.py',
  ],
  [
    'a private model solution, and a neighbour of a test whose name pairs',
    {
      'checkpy.yml': 'private: ["*.py"]',
      'test_calc.py': uses('import calc, util'),
      ...empty('calc.py', 'util.py'),
    },
    'module calc <- test_calc.py',
    'calc.py',
    'util.py',
  ],
  [
    'a model solution in tests/ that is all that a test uses',
    { 'tests/test_step.py': uses('import calc'), 'tests/calc.py': '' },
    'module calc <- tests/test_step.py',
    'tests/calc.py',
    '',
  ],
  [
    'a helper with the name of the unit',
    {
      'tests/test_utils.py': uses('import app.utils, tests.utils'),
      ...empty('tests/utils.py', 'app/utils.py'),
    },
    'module utils <- tests/test_utils.py',
    'app/utils.py',
    'tests/utils.py',
  ],
  [
    'a test that names nothing, beside starter code',
    { 'tests/test_calc.py': uses('import calc'), 'tests/test_style.py': uses(''), 'calc.py': '' },
    'module calc <- tests/test_calc.py; submission submission <- tests/test_style.py',
    'calc.py',
    '',
  ],
  [
    'a tests/ folder that has only data',
    { 'test_calc.py': uses('import calc\nopen("tests/in.txt")'), ...empty('calc.py', 'tests/in.txt') },
    'module calc <- test_calc.py',
    'calc.py',
    'tests/in.txt',
  ],
])('%s', async (_, files, ...expected) => expect(summary(await open(files))).toEqual(expected))

test("nothing of a student's changes the plan, even inside the repository", async () => {
  const root = folder({
    'tests/test_calc.py': uses('import sys, calc, checks\nsys.path += ["work"]'),
    'checks.py': '',
  })
  const before = await openAt(root, join(root, 'work'))
  write(root, { 'work/calc.py': '', 'work/test_mine.py': uses('import checks'), 'solutions/calc.py': '' })
  expect(await openAt(root, join(root, 'work'))).toEqual(before)
})

test('tests in several folders run together, unless they are for different copies', async () => {
  const suite = await open({
    'unit/test_sums.py': uses('import calc'),
    'slow/test_large.py': uses('import calc'),
    'week1/test_ex.py': uses('import ex'),
    'week2/test_ex.py': uses('import ex'),
    ...empty('calc.py', 'week1/ex.py', 'week2/ex.py'),
  })
  const planned = (files, module = undefined) =>
    plan(suite, { files, module }, () => true, refuseAmbiguity).map(
      ({ wanted, test }) => `${wanted}: ${test.paths.map((path) => nameInRepo(suite, path))}`,
    )
  expect([planned([]), planned([], 'unit'), planned(['week2/ex.py'])]).toEqual([
    [
      'calc.py: slow/test_large.py,unit/test_sums.py',
      'week1/ex.py: week1/test_ex.py',
      'week2/ex.py: week2/test_ex.py',
    ],
    ['calc.py: unit/test_sums.py'],
    ['week2/ex.py: week2/test_ex.py'],
  ])
})

test('a test file that does not count is named, with the lines that make it count', async () => {
  const files = {
    'tests/test_calc.py': uses('import calc'),
    'tests/test_later.py': uses('import calc'),
    'tests/old_tests.py': uses('import calc'),
    'extra/test_more.py': uses('import calc'),
  }
  const [said] = explainLeftOut(
    await open({ ...files, 'checkpy.yml': 'files: {calc.py: {tests: test_calc.py}}' }),
  )
  expect(said).toMatch(
    /^The tests in tests.test_later.py, extra.test_more.py and tests.old_tests.py count for no/,
  )
  const settled = await open({ ...files, 'checkpy.yml': said.slice(said.indexOf('\n')) })
  expect(summary(settled)[0]).toBe('module calc <- tests/test_calc.py tests/test_later.py')
})

test('a refusal invents no file, and its lines settle it', async () => {
  for (const files of [{ 'tests/test_step_01.py': uses('') }, { 'checks.py': uses('import calc') }]) {
    const { message } = await open(files).then(
      (suite) => nothingToGrade(suite, submissionAt(folder({ 'calc.py': '' }), suite)),
      (error) => error,
    )
    expect(message).not.toMatch(/ step_01/)
    const settled = await open({ ...files, 'checkpy.yml': message.slice(message.indexOf('\n')) })
    expect(submissionAt(folder({ 'calc.py': '' }), settled).has(settled.tests[0].stem)).toBe(true)
  }
})

test('tests that a run leaves out are mentioned', async () => {
  const suite = await open({
    'tests/test_1.py': uses('import a'),
    'tests/test_2.py': uses('import b'),
    'tests/test_3.py': uses('import a, b'),
  })
  const submission = submissionAt(folder({ 'a.py': '' }), suite)
  const notices = (files) => {
    const tasks = plan(suite, { files }, (stem) => submission.has(stem), refuseAmbiguity)
    return overlooked(suite, submission, { files }, tasks)
  }
  expect([await notices([]), await notices(['a.py'])]).toEqual([
    ['Some tests did not run, because there is no b.py here.'],
    [expect.stringMatching(/^The tests in tests.test_3.py did not run.* name submission too/)],
  ])
})

test('imports are found in every spelling, and not in strings, comments or a main guard', () => {
  const text = `import a, b.c as d  # import no\r\nfrom  .e import (f,\n  g as h)\nh()\nx = """\nimport no\n"""
try: from .. import i; import é
except: import_module("j")
from k \\\n  import *
if __name__ == "__main__":\n    import no\n`
  const found = scanSource(text).imports.map(
    ({ module, level, members }) => `${'.'.repeat(level)}${module}[${members}]`,
  )
  expect(found).toEqual(['a[]', 'b.c[]', '.e[f]', '..[i]', 'é[]', 'k[]', 'j[]'])
})

test.each([
  ['hw/pytest.ini', '[pytest]\r\npythonpath = . lib # ours\r\naddopts = -q'],
  ['hw/setup.cfg', '[flake8]\npythonpath = no\n[tool:pytest]\npythonpath =\n  .\n  lib/\n[other]'],
  ['hw/pyproject.toml', `[tool.pytest.ini_options]\npythonpath = [\n  ".",\n  'lib',\n]`],
])('pythonpath is read from %s', (path, text) => {
  expect(parseSettings(path, text).folders('pythonpath')).toEqual(['hw', 'hw/lib'])
})

test("every module of Python's own is known as a library", () => {
  const names = execFileSync(join(VENV, 'python'), ['-c', 'import sys; print(*sys.stdlib_module_names)'])
  const isLibrary = librariesOf(folder())
  expect(
    names
      .toString()
      .trim()
      .split(' ')
      .filter((name) => !isLibrary(name)),
  ).toEqual([])
})
