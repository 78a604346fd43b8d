// The teacher's side of a verdict that the grader could not confirm, and the class as a witness.
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { Witnesses } from '../../src/regrade/publish/witness'
import { describeInBrowser, findViolations, openBrowser, PHONE, saveOverrides } from '../support/browser'
import { fileResult, resultsWith, testResult } from '../support/results'
import { folder, read, readJson, teach, testFile, write } from '../support/world'

const SUITE = {
  'tests/boxTest.py': testFile(`
    @test(points=2)
    def holds(): assert getFunction("box")(3) == 3
    @test(points=3, secret=True)
    def hidden(): assert getFunction("box")(7) == 7`),
  'solutions/box.py': 'def box(n): return n',
}
const boxWith = (answer) =>
  `class box:\n    def __init__(self, n): self.text = "x" * n\n    def __eq__(self, other): return ${answer}\n`
const WORK = {
  'any/box.py': boxWith('True'),
  'own/box.py': boxWith('len(self.text) == other'),
  'twin/box.py': boxWith('1 == 1'),
}

const [tests, work, graded] = [folder(SUITE), folder(WORK), folder()]
const rowsIn = (out, name = 'grades.csv') => parse(read(out, name), { bom: true, columns: true })
const pointsIn = (out) => rowsIn(out).map(({ points }) => points)
const gradeInto = (out, ...args) => teach(['grade', work, '--tests', tests, '--out', out, ...args])
function copy() {
  const out = folder()
  cpSync(graded, out, { recursive: true })
  return out
}

beforeAll(() => gradeInto(graded))

test('unconfirmed tests need attention, and only the teacher learns it of a secret one', () => {
  expect(rowsIn(graded)[0]).toMatchObject({
    points: '0',
    attention: expect.stringMatching(
      /^2 unconfirmed tests, worth 5 points \(box:holds box:hidden\). An object/,
    ),
    unconfirmed: 'box:holds box:hidden',
  })
  expect(Object.values(rowsIn(graded, 'tests.csv')[0]).slice(3)).toEqual(['unconfirmed', 'unconfirmed'])
  expect(read(graded, 'students/any/feedback.html').match(/aria-label="\w+"/g)).toEqual([
    'aria-label="Unconfirmed"',
    'aria-label="Failed"',
  ])
  expect(read(graded, 'students/any/record.json')).not.toMatch(/hidden|confirm/)
})

test('an accepted test earns its points in every file, is flagged after a change, and can be taken back', async () => {
  const out = write(copy(), { 'overrides.csv': 'student,accept\nany,box:hidden box:hlods\ntwin,All' })
  await teach(['publish', out])
  expect(pointsIn(out)).toEqual(['3', '5', '5'])
  expect(rowsIn(out)[0].attention).toMatch(
    /^1 unconfirmed test.*not among their unconfirmed tests: box:hlods/,
  )
  expect(rowsIn(out)[2]).toMatchObject({
    attention: '',
    automatic_points: '5',
    'box.py': '5',
    percent: '100',
  })
  expect(Object.values(rowsIn(out, 'tests.csv')[2]).slice(2)).toEqual(['5', '2', '3'])
  expect(readJson(out, 'students/twin/results.json').points).toBe(5)
  expect(read(out, 'students/twin/feedback.md')).toContain('## 5/5 points (100%)\n')
  expect(read(out, 'students/twin/feedback.html')).toMatch(/<b>5<\/b> of 5[^]*your teacher accepted it/)

  const changed = folder({ ...WORK, 'twin/box.py': boxWith('2 == 2') })
  expect((await teach(['grade', changed, '--tests', tests, '--out', out])).stdout).toContain(
    'Graded 1; 2 unchanged',
  )
  expect(pointsIn(out)).toEqual(['3', '5', '5'])
  expect(rowsIn(out)[2].attention).toBe('The submission has changed since the override was made.')

  rmSync(join(out, 'overrides.csv'))
  await teach(['publish', out])
  for (const name of ['results.json', 'feedback.md', 'feedback.html'])
    expect(read(out, 'students/any', name)).toBe(read(graded, 'students/any', name))
})

test('the rows of unconfirmed.csv that are added accept their tests', async () => {
  const out = copy()
  const kept = read(out, 'unconfirmed.csv').replace(/^twin,box:holds,"An object.*\r\n/m, '')
  await teach(['publish', out, '--add', join(folder({ 'chosen.csv': kept }), 'chosen.csv')])
  expect(pointsIn(out)).toEqual(['5', '5', '3'])
  expect(rowsIn(out, 'unconfirmed.csv')).toMatchObject([{ student: 'twin', accept: 'box:holds' }])
})

test("the model solution's witness and an acceptance last through shards and a merge", async () => {
  const [shards, out] = [[folder({ 'overrides.csv': 'student,accept\nany,all' }), folder()], folder()]
  await Promise.all(shards.map((shard, at) => gradeInto(shard, '--shard', `${at + 1}/2`)))
  await teach(['merge', ...shards, '--out', out])
  expect(pointsIn(out)).toEqual(['5', '5', '0'])
  expect(rowsIn(out)[1].attention).toBe(
    'Passed box:holds and 1 more test only because their own box.__eq__ said yes. The model solution passes without that, so read that method.',
  )
})

test.each([
  [0, 0, false],
  [1, 0, true],
  [2, 2, false],
  [3, 2, true],
])('with %i plain passes, and %i classmates like them, a student is noted: %s', (plain, alike, isNoted) => {
  const witnesses = new Witnesses()
  const passed = resultsWith([fileResult('a.py', [testResult('it', 'passed')])])
  const own = { 'a:check': { restsOnOperator: { type: 'Box', operator: '__eq__' } } }
  for (const each of [...Array(plain).fill({}), ...Array(alike + 1).fill(own)]) witnesses.add(passed, each)
  witnesses.add(resultsWith([fileResult('a.py', [testResult('it', 'failed')])]), {})
  expect(witnesses.notesOn(own)).toEqual(isNoted ? [expect.stringContaining('Most classmates')] : [])
})

describeInBrowser('the class report', () => {
  test('shows both outcomes, and accepts a test for one student or for all, by keyboard', async () => {
    const [out, surprises] = [copy(), []]
    const { browser, page } = await openBrowser(surprises)
    try {
      await page.goto(`file://${join(out, 'report.html')}#student=any`)
      expect(await page.locator('.unconfirmed').first().textContent()).toMatch(
        /In a process of its own: passed.*In a shared process: passed.*forge a pass/,
      )
      for (const key of ['a', 'Enter', 'a', 'Tab', 'Enter']) await page.keyboard.press(key)
      expect(await page.locator('#detail-points, .work h3 small, :focus').allTextContents()).toEqual([
        'Accepted5/5',
        '5/5',
        'Undo for all 2 students with this reason',
      ])
      await page.setViewportSize(PHONE)
      expect([await findViolations(page), surprises]).toEqual([[], []])
      await saveOverrides(page, join(out, 'overrides.csv'))
    } finally {
      await browser.close()
    }
    await teach(['publish', out])
    expect(pointsIn(out)).toEqual(['5', '5', '3'])
  })
})
