// Waiting is recorded here instead of done.
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { downloadCommit } from '../../src/github/archive'
import { createThrottle } from '../../src/github/throttle'
import { commit, playGitHub, replyWith, SECONDARY_LIMIT } from '../support/github'
import { hostWith } from '../support/host'
import { folder, read, ROOT, seeded } from '../support/world'

jest.mock('node:timers/promises', () => ({ setTimeout: jest.fn(async () => undefined) }))
afterEach(() => {
  jest.restoreAllMocks()
  sleep.mockReset()
})

describe('a secondary rate limit on an archive, known only by its message,', () => {
  const work = folder({ 'a.py': 'mine' })
  const sha = commit(work)
  let hub, paced
  const download = async (target = join(folder(), 'work')) => {
    const access = { host: hostWith({ GITHUB_API_URL: hub.url }), token: 't', throttle: async () => paced++ }
    await downloadCommit('class/hw1', sha, target, access)
    return read(target, 'a.py')
  }
  beforeEach(async () => {
    hub = await playGitHub(ROOT)
    hub.repos['class/hw1'] = { folder: work }
    paced = 0
  })
  afterEach(() => hub.close())

  const as = (type, text) => (response) => response.writeHead(403, { 'content-type': type }).end(text)
  test.each([
    ['from the API', /tarball/, replyWith(403, { 'x-ratelimit-remaining': 4000 }, SECONDARY_LIMIT)],
    ['in plain text', /codeload/, as('text/plain', SECONDARY_LIMIT)],
    ['on a page', /codeload/, as('text/html', `<html><p>${SECONDARY_LIMIT}`)],
  ])('is waited out %s, and each try keeps the pace', async (_, when, reply) => {
    hub.faults = [{ when, reply, times: 1 }]
    expect([await download(), sleep.mock.calls.map(([time]) => time), paced]).toEqual(['mine', [60_000], 2])
  })

  test('is called a rate limit if it lasts', async () => {
    hub.requestsAMinute = 0
    await expect(download()).rejects.toThrow(/^GitHub's rate limit was reached.*try again in 1 minute\.$/)
  })

  test('is not confused with a missing permission', async () => {
    hub.faults = [{ when: /tarball/, reply: replyWith(403, {}, 'Resource not accessible by integration') }]
    await expect(download()).rejects.toThrow(/may not read.*Resource not accessible/)
    expect(sleep).not.toHaveBeenCalled()
  })
})

test.each([1, 4, 7, 256])('%d shards together send at most 800 requests in any minute', async (shards) => {
  const random = seeded(shards)
  const times = []
  let now, wait
  jest.spyOn(performance, 'now').mockImplementation(() => now)
  sleep.mockImplementation(async (time) => (wait = time))
  for (let shard = 0; shard < shards; shard++) {
    const throttle = createThrottle(shards)
    now = Math.floor(random() * 30_000)
    for (let sent = 0; sent < 2400 / shards; sent++) {
      wait = 0
      await throttle()
      times.push(now + wait)
      now += Math.floor(random() * 20)
    }
  }
  const busiest = Math.max(
    ...times.map((start) => times.filter((at) => at >= start && at < start + 60_000).length),
  )
  expect(busiest).toBeLessThanOrEqual(800)
  expect(busiest).toBeGreaterThan(750)
})
