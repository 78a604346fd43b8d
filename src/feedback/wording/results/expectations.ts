// Word a failure of `raises`, `assertFrame`, `plotOf` or `runScript`.
import { nearestName } from '../../../common/nearest'
import { count, formatList, shorten } from '../../../common/text'
import type { CauseOfKind, Failure, Table } from '../../../runner/protocol'
import { parseDump } from '../../../runner/trace'
import { hint, toStudent, type Feedback, type Text } from '../../text/lines'
import type { Locator } from '../../locate/locator'
import { attemptLine, headline } from '../parts/steps'
import { signalName } from '../errors/terminations'
import { errorLine, errorSummary } from '../parts/traceback'
import { quote, typeName } from '../../text/values'

const MAX_COLUMNS = 8
const LONGEST_ATTEMPT = 200
const LONGEST_ERROR = 300

export function explainExpectation(
  cause: CauseOfKind<'raises' | 'notAnException' | 'notWritten' | 'killed' | 'noPlot' | 'table'>,
  failure: Failure,
  locator: Locator,
): Feedback {
  const attempt = failure.step ? [shorten(attemptLine(failure.step, locator), LONGEST_ATTEMPT)] : []
  switch (cause.kind) {
    case 'raises':
      return explainRaises(cause, failure, locator)
    case 'notAnException':
      return {
        lines: [
          `${cause.name} is not an exception, so it cannot be raised.`,
          hint(`define it with \`class ${cause.name}(Exception):\`.`),
        ],
        cause: `${cause.name} is not an exception`,
        location: locator.findDefinition(cause.name),
      }
    case 'notWritten':
      return { lines: [...attempt, ...explainNotWritten(cause)], cause: `does not write ${cause.name}` }
    case 'killed': {
      const name = signalName(cause.signal)
      return {
        lines: [...attempt, toStudent`Python crashed while it ran {your program} (${name}).`],
        cause: `crashes with ${name}`,
        location: locator.innermostStudentLine(parseDump(cause.dump)),
      }
    }
    case 'noPlot':
      return {
        lines: [...attempt, toStudent`The test looked for a plot, but {your code} drew none.`],
        cause: 'draws no plot',
      }
    case 'table':
      return explainTable(cause, failure)
  }
}

function explainRaises(
  { names, match }: CauseOfKind<'raises'>,
  { step, exception }: Failure,
  locator: Locator,
): Feedback {
  const wanted = formatList(names, 'or')
  if (exception?.origin !== 'student') {
    // After a constructor, the test has called a method directly.
    const tried = step?.kind === 'call' || step?.isMain ? [headline(step, locator)] : []
    return {
      lines: [...tried, `Expected: it raises ${wanted}`, 'Actual:   it raised nothing'],
      cause: `does not raise ${wanted}`,
    }
  }
  const frame = exception.frames.at(-1)
  const raised = errorSummary(exception, LONGEST_ERROR)
  const text = match === null ? '' : `, with a message that matches ${quote(match)}`
  return {
    lines: [
      ...(step && !step.finished ? [attemptLine(step, locator)] : []),
      `Expected: it raises ${wanted}${text}`,
      errorLine(exception.type, `Actual:   it raised ${raised}`),
    ],
    cause: match === null ? `raises ${exception.type}, not ${wanted}` : `raises ${raised}`,
    location: locator.locate(frame?.at, frame?.source),
  }
}

function explainNotWritten({ name, written, wasThere }: CauseOfKind<'notWritten'>): Text[] {
  const near = nearestName(name, written)
  const others = written.length > 0 ? ` It wrote ${formatList(written)}.` : ''
  return [
    toStudent`{Your program} should write the file ${name}, but it did not.${others}`,
    near ? hint(`the name must match exactly, so change ${near} to ${name}.`) : '',
    wasThere ? `The ${name} that was there before the program ran does not count.` : '',
  ]
}

function explainTable(cause: CauseOfKind<'table'>, { step }: Failure): Feedback {
  const { problem, expected, actual, row, column, wanted, found } = cause
  // A table as an argument would fill the screen.
  const called = step?.kind === 'call' ? [`Called ${step.text.replace(/\(.*\n[^]*/, '(…)')}`] : []
  const said = (summary: string, ...lines: Text[]): Feedback => ({
    lines: [...called, ...lines, 'Expected:', ...grid(expected), 'Actual:', ...grid(actual)],
    cause: summary,
  })
  switch (problem) {
    case 'type':
      return {
        lines: [...called, 'Expected: a table (pandas DataFrame)', `Actual:   ${typeName(found)}`],
        cause: `gives ${typeName(found)} for a table`,
      }
    case 'columns': {
      const absent = (from: Table, other: Table): string[] =>
        from.columns.filter((name) => !other.columns.includes(name)).map(quote)
      const [lacking, extra] = [absent(expected, actual), absent(actual, expected)]
      return said(
        `gives the columns ${actual.columns.join(', ')}`,
        lacking.length > 0 ? toStudent`{Your} table has no column ${formatList(lacking, 'or')}.` : '',
        extra.length > 0 ? toStudent`{Your} table should have no column ${formatList(extra, 'or')}.` : '',
        lacking.length + extra.length === 0 ? toStudent`{Your} table does not have each column once.` : '',
      )
    }
    case 'rows':
      return said(
        `gives ${count(actual.rowCount, 'row')}`,
        toStudent`{Your} table has ${count(actual.rowCount, 'row')}, but it should have ${expected.rowCount}.`,
      )
    case 'order':
      return said(
        'gives the rows in another order',
        toStudent`{Your} table has the right rows, in the wrong order.`,
      )
    case 'missingRow':
      return said(
        `lacks the row ${wanted}`,
        toStudent`{Your} table has no row ${wanted}. Their order does not matter.`,
      )
    case 'cell':
      return said(
        `gives ${found} in column ${column}`,
        `The first difference is in row ${row + 1}, column ${quote(column)}: expected ${wanted}, actual ${found}.`,
      )
  }
}

/** Rows are numbered from 1. */
function grid({ columns, rows, start, rowCount }: Table): string[] {
  const cut = (cells: string[]): string[] =>
    cells.length > MAX_COLUMNS ? [...cells.slice(0, MAX_COLUMNS), '…'] : cells
  const cells = [['', ...cut(columns)], ...rows.map((row, at) => [`${start + at + 1}`, ...cut(row)])]
  const width = (at: number): number => Math.max(...cells.map((row) => row[at]?.length ?? 0))
  const lines = cells.map((row) => `  ${row.map((cell, at) => cell.padEnd(width(at))).join('  ')}`.trimEnd())
  return rowCount > rows.length ? [...lines, `  (${count(rowCount, 'row')} in all)`] : lines
}
