// A class through the term: marks, several markers, resubmissions and changed tests.
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { describeInBrowser, findViolations, openBrowser, PHONE, saveOverrides } from '../support/browser'
import { folder, read, readJson, ROOT, teach, testFile, write } from '../support/world'

const [RIGHT, WRONG] = ['def double(x): return 2 * x\n', 'def double(x): return x\n']
const TESTS = {
  'tests/exTest.py': testFile('@test(points=10)\ndef doubles(): assert getFunction("double")(4) == 8'),
}
const rowsIn = (out, name = 'grades.csv') => parse(read(out, name), { bom: true, columns: true })
const column = (out, heading, name) => rowsIn(out, name).map((row) => row[heading])
const grade = (work, suite, out, ...args) =>
  teach(['grade', folder(work), '--tests', suite, '--out', out, ...args])
const publish = (out, overrides) => teach(['publish', write(out, { 'overrides.csv': overrides })])

test('those absent from a later download keep their result, as long as it still fits the tests', async () => {
  const [suite, out] = [folder(TESTS), folder()]
  const people = ['Ann,101', 'Bo,102', 'Cy,103'].map((person) => `${person},A,\n`).join('')
  const roster = folder({ 'class.csv': `Student,ID,Section,ex (55)\n    Points Possible,,,5\n${people}` })
  const run = (work) => grade(work, suite, out, '--roster', join(roster, 'class.csv'))
  await run({ 'ann_101_901_ex.py': RIGHT, 'bo_102_902_ex.py': WRONG })
  const resubmission = { 'bo_102_999_ex.py': RIGHT }
  expect((await run(resubmission)).stdout).toContain(
    'Changed grades:\n  Bo: 0 → 10. The automatic points went from 0 to 10, since the work changed.\n\n',
  )
  expect(column(out, 'ex (55)', 'import.csv')).toEqual(['5', '5', '5', '0'])
  expect(column(out, 'attention')).toEqual([expect.stringContaining('earlier result was kept'), '', ''])
  expect(read(out, 'students/Ann/feedback.html')).toContain('In the gradebook, that is 5 of 5.')

  write(out, { 'overrides.csv': 'student,points\nBo,9' })
  write(suite, { 'checkpy.yml': 'files: {ex.py: {points: 100}}' })
  expect((await run(resubmission)).status).toBe(2)
  expect(rowsIn(out)).toMatchObject([
    {
      points: '',
      max_points: '100',
      attention: expect.stringContaining('They got 10 of 10 with earlier tests'),
    },
    { points: '9', attention: 'The override was made when the maximum was 10. It is now 100.' },
    { points: '0' },
  ])
  expect(column(out, 'student', 'changes.csv')).toEqual(['Bo', 'Ann', 'Bo'])
})

test('without a roster too, also for a namesake, a part of the files, and a merge', async () => {
  const suite = folder({ ...TESTS, 'tests/moreTest.py': testFile('@test()\ndef runs(): outputOf()') })
  const [out, shard] = [folder(), folder()]
  const of = (id, name) => `Wu_${id}_assignsubmission_file/${name}`
  await grade({ [of(1, 'ex.py')]: RIGHT, [of(1, 'more.py')]: '' }, suite, out)
  await grade({ [of(2, 'ex.py')]: WRONG }, suite, out)
  expect(rowsIn(out)).toMatchObject([
    { student: 'Wu', id: '2', points: '0', max_points: '11' },
    { student: 'Wu (1)', id: '1', points: '11' },
  ])
  await grade({ [of(2, 'ex.py')]: RIGHT, [of(2, 'more.py')]: '' }, suite, shard)
  await teach(['merge', shard, '--out', out])
  expect(column(out, 'points')).toEqual(['11', '11'])
})

test('a resubmission settles no doubt about others, and a file that it lacks is named', async () => {
  const suite = folder({ ...TESTS, 'tests/moreTest.py': testFile('@test()\ndef runs(): outputOf()') })
  const out = folder()
  const roster = join(folder({ 'class.csv': 'name\nAnn\nBo\n' }), 'class.csv')
  const run = (work) => grade(work, suite, out, '--roster', roster)
  await run({ 'Ann/ex.py': RIGHT, 'Ann/more.py': '', 'Team 1/ex.py': RIGHT })
  await run({ 'Ann/more.py': '' })
  await run({ 'Ann/more.py': '' })
  expect(rowsIn(out)).toMatchObject([
    { points: '1', attention: expect.stringContaining('An earlier download had their ex.py') },
    { points: '', attention: expect.stringContaining('may be in a group that handed in work: "Team 1"') },
    { points: '10' },
  ])
})

test('a folder of an earlier release says whose decision a new overrides.csv has lost', async () => {
  const releases = join(ROOT, '__tests__/fixtures/releases')
  const release = readdirSync(releases).find((name) => name.includes('c0e6c06'))
  const out = folder()
  cpSync(join(releases, release, 'marked'), out, { recursive: true })
  expect((await publish(out, 'student,points\n')).stdout).toMatch(
    /Gone from overrides.csv.*wrong \(points, comment\)/,
  )
  expect(read(out, 'overrides-history/overrides-1.csv')).toContain('Close, so partly right.')
})

test('the marks of a renamed item are not called lost, and a late rule without times asks for the days', async () => {
  const [suite, out] = [folder(TESTS), write(folder(), { 'overrides.csv': 'student,style\nann,3' })]
  const run = (config) => grade({ 'ann/ex.py': RIGHT }, write(suite, { 'checkpy.yml': config }), out)
  await run('manual: {style: 4}')
  const { stdout } = await run('manual: {readability: 4}\nlate: {per-day: 10}')
  expect(stdout).toContain('If it has the marks for "readability", give it that heading.')
  expect(stdout).toContain('It counts only the days late that you give.')
  expect(stdout).not.toMatch(/Gone from|--due/)
})

describe('with manual items and a late rule', () => {
  const HOSTILE =
    '<img src=x onerror=alert(1)> [link](javascript:alert(1)) ![plot](https://example.org/a.png)'
  const cells = [
    { cell_type: 'markdown', source: `## Answer\nIt is **linear**, $a*b*c$:\n\n- one\n\n${HOSTILE}` },
    { cell_type: 'code', source: ['x = 1\n'] },
    { cell_type: 'code', source: ['def double(x):\n', '    return x / 0'] },
  ]
  const WORK = {
    '1-9 - Ann - Dec 18, 2026 903 AM/ex.py': RIGHT,
    '2-9 - Bo - Dec 20, 2026 903 AM/ex.py': RIGHT,
    '3-9 - Cy - Dec 20, 2026 903 AM/ex.ipynb': JSON.stringify({ cells }, null, 1),
  }
  const suite = folder({ ...TESTS, 'checkpy.yml': 'manual: {style: 4, essay: 6}\nlate: {per-day: 10}' })
  const graded = folder()
  const run = (work, out, extension) => {
    const roster = folder({ 'class.csv': `name,extension\nAnn,\nBo,${extension}\nCy,2 days\n` })
    return grade(work, suite, out, '--due', '2026-12-18 23:59 UTC', '--roster', join(roster, 'class.csv'))
  }
  function copy() {
    const out = folder()
    cpSync(graded, out, { recursive: true })
    return out
  }
  let first
  beforeAll(async () => (first = await run(WORK, graded, '')))

  test('nobody has a grade before they are marked, which is no error', () => {
    expect(first).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Still to be marked: 3 students'),
    })
    expect(column(graded, 'points', 'import.csv')).toEqual(['', '', ''])
    expect(read(graded, 'overrides.csv')).toBe('\ufeffstudent,points,comment,style,essay\r\n')
  })

  test("markers' files are joined, their conflicts named, and nothing of theirs is lost", async () => {
    const out = copy()
    await publish(out, 'student,style,comment\nAnn,3,Tidy\nBo,4,\n')
    const { stdout } = await publish(out, 'student,essay,adjust,comment\nAnn,6,,Clear\nBo,5,+1,\n')
    expect(stdout).toMatch(
      /Gone from overrides.csv: the decisions on Ann \(style\) and Bo \(style\).*overrides-1.csv/,
    )

    const other = join(folder({ 'third.csv': 'student,essay\nann,2\n' }), 'third.csv')
    const added = await teach([
      'publish',
      '--add',
      join(out, 'overrides-history/overrides-1.csv'),
      other,
      out,
    ])
    expect(added.stdout).toContain('Ann got two different comments')
    expect(added.stdout).toContain('Conflict over Ann. For essay, 6 counts, but third.csv has 2.')
    expect(rowsIn(out)).toMatchObject([
      {
        points: '19',
        comment: 'Clear\\n\\nTidy',
        attention: expect.stringContaining('The markers disagree'),
      },
      { points: '16', max_points: '20', style: '4', adjust: '1', late_penalty: '4' },
      { points: '' },
    ])
    expect(read(out, 'students/Bo/feedback.html').replace(/(<[^>]*>)+/g, ' ')).toContain(
      'Tests 10/10 style 4/4 essay 5/6 Adjustment +1 2 days late, so 20% off −4 Total 16/20',
    )
    expect(readJson(out, 'published.json').results[1]).toMatchObject({
      slug: 'Bo',
      points: 16,
      parts: { adjust: 1 },
    })

    const saved = read(out, 'overrides.csv')
    const broken = join(folder({ 'bad.csv': 'student,essay\nCy,six' }), 'bad.csv')
    expect((await teach(['publish', out, '--add', other, broken])).stderr).toContain('bad.csv, line 2')
    expect([read(out, 'overrides.csv'), column(out, 'points')]).toEqual([saved, ['19', '16', '']])

    // An extension counts for a result that is kept, too.
    const again = await run(Object.fromEntries(Object.entries(WORK).slice(0, 1)), out, '1 day')
    expect(again.stdout).toContain('Bo: 16 → 18. The late penalty went from 20% to 10%.')
  })

  describeInBrowser('the class report', () => {
    test('is marked from the keyboard, and shows a notebook as inert text', async () => {
      const [out, surprises] = [copy(), []]
      const { browser, page } = await openBrowser(surprises)
      try {
        await page.goto(`file://${join(out, 'report.html')}`)
        await page.getByRole('button', { name: 'Unmarked 3' }).press('Enter')
        await page.locator('#grid').getByRole('button', { name: 'Ann' }).press('Enter')
        await page.keyboard.type('m3\n5,5\n4\n6')
        for (const key of ['Tab', '-', '2', 'Tab', '1']) await page.keyboard.press(key)
        expect(await page.locator('#detail-name, #detail-points b, #points-help').allTextContents()).toEqual([
          'Bo',
          '16.2/20',
          'Tests: 10/10 · style: 4/4 · essay: 6/6 · Adjustment: −2 · 1 day late, so 10% off: −1.8.',
        ])
        await page.keyboard.press('Control+Enter')
        expect(await page.locator('.notebook > *').count()).toBe(3)
        expect(
          await page.locator('.prose :is(.heading, strong, code, li), .failing code').allTextContents(),
        ).toEqual(['Answer', 'linear', '$a*b*c$', 'one', '    return x / 0'])
        expect(await page.locator('.prose > :last-child').innerHTML()).toBe(
          '&lt;img src=x onerror=alert(1)&gt; link (javascript:alert(1)) [picture: plot]',
        )
        await page.setViewportSize(PHONE)
        expect(await findViolations(page)).toEqual([])
        await saveOverrides(page, join(out, 'overrides.csv'))
        await page.keyboard.press('Escape')
        await page.getByRole('button', { name: 'Unmarked 1' }).waitFor()
        expect([await page.locator('#grid tbody th').allTextContents(), surprises]).toEqual([['Cy'], []])
      } finally {
        await browser.close()
      }
      await teach(['publish', out])
      expect(column(out, 'points', 'import.csv')).toEqual(['18.5', '16.2', ''])
    })
  })
})

describeInBrowser('a group', () => {
  test('is marked once in the report, and a row for one member gets a note', async () => {
    const [suite, out] = [folder({ ...TESTS, 'checkpy.yml': 'manual: {style: 4}' }), folder()]
    const roster = folder({ 'class.csv': 'name,group\nAnn,Team 1\nBo,Team 1\nCy,Team 2\nDi,Team 2' })
    write(out, { 'overrides.csv': 'student,style\nDi,1' })
    const work = { 'Team 1/ex.py': RIGHT, 'Team 2/ex.py': RIGHT }
    const { stdout } = await grade(work, suite, out, '--roster', join(roster, 'class.csv'))
    expect(stdout).toContain('The members of "Team 2" have different marks or overrides')
    const { browser, page } = await openBrowser([])
    try {
      await page.goto(`file://${join(out, 'report.html')}#student=Ann`)
      await page.keyboard.type('m3\n\n2')
      await page.getByLabel('The same for Di (Team 2)').check()
      await page.getByLabel('The same for Di (Team 2)').uncheck()
      expect(await findViolations(page)).toEqual([])
      await saveOverrides(page, join(out, 'overrides.csv'))
    } finally {
      await browser.close()
    }
    await teach(['publish', out])
    expect(column(out, 'points')).toEqual(['13', '13', '12', '11'])
  })
})
