import * as v from 'valibot'
import { event, type Event } from './protocol'

const NEWLINE = 0x0a
const LONGEST_LINE = 24 * 2 ** 20
const MAX_BYTES = 512 * 2 ** 20

/** Parses the JSON lines of the tests' process into events. `feed` throws on anything else. */
export class EventReader {
  private parts: Buffer[] = []
  private lineBytes = 0
  private totalBytes = 0

  constructor(private readonly onEvent: (event: Event) => void) {}

  feed(data: Buffer): void {
    this.totalBytes += data.length
    let rest = data
    for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
      const line = Buffer.concat([...this.parts, rest.subarray(0, end)]).toString()
      this.parts = []
      this.lineBytes = 0
      rest = rest.subarray(end + 1)
      this.onEvent(v.parse(event, JSON.parse(line)))
    }
    if (rest.length > 0) this.parts.push(rest)
    this.lineBytes += rest.length
    if (this.lineBytes > LONGEST_LINE || this.totalBytes > MAX_BYTES) throw new Error('too much')
  }
}
