// Which pytest files count, and for which file of the student's.
import { relative } from 'node:path'
import { withDryRunWeights } from '../../../../src/grading/listing'
import { packageFolder } from '../../../../src/grading/packages'
import { explainGuesses } from '../../../../src/grading/ungraded'
import { pytestFormat } from '../../../../src/suite/formats/pytest/format'
import { findPrivateFiles } from '../../../../src/suite/privacy'
import { openSuite } from '../../../../src/suite/open'
import { folder } from '../../../support/world'

const TEST = 'def test_a(): import a'
const open = (files, sha = null) => openSuite(folder(files), { source: 'course', ref: 'v1', sha })
const pairs = ({ tests, testsFolder }) =>
  tests.map(({ stem, paths }) => `${stem}: ${paths.map((each) => relative(testsFolder, each))}`)

test('names pair files, and a file without tests is a helper', async () => {
  const suite = await open({
    'tests/test_a.py': TEST,
    'tests/a_test.py': Buffer.from(`\ufeff${TEST}`, 'utf16le'),
    'tests/week/b_test.py': '\ufeffclass B(Base, unittest.TestCase): pass',
    'tests/test_utils.py': 'def helper(): pass',
  })
  expect(pairs(suite)).toEqual(['a: a_test.py,test_a.py', 'b: week/b_test.py'])
  expect(explainGuesses(suite, suite.tests)).toEqual([
    expect.stringMatching(
      /^Nothing in tests.week.b_test.py shows[^]*\n {4}\.\/:\n {6}tests: \[tests.week.b_test.py\]$/,
    ),
  ])
})

test("tests that lie in the student's own folder count, and nothing else of theirs does", async () => {
  const work = folder({ 'tests/test_a.py': TEST, 'test_b.py': TEST, 'a.py': '' })
  const suite = await openSuite(`${work}/tests`, { source: './tests', ref: null, sha: null }, work)
  expect(pairs(suite)).toEqual(['a: test_a.py'])
})

test('checkpy.yml pairs other names, patterns, folders and packages', async () => {
  const suite = await open({
    'checkpy.yml': `
      files:
        calc.py: {tests: [checks.py, tests/test_part*.py]}
        shapes/: {tests: geometry}`,
    ...Object.fromEntries(
      ['checks', 'test_part1', 'test_part2', 'geometry/test_circle', 'test_other'].map((name) => [
        `tests/${name}.py`,
        TEST,
      ]),
    ),
  })
  expect(pairs(suite)).toEqual([
    'calc: checks.py,test_part1.py,test_part2.py',
    'shapes: geometry/test_circle.py',
    'a: test_other.py',
  ])
})

test.each([
  ['[week 1]/check*.py', '[week 1]/check_a.py'],
  ['!(old){a,b}/*.py', '!(old){a,b}/check_b.py'],
  ['**/*_c.py', 'w/check_c.py'],
])('in the pattern %s, only * is special, and it stays within one name', async (pattern, found) => {
  const names = ['[week 1]/check_a', '!(old){a,b}/check_b', 'w/check_c', 'w/deep/check_c', 'check_c']
  const suite = await open({
    'checkpy.yml': `files: {a.py: {tests: "${pattern}"}}`,
    ...Object.fromEntries(names.map((name) => [`tests/${name}.py`, TEST])),
  })
  expect(pairs(suite)).toEqual([`a: ${found}`])
})

test("beside CheckPy's format, only named files count or are hidden, and the others are pointed out", async () => {
  const files = { 'tests/aTest.py': '', 'tests/test_a.py': TEST, 'tests/test_b.py': TEST }
  const plain = await open(files)
  expect([pairs(plain), (await findPrivateFiles(plain)).hidden.length]).toEqual([['a: aTest.py'], 1])
  const named = await open({
    ...files,
    'checkpy.yml': 'files: {b.py: {tests: test_b.py}}',
  })
  expect([pairs(named), (await findPrivateFiles(named)).hidden.length]).toEqual([
    ['a: aTest.py', 'b: test_b.py'],
    2,
  ])
  expect(pytestFormat.warnings(named)).toEqual([
    expect.stringContaining('do not count towards any grade: tests/test_a.py.'),
  ])
})

test('a published pytest suite needs no tests/ folder, and its solutions stay hidden', async () => {
  const suite = await open({ 'a_test.py': TEST, 'a.py': '', 'solutions/a.py': '', 'a/input.txt': '' }, 'abc')
  const hidden = (await findPrivateFiles(suite)).hidden.map((path) => relative(suite.root, path))
  expect([pairs(suite), hidden.sort()]).toEqual([['a: a_test.py'], ['a.py', 'a_test.py', 'solutions']])
})

test.each([
  [
    'b.py:\n    tests:\n      - test_c.py',
    /line 4: files.b.py.tests: "test_c.py" matches no .* Did you mean .?test_b.py/,
  ],
  ['b.py: {tests: aTest.py}', /line 2: .*"aTest.py" is in CheckPy's format/],
  ['a.py: {tests: test_b.py}', /line 2: files.a.py is tested by aTest.py already/],
  ['b.py: {tests: []}', /must be a list of at least one pytest file/],
  ['b.py: {points: 2}', /files.b.py names no student file that has a test/],
])('a mistake is named: %s', async (lines, message) => {
  const files = { 'tests/aTest.py': '', 'tests/test_b.py': TEST, 'checkpy.yml': `files:\n  ${lines}` }
  await expect(open(files)).rejects.toThrow(message)
})

test.each([
  ['hw/calc.py', 'calc', ['calc.add'], 'hw'],
  ['hw/calc.py', 'calc', ['subprocess'], 'hw'],
  ['hw/src/calc.py', 'calc', ['src', 'src.calc'], 'hw'],
  ['src/calc.py', 'calc', ['src.calc'], '.'],
  ['src/shapes/__init__.py', 'shapes', ['shapes.circle'], 'src'],
])('%s, for %s and imported as %j, is run from %s', (path, stem, imports, root) => {
  expect(pytestFormat.placeRun({ path, packageFolder: packageFolder(path, stem) }, {}, imports).folder).toBe(
    root,
  )
})

test('the dry run gives the weights, also for tests that a run lacks', () => {
  const listed = (weights) => Object.entries(weights).map(([name, weight]) => ({ name, weight }))
  const merged = withDryRunWeights(listed({ 'a[x]': 0, c: 1 }), listed({ 'a[0]': 2, 'a[1]': 3, b: 4, c: 0 }))
  expect(merged.map(({ name, weight }) => `${name} ${weight}`)).toEqual(['a[x] 2', 'c 0', 'a[1] 3', 'b 4'])
})
