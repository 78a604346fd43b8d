// The contract with Python, part one: all that the tests' process sends. Part two is in requests.ts.
// Each exported schema becomes a type in python/checkpy_base/protocol.pyi, which mypy holds Python to.
// That process may share its memory with the student's code, so none of this is taken on trust.
import * as v from 'valibot'
import { about } from '../common/about'
import { failure, place, step } from './failure-facts'
import { amount, few, flag, index, stackDump, text, texts } from './field-schemas'

export * from './failure-facts'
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
      'notCompared',
      'starsBuiltIn',
      'importsSeveral',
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
  isBonus: about('Whether its points are left out of the maximum.', v.optional(flag)),
  names: about('How many names the test file has for it. With none, it runs only as a precondition.', index),
  secretDescription: about('Set for a secret test: all that the student may read of it.', v.optional(text)),
  secretName: about(
    "For a secret test whose name gives something away: the student's name for it.",
    v.optional(text),
  ),
  secretMessage: about("For a secret test: the teacher's words for any failure.", v.optional(text)),
  needs: about('The tests that must pass before this one runs.', v.optional(v.array(index))),
  flaw: about('Set for a test that was made and then lost, and never runs.', v.optional(flaw)),
})

export const resultEvent = v.object({
  type: v.literal('result'),
  test: index,
  passed: v.nullable(flag),
  share: about(
    'For a test that did not fail and yet is no pass: what `credit()` gave it.',
    v.optional(v.pipe(v.number(), v.minValue(0), v.ltValue(1))),
  ),
  description: text,
  message: text,
  output: v.string(),
  failure: v.optional(failure),
  figures: v.pipe(
    v.array(v.pipe(v.string(), v.maxLength(800_000), v.regex(/^iVBORw0KGgo[\w+/=]*$/))),
    v.maxLength(4),
  ),
  notes: texts,
  needsRestart: about('Whether the next test needs a new process, as after a MemoryError.', flag),
  flaws: v.optional(few(flaw, 100)),
})

export const skippedEvent = v.object({
  type: v.literal('skipped'),
  test: index,
  waitsFor: about('The preconditions that are not met.', v.array(index)),
  needsPass: about('True for @passed, false for @failed.', flag),
  hidden: flag,
})

export const limit = about(
  'Something that works in one process, and could not be done across two.',
  v.object({
    kind: v.picklist(['refused', 'slow', 'value', 'hiddenPath']),
    detail: about('What was refused, as in "read x of the test\'s Y".', text),
  }),
)

export const question = about(
  "A use of an operator of the student's on a value of the test's. See questions.py.",
  v.object({
    number: about('Within its test, from 1.', index),
    maker: about('The number of the call that made one of two objects for this question.', v.nullable(index)),
    backing: about(
      "How the object's own data bears out that it is equal, if it does.",
      v.nullable(v.picklist(['sameData', 'holdsValue'])),
    ),
    operator: text,
    type: about("The name of the object's class.", text),
  }),
)

export const questionsEvent = v.object({
  type: v.literal('questions'),
  of: about("The test's index, or -1 for what ran before the first test.", v.pipe(v.number(), v.integer())),
  asked: index,
  yes: few(question, 1000),
})

export const control = about(
  'What a control changes in its replay of a run.',
  v.object({
    seed: index,
    isOpposite: about('Whether to change values the other way than the first control does.', flag),
    questions: about('By `of`: those that get a wrong value.', v.record(v.string(), v.array(question))),
  }),
)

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
    v.object({ type: about('From here on, one process might behave differently.', v.literal('inexact')) }),
    v.object({ type: v.literal('limit'), limit }),
    v.object({ type: about('Answered by a reply, with a file that has one or null.', v.literal('control')) }),
    questionsEvent,
    resultEvent,
    skippedEvent,
  ]),
)

export const traceNote = about(
  'One line of JSON in a trace file, which is read only if no result follows.',
  v.partial(
    v.object({
      step: about('What the test is trying, or null once that is over.', v.nullable(step)),
      scriptDump: about('The stack of a script that the test is waiting for.', stackDump),
      printing: flag,
      askingForInput: flag,
      waitingForThread: flag,
      outOfMemory: flag,
      wasCrossing: about('Whether the memory ran out while a value was crossing.', flag),
      outputLimit: about('More bytes than this were printed.', amount),
      valueLimit: about('A value took more bytes than this to cross.', amount),
      studentExit: about("The exit status of the student's process, or minus its signal.", v.number()),
      garbled: about("What was wrong with a message from the student's process.", text),
      harnessError: text,
    }),
  ),
)

export type Event = v.InferOutput<typeof event>
export type Control = v.InferOutput<typeof control>
export type Limit = v.InferOutput<typeof limit>
export type Question = v.InferOutput<typeof question>
export type QuestionsEvent = v.InferOutput<typeof questionsEvent>
export type Flaw = v.InferOutput<typeof flaw>
export type ListedTest = v.InferOutput<typeof listedTest>
export type ResultEvent = v.InferOutput<typeof resultEvent>
export type SkippedEvent = v.InferOutput<typeof skippedEvent>
export type TraceNote = v.InferOutput<typeof traceNote>
