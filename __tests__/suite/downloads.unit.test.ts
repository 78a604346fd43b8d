// What download() makes of encodings and credentials. set-up.test.ts has it inside real tests.
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { Downloads } from '../../src/suite/downloads'
import { listen } from '../support/github'
import { hostWith } from '../support/host'
import { read } from '../support/world'

// The waits between tries are skipped.
jest.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }))

const TEXT = 'naïve,42\n'.repeat(20_000)
const servers = []
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())))

async function serve(handler) {
  servers.push(await listen(handler))
  return servers.at(-1).url
}
const sending = (body, encoding) =>
  serve((_, response) => response.writeHead(200, encoding ? { 'content-encoding': encoding } : {}).end(body))
const get = (url) => new Downloads({ config: {} }, hostWith()).get(url, false)

test.each([
  ['gzip', gzipSync],
  ['X-GZIP', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
  ['identity', String],
  ['UTF-8', String],
])('a reply encoded as %s is saved as its content', async (encoding, encode) => {
  expect(read(await get(await sending(encode(TEXT), encoding))) === TEXT).toBe(true)
})

test('a .gz file that is not encoded stays compressed, and an empty reply stays empty', async () => {
  expect(read(await get(`${await sending(gzipSync(TEXT))}/data.gz`))).toBe(gzipSync(TEXT).toString())
  expect(read(await get(await sending('', 'gzip')))).toBe('')
})

test.each([
  [
    'too large once unpacked',
    Buffer.concat(Array(101).fill(gzipSync(Buffer.alloc(2 ** 20)))),
    'gzip',
    'larger than 100 MB',
  ],
  ['cut short', deflateSync(TEXT).subarray(0, 99), 'deflate', 'cut off'],
  ['not what it claims', TEXT, 'gzip', 'is damaged'],
])('a reply that is %s is an error', async (_, body, encoding, message) => {
  await expect(get(await sending(body, encoding))).rejects.toThrow(message)
})

describe('user:password@', () => {
  const credentials = ({ headers }) => Buffer.from(headers.authorization?.slice(6) ?? '', 'base64').toString()
  const as = (user, url) => url.replace('//', `//${user}@`)

  test.each([
    ['ada:secret', 'ada:secret'],
    ['ada%40school:p%3A%2F%C3%A9', 'ada@school:p:/é'],
    ['ada:100%é', 'ada:100%é'],
    ['token', 'token:'],
  ])('as %s is sent, also after a redirect on that server', async (written, sent) => {
    const url = await serve((request, response) =>
      request.url === '/'
        ? response.writeHead(302, { location: `${url}/moved` }).end()
        : response.end(credentials(request)),
    )
    expect(read(await get(as(written, url)))).toBe(sent)
  })

  test('does not follow a redirect to another server', async () => {
    const other = await serve((request, response) => response.end(`got "${credentials(request)}"`))
    const url = await serve((_, response) => response.writeHead(302, { location: other }).end())
    expect(read(await get(as('ada:secret', url)))).toBe('got ""')
  })

  test('is not shown in an error', async () => {
    const url = await serve((_, response) => response.writeHead(401).end())
    await expect(get(`${as('ada:secret', url)}/a@b`)).rejects.toThrow(
      `${as('***', url)}/a@b could not be downloaded: the server answered 401.`,
    )
  })
})
