// Word a check on the text of the student's code: that it uses something, or that it does not.
import { shorten } from '../../common/text'
import type { Check } from '../../runner/protocol'
import { toStudent, type Feedback } from '../text/lines'
import { explainMissingName } from './missing-name'
import type { SourceMap } from '../locate/source-map'

const LONGEST_NAME = 80

/** By the name of their class in Python's `ast`. Any other is spelt as that name: `While` is `while`. */
const SPELLINGS = new Map(
  Object.entries({
    ImportFrom: 'from … import',
    FunctionDef: 'def',
    ClassDef: 'class',
    Add: '+',
    Sub: '-',
    Mult: '*',
    Div: '/',
    FloorDiv: '//',
    Mod: '%',
    Pow: '**',
  }),
)
/** These have no spelling of their own. */
const NOUNS = new Map(
  Object.entries({
    ListComp: 'list comprehension',
    List: 'list',
    Dict: 'dictionary',
    Set: 'set',
    Tuple: 'tuple',
    Slice: 'slice',
  }),
)

const constructName = (node: string): string => NOUNS.get(node) ?? SPELLINGS.get(node) ?? node.toLowerCase()

/** The word that a teacher's message about this construct is likely to have. */
export function constructKeyword(node: string): string {
  return constructName(node).replace(/ .*/, '')
}

/** Undefined if the check is not of this kind. */
export function explainSourceCheck(check: Check, sources: SourceMap): Feedback | undefined {
  const { op, construct, searched } = check
  const name = construct ? constructName(construct) : check.expected?.text
  if (!op.endsWith('in') || check.actualIsLeft || name === undefined || !(construct ?? searched))
    return undefined
  if (op === 'in' && searched === 'definitions') {
    return explainMissingName({ kind: 'missingName', what: 'function', name, names: check.names }, sources)
  }
  const shown = construct && NOUNS.has(construct) ? `a ${name}` : `\`${shorten(name, LONGEST_NAME)}\``
  if (op === 'in')
    return {
      lines: [toStudent`{Your code} should use ${shown}, but it does not.`],
      cause: `does not use ${shown}`,
    }
  const hasWord = (code: string): boolean => code.split(/[^\w.]+/).includes(name)
  const location = construct
    ? undefined
    : (sources.search(hasWord) ?? sources.search((code) => code.includes(name)))
  return {
    lines: [toStudent`{Your code} uses ${shown}, which is not allowed here.`],
    cause: `uses ${shown}`,
    location,
  }
}
