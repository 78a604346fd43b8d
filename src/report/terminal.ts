// The results on a terminal, in CheckPy's style: a smiley and a description for each test.
import { groupBy } from '../common/collections'
import type { Environment, Output } from '../common/host'
import { count, indent, oneLine } from '../common/text'
import { hasFailed, type FileResult, type Results, type TestResult } from '../grading/results'
import { describeWithPoints, formatTitle, verdictOf } from './phrases'

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36, bold: 1, faint: 2 }
export type Paint = (colour: keyof typeof COLOURS, text: string) => string

export const plain: Paint = (_, text) => text

export function paintFor(output: Output, env: Environment): Paint {
  const isForced = Boolean(env.FORCE_COLOR) && env.FORCE_COLOR !== '0'
  const hasColour = !env.NO_COLOR && (isForced || (output.isTTY && env.TERM !== 'dumb'))
  return hasColour ? (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : plain
}

const SMILEYS = {
  passed: [':)', 'green'],
  failed: [':(', 'red'],
  timeout: [':(', 'red'],
  skipped: [':|', 'yellow'],
  error: [':S', 'yellow'],
  unconfirmed: [':?', 'yellow'],
} as const

const below = (text: string): string => (text ? `\n${indent(text, '   ')}` : '')

function fileHeader(name: string, paint: Paint): string {
  return paint('cyan', `Testing: ${oneLine(name)}`)
}

/** One entry for each test that is not hidden. `firstWith` holds earlier tests, by their message. */
function testEntries(tests: TestResult[], paint: Paint, firstWith = new Map<string, TestResult>()): string[] {
  return tests
    .filter(({ hidden }) => !hidden)
    .map((test) => {
      const [face, colour] = SMILEYS[verdictOf(test)]
      // Only an exception or a timeout is shortened to "the same problem": equal wrong output may have
      // different causes.
      const hasOneCause = test.exception !== undefined || test.status === 'timeout'
      const earlier =
        hasFailed(test) && hasOneCause && test.message.includes('\n')
          ? firstWith.get(test.message)
          : undefined
      if (!earlier) firstWith.set(test.message, test)
      const message = earlier
        ? `The same problem as in "${oneLine(earlier.description)}" above.`
        : test.message
      const heading = `${face} ${describeWithPoints(test).replaceAll('\n', '\n   ')}`
      return paint(colour, heading) + below(message) + below(test.traceback ?? '')
    })
}

function closingEntries({ tests, problem, notices }: FileResult, paint: Paint): string[] {
  const waiting = problem ? [] : tests.filter(({ hidden, hint }) => hidden && !hint)
  const waits = [...groupBy(waiting, ({ message }) => message)].map(([message, group]) =>
    paint('faint', `${count(group.length, 'more test')}: ${message.replace(/^N/, 'n')}`),
  )
  const [first = '', ...rest] = problem?.message.split('\n') ?? []
  const stop = problem ? [paint('yellow', `:S ${first}`) + below(rest.join('\n'))] : []
  return [...waits, ...stop, ...notices.map((notice) => `Note: ${notice}`)]
}

export function fileEntries(file: FileResult, paint: Paint): string[] {
  return [fileHeader(file.name, paint), ...testEntries(file.tests, paint), ...closingEntries(file, paint)]
}

export function scoreLine(results: Results, paint: Paint): string {
  return paint('bold', `${results.complete ? 'Score: ' : ''}${formatTitle(results, { withPercent: true })}`)
}

/** Prints results as they come, in the order of the files. */
export class LivePrinter {
  private readonly files: { entries: string[]; isDone: boolean; firstWith?: Map<string, TestResult> }[] = []
  private current = 0
  private printed = 0

  constructor(
    private readonly write: (text: string) => void,
    private readonly paint: Paint,
  ) {}

  readonly onTests = (index: number, name: string, tests: TestResult[]): void => {
    const file = (this.files[index] ??= {
      entries: [fileHeader(name, this.paint)],
      isDone: false,
      firstWith: new Map(),
    })
    for (const entry of testEntries(tests, this.paint, file.firstWith)) file.entries.push(entry)
    this.flush()
  }

  readonly onFile = (index: number, file: FileResult): void => {
    this.files[index] = { entries: [...fileEntries(file, this.paint), ''], isDone: true }
    this.flush()
  }

  private flush(): void {
    for (let file = this.files[this.current]; file; file = this.files[this.current]) {
      const fresh = file.entries.slice(this.printed)
      if (fresh.length > 0) this.write(`${fresh.join('\n')}\n`)
      this.printed = file.isDone ? 0 : file.entries.length
      if (!file.isDone) return
      this.current += 1
    }
  }
}
