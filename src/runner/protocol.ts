// The contract with Python, part one: all that the tests' process sends. Part two is in requests.ts.
// Each exported schema becomes a type in python/checkpy_base/protocol.pyi, which mypy holds Python to.
// That process may share its memory with the student's code, so none of this is taken on trust.
import * as v from 'valibot'

// Texts are cut and lists are limited, so that a forged message cannot keep the grader busy.
// Our own Python code stays within these sizes.
const upTo = (length: number) =>
  v.pipe(
    v.string(),
    v.transform((whole) => whole.slice(0, length)),
  )
const few = <Item extends v.GenericSchema>(item: Item, most: number) =>
  v.pipe(v.array(item), v.maxLength(most))

export const about = <Schema extends v.GenericSchema>(meaning: string, schema: Schema): Schema =>
  v.pipe(schema, v.description(meaning)) as unknown as Schema

const text = upTo(20_000)
const texts = few(upTo(2000), 1000)
const flag = v.boolean()
const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0))
const amount = v.pipe(v.number(), v.finite(), v.minValue(0))

export const place = about("A path inside the job's folder or the tests, and a line.", v.tuple([text, index]))

export const value = v.object({
  repr: text,
  type: text,
  text: about(
    'For a string: a part of it, which starts after `skipped` characters. `more` says whether it goes on.',
    v.optional(text),
  ),
  skipped: v.optional(index, 0),
  skippedLines: v.optional(index, 0),
  more: v.optional(flag, false),
  grid: about('For a frame or a two-dimensional array: its rows and columns.', v.nullish(text)),
})

export const step = v.object({
  kind: about(
    "A step is one run of the student's file, or one call of their function.",
    v.picklist(['run', 'call']),
  ),
  stdin: texts,
  file: v.optional(text, ''),
  argv: v.optional(texts, []),
  isMain: v.optional(flag, false),
  text: v.optional(text, ''),
  finished: v.optional(flag, false),
  count: about('How many runs and calls the test made.', v.optional(index, 1)),
  isClass: v.optional(flag, false),
  isOnlyCalled: about('Whether the test called no other function.', v.optional(flag, false)),
  output: v.optional(value),
  returned: v.nullish(value),
  at: v.nullish(place),
})

export const call = v.object({ text, returned: value })
export const lookAlike = about(
  'Why two values that are shown the same are not equal.',
  v.object({ reason: v.picklist(['digits', 'nan', 'type', 'equality']), detail: text }),
)

export const element = v.object({
  path: about("Where two collections first differ, such as `[1]['a']` or `column 'a', row 1`.", text),
  aspect: about('Where a table differs as a whole: shape, columns or index.', v.optional(text, '')),
  expected: v.optional(value),
  actual: v.optional(value),
  lookAlike: v.nullish(lookAlike),
})

export const part = v.object({
  kind: v.picklist(['returned', 'item', 'length', 'output', 'line', 'excerpt', 'number']),
  line: v.optional(index),
})

export const compared = about(
  "A failed check of assertlib's. What it expected is never shown.",
  v.object({
    check: v.picklist([
      'exact',
      'between',
      'contains',
      'containsOnly',
      'sameType',
      'match',
      'sameLength',
      'number',
    ]),
    part: about("Which of the student's results it looked at, if that is known.", v.optional(part)),
    actual: v.optional(value),
    expectedText: v.optional(text),
    expectedType: v.nullish(text),
    differsIn: v.optional(v.picklist(['case', 'spaces', 'order', 'tooMany', 'tooFew'])),
    index: about('Of the first item that differs.', v.optional(index)),
    holdsOnLine: about('Another line of the output, which would have passed.', v.optional(index)),
  }),
)

export const printed = about(
  'The line that printed the first difference in the output.',
  v.object({
    at: place,
    word: about('The word that is misspelt there, if that is all that is wrong.', text),
    isInPlace: about('Whether the output has as many lines as expected.', flag),
  }),
)

export const check = v.object({
  op: v.picklist(['==', '!=', '<', '<=', '>', '>=', 'is', 'is not', 'in', 'not in', 'true', 'false']),
  actualIsLeft: flag,
  isSure: about('Whether it is known which operand came from the student.', flag),
  isDirect: about('Whether `actual` is the very result of the step.', flag),
  actual: value,
  actualText: text,
  expected: v.optional(value),
  expectedText: v.optional(text, ''),
  calls: few(call, 10),
  element: v.nullish(element),
  lookAlike: v.nullish(lookAlike),
  definedAt: about("The student's function that gave `actual`.", v.nullish(place)),
  explanation: about("From an explainer of the teacher's.", v.optional(text)),
  construct: about("The class in `ast` that was looked for in the student's code.", v.optional(text)),
  searched: about(
    "What of the student's code a name was looked for in.",
    v.optional(v.picklist(['definitions', 'source'])),
  ),
  names: about('The functions that the student defined, if those were searched.', v.optional(texts, [])),
})

export const table = v.object({
  columns: texts,
  rowCount: index,
  start: about('The position of the first of `rows`.', index),
  rows: few(texts, 10),
})

export const cause = v.variant('kind', [
  v.object({
    kind: v.literal('wildcard'),
    type: text,
    claim: v.picklist(['equals', 'contains', 'compares']),
  }),
  v.object({ kind: v.literal('hiddenPath') }),
  v.object({
    kind: v.literal('raises'),
    names: texts,
    match: about('Set if the kind of exception was right, and its text lacks this.', v.nullable(text)),
  }),
  v.object({ kind: v.literal('notAnException'), name: text }),
  v.object({ kind: v.literal('notWritten'), name: text, written: texts, wasThere: flag }),
  v.object({ kind: v.literal('noPlot') }),
  v.object({ kind: v.literal('killed'), signal: index, at: v.nullable(place) }),
  v.object({
    kind: v.literal('table'),
    problem: v.picklist(['type', 'columns', 'rows', 'order', 'cell', 'missingRow']),
    expected: table,
    actual: table,
    row: v.optional(index, 0),
    column: v.optional(text, ''),
    wanted: v.optional(text, ''),
    found: v.optional(text, ''),
  }),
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

export const missing = about(
  'What was not found. An "expectedPackage" is a module that the tests prepare for, as patchNumpy() does.',
  v.object({ kind: v.picklist(['module', 'expectedPackage', 'program', 'file']), name: text }),
)

export const raised = v.object({
  type: text,
  text,
  isAssertion: flag,
  origin: about(
    'Whose code raised it. "brokenTest" is a syntax error or an undefined name in the tests.',
    v.picklist(['student', 'test', 'brokenTest']),
  ),
  afterSubmission: about('Whether the tests had read or run the submission by then, or may have.', flag),
  frames: about(
    "The student's lines in the traceback, outermost first.",
    few(v.object({ at: place, function: text, source: v.nullable(text) }), 10),
  ),
  testAt: v.nullable(place),
  traceback: texts,
  names: about('The names that are defined, or for MissingRequiredFiles the files.', texts),
  syntax: v.optional(v.object({ at: place, column: v.number(), source: text })),
  missing: v.optional(missing),
  library: about("The package that raised it, under a call of the student's.", v.optional(text, '')),
  errorOutput: about('For an exit: the end of standard error.', v.optional(text, '')),
})

export const failure = v.object({
  checks: few(check, 10),
  cause: v.nullish(cause),
  exception: v.optional(raised),
  step: v.optional(step),
  at: v.nullish(place),
  printed: v.nullish(printed),
  preface: about(
    "The test's own message for an error of the student's that it caught.",
    v.optional(text, ''),
  ),
  compared: v.optional(compared),
  otherSteps: about(
    'The other recent steps, if no check tells which result was wrong.',
    v.optional(few(step, 6), []),
  ),
  swallowed: about("An error of the student's that the test caught or ignored.", v.nullish(raised)),
  started: about("What the student's code started: thread, process.", v.optional(texts, [])),
  printedLate: about('Whether there was output after the last step had ended.', v.optional(flag, false)),
  skippedCells: about(
    'The line and the error of each cell that failed.',
    v.optional(few(v.tuple([index, text]), 100), []),
  ),
  transcript: about('The statements that a @literal test ran.', texts),
  wantedFunction: about('The function that the test last asked getFunction() for.', v.nullable(text)),
  usedModule: flag,
  readSource: flag,
  shadowing: about("Python's own modules that a file of the student's hides.", texts),
  constructs: about(
    'For each class in `ast` that the test looked for and found, its line.',
    v.record(text, place),
  ),
})

export const flaw = about(
  'Something in a test file that keeps a test from ever failing.',
  v.object({
    kind: v.picklist([
      'inLoop',
      'sameName',
      'unnamed',
      'returns',
      'returnedTrue',
      'assertsTuple',
      'alwaysTrue',
      'unasserted',
      'raisesAlone',
      'neverStarts',
      'matchesNothing',
    ]),
    at: place,
    name: about('Of the test, or the pattern.', text),
    otherLine: v.optional(index),
  }),
)

export const listedTest = v.object({
  name: text,
  description: text,
  priority: v.number(),
  weight: amount,
  isHint: flag,
  names: about('How many names the test file has for it. With none, it runs only as a precondition.', index),
  secretDescription: about('Set for a secret test: all that the student may read of it.', v.optional(text)),
  flaw: about('Set for a test that was made and then lost, and never runs.', v.optional(flaw)),
})

export const resultEvent = v.object({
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
  spoilsProcess: about('Whether the next test needs a new process, as after a MemoryError.', flag),
  flaws: v.optional(few(flaw, 100)),
})

export const skippedEvent = v.object({
  type: v.literal('skipped'),
  test: index,
  waitsFor: about('The preconditions that are not met.', v.array(index)),
  needsPass: about('True for @passed, false for @failed.', flag),
  hidden: flag,
})

export const phaseEvent = v.object({
  type: v.literal('phase'),
  phase: v.picklist(['load', 'sandbox', 'before', 'after']),
  seconds: amount,
})

export const startEvent = v.object({ type: v.literal('start'), test: index, seconds: amount })

export const event = about(
  'One line of JSON on the channel.',
  v.variant('type', [
    phaseEvent,
    v.object({ type: v.literal('loaded'), tests: v.array(listedTest), failure: v.nullable(failure) }),
    v.object({ type: v.literal('hookFailed'), failure }),
    startEvent,
    v.object({ type: v.literal('clock'), seconds: about('Restart the clock with this limit.', amount) }),
    v.object({
      type: v.literal('hold'),
      seconds: about('Put off the timeout, until the next credit.', amount),
    }),
    v.object({ type: v.literal('credit'), seconds: about("Time that was not the student's.", amount) }),
    v.object({ type: v.literal('description'), text }),
    v.object({ type: v.literal('encoding'), file: text, encoding: text }),
    v.object({ type: v.literal('download'), url: about('Answered by a reply.', text) }),
    v.object({ type: about("Stop the student's process. Answered by a reply.", v.literal('pause')) }),
    v.object({ type: v.literal('resume') }),
    v.object({ type: about("The student's code is about to run.", v.literal('student')) }),
    v.object({ type: about('This process is unfit for more tests: start another.', v.literal('restart')) }),
    v.object({ type: v.literal('done') }),
    resultEvent,
    skippedEvent,
  ]),
)

export const traceNote = about(
  'One line of JSON in a trace file, which is read only if no result follows.',
  v.partial(
    v.object({
      step: about('What the test is trying, or null once that is over.', v.nullable(step)),
      scriptStack: about("The student's lines that a script was on, innermost first.", few(place, 20)),
      printing: flag,
      askingForInput: flag,
      waitingForThread: flag,
      outOfMemory: flag,
      outputLimit: about('More bytes than this were printed.', amount),
      valueLimit: about('A value took more bytes than this to cross.', amount),
      studentExit: about("The exit status of the student's process, or minus its signal.", v.number()),
      garbled: about("What was wrong with a message from the student's process.", text),
      harnessError: text,
    }),
  ),
)

export type Event = v.InferOutput<typeof event>
export type Place = v.InferOutput<typeof place>
export type Value = v.InferOutput<typeof value>
export type Step = v.InferOutput<typeof step>
export type Check = v.InferOutput<typeof check>
export type Compared = v.InferOutput<typeof compared>
export type Cause = v.InferOutput<typeof cause>
export type CauseOfKind<Kind extends Cause['kind']> = Extract<Cause, { kind: Kind }>
export type Exception = v.InferOutput<typeof raised>
export type Failure = v.InferOutput<typeof failure>
export type Flaw = v.InferOutput<typeof flaw>
export type Table = v.InferOutput<typeof table>
export type ListedTest = v.InferOutput<typeof listedTest>
export type ResultEvent = v.InferOutput<typeof resultEvent>
export type SkippedEvent = v.InferOutput<typeof skippedEvent>
export type TraceNote = v.InferOutput<typeof traceNote>
