// checkpy.yml as people save it, and its mistakes.
import Ajv from 'ajv'
import { parse } from 'yaml'
import { markingFor } from '../../src/suite/marking'
import { openSuite } from '../../src/suite/open'
import { settingsFor } from '../../src/suite/settings'
import { folder, read, readJson, ROOT } from '../support/world'

const CONFIG = '# café\nfiles:\n  a.py:\n    points: 100\n'
const open = (config) =>
  openSuite(folder({ 'tests/week1/aTest.py': '', 'checkpy.yml': config }), {
    source: 'course',
    ref: null,
    sha: null,
  })

test.each([
  ['clean', CONFIG],
  ['with a byte-order mark and CRLF', `\ufeff${CONFIG.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${CONFIG}`, 'utf16le')],
  ['in Windows-1252', Buffer.from(CONFIG, 'latin1')],
  [
    'with a module, quotes and an empty list',
    'download-hosts:\nfiles: {a: {points: 5}, week1/a.py: {points: "100"}}',
  ],
])('%s, it gives the file 100 points', async (_, config) => {
  const suite = await open(config)
  expect(settingsFor(suite, suite.tests[0])).toEqual({ points: 100 })
})

test.each([
  ['version: 1\ntimout: 5', /line 2: timout is not a setting. Did you mean timeout\?/],
  ['files:\n  a.py:\n    timeout: 1\n    points: ten', /line 4: files.a.py.points must be a number.*"ten"/],
  ['files:\n  aTest.py: {points: 1}', /line 2: files.aTest.py names no student file.*Did you mean a.py/],
  ['download-hosts:\n  - a.example\n  - https://b.example', /line 3: download-hosts.1 must be a host name/],
  ['memory: 512MB', /line 1: memory must be a number of megabytes/],
  ['files:\n  a.py:\n    points:', /line 3: files.a.py.points must be a number.*it is empty/],
  ['manual:\n  style:', /line 2: manual.style must be a number of points above 0, but it is empty/],
  ['manual: {style: 1, Points: 2}', /manual.Points needs another name/],
  ['late:\n  most: 50', /line 1: late.per-day is missing/],
  ['late: {per-day: 10, grace-minute: 5}', /late.grace-minute is not a setting. Did you mean grace-minutes/],
  ['modules:\n  weak1: {late: {per-day: 1}}', /line 2: modules.weak1 names no folder.*Did you mean week1/],
  ['version: 2', /line 1: version must be 1/],
  ['timeout: 1\ntimeout: 2', /line 2: "timeout: 2" is not valid YAML/],
  ['files:\n\ta.py: 1', /line 2: .*[Tt]ab/],
])('the mistake in %j is named by key and line', async (config, message) => {
  await expect(open(config)).rejects.toThrow(message)
})

test("a module's manual items and late rule replace those at the top, if it holds the whole assignment", async () => {
  const { config, tests } = await open(
    'manual: {style: 4}\nlate: {per-day: 10%}\nmodules: {week1: {manual: {essay: "2"}}}',
  )
  const late = { 'per-day': 10 }
  expect(markingFor(config, tests)).toEqual({ manual: { essay: 2 }, late, notices: [] })
  expect(markingFor(config, [...tests, { module: 'week10' }])).toEqual({
    manual: { style: 4 },
    late,
    notices: [expect.stringContaining('of week1 in checkpy.yml were not used')],
  })
})

test('the published schema takes what the grader takes', () => {
  const isValid = (text) => new Ajv().validate(readJson(ROOT, 'schemas/checkpy.schema.json'), parse(text))
  expect(
    [CONFIG, read(ROOT, 'src/templates/course/checkpy.yml'), 'timout: 5', 'memory: 1'].map(isValid),
  ).toEqual([true, true, false, false])
})
