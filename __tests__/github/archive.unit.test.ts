// Downloading and unpacking a commit from a server on loopback. The waits between tries are skipped.
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { Header } from 'tar'
import { downloadCommit } from '../../src/github/archive'
import { listen, replyWith } from '../support/github'
import { hostWith } from '../support/host'
import { folder, read } from '../support/world'

jest.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }))

function archiveWith(entries = []) {
  const blocks = [{ path: 'top/tests/helloTest.py', content: 'tests' }, ...entries].flatMap(
    ({ content = '', ...fields }) => {
      const header = new Header({ type: 'File', mode: 0o644, size: content.length, ...fields })
      header.encode()
      return [header.block, Buffer.from(content.padEnd(Math.ceil(content.length / 512) * 512, '\0'))]
    },
  )
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]))
}

const ARCHIVE = archiveWith()
const START = ARCHIVE.subarray(0, 50)
const send = (archive) => (response) => response.end(archive)
const cut = (response) =>
  response.writeHead(200, { 'content-length': ARCHIVE.length }).write(START, () => response.destroy())

/** The server gives each reply in turn, and then repeats the last. */
async function download(...replies) {
  let tries = 0
  const server = await listen((_, response) => replies[Math.min(tries++, replies.length - 1)](response))
  const host = hostWith({ GITHUB_API_URL: server.url })
  const cache = folder()
  const error = await downloadCommit('course/tests', 'a'.repeat(40), join(cache, 'commit'), {
    host,
    token: 'token',
  }).catch(({ message }) => message)
  await server.close()
  return { error, tries, cache, files: readdirSync(cache, { recursive: true }).sort() }
}

test.each([
  ['a 502', replyWith(502)],
  ['a rate limit', replyWith(429, { 'retry-after': 1 })],
  ['a cut download', cut],
])('%s that passes is retried', async (_, reply) => {
  const { error, tries, cache } = await download(reply, send(ARCHIVE))
  expect([error, tries, read(cache, 'commit/tests/helloTest.py')]).toEqual([undefined, 2, 'tests'])
})

test.each([
  ['a 500', replyWith(500), /GitHub kept failing \(500\).*try again/],
  ['a cut download', cut, /cut off: check the network/],
  ['half an archive', send(START), /cut off/],
])('%s that lasts ends in one sentence, and leaves nothing in the cache', async (_, reply, sentence) => {
  const { error, tries, files } = await download(reply)
  expect([error, tries, files]).toEqual([expect.stringMatching(sentence), 3, []])
  expect(error).not.toMatch(/\n|\. /)
})

test('an archive cannot write outside the cache by a path', async () => {
  const decoy = folder()
  const { error } = await download(
    send(archiveWith([{ path: `top/${'../'.repeat(9)}${decoy}/x`, content: 'x' }])),
  )
  expect([error, readdirSync(decoy)]).toEqual([expect.stringContaining('a path that leads outside'), []])
})

test('an archive cannot write or lead outside the cache by a link', async () => {
  const decoy = folder({ secret: 's' })
  const archive = archiveWith([
    { path: 'top/out', type: 'SymbolicLink', linkpath: decoy },
    { path: 'top/out/x', content: 'x' },
    { path: 'top/tests/up', type: 'SymbolicLink', linkpath: '../..' },
    { path: 'top/tests/hard', type: 'Link', linkpath: join(decoy, 'secret') },
    { path: 'top/tests/inside.py', type: 'SymbolicLink', linkpath: 'helloTest.py' },
  ])
  const { cache } = await download(send(archive))
  expect(readdirSync(join(cache, 'commit/tests')).sort()).toEqual(['helloTest.py', 'inside.py'])
  expect(existsSync(join(decoy, 'x'))).toBe(false)
})

test('an archive is refused past its size and count, without another try', async () => {
  expect(await download(send(archiveWith([{ path: 'top/huge', size: 2 ** 30 }])))).toMatchObject({
    error: expect.stringContaining('larger than 512 MB'),
    tries: 1,
  })
  const pipe = new Header({ path: 'top/same', type: 'FIFO', mode: 0o644, size: 0 })
  pipe.encode()
  const many = gzipSync(Buffer.concat([...Array(50_001).fill(pipe.block), Buffer.alloc(1024)]), { level: 1 })
  expect((await download(send(many))).error).toContain('more than 50,000 files')
})
