// What Python reports of a failed test, as part of protocol.ts. These are facts only: src/feedback
// decides who is at fault, and writes the sentences.
import * as v from 'valibot'
import { about } from '../common/about'
import { few, flag, index, stackDump, text, texts } from './field-schemas'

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
  v.object({ kind: v.literal('hiddenPath') }),
  v.object({
    kind: v.literal('raises'),
    names: texts,
    match: about('Set if the kind of exception was right, and its text lacks this.', v.nullable(text)),
  }),
  v.object({ kind: v.literal('notAnException'), name: text }),
  v.object({ kind: v.literal('notWritten'), name: text, written: texts, wasThere: flag }),
  v.object({ kind: v.literal('noPlot') }),
  v.object({ kind: v.literal('killed'), signal: index, dump: stackDump }),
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
  v.object({
    kind: v.picklist(['module', 'expectedPackage', 'program', 'download', 'file']),
    name: text,
    isNeededByTests: about('Whether the tests chose the name, and it really is not there.', v.optional(flag)),
  }),
)

export const obstacle = about(
  'What stood where the tests wanted another file or folder. The path is from the working folder.',
  v.object({ path: text, isFolder: flag }),
)

export const raised = v.object({
  type: text,
  text,
  isAssertion: flag,
  origin: about("Whether it came out of the student's code.", v.picklist(['student', 'test'])),
  isMistake: about(
    "Whether the tests' own line is wrong, whatever values reach it. See facts/origins/.",
    v.optional(flag),
  ),
  usesWork: about("Whether the tests' line takes a value from the submission.", v.optional(flag)),
  afterSubmission: about('Whether the tests had read or run the submission by then, or may have.', flag),
  afterFailure: about('Whether an earlier test did not pass.', v.optional(flag)),
  unset: about(
    'A variable of the tests that has no value, and the line that would have set it.',
    v.optional(v.object({ name: text, at: place })),
  ),
  required: about('The files that the tests looked for in vain in the working folder.', v.optional(texts)),
  obstacle: v.optional(obstacle),
  frames: about(
    "The student's lines in the traceback, outermost first.",
    few(v.object({ at: place, function: text, source: v.nullable(text) }), 10),
  ),
  testAt: v.nullable(place),
  traceback: texts,
  names: about('The names that are defined.', texts),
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
  subtest: about('The message and the parameters of the subtest that failed.', v.optional(text)),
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

export type Place = v.InferOutput<typeof place>
export type Value = v.InferOutput<typeof value>
export type Step = v.InferOutput<typeof step>
export type Check = v.InferOutput<typeof check>
export type Compared = v.InferOutput<typeof compared>
export type Cause = v.InferOutput<typeof cause>
export type CauseOfKind<Kind extends Cause['kind']> = Extract<Cause, { kind: Kind }>
export type Exception = v.InferOutput<typeof raised>
export type Failure = v.InferOutput<typeof failure>
export type Table = v.InferOutput<typeof table>
