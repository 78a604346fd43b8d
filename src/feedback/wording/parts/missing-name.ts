// Word a function, class or variable that the test needs and the student's file lacks.
import { nearestName } from '../../../common/nearest'
import { formatList } from '../../../common/text'
import type { CauseOfKind } from '../../../runner/protocol'
import { hint, type Feedback } from '../../text/lines'
import type { CodeLocation, Locator } from '../../locate/locator'

type MissingName = CauseOfKind<'missingName'>

const MAX_SEARCHED_NAMES = 100

export function explainMissingName(missing: MissingName, locator: Locator): Feedback {
  const { what, name, owner } = missing
  const { advice, location } = guessWhy(missing, locator)
  // After `from shop.cart import *`, it is not the package's __init__.py that lacks the name.
  const unit = locator.fileName === '__init__.py' ? 'The package' : locator.fileName
  return {
    lines: [
      `${owner ? `The class ${owner}` : unit} has no ${what} named ${name}.`,
      advice ? hint(advice) : '',
    ],
    cause: `has no ${what} ${name}`,
    location,
    missingName: name,
  }
}

function guessWhy(
  { what, name, names, owner, at }: MissingName,
  locator: Locator,
): { advice?: string; location?: CodeLocation } {
  const keyword = what === 'class' ? 'class' : 'def'
  const definition = locator.findDefinition(name)
  if (definition && !owner) {
    const advice = /^\s/.test(definition.source)
      ? `its ${keyword} line is indented, so it is inside something else. Start it at the left margin.`
      : `the file has a ${keyword} line for it, but that name had no such value when the test looked.`
    return { advice, location: definition }
  }

  const mayBeVariable = !['function', 'class', 'method'].includes(what)
  // Neither step1() nor a variable called stepp is a misspelt step2().
  const isSibling = (other: string): boolean => other.replace(/\d+/g, '0') === name.replace(/\d+/g, '0')
  const near = nearestName(
    name,
    names.filter((each) => (mayBeVariable || !locator.findAssignment(each)) && !isSibling(each)),
  )
  if (near) {
    return {
      advice: `you have ${near}. If that is the one, rename it to ${name}: the spelling must match exactly.`,
      location: locator.findDefinition(near) ?? locator.findAssignment(near),
    }
  }

  const assignment = locator.findAssignment(name)
  if (mayBeVariable && !owner) {
    const indented = locator.search((code) => code.trim().split(/\s*=/)[0] === name && /^\s.*=/.test(code))
    const advice = indented
      ? `${name} gets its value on an indented line, which did not run or belongs to a function. The test needs it at the top level of the file.`
      : `define it with \`def ${name}(\` if it is a function, or with \`${name} = …\` if it is a variable.`
    return { advice: assignment ? undefined : advice, location: indented }
  }
  const ownersLine = owner ? (locator.findDefinition(owner) ?? locator.locate(at)) : undefined
  const location = ownersLine ?? definition ?? assignment
  if (mayBeVariable) {
    const advice = `add a method of that name, or give \`self.${name}\` a value in __init__.`
    return { advice: assignment ? undefined : advice, location }
  }
  if (assignment && !owner)
    return { advice: `${name} is made with =. Define it with ${keyword} instead.`, location }
  const defined = names.slice(0, MAX_SEARCHED_NAMES).filter((each) => locator.findDefinition(each))
  const others = defined.length > 0 ? ` You have ${formatList(defined)}.` : ''
  return {
    advice: `add one that starts with \`${keyword} ${name}${keyword === 'def' ? '(' : ''}\`.${others}`,
    location,
  }
}
