// Saves what a test file ran in Jest's own process, and in the browser.
const { saveCounts } = require('./save-counts.cjs')

const folder = process.env.COVERAGE_COUNTS

afterAll(() => saveCounts(folder, globalThis.__coverage__))

/** A page loses its counts when it is left, so they are read before each method that leaves it. */
function saveBefore(owner, method, page) {
  const original = owner[method].bind(owner)
  owner[method] = async (...args) => {
    saveCounts(folder, await page.evaluate('globalThis.__coverage__'))
    return original(...args)
  }
}

jest.doMock('playwright-core', () => {
  const { chromium } = jest.requireActual('playwright-core')
  async function launch(options) {
    const browser = await chromium.launch(options)
    const newPage = browser.newPage.bind(browser)
    browser.newPage = async (settings) => {
      const page = await newPage(settings)
      saveBefore(page, 'goto', page)
      saveBefore(page, 'reload', page)
      saveBefore(browser, 'close', page)
      return page
    }
    return browser
  }
  return { chromium: { launch } }
})
