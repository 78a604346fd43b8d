// Word a failed check of `assertlib`'s. In many exercises the expected value is the answer, so it is
// never shown: this says only what the test looked at, and the kind of difference.
import type { Compared } from '../../../runner/protocol'
import type { Text } from '../../text/lines'
import { nameDifference } from '../../text/text-difference'
import { firstDifference, isSeveralLines, show, typeName } from '../../text/values'

const VERDICTS: Record<Compared['check'], string> = {
  exact: 'That is not exactly what the test expects there.',
  between: 'That lies outside the range that the test accepts.',
  contains: 'What the test looks for is not in there.',
  containsOnly: 'That holds something that the test does not allow.',
  sameType: 'That is not of the type that the test expects.',
  match: 'That does not have the form or the values that the test expects there.',
  sameLength: 'That does not have the length that the test expects.',
  number: 'The number that the test looks for is not in there.',
}

const DIFFERENCES: Record<NonNullable<Compared['differsIn']>, string> = {
  case: 'What the test looks for is there in other letter case: check upper and lower case.',
  spaces: 'What the test looks for is there with other spaces or line breaks.',
  order: 'It has the right items, in another order.',
  tooMany: 'It is longer than the test expects.',
  tooFew: 'It is shorter than the test expects.',
}

/** For a value that may not be the student's, and so is not shown either. */
const WITHOUT_VALUE: Record<Compared['check'], string> = {
  exact: 'compared a value with the one that it expects, and they differ',
  between: 'found a value outside the range that it accepts',
  contains: 'looked for a value, and did not find it',
  containsOnly: 'found an item that it does not allow',
  sameType: 'found a value of another type than it expects',
  match: 'found a text without the form that it expects',
  sameLength: 'found another length than it expects',
  number: 'looked for a number, and did not find it',
}

function describePart({ kind, line }: NonNullable<Compared['part']>, shown: string): string {
  const where = line === undefined ? 'the output' : `line ${line} of the output`
  if (kind === 'number') return `the number ${shown} in ${where}.`
  if (kind === 'item') return `this part of what was returned: ${shown}`
  if (kind === 'length') return `the length of what was returned, which is ${shown}.`
  if (kind === 'line') return `${where}: ${shown}`
  if (kind === 'excerpt') return `this part of the output: ${shown}`
  return kind === 'output' ? 'the whole output.' : 'the value that was returned.'
}

function textDifference(expected: string, actual: string, isSeveral: boolean): Text | undefined {
  const withoutNumbers = (text: string): string => text.replace(/-?\d+(\.\d+)?/g, '0')
  const line = actual.slice(0, firstDifference(expected, actual)).split('\n').length
  const named = nameDifference(expected, actual)
  if (named) return named
  const where = isSeveral ? ` The first difference is on line ${line}.` : ''
  if (withoutNumbers(expected) === withoutNumbers(actual))
    return `${/\p{L}/u.test(actual) ? 'The words are right, but a' : 'A'} number differs from what the test expects.${where}`
  return where ? `${VERDICTS.exact}${where}` : undefined
}

function describeDifference(compared: Compared): Text | undefined {
  const { check, actual, part, expectedText, expectedType, differsIn, index, holdsOnLine } = compared
  if (differsIn) return DIFFERENCES[differsIn]
  if (holdsOnLine !== undefined) {
    const wanted = part?.line === undefined ? 'at the very start' : `on line ${part.line}`
    return `What the test looks for is on line ${holdsOnLine}, but it must be ${wanted}.`
  }
  if (!actual) return undefined
  if (expectedType) return `That is ${typeName(actual.type)}, but the test expects ${typeName(expectedType)}.`
  if (index !== undefined) return `The first item that differs from what the test expects is at [${index}].`
  if (check === 'number' && !/\d/.test(actual.text ?? '0'))
    return 'The test looks for a number there, and there is none.'
  return expectedText === undefined
    ? undefined
    : textDifference(expectedText, actual.text ?? '', isSeveralLines(actual))
}

export function explainCompared(compared: Compared): Text[] {
  const { check, part, actual } = compared
  if (!part || !actual) return [`The test ${WITHOUT_VALUE[check]}.`]
  return [
    `The test looked at ${describePart(part, show(actual))}`,
    describeDifference(compared) ?? VERDICTS[check],
  ]
}
