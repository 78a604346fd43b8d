// The parts of a traceback that messages show: the error, the student's own lines, and the test's line.
import { shorten } from '../../../common/text'
import type { Exception } from '../../../runner/protocol'
import { quoteSource, withTopic, type Line, type Text } from '../../text/lines'
import type { CodeLocation, Locator } from '../../locate/locator'

const LONGEST_SUMMARY = 600

/** As the last line of Python's own traceback: "KeyError: 'a'". */
export function errorSummary({ type, text }: Exception, length = LONGEST_SUMMARY): string {
  return shorten(text ? `${type}: ${text}` : type, length)
}

/** A line that reports an error of this type, with its topic if the teacher may be able to prevent it. */
export function errorLine(type: string, text: Text): Text {
  if (type === 'SystemExit') return withTopic('exit', text)
  return type === 'FileNotFoundError' ? withTopic('dataFile', text) : text
}

/** `location` is that of the line that raised. */
export function quoteTraceback(
  { frames }: Exception,
  locator: Locator,
): { lines: Line[]; location?: CodeLocation } {
  const found = frames.flatMap((frame) => {
    const location = locator.locate(frame.at, frame.source)
    const inside = frame.function.startsWith('<') ? '' : `, in ${frame.function}`
    return location ? [{ location, line: quoteSource(location, location.label + inside) }] : []
  })
  // A recursion or a comprehension repeats lines. Each is shown once, and the one that raised comes last.
  const byLabel = new Map(found.toReversed().map(({ location, line }) => [location.label, line]))
  return { lines: [...byLabel.values()].reverse(), location: found.at(-1)?.location }
}

export function whereInTests({ testAt, syntax }: Exception, locator: Locator): string {
  const at = syntax?.at ?? testAt
  return at ? locator.testLine(at) : 'the test file'
}
