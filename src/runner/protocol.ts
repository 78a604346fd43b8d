// All that a child may send. The child runs the student's code, so none of it is taken on trust.
import * as v from 'valibot'

// Cut to size, so that no message can keep the grader busy. A real child stays within these.
const upTo = (length: number) =>
  v.pipe(
    v.string(),
    v.transform((whole) => whole.slice(0, length)),
  )
const few = <Item extends v.GenericSchema>(item: Item, most: number) =>
  v.pipe(v.array(item), v.maxLength(most))

const text = upTo(20_000)
const texts = few(upTo(2000), 1000)
const flag = v.boolean()
const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0))
const amount = v.pipe(v.number(), v.finite(), v.minValue(0))

/** A path inside the job's folder or the tests, and a line. */
const place = v.tuple([text, index])

const value = v.object({
  repr: text,
  type: text,
  /** For a string: a window on it, after `skipped` characters and with `more` to follow. */
  text: v.optional(text),
  skipped: v.optional(index, 0),
  skippedLines: v.optional(index, 0),
  more: v.optional(flag, false),
})

export const step = v.object({
  kind: v.picklist(['run', 'call']),
  stdin: texts,
  file: v.optional(text, ''),
  argv: v.optional(texts, []),
  isMain: v.optional(flag, false),
  text: v.optional(text, ''),
  finished: v.optional(flag, false),
  /** How many runs and calls the test made. */
  count: v.optional(index, 1),
  isClass: v.optional(flag, false),
  output: v.optional(value),
  returned: v.nullish(value),
  at: v.nullish(place),
})

const check = v.object({
  op: v.picklist(['==', '!=', '<', '<=', '>', '>=', 'is', 'is not', 'in', 'not in', 'true', 'false']),
  actualIsLeft: flag,
  /** Whether it is known which operand came from the student. */
  isSure: flag,
  /** Whether `actual` is the very result of the step. */
  isDirect: flag,
  actual: value,
  actualText: text,
  expected: v.optional(value),
  expectedText: v.optional(text, ''),
  calls: few(v.object({ text, returned: value }), 10),
  element: v.nullish(v.object({ path: text, expected: v.optional(value), actual: v.optional(value) })),
  explanation: v.optional(text),
  construct: v.optional(text),
  searched: v.optional(v.picklist(['definitions', 'source'])),
  names: v.optional(texts, []),
})

const cause = v.variant('kind', [
  v.object({ kind: v.literal('input'), given: texts }),
  v.object({ kind: v.literal('missingCall'), name: text }),
  v.object({ kind: v.literal('missingLine'), line: v.number() }),
  v.object({
    kind: v.literal('missingName'),
    what: text,
    name: text,
    names: texts,
    owner: v.nullish(text),
    at: v.nullish(place),
  }),
  v.object({
    kind: v.literal('parameters'),
    name: text,
    expected: texts,
    found: texts,
    at: v.nullish(place),
  }),
])

const exception = v.object({
  type: text,
  text,
  isAssertion: flag,
  fromStudent: flag,
  /** False if the submission cannot have had any part in it. */
  metStudent: flag,
  frames: few(v.object({ at: place, function: text, source: v.nullable(text) }), 10),
  testAt: v.nullable(place),
  traceback: texts,
  names: texts,
  syntax: v.optional(v.object({ at: place, column: v.number(), source: text })),
  /** The module or file that was not found. */
  subject: v.optional(text),
  /** A syntax error or an undefined name in the tests themselves. */
  isTestsOwn: flag,
  /** The tests prepare for the module that was not found. */
  isCountedOn: v.optional(flag, false),
  isProgram: v.optional(flag, false),
})

const failure = v.object({
  checks: few(check, 10),
  cause: v.nullish(cause),
  exception: v.optional(exception),
  step: v.optional(step),
  at: v.nullish(place),
  /** A line to annotate where none is known to be at fault. */
  near: v.nullish(place),
  /** What the test said of the exception. */
  preface: v.optional(text, ''),
  /** Compared by a yes-or-no check, so the first must not be shown. */
  unequalTexts: v.optional(v.tuple([text, text])),
  transcript: texts,
  wantedFunction: v.nullable(text),
  usedModule: flag,
  readSource: flag,
  shadowing: texts,
  constructs: v.record(text, place),
})

const listedTest = v.object({
  name: text,
  description: text,
  priority: v.number(),
  weight: amount,
  isHint: flag,
  /** How many names the test file has for it. With none, it runs only as a precondition. */
  names: index,
})

const result = v.object({
  type: v.literal('result'),
  test: index,
  passed: v.nullable(flag),
  description: text,
  message: text,
  output: v.string(),
  failure: v.optional(failure),
  figures: v.pipe(
    v.array(v.pipe(v.string(), v.maxLength(800_000), v.regex(/^iVBORw0KGgo[\w+/=]*$/))),
    v.maxLength(4),
  ),
  notes: texts,
  spoilsProcess: flag,
})

const skipped = v.object({
  type: v.literal('skipped'),
  test: index,
  waitsFor: v.array(index),
  needsPass: flag,
  hidden: flag,
})

export const event = v.variant('type', [
  v.object({
    type: v.literal('phase'),
    phase: v.picklist(['load', 'sandbox', 'before', 'after']),
    seconds: amount,
  }),
  v.object({ type: v.literal('loaded'), tests: v.array(listedTest), failure: v.nullable(failure) }),
  v.object({ type: v.literal('hookFailed'), failure }),
  v.object({ type: v.literal('start'), test: index, seconds: amount }),
  v.object({ type: v.literal('clock'), seconds: amount, limit: amount }),
  v.object({ type: v.literal('description'), text }),
  v.object({ type: v.literal('encoding'), file: text, encoding: text }),
  v.object({ type: v.literal('download'), url: text }),
  v.object({ type: v.picklist(['student', 'restart', 'done']) }),
  result,
  skipped,
])

export type Event = v.InferOutput<typeof event>
export type Place = v.InferOutput<typeof place>
export type Value = v.InferOutput<typeof value>
export type Step = v.InferOutput<typeof step>
export type Check = v.InferOutput<typeof check>
export type Cause = v.InferOutput<typeof cause>
export type Exception = v.InferOutput<typeof exception>
export type Failure = v.InferOutput<typeof failure>
export type ListedTest = v.InferOutput<typeof listedTest>
export type ResultEvent = v.InferOutput<typeof result>
export type SkippedEvent = v.InferOutput<typeof skipped>

const LONGEST_LINE = 24 * 2 ** 20
const MOST_BYTES = 512 * 2 ** 20

/** Splits a child's bytes into events. `feed` throws on anything else. */
export class EventReader {
  private parts: Buffer[] = []
  private lineBytes = 0
  private totalBytes = 0

  constructor(private readonly onEvent: (event: Event) => void) {}

  feed(data: Buffer): void {
    this.totalBytes += data.length
    let rest = data
    for (let end = rest.indexOf(10); end >= 0; end = rest.indexOf(10)) {
      const line = Buffer.concat([...this.parts, rest.subarray(0, end)]).toString()
      this.parts = []
      this.lineBytes = 0
      rest = rest.subarray(end + 1)
      this.onEvent(v.parse(event, JSON.parse(line)))
    }
    if (rest.length > 0) this.parts.push(rest)
    this.lineBytes += rest.length
    if (this.lineBytes > LONGEST_LINE || this.totalBytes > MOST_BYTES) throw new Error('too much')
  }
}
