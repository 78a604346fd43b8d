// Splits a worker's standard output into frames. `checkpy_worker/grader_pipe.py` writes them.
//
// A frame is one letter, the payload's size as four big-endian bytes, and the payload. The letter is
// W for a report of the worker's own, and C for bytes that it passes on from the tests' process.

const HEADER_BYTES = 5

export class FrameReader {
  private unread: Buffer = Buffer.alloc(0)

  add(data: Buffer): void {
    this.unread = this.unread.length > 0 ? Buffer.concat([this.unread, data]) : data
  }

  /** Returns undefined until a whole frame has arrived. */
  next(): { kind: 'W' | 'C'; payload: Buffer } | undefined {
    while (this.unread.length >= HEADER_BYTES) {
      const kind = this.unread.toString('latin1', 0, 1)
      // No frame reaches 16 MB, so its size starts with a zero byte, which printed text lacks.
      if ((kind !== 'W' && kind !== 'C') || this.unread[1] !== 0) {
        this.unread = this.unread.subarray(1) // printed by a start-up script, before the worker ran
        continue
      }
      const end = HEADER_BYTES + this.unread.readUInt32BE(1)
      if (this.unread.length < end) return undefined
      const payload = this.unread.subarray(HEADER_BYTES, end)
      this.unread = this.unread.subarray(end)
      return { kind, payload }
    }
    return undefined
  }

  /** Returns all that is unread, for when no more frames follow. */
  takeRest(): Buffer {
    const rest = this.unread
    this.unread = Buffer.alloc(0)
    return rest
  }
}
