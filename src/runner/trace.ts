// The file in which a child leaves its last words: notes in JSON, and Python's stack dumps.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import * as v from 'valibot'
import { step, type Place } from './protocol'

const notes = v.partial(
  v.object({
    step: v.nullable(step),
    printing: v.boolean(),
    askingForInput: v.boolean(),
    waitingForThread: v.boolean(),
    outOfMemory: v.boolean(),
    outputLimit: v.number(),
    harnessError: v.string(),
  }),
)

export type Trace = v.InferOutput<typeof notes> & {
  /** Whether the timer of a child that cannot be signalled has gone off. */
  hasTimedOut: boolean
  /** The lines that were running, innermost first, the main thread's before the others'. */
  stack: Place[]
}

const READ_BYTES = 256 * 1024

function tailOf(path: string): string {
  let file: number | undefined
  try {
    file = openSync(path, 'r')
    const { size } = fstatSync(file)
    const tail = Buffer.alloc(Math.min(size, READ_BYTES))
    readSync(file, tail, 0, tail.length, size - tail.length)
    return tail.toString()
  } catch {
    return ''
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

export function readTrace(path: string): Trace {
  const text = tailOf(path)
  const trace: Trace = { hasTimedOut: /^Timeout \(/m.test(text), stack: [] }
  for (const line of text.match(/^\{.*\}$/gm) ?? []) {
    try {
      Object.assign(trace, v.parse(notes, JSON.parse(line)))
    } catch {
      // Cut off, or not ours.
    }
  }
  const dump = text.split(/^(?:Timeout \(|Fatal Python error|Windows fatal exception)/m).at(-1) ?? ''
  for (const thread of dump.split(/^(?:Current thread|Thread) 0x/m).reverse()) {
    for (const [, file = '', line] of thread.matchAll(/^ {2}File "(.*)", line (\d{1,9}) in /gm)) {
      trace.stack.push([unescaped(file), Number(line)])
    }
  }
  return trace
}

function unescaped(path: string): string {
  return path.replace(/\\(x[89a-f][\da-f]|u[\da-f]{4}|U000[\da-f]{5})/g, (_, code: string) =>
    String.fromCodePoint(parseInt(code.slice(1), 16)),
  )
}
