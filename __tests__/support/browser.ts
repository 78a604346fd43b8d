// Chromium, offline, for the pages that the grader writes.
import { spawnSync } from 'node:child_process'
import { chromium } from 'playwright-core'
import { read, ROOT } from './world'

const executablePath = [process.env.CHROMIUM ?? 'chromium', 'chromium-browser', 'google-chrome']
  .map((name) => spawnSync('which', [name], { encoding: 'utf8' }).stdout.trim())
  .find(Boolean)
const AXE = read(ROOT, 'node_modules/axe-core/axe.min.js')

export const DESKTOP = { width: 1280, height: 720 }
export const PHONE = { width: 390, height: 844 }

/** CI must have a browser; a contributor's machine need not. */
export const describeInBrowser = executablePath || process.env.CI ? describe : describe.skip

/** `surprises` gets every dialog, error, log line and request to a network. */
export async function openBrowser(surprises) {
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND'],
  })
  const page = await browser.newPage({ offline: true, viewport: DESKTOP })
  for (const event of ['dialog', 'pageerror', 'console'])
    page.on(event, (what) => surprises.push([event, `${what.text?.() ?? what}`]))
  page.on('request', (request) => /^(file|data|blob):/.test(request.url()) || surprises.push(request.url()))
  return { browser, page }
}

export async function findViolations(page) {
  await page.evaluate(AXE)
  return page.evaluate(
    'axe.run().then(({ violations }) => violations.map(({ id, nodes }) => [id, nodes[0].html]))',
  )
}

/** Presses the button in the view of a student that saves overrides.csv. */
export async function saveOverrides(page, path) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.locator('#save-here').click()])
  await download.saveAs(path)
}
