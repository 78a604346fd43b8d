// The tests open their own hidden files freely, but never by a path that came from the student.
import { join } from 'node:path'
import { complaints, gradeWritten, readCases } from '../support/cases'
import { pythons } from '../support/pythons'
import { grade, ROOT, verdicts } from '../support/world'

const CASES = readCases(join(ROOT, '__tests__/fixtures/isolation/hidden-paths.txt'))
const PRIVATE = 'private: [data/answers, reference.py]'
const REFUSAL = 'one of its own hidden files'
const notRefused = (file) => file.tests.filter(({ message, secret }) => !secret && !message.includes(REFUSAL))

test('the control: in one process, each such path earns the point', async () => {
  const { file } = await gradeWritten(CASES, `isolation: off\n${PRIVATE}`)
  expect([complaints(file('given')), complaints(file('own'))]).toEqual(['', ''])
})

test.each(pythons())('on %s', async (python) => {
  const options = { args: ['--python', python] }
  const { file, results, stdout } = await gradeWritten(CASES, `isolation: required\n${PRIVATE}`, options)
  expect(complaints(file('own'))).toBe('')
  expect(verdicts(file('given'))).toMatch(/^F{30,}$/)
  expect(notRefused(file('given'))).toEqual([])
  expect(JSON.stringify(results) + stdout).not.toContain('42054')
})

test('in a pytest suite, with fixtures and libraries', async () => {
  const suite = {
    'checkpy.yml': `isolation: required\n${PRIVATE}`,
    'data/answers/one.csv': 'n\n42054\n',
    'tests/conftest.py': `
      import pathlib, pytest
      @pytest.fixture
      def answers(): return pathlib.Path(__file__).parent.parent / "data" / "answers"
      @pytest.fixture
      def ours(answers):
          yield answers / "one.csv"`,
    'tests/test_ex.py': `
      import numpy, pandas, pytest, unittest
      from checkpy import dataPath
      from ex import *
      @pytest.fixture
      def theirs(): return export()
      def test_pandas(theirs, ours): assert pandas.read_csv(theirs).equals(pandas.read_csv(ours))
      def test_numpy(ours): assert numpy.loadtxt(export(), skiprows=1) == numpy.loadtxt(ours, skiprows=1)
      def test_starred(ours): assert open(PATH).read() == ours.read_text()
      @pytest.mark.parametrize("name", ["one.csv"])
      def test_printed(capsys, request, tmp_path, name):
          export()
          got = open(tmp_path / capsys.readouterr().out.strip()).read()
          assert got == (request.path.parent / "../data/answers" / name).read_text()
      class TestFiles(unittest.TestCase):
          def setUp(self): self.got, self.want = export(), dataPath / "answers/one.csv"
          def test_same(self): self.assertEqual(open(self.got).read(), self.want.read_text())`,
  }
  const work = (path) => ({
    'ex.py': `
      import os, sys
      open("one.csv", "w").write("n\\n42054\\n")
      def export(): print(PATH); return PATH
      PATH = ${path}`,
  })
  const hidden = 'str(__import__("checkpy").dataPath / "answers/one.csv")'
  const [honest, forged] = await Promise.all(
    ['os.path.abspath("one.csv")', hidden].map((path) => grade(suite, work(path))),
  )
  expect([verdicts(honest.file('ex')), complaints(honest.file('ex'))]).toEqual(['PPPPP', ''])
  expect([verdicts(forged.file('ex')), notRefused(forged.file('ex'))]).toEqual(['FFFFF', []])
})
