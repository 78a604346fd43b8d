// Reads the trace files, which explain a process that gave no result. A file mixes our notes, one JSON object
// a line, with the stack dumps of Python's `faulthandler`:
//
//   {"printing": true}
//   Current thread 0x00007f3a (most recent call first):
//     File "/tmp/work/submission/hello.py", line 3 in greet
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import * as v from 'valibot'
import { traceNote, type Place, type TraceNote } from './protocol'

export type Trace = TraceNote & {
  /** Whether the process's own timer went off. It has one where there are no signals. */
  hasTimedOut: boolean
  /** The lines that were running, innermost first, the main thread's before the others'. */
  stack: Place[]
}

const READ_BYTES = 256 * 1024

function readTail(path: string): string {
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
  const text = readTail(path)
  const trace: Trace = { hasTimedOut: /^Timeout \(/m.test(text), stack: [] }
  for (const line of text.match(/^\{.*\}$/gm) ?? []) {
    try {
      Object.assign(trace, v.parse(traceNote, JSON.parse(line)))
    } catch {
      // The line was cut off, or the student's code wrote it.
    }
  }
  trace.stack = [...parseDump(trace.scriptDump ?? ''), ...parseDump(text)]
  return trace
}

/** The lines in the last dump that `text` holds, in the order of `Trace.stack`. */
export function parseDump(text: string): Place[] {
  const dump = text.split(/^(?:Timeout \(|Fatal Python error|Windows fatal exception)/m).at(-1) ?? ''
  // A dump lists the main thread last.
  const threads = dump.split(/^(?:Current thread|Thread) 0x/m).reverse()
  return threads
    .flatMap((thread) => [...thread.matchAll(/^ {2}File "(.*)", line (\d{1,9}) in /gm)])
    .map(([, file = '', line]) => [unescapePath(file), Number(line)])
}

/** Merges the traces. The student's code can forge its own, so some fields come only from the tests'. */
export function readTraces(testsPath: string, studentPath?: string): Trace {
  const tests = readTrace(testsPath)
  if (!studentPath) return tests
  const student = readTrace(studentPath)
  const { studentExit, garbled, step, hasTimedOut } = tests
  return {
    ...tests,
    ...student,
    studentExit,
    garbled,
    step,
    hasTimedOut,
    stack: [...student.stack, ...tests.stack],
  }
}

/** `faulthandler` writes characters outside ASCII as Python escapes. */
function unescapePath(path: string): string {
  return path.replace(/\\(x[89a-f][\da-f]|u[\da-f]{4}|U000[\da-f]{5})/g, (_, code: string) =>
    String.fromCodePoint(parseInt(code.slice(1), 16)),
  )
}
