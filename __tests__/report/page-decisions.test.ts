// Taking a decision back in the class report, and making one where the browser stores nothing.
import { join } from 'node:path'
import { describeInBrowser, openBrowser, saveOverrides } from '../support/browser'
import { CLASS_TESTS } from '../support/class'
import { folder, read, teach } from '../support/world'

describeInBrowser('the class report in Chromium', () => {
  let browser, page
  const [out, surprises] = [folder({ 'overrides.csv': 'student,points,comment\nada,0.5,Late\nbob,1,\n' }), []]
  const open = async (name) => {
    await page.goto(`file://${join(out, 'report.html')}`)
    await page.locator('#grid').getByRole('button', { name, exact: true }).click()
  }

  beforeAll(async () => {
    const work = folder({ 'ada/square.py': 'def square(x): return x * x', 'bob/square.py': '' })
    await teach(['grade', work, '--tests', folder(CLASS_TESTS), '--out', out, '--files', 'square.py'])
    ;({ browser, page } = await openBrowser(surprises))
  })
  afterAll(() => browser.close())

  test("removing an override gives back the tests' grade, and keeps the others", async () => {
    await open('ada')
    await page.getByRole('button', { name: 'Remove override' }).click()
    await saveOverrides(page, join(out, 'overrides.csv'))
    await teach(['publish', out])
    expect(read(out, 'grades.csv')).toMatch(/\nada,3,3,100,.*\r?\nbob,1,3,/)
    expect([read(out, 'overrides.csv').includes('Late'), surprises]).toEqual([false, []])
  })

  test('without storage, leaving with an unsaved decision is asked about', async () => {
    await open('bob')
    await page.evaluate('Storage.prototype.setItem = () => { throw new Error("full") }; undefined')
    const isHeldBack = () => page.evaluate('!dispatchEvent(new Event("beforeunload", { cancelable: true }))')
    expect(await isHeldBack()).toBe(false)
    await page.getByLabel('Comment').fill('See me')
    expect(await isHeldBack()).toBe(true)
  })
})
