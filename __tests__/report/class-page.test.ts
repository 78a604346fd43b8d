import { cpSync } from 'node:fs'
import { join } from 'node:path'
import {
  describeInBrowser,
  DESKTOP,
  findViolations,
  openBrowser,
  PHONE,
  saveOverrides,
} from '../support/browser'
import { CLASS_TESTS, generateClass } from '../support/class'
import { folder, read, readJson, teach, write } from '../support/world'

const HOSTILE = '</script><script>alert(1)</script><!--'

const cell = (...source) => ({ cell_type: 'code', source })

/** The first ten students of a generated class have every kind of work between them. */
const GRADED = 10

/** Paging needs over 100 students. The rest get a copy of the results of a student with the same work. */
async function growClass(out, size) {
  const manifest = readJson(out, 'regrade.json')
  const { files, points } = generateClass(size)
  const names = Object.keys(points)
  const work = (name) =>
    JSON.stringify(
      Object.entries(files).flatMap(([path, content]) =>
        path.startsWith(`${name}/`) ? [path.slice(name.length), content] : [],
      ),
    )
  const twins = new Map(manifest.students.map(({ name, slug }) => [work(name), slug]))
  for (const name of names.slice(GRADED)) {
    cpSync(join(out, 'students', twins.get(work(name))), join(out, 'students', name), { recursive: true })
    manifest.students.push({ name, slug: name })
  }
  write(out, { 'regrade.json': JSON.stringify(manifest) })
  expect(await teach(['publish', out])).toMatchObject({ status: 0 })
}

describeInBrowser('the class report in Chromium', () => {
  let browser, page
  const [out, alone, surprises] = [folder(), join(folder(), 'report.html'), []]
  const names = () => page.locator('#grid tbody th').allTextContents()
  const open = (name) => page.locator('#grid').getByRole('button', { name, exact: true }).click()
  const focused = () => page.evaluate('document.activeElement.textContent')
  const violations = () => findViolations(page)

  beforeAll(async () => {
    const work = folder({
      ...generateClass(GRADED).files,
      'hostile/square.py': `def square(x): return ${JSON.stringify(HOSTILE)}`,
      'plotter/café.py': 'import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()\nprint("hello")',
      'plotter/square.ipynb': JSON.stringify(
        { cells: [cell('import math\n'), cell('def square(x):\n', '    return x / 0')] },
        null,
        1,
      ),
    })
    const tests = folder({ ...CLASS_TESTS, 'checkpy.yml': 'files: {square.py: {timeout: 1}}' })
    await teach(['grade', work, '--tests', tests, '--out', out])
    await growClass(out, 120)
    cpSync(join(out, 'report.html'), alone)
    ;({ browser, page } = await openBrowser(surprises))
  })
  // One page serves all tests, since starting a page takes longer than most of them. No test leaves a draft for `alone`.
  beforeEach(async () => {
    await page.emulateMedia({ colorScheme: 'light' })
    await page.setViewportSize(DESKTOP)
    await page.goto(`file://${alone}`)
  })
  afterEach(() => expect(surprises.splice(0)).toEqual([]))
  afterAll(() => browser.close())

  test('has the figures, who needs attention and the first students on its first screen', async () => {
    expect(await page.locator('header').textContent()).toMatch(
      /café.py, square.py\s*122 students4 pointsGraded \w+ \d/,
    )
    expect(await page.locator('#figures div').allTextContents()).toEqual([
      'Mean2.4/4',
      'Median2',
      'Graded107',
      'Missing15',
    ])
    expect(
      await page.locator('#distribution button').evaluateAll((all) => all.map((bar) => bar.ariaLabel)),
    ).toEqual([
      '15 students with 0–9%',
      '16 students with 20–29%',
      '32 students with 50–59%',
      '44 students with 100%',
    ])
    expect((await page.locator('#attention li').allTextContents()).slice(0, 2)).toEqual([
      expect.stringMatching(/^Work to check \d+$/),
      expect.stringContaining('"Square (1).py" was graded as square.py'),
    ])
    expect(await page.locator('#grid thead .label').allTextContents()).toEqual([
      'says hello',
      'defines square',
      'square(3) is 9',
    ])
    const { y, width } = await page.locator('#grid tbody tr').nth(2).boundingBox()
    expect([y < 690, width > 1200]).toEqual([true, true])
  })

  test('ranks the tests, with their causes', async () => {
    expect(await page.locator('#ranking summary').allTextContents()).toEqual([
      'square(3) is 9 square.py59% not passed',
      'defines square square.py28% not passed',
      'says hello café.py15% not passed',
    ])
    await page
      .locator('#ranking li', { hasText: 'square(3) returns 6' })
      .getByRole('button', { name: '14 students' })
      .click()
    expect(await names()).toHaveLength(14)
  })

  test('can be searched, sorted, paged and gone through by keyboard alone', async () => {
    await page.getByLabel('Search').focus()
    await page.keyboard.type('zoe')
    expect(await names()).toEqual(['Zoë, "Z"'])
    for (let presses = 0; presses < 15 && (await focused()) !== 'Zoë, "Z"'; presses++) {
      await page.keyboard.press('Tab')
    }
    await page.keyboard.press('Enter')
    expect(await page.getByRole('dialog').textContent()).toMatch(
      /Zoë, "Z"\s*2\/4[^]*Expected: 9[^]*return x \+ x/,
    )
    await page.keyboard.press('Escape')

    await page.getByLabel('Search').fill('student-001')
    await page.getByRole('button', { name: 'student-0010' }).press('Enter')
    for (const key of ['j', 'ArrowRight', 'j', 'k']) await page.keyboard.press(key)
    await page.getByRole('button', { name: 'Next student' }).press('Enter')
    expect(await page.locator('#detail-name, #position').allTextContents()).toEqual([
      'student-0013',
      '4 of 10',
    ])
    await page.keyboard.press('Escape')
    await page.waitForFunction(() => document.activeElement.textContent === 'student-0013')

    await page.getByLabel('Search').fill('')
    await page.getByRole('button', { name: 'Points' }).press('Enter')
    await page.getByRole('button', { name: 'Next page' }).press('Enter')
    expect(await page.locator('#grid tbody .number').allTextContents()).toEqual(Array(22).fill('4'))
  })

  test('tells results apart without colour', async () => {
    await page.getByLabel('Search').fill('student-0009')
    const marks = page.locator('#grid tbody').getByRole('img')
    expect(
      await marks.evaluateAll((all) => all.map((mark) => `${mark.textContent} ${mark.ariaLabel}`)),
    ).toEqual(['✓ passed', '✓ passed', 'T timed out'])
  })

  test("keeps students' text as text", async () => {
    expect(await names()).toContain('<img src=x onerror=alert(1)>')
    await open('hostile')
    expect(await page.locator('dialog pre', { hasText: 'Actual' }).textContent()).toContain(HOSTILE)
    expect(await page.locator('.token-string').textContent()).toContain(HOSTILE)
  })

  test('puts highlighted code beside its feedback, with the failing line marked, and shows plots', async () => {
    await open('plotter')
    const notebook = page.locator('.work', { hasText: 'square.ipynb' })
    expect(await notebook.locator('.failing > *').allTextContents()).toEqual([
      '    return x / 0',
      '✕ square(3) is 9',
    ])
    expect(await notebook.locator('.token-keyword').allTextContents()).toEqual(['import', 'def', 'return'])
    const [feedback, code] = await Promise.all(
      ['.feedback', '.source'].map((side) => notebook.locator(side).boundingBox()),
    )
    expect([code.y, code.x > feedback.x]).toEqual([feedback.y, true])
    expect(
      await page.locator('dialog img').evaluate((image) => image.decode().then(() => image.naturalWidth)),
    ).toBe(512)
  })

  test('keeps a decision through a reload, and saves it for the gradebook and the student', async () => {
    await page.goto(`file://${join(out, 'report.html')}`)
    await open('plotter')
    await page.keyboard.type('p3x')
    await page.keyboard.press('Enter')
    expect(await page.locator('#detail-name, #detail-points, #points-help').allTextContents()).toEqual([
      'plotter',
      '2/4',
      'Type a number from 0, such as 7.5.',
    ])
    await page.getByLabel('Points').fill('3,5')
    await page.getByLabel('Comment').fill(`=Nice, "plot"\n${HOSTILE}`)
    await page.reload()
    expect(await page.locator('#detail-points, #saving-here b').allTextContents()).toEqual([
      'Override3.5/4',
      '1 unsaved change.',
    ])

    const [download] = await Promise.all([page.waitForEvent('download'), page.locator('#save-here').click()])
    await download.saveAs(join(out, download.suggestedFilename()))
    expect(await page.locator('#saving-here').textContent()).toContain('checkpy-teach publish')
    await teach(['publish', out])
    expect(read(out, 'grades.csv')).toContain('\nplotter,3.5,4,87.5,graded,1,1,,2,3.5,')
    await page.reload()
    expect(await page.locator('#detail-points, #saving-here').allTextContents()).toEqual([
      'Override3.5/4',
      '',
    ])

    const feedback = join(folder(), 'feedback.html')
    cpSync(join(out, 'students/plotter/feedback.html'), feedback)
    await page.goto(`file://${feedback}`)
    expect(await page.locator('h1, .total, .comment p').allTextContents()).toEqual([
      'plotter',
      '3.5 of 4 points',
      `=Nice, "plot"\n${HOSTILE}`,
    ])
    expect(await page.locator('img').evaluate((image) => image.naturalWidth)).toBe(512)
    expect(await violations()).toEqual([])
  })

  test('flags an override that was made for an earlier submission, until the teacher keeps it', async () => {
    const [work, results] = [
      folder({ 'a/square.py': 'square = abs' }),
      folder({ 'overrides.csv': 'student,points\na,2\ngone,1\n' }),
    ]
    const grade = () => teach(['grade', work, '--tests', folder(CLASS_TESTS), '--out', results])
    await grade()
    write(work, { 'a/square.py': 'square = str' })
    await grade()
    await page.goto(`file://${join(results, 'report.html')}`)
    await page.locator('#attention').getByRole('button', { name: 'has changed since' }).click()
    await page.getByRole('button', { name: 'Keep for this submission' }).click()
    await saveOverrides(page, join(results, 'overrides.csv'))
    expect(read(results, 'overrides.csv')).toMatch(/\na,2,,s\w{12}\/\w{8}\/3\r\ngone,1,,\r\n$/)
    expect((await teach(['publish', results])).stdout).toContain('0 in need of attention')
  })

  test.each([
    ['light', undefined],
    ['dark', undefined],
    ['light', PHONE],
  ])('is clean under axe, and fits, in %s at %j', async (colorScheme, viewport) => {
    await page.emulateMedia({ colorScheme })
    if (viewport) await page.setViewportSize(viewport)
    await page.getByLabel('Search').fill('student-001')
    expect(await violations()).toEqual([])
    await open('student-0015')
    expect(await violations()).toEqual([])
    expect(
      await page
        .locator('html, dialog, #scroll')
        .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth)),
    ).toEqual([0, 0, 0])
  })
})
