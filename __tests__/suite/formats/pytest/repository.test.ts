// A course's own repository, with its solution in place, as the tests for a student's copy of it.
import { parse } from 'csv-parse/sync'
import { complaints } from '../../../support/cases'
import { folder, grade, read, teach, verdicts } from '../../../support/world'

const answer = (owner) => `def owner(): return "${owner}"\nif __name__ == "__main__": print(owner())`
const START = `
import importlib.util, os, runpy, subprocess, sys
from pathlib import Path
HERE = Path(__file__).resolve().parent
def output(*words, **options):
    return subprocess.run([sys.executable, *words], capture_output=True, text=True, **options).stdout.strip()
`
/** By the name of its test file: a way to the student's code, and the file that it leads to. */
const ROUTES = {
  'on_path/tests/test_one.py': ['from deep.first import owner', 'owner()', 'on_path/lib/deep/first.py'],
  'added/tests/test_two.py': [
    'sys.path.insert(0, "%s/../code" % HERE)\nimport second',
    'second.owner()',
    'added/code/second.py',
  ],
  'pkg/tests/test_three.py': [
    'from ..third import owner\nfrom .. import third\nfrom pkg.tests.tools import OURS\nfrom . import tools',
    'OURS and tools.OURS and third.owner is owner and owner()',
    'pkg/third.py',
  ],
  'loaded/test_four.py': [
    'spec = importlib.util.spec_from_file_location("m", "{}/fourth.py".format(HERE))',
    '(spec.loader.exec_module(m := importlib.util.module_from_spec(spec)), m.owner())[1]',
    'loaded/fourth.py',
  ],
  'started/test_five.py': ['', 'output("%s/fifth.py" % HERE)', 'started/fifth.py'],
  'inside/test_six.py': ['', 'output("sixth.py", cwd=HERE)', 'inside/sixth.py'],
  'named/test_seven.py': ['from code.seventh import owner', 'owner()', 'named/code/seventh.py'],
  'text/test_eight.py': ['', `(HERE / "eighth.sql").read_text().split('"')[1]`, 'text/eighth.sql'],
  'globbed/test_nine.py': [
    'import ninth',
    `next(HERE.glob("n*.py")).read_text().split('"')[1]`,
    'globbed/ninth.py',
  ],
}
const work = (owner) => ({
  ...Object.fromEntries(Object.values(ROUTES).map(([, , path]) => [path, answer(owner)])),
  'pkg/__init__.py': '',
  'named/code/__init__.py': '',
})
const ROUTES_COURSE = {
  ...work('teacher'),
  ...Object.fromEntries(
    Object.entries(ROUTES).map(([path, [lines, value]]) => [
      path,
      `${START}${lines}\ndef test_owner(): assert (${value}) == "student"`,
    ]),
  ),
  'on_path/pytest.ini': '\ufeff[pytest]\npythonpath = lib',
  'pkg/tests/__init__.py': '',
  'pkg/tests/tools.py': 'OURS = True',
}

test.each(['auto', 'off'])("every route leads to the student's copy, with the sandbox %s", async (mode) => {
  const { results } = await grade(ROUTES_COURSE, work('student'), { args: ['--sandbox', mode] })
  expect(results.files.map(complaints).join('')).toBe('')
  expect([results.points, results.maxPoints]).toEqual([9, 9])
})

const COURSE = {
  'pytest.toml': '[pytest]\npython_functions = ["check_*", "test_*"]',
  'conftest.py': 'import pytest\n@pytest.fixture\ndef three(): return 3',
  'requirements.txt': '-e .',
  'testing_tools.py': 'def is_even(n): return n % 2 == 0',
  'tests/cases.txt': '4',
  'tests/test_part_1.py': `
    from testing_tools import is_even
    from shop import cart, till
    def check_double(three): assert cart.double(three) == 6
    def test_even(): assert is_even(till.half(int(open("tests/cases.txt").read())))`,
  'tests/test_whole.py': 'import main, shop.cart\ndef test_main(): assert main.run() == 2',
  'shop/__init__.py': '',
  'shop/cart.py': 'def double(n):\n    return n * 2',
  'shop/till.py': 'def half(n):\n    if n < 0:\n        return 0\n    return n // 2',
  'main.py': 'from shop.cart import double\ndef run(): return double(1)',
}
const within = (top, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${top}/${name}`, text]))

test("the teacher's settings, conftest.py, helper and data lie over the student's", async () => {
  const changed = {
    'conftest.py': '',
    'pytest.toml': '',
    'tests/cases.txt': '2',
    'shop/cart.py': 'double = abs',
  }
  const run = await grade(COURSE, { ...COURSE, ...changed }, { args: ['--dev'] })
  expect([verdicts(run.file('shop')), verdicts(run.file('submission'))]).toEqual(['FP', 'F'])
  expect(run.file('shop').notices).toEqual([
    expect.stringContaining("course's own tests/cases.txt, and not yours"),
  ])
  expect(JSON.stringify(run.results)).not.toContain('checkpy-tests-')
})

test('in a regrade, a changed helper needs attention, and a missing module costs only points', async () => {
  const { 'main.py': main, ...withoutMain } = COURSE
  const students = {
    ...within('same', {
      ...COURSE,
      'main.py': `${main}\n1`,
      'testing_tools.py': `${COURSE['testing_tools.py']}\r\n`,
    }),
    ...within('changed', { ...COURSE, 'testing_tools.py': 'def is_even(n): return True' }),
    ...within('partial', withoutMain),
  }
  const out = folder()
  await teach(['grade', folder(students), '--tests', folder(COURSE), '--out', out])
  const rows = parse(read(out, 'grades.csv'), { bom: true, columns: true })
  expect(
    rows.map((row) => [row.student, row.points, /different testing_tools.py/.test(row.attention)]),
  ).toEqual([
    ['changed', '3', true],
    ['partial', '2', false],
    ['same', '3', false],
  ])
})

test('verify shows each unit, compares with pytest, and finds the weak spots of a package', async () => {
  const course = folder({
    ...COURSE,
    'pytest.toml': `${COURSE['pytest.toml']}\naddopts = ["-x", "--cov", "-k", "not slow"]`,
    'tests/test_whole.py': `
      import os, main
      def test_slow(): pass
      def test_main(): assert main.run() == 2
      def test_differs(): assert "PYTEST_CURRENT_TEST" in os.environ
      def test_free(): pass`,
    'tests/test_made.py': 'exec("def test_hidden(): pass")',
  })
  const { status, stdout } = await teach(['verify', course, '--repeat', '1'])
  expect(stdout).toContain(`tests/test_part_1.py (model solution: 2/2)
   Grades: shop/, by what the tests import, run or open
   Student's: shop/cart.py, shop/till.py and shop/__init__.py
   Yours: conftest.py, testing_tools.py, tests/cases.txt and pytest.toml
   Plain pytest agrees on 2 of 2 tests.`)
  expect(stdout).toContain('These tests pass with plain pytest, and not here: test_differs.')
  expect(stdout).not.toContain('test_slow')
  expect(stdout).toContain('Empty files get 1/3, from "test_free"')
  expect(stdout).toContain('Plain pytest also finds tests in tests/test_made.py')
  expect(stdout).toMatch(/still get full points[^]*shop\/till.py, line 3/)
  expect(status).toBe(1)
})
