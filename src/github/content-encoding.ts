// Undo a reply's Content-Encoding. Some servers compress whether or not they were asked to.
import { Duplex, pipeline, Readable } from 'node:stream'
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib'

type Decompressor = (firstByte: number) => Duplex

const DECOMPRESSORS = new Map<string, Decompressor>([
  ['gzip', () => createGunzip()],
  ['x-gzip', () => createGunzip()],
  // "deflate" should start with a zlib header (first byte 0x?8), but some servers leave that out.
  ['deflate', (firstByte) => ((firstByte & 0x0f) === 8 ? createInflate() : createInflateRaw())],
  ['br', () => createBrotliDecompress()],
])

/** Starts decompressing at the first byte, because zlib would report an empty reply as truncated. */
function decoder(create: Decompressor): Duplex {
  return Duplex.from(async function* (body: AsyncIterable<Buffer>) {
    const chunks = body[Symbol.asyncIterator]()
    const first = await chunks.next()
    if (first.done) return
    async function* whole(start: Buffer): AsyncGenerator<Buffer> {
      yield start
      yield* { [Symbol.asyncIterator]: () => chunks }
    }
    // An error reaches the reader through the last stream.
    yield* pipeline(Readable.from(whole(first.value)), create(first.value[0] ?? 0), () => undefined)
  })
}

/** Other names, such as "identity" or a character set put there by mistake, change nothing. */
export function decodersFor(header: string): Duplex[] {
  const names = header.toLowerCase().split(',').reverse()
  return names.flatMap((name) => DECOMPRESSORS.get(name.trim()) ?? []).map(decoder)
}
