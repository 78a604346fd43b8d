import { FrameReader } from '../../src/runner/frame-reader'

const frame = (kind, text) => `${kind}\0\0\0${String.fromCharCode(text.length)}${text}`
const STREAM = Buffer.from(`Welcome to Conda\n${frame('W', '{}')}${frame('C', '')}${frame('C', 'abc')}`)

test.each([1, 2, 7, STREAM.length])('frames are found after other text, in chunks of %i bytes', (size) => {
  const [reader, found] = [new FrameReader(), []]
  for (let at = 0; at < STREAM.length; at += size) {
    reader.add(STREAM.subarray(at, at + size))
    for (let next = reader.next(); next; next = reader.next()) found.push(`${next.kind}:${next.payload}`)
  }
  expect(found).toEqual(['W:{}', 'C:', 'C:abc'])
})

test('what follows the last frame can be taken as it is, once', () => {
  const reader = new FrameReader()
  reader.add(Buffer.from(`${frame('W', '{}')}event\n`))
  reader.next()
  expect([`${reader.takeRest()}`, `${reader.takeRest()}`]).toEqual(['event\n', ''])
})
