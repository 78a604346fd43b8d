import { spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { CLASS_TESTS, generateClass } from '../support/class'
import { folder, teach } from '../support/world'

const executablePath = [process.env.CHROMIUM ?? 'chromium', 'chromium-browser', 'google-chrome']
  .map((name) => spawnSync('which', [name], { encoding: 'utf8' }).stdout.trim())
  .find(Boolean)
const HOSTILE = '</script><script>alert(1)</script><!--'

// CI must have a browser; a contributor's machine need not.
;(executablePath || process.env.CI ? describe : describe.skip)('the class report in Chromium', () => {
  let browser, page
  const [alone, surprises] = [join(folder(), 'report.html'), []]
  const names = () => page.locator('#grid tbody th').allTextContents()

  beforeAll(async () => {
    const work = folder({
      ...generateClass(120).files,
      'hostile/square.py': `def square(x): return ${JSON.stringify(HOSTILE)}`,
      'plotter/café.py': 'import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()\nprint("hello")',
    })
    const out = folder()
    await teach([
      'grade',
      work,
      '--tests',
      folder({ ...CLASS_TESTS, 'checkpy.yml': 'files: {square.py: {timeout: 1}}' }),
      '--out',
      out,
    ])
    cpSync(join(out, 'report.html'), alone)
    browser = await chromium.launch({
      executablePath,
      args: ['--disable-background-networking', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND'],
    })
  })
  beforeEach(async () => {
    page = await browser.newPage({ offline: true })
    for (const event of ['dialog', 'pageerror', 'console'])
      page.on(event, (what) => surprises.push([event, `${what.text?.() ?? what}`]))
    page.on('request', (request) => /^(file|data):/.test(request.url()) || surprises.push(request.url()))
    await page.goto(`file://${alone}`)
  })
  afterEach(async () => {
    await page.close()
    expect(surprises).toEqual([])
  })
  afterAll(() => browser.close())

  test('shows the distribution, and the tests ranked with their causes', async () => {
    expect(await page.locator('#distribution li').first().textContent()).toBe('100%30 students')
    expect(await page.locator('#ranking summary').allTextContents()).toEqual([
      '3. square(3) is 9 square.py26% failed (32)',
      '2. defines square square.py12% failed (15)',
      '1. says hello café.py0% failed (0)',
    ])
    await page
      .locator('#ranking li', { hasText: 'square(3) returns 6' })
      .getByRole('button', { name: '14 students' })
      .click()
    expect(await names()).toHaveLength(14)
  })

  test('can be searched, sorted, paged and opened by keyboard alone', async () => {
    await page.getByLabel('Search').focus()
    await page.keyboard.type('zoe')
    expect(await names()).toEqual(['Zoë, "Z"'])
    for (let presses = 0; presses < 8; presses++) await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    expect(await page.getByRole('dialog').textContent()).toMatch(
      /Zoë, "Z": 2\/4[^]*Expected: 9[^]*return x \+ x/,
    )
    await page.keyboard.press('Escape')
    expect(await page.evaluate('document.activeElement.textContent')).toBe('Zoë, "Z"')

    await page.getByLabel('Search').fill('')
    await page.getByRole('button', { name: 'Points' }).press('Enter')
    await page.getByRole('button', { name: 'Next' }).press('Enter')
    expect(await page.locator('#grid tbody .number').allTextContents()).toEqual(Array(22).fill('4'))
  })

  test('tells results apart without colour', async () => {
    await page.getByLabel('Search').fill('student-0009')
    const marks = page.locator('#grid tbody').getByRole('img')
    expect(
      await marks.evaluateAll((all) => all.map((mark) => `${mark.textContent} ${mark.ariaLabel}`)),
    ).toEqual(['✓ passed', '✓ passed', 'T timed out'])
  })

  test("keeps students' text as text, and shows their plots", async () => {
    expect(await names()).toContain('<img src=x onerror=alert(1)>')
    await page.getByRole('button', { name: 'hostile', exact: true }).click()
    expect(await page.locator('dialog pre', { hasText: 'Actual' }).textContent()).toContain(HOSTILE)
    await page.keyboard.press('Escape')
    await page.getByRole('button', { name: 'plotter' }).click()
    expect(
      await page.locator('dialog img').evaluate((image) => image.decode().then(() => image.naturalWidth)),
    ).toBe(512)
  })
})
