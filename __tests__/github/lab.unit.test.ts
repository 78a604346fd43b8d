// A computer lab: everyone shares one address, and nobody has a token.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { downloadCommit } from '../../src/github/archive'
import { HttpError } from '../../src/github/http'
import { resolveRef } from '../../src/github/resolve'
import { parseRefs, SiteLookup } from '../../src/github/site-lookup'
import { commit, git, playGitHub } from '../support/github'
import { hostWith } from '../support/host'
import { folder, read, ROOT, write } from '../support/world'

const published = folder()
const shas = {}
let hub, access, warnings

beforeAll(() => {
  for (const name of ['v1.2.0', 'v1.10.0', 'week/1', 'wéék#2', 'v2.0.0', 'v2.1.0', 'main']) {
    shas[name] = commit(write(published, { 'tests/version': name }))
    if (name !== 'main') git(published, 'tag', ...(name.startsWith('v2') ? ['-am', 'annotated'] : []), name)
  }
})
beforeEach(async () => {
  hub = await playGitHub(ROOT)
  hub.repos['course/tests'] = { folder: published, releases: ['v2.1.0', 'v2.0.0', 'v1.10.0', 'v1.2.0'] }
  warnings = []
  access = { host: hostWith({ GITHUB_API_URL: hub.url }), warn: (message) => warnings.push(message) }
})
afterEach(() => hub.close())

test('100 students get the tests with no request to the API', async () => {
  const versions = []
  // Made once, since starting Git for each download would be most of this test's time.
  hub.repos['course/tests'].archive = execFileSync('git', [
    '-C',
    published,
    'archive',
    '--format=tar.gz',
    '--prefix=top/',
    'v2.1.0',
  ])
  for (let student = 0; student < 100; student++) {
    const target = join(folder(), 'tests')
    const { sha } = await resolveRef('course/tests', student % 2 ? 'v2' : undefined, access)
    await downloadCommit('course/tests', sha, target, access)
    versions.push([sha, read(target, 'tests/version')])
  }
  expect([versions, hub.requests, hub.siteRequests.length]).toEqual([
    Array(100).fill([shas['v2.1.0'], 'v2.1.0']),
    [],
    300,
  ])
})

test('the API would have served only 60 requests, also if they were conditional', async () => {
  const url = `${hub.url}/repos/course/tests`
  const headers = { 'if-none-match': (await fetch(url)).headers.get('etag') }
  const statuses = []
  for (let tries = 0; tries < 60; tries++) statuses.push((await fetch(url, { headers })).status)
  expect(statuses).toEqual([...Array(59).fill(304), 403])
})

test.each([
  ['v2.0.0', 'v2.0.0', true],
  ['week/1', 'week/1', true],
  ['main', 'main', false],
  ['HEAD', 'main', false],
  ['2.1', 'v2.1.0', false],
])('@%s is the commit of %s', async (name, ref, isPinned) => {
  expect(await resolveRef('course/tests', name, access)).toEqual({ ref, sha: shas[ref], isPinned })
})

test('a short SHA is spelled out', async () => {
  const { sha } = await resolveRef('course/tests', shas['v1.2.0'].slice(0, 8).toUpperCase(), access)
  expect([sha, hub.requests]).toEqual([shas['v1.2.0'], []])
})

test.each(['week/1', 'wéék#2'])('the latest release may be %s, in a repo that was renamed', async (tag) => {
  hub.repos['course/tests'].releases.unshift(tag)
  hub.repos['course/old'] = { renamedTo: 'course/tests' }
  expect(await resolveRef('course/old', undefined, access)).toMatchObject({ ref: tag, sha: shas[tag] })
})

test('with no release, the default branch is used', async () => {
  hub.repos['course/tests'].releases = []
  expect((await resolveRef('course/tests', undefined, access)).sha).toBe(shas.main)
  expect(warnings).toEqual([expect.stringContaining('has no release')])
})

test.each([
  ['course/tests', 'v9', 'no tag, branch, commit or release "v9"'],
  ['course/tests', 'abcdef12', 'no tag, branch, commit or release "abcdef12"'],
  ['course/empty', undefined, 'is empty: push the tests'],
])('%s at %s is an error that needs no API', async (repo, ref, message) => {
  hub.repos['course/empty'] = {}
  await expect(resolveRef(repo, ref, access)).rejects.toThrow(message)
  expect(hub.requests).toEqual([])
})

describe('the prefix v1, while the latest release is v2 and the API is used up', () => {
  const usedUp = () => Promise.reject(new HttpError(403, { headers: { 'x-ratelimit-remaining': '0' } }))
  const newest = (known, mayGuess = true) =>
    new SiteLookup('course/tests', { ...access, mayGuess }, usedUp, known).newestRelease('1')

  test.each([
    ['stays at a release that was confirmed', { ref: 'v1.10.0' }, { tag: 'v1.10.0' }, 0],
    ['prefers that to a newer tag', { ref: 'v1.2.0' }, { tag: 'v1.2.0' }, 1],
    ['gives a newcomer the highest tag', undefined, { tag: 'v1.10.0', isGuess: true }, 1],
    [
      'does not take that for a confirmation',
      { ref: 'v1.10.0', isGuess: true },
      { tag: 'v1.10.0', isGuess: true },
      1,
    ],
  ])('%s', async (_, known, expected, warningCount) => {
    expect([await newest(known), warnings.length]).toEqual([expected, warningCount])
  })

  test('is never guessed for a grade that counts', async () => {
    await expect(newest(undefined, false)).rejects.toMatchObject({ status: 403 })
  })
})

test('half a list of refs, or a sign-in page, is not taken for a list', async () => {
  const list = await (await fetch(`${hub.url}/course/tests.git/info/refs?service=git-upload-pack`)).text()
  expect(parseRefs(list).commits.size).toBe(7)
  for (const text of [list.slice(0, -70), '<html>']) expect(() => parseRefs(text)).toThrow('no list of refs')
})
