// Word a check on the text of the student's code: that it uses something, or that it does not.
import { shorten } from '../../../common/text'
import type { Check } from '../../../runner/protocol'
import { toStudent, type Feedback } from '../../text/lines'
import { explainMissingName } from '../parts/missing-name'
import { constructName, isNoun } from '../../locate/code-names'
import type { Locator } from '../../locate/locator'

const LONGEST_NAME = 80

/** Undefined if the check is not of this kind. */
export function explainSourceCheck(check: Check, locator: Locator): Feedback | undefined {
  const { op, construct, searched } = check
  const name = construct ? constructName(construct) : check.expected?.text
  if (!op.endsWith('in') || check.actualIsLeft || name === undefined || !(construct ?? searched))
    return undefined
  if (op === 'in' && searched === 'definitions') {
    return explainMissingName({ kind: 'missingName', what: 'function', name, names: check.names }, locator)
  }
  const shown = construct && isNoun(construct) ? `a ${name}` : `\`${shorten(name, LONGEST_NAME)}\``
  if (op === 'in')
    return {
      lines: [toStudent`{Your code} should use ${shown}, but it does not.`],
      cause: `does not use ${shown}`,
    }
  const hasWord = (code: string): boolean => code.split(/[^\w.]+/).includes(name)
  const location = construct
    ? undefined
    : (locator.search(hasWord) ?? locator.search((code) => code.includes(name)))
  return {
    lines: [toStudent`{Your code} uses ${shown}, which is not allowed here.`],
    cause: `uses ${shown}`,
    location,
  }
}
