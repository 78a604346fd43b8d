// Word a comparison that did not hold.
import { CUT, shorten } from '../../../common/text'
import type { Check, Value } from '../../../runner/protocol'
import { findHomoglyph } from '../../text/homoglyphs'
import { toStudent, type Feedback, type Text } from '../../text/lines'
import { explainSourceCheck } from './source-checks'
import type { Locator } from '../../locate/locator'
import { compareTexts, nameDifference } from '../../text/text-difference'
import { firstDifference, isCommonType, labelled, show, typeName } from '../../text/values'

// The most characters that are shown of the test's own code.
const LONGEST_CALL = 200
const LONGEST_EXPRESSION = 120
const LONGEST_OPERAND = 80

/** What goes before the expected value, by the side of the operator that the student's value is on. */
const BOUNDS: Partial<Record<Check['op'], [actualLeft: string, actualRight: string]>> = {
  '<': ['less than ', 'more than '],
  '<=': ['at most ', 'at least '],
  '>': ['more than ', 'less than '],
  '>=': ['at least ', 'at most '],
  '!=': ['anything but ', 'anything but '],
  'is not': ['anything but ', 'anything but '],
  in: ['one of ', 'to contain '],
  'not in': ['none of ', 'not to contain '],
}

export function explainCheck(check: Check, locator: Locator): Feedback {
  const sourceCheck = explainSourceCheck(check, locator)
  if (sourceCheck) return sourceCheck
  const { actual, expected } = check
  const calls = check.calls.map(
    ({ text, returned }) => `${shorten(text, LONGEST_CALL)} returned ${show(returned)}`,
  )
  const lastCall = check.calls.at(-1)
  const cause = lastCall
    ? `${shorten(lastCall.text, LONGEST_CALL)} returns ${show(lastCall.returned)}`
    : `${check.isDirect ? 'gives' : `${check.actualText} is`} ${show(actual)}`
  // The code of a check such as `assert output.startswith("42")` may give away the answer, so it is not shown.
  if (!expected) return { lines: calls, cause: calls.length > 0 ? cause : '' }
  if (check.explanation) return { lines: [...calls, check.explanation], cause }
  if (!check.isSure) return { lines: [...calls, ...neutralComparison(check, expected)], cause }

  const isObvious =
    check.isDirect ||
    /^(actual|result|output|returned|)$/.test(check.actualText) ||
    lastCall?.returned.repr === actual.repr
  const subject = isObvious ? [] : [`Checked:  ${shorten(check.actualText, LONGEST_EXPRESSION)}`]
  return { lines: [...calls, ...subject, ...comparison(check, expected)], cause }
}

/** Nothing tells which operand is the student's, so neither is called the expected one. */
function neutralComparison(check: Check, other: Value): string[] {
  const sides = [
    { text: check.actualText, value: check.actual },
    { text: check.expectedText, value: other },
  ]
  if (!check.actualIsLeft) sides.reverse()
  const index = firstDifference(check.actual.text ?? check.actual.repr, other.text ?? other.repr)
  const [left, right] = sides.map(({ text }) => shorten(text, LONGEST_OPERAND))
  return [
    `This should be true: ${left} ${check.op} ${right}`,
    ...sides.map(({ text, value }) => `  ${shorten(text, LONGEST_OPERAND)} is ${show(value, index)}`),
    // The other notes say which value is the student's.
    ...(check.lookAlike?.reason === 'equality' ? [withoutEquals(check.lookAlike.detail)] : []),
  ]
}

function comparison(check: Check, expected: Value): Text[] {
  const { op, actual, element } = check
  if (op === '==' && expected.text !== undefined && actual.text !== undefined)
    return compareTexts(expected, actual)
  const bound = BOUNDS[op]?.[check.actualIsLeft ? 0 : 1] ?? ''
  const index = op === '==' ? firstDifference(expected.repr, actual.repr) : 0
  const wanted =
    expected.grid && !bound ? labelled('Expected', expected) : [`Expected: ${bound}${show(expected, index)}`]
  const lines = [...wanted, ...labelled('Actual', actual, index)]
  const note =
    op === '=='
      ? (elementNote(element) ?? lookAlikeNote(check.lookAlike) ?? typeNote(expected, actual))
      : op === 'in'
        ? containmentNote(check, expected)
        : undefined
  // Two long values that were cut off before their difference look equal, so only the note is shown.
  if (note && expected.repr === actual.repr && actual.repr.endsWith(CUT)) return [note]
  return note ? [...lines, note] : lines
}

function containmentNote({ actual }: Check, expected: Value): Text | undefined {
  const [whole, part] = [actual.text, expected.text]
  if (whole === undefined || part === undefined) return undefined
  if (whole.toLowerCase().includes(part.toLowerCase()))
    return 'It is there in other letter case: check upper and lower case.'
  const lookAlike = findHomoglyph(whole, part)
  if (lookAlike) return lookAlike
  return whole.replace(/\s/g, '').includes(part.replace(/\s/g, '')) && part.trim()
    ? 'It is there with other spaces or line breaks.'
    : undefined
}

function elementNote(element: Check['element']): Text | undefined {
  if (!element) return undefined
  const { path, expected, actual } = element
  // A path is a subscript, as in [1]['a'], or names a table's row and column.
  const at = path ? ` ${path.startsWith('[') ? 'at' : 'in'} ${path}` : ''
  if (element.aspect && expected && actual)
    return `The ${element.aspect}${at} should be ${show(expected)}, not ${show(actual)}.`
  if (!actual) return expected && toStudent`{Yours} is missing ${show(expected)}${at}.`
  if (!expected) return toStudent`{Yours} has an extra ${show(actual)}${at}.`
  const index = firstDifference(expected.text ?? expected.repr, actual.text ?? actual.repr)
  const areTexts = expected.text !== undefined && actual.text !== undefined
  const note = areTexts
    ? nameDifference(expected.text ?? '', actual.text ?? '')
    : (lookAlikeNote(element.lookAlike) ?? typeNote(expected, actual))
  const difference = `The first difference is${at}: expected ${show(expected, index)}, actual ${show(actual, index)}.`
  return note ? toStudent`${difference} ${note}` : difference
}

function lookAlikeNote(found: Check['lookAlike']): Text | undefined {
  if (!found) return undefined
  const { reason, detail } = found
  if (reason === 'digits') return `They differ by ${detail}.`
  if (reason === 'nan') return 'nan ("not a number") is equal to nothing, not even to nan.'
  return reason === 'type'
    ? toStudent`They look the same, but are of different types: {yours} is ${typeName(detail)}.`
    : withoutEquals(detail)
}

const withoutEquals = (type: string): string =>
  `They look the same, but == says that these two ${type} objects differ. Without an __eq__ method, an object equals only itself.`

function typeNote(expected: Value, actual: Value): Text | undefined {
  const yours = toStudent`{Yours} is ${typeName(actual.type)}`
  if (expected.type === 'checkpy.Type') {
    if (actual.type === 'NoneType') return undefined
    const isRightContainer = expected.repr.toLowerCase().startsWith(`${actual.type}[`)
    return isRightContainer ? toStudent`${yours}, but its items are not of that type.` : toStudent`${yours}.`
  }
  const isNumber = ({ type }: Value): boolean => /^(u?int|float)\d*$|Approx/.test(type)
  if (isNumber(expected) && actual.type === 'str') return toStudent`${yours}, but a number is expected.`
  const areComparable = expected.type === actual.type || (isNumber(expected) && isNumber(actual))
  if (
    areComparable ||
    actual.type === 'NoneType' ||
    !isCommonType(expected.type) ||
    !isCommonType(actual.type)
  )
    return undefined
  return toStudent`${yours}, but ${typeName(expected.type)} is expected.`
}
