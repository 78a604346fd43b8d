// One plain sentence for each of Python's common errors.
import { nearestName } from '../../../common/nearest'
import type { Exception } from '../../../runner/protocol'
import { toStudent, type Text } from '../../text/lines'

/** A function gets the groups of its pattern, the error, and the lines of the student's file. */
type Advice = Text | ((found: string[], error: Exception, code: string[]) => Text)

// These keep the patterns below quick.
const LONGEST_ERROR_TEXT = 500
const LONGEST_SOURCE = 300

const MODULES = /^(math|random|sys|os|time|re|csv|json|string|statistics|datetime|numpy|matplotlib)$/
const ALIASES: Record<string, string> = {
  np: 'numpy as np',
  plt: 'matplotlib.pyplot as plt',
  pd: 'pandas as pd',
}
const FROM_MATH = /^(sqrt|sin|cos|tan|pi|exp|log|floor|ceil)$/

function undefinedName([, name = '']: string[], { names }: Exception, code: string[]): Text {
  const module = Object.hasOwn(ALIASES, name) ? ALIASES[name] : MODULES.exec(name)?.[0]
  if (module) return toStudent`Add \`import ${module}\` at the top of {your} file.`
  if (FROM_MATH.test(name)) return toStudent`Add \`from math import ${name}\` at the top of {your} file.`
  if (code.some((line) => /^\s*(?:def |class )?([^\s=(:]+)(?:\s*=[^=]|\(.*:$|:$)/.exec(line)?.[1] === name))
    return toStudent`{Your} file does define ${name}, but that line has not run yet, or is inside another function.`
  const near = nearestName(name, [...names, 'True', 'False', 'None'])
  const fix = near
    ? `Did you mean ${near}?`
    : 'Check its spelling, give it a value before this line, or put it in quotes if it is text.'
  return { text: `Python does not know the name ${name}. ${fix}`, isGuess: true }
}

function missingAttribute([, name = '']: string[], { names, type, text }: Exception): string {
  const near = nearestName(name, names)
  if (near) return `There is no ${name} here. Did you mean ${near}?`
  if (text.includes('circular import'))
    return `That module is still being imported, so it has no ${name} yet.`
  if (type === 'ImportError' || text.startsWith('module '))
    return `That module has no ${name}. Check its spelling.`
  return `There is no ${name} here. Check its spelling, and that this value is the kind of thing that you think it is. An attribute of your own needs \`self.${name} = …\` first.`
}

/** Each pattern is tried on "Type: message", a line break, and the code that raised. The first match wins. */
const ADVICE: [RegExp, Advice][] = [
  [/^NameError: .*name '(.+?)' is not defined/, undefinedName],
  [
    /^UnboundLocalError: .*'(.+?)'/,
    ([, name]) =>
      `${name} is used before it has a value in this function. Give it one first, or pass it as a parameter.`,
  ],
  [
    /^ZeroDivisionError/,
    'This line divides by zero. Check the value that you divide by, and handle the case where it is 0.',
  ],
  [
    /^IndexError.*\n.*\bargv\[/,
    'The program was started with fewer arguments than this line needs. Check len(sys.argv) first.',
  ],
  [/^TypeError: unsupported operand type\(s\) for \^/, 'For a power, write ** instead of ^.'],
  [
    /^FloatingPointError/,
    'This calculation has no usable result, like the square root of a negative number or 0 / 0. Check for that case first.',
  ],
  [/^IndexError: pop from empty/, 'There is nothing left to pop. Check that the list is not empty first.'],
  [
    /^IndexError/,
    'This position does not exist. Positions start at 0, so the last one is the length minus 1.',
  ],
  [
    /^KeyError: .*pop from an empty|^KeyError: .*is empty/,
    'There is nothing left to pop. Check that it is not empty first.',
  ],
  // On a line with a subscript, the key may as well be missing from a dictionary.
  [
    /^KeyError: (.*)\n(?!.*[\w)\]]\[).*\.remove\(/,
    ([, key]) => `${key} is not in there, so it cannot be removed. Check for it with \`in\` first.`,
  ],
  [
    /^KeyError: (.*)\n(?!.*[\w)\]]\[).*\.format\(/,
    ([, key]) => `Nothing here has the name or key ${key}. Check the names between { and }.`,
  ],
  [
    /^KeyError: (.*)\n.*\.(remove|format)\(/,
    ([, key]) => `This line looks for ${key}, and it is not there. Check for it with \`in\` first.`,
  ],
  [
    /^KeyError: (.*)/,
    ([, key]) =>
      `The dictionary has no key ${key}. Add the key first, check for it with \`in\`, or use .get().`,
  ],
  [
    /^ValueError: invalid literal for int.*?: (.*)/,
    ([, text]) => `int() needs text that is a whole number, and ${text} is not. For decimals, use float().`,
  ],
  [
    /^ValueError: could not convert string to float: (.*)/,
    ([, text]) => `float() needs text that is a number, and ${text} is not.`,
  ],
  [
    /^ValueError: I\/O operation on closed file/,
    'This file, or sys.stdout, has been closed before this line uses it.',
  ],
  [
    /^ValueError: (not enough|too many) values to unpack/,
    'The number of names on the left of = must match the number of values on the right.',
  ],
  [
    /^ValueError: (math domain error|expected a (nonnegative|positive) input)/,
    'This math function cannot take that value, such as the square root of a negative number.',
  ],
  [
    /^RecursionError/,
    'A function keeps calling itself and never stops. Check that it has a base case, and that every call gets closer to it.',
  ],
  [
    /^(Type|Attribute)Error: .*'NoneType'/,
    'A value here is None. That is what a function gives when it has no return, and what methods such as .sort() and .append() give.',
  ],
  [/^AttributeError: .*has no attribute '(.+?)'/, missingAttribute],
  [/^ImportError: cannot import name '(.+?)'/, missingAttribute],
  [
    /^TypeError: .*takes 0 positional arguments but 1 was/,
    'The call passes a value, but the def line has no parameter for it. A method needs self as its first parameter.',
  ],
  [
    /^TypeError: .*(positional arguments?|keyword argument|takes no arguments)/,
    'The call and the def line do not have the same parameters. In a method, self comes first and counts too.',
  ],
  [
    /^TypeError: .*'(builtin_function_or_method|function|method)'/,
    'A function is used here without being called. Add parentheses after its name.',
  ],
  [
    /^TypeError: '(\w+)' object is not callable/,
    ([, type]) =>
      `Parentheses follow a value (${type}) that is not a function. Check for a missing operator, or a variable with the name of a function.`,
  ],
  [
    /^TypeError: (can only concatenate str|can't multiply sequence|not all arguments converted|(unsupported operand|'.+' not supported).*'str'|'str' object cannot be interpreted)/,
    'This line mixes text and numbers. Convert with int(), float() or str(), and remember that input() always gives text.',
  ],
  [
    /^TypeError: .*('float' object cannot be interpreted|indices must be integers)/,
    'A whole number is needed here. Note that / gives a decimal number, and // a whole one.',
  ],
  [
    /^TypeError: '(set|frozenset|dict_\w+|generator|map|filter|zip|enumerate|reversed)' object is not subscriptable/,
    ([, type]) => `This value (${type}) has no positions. Loop over it, or make a list of it with list(…).`,
  ],
  [
    /^TypeError: '(\w+)' object is not subscriptable/,
    ([, type]) => `This value (${type}) has no positions or keys, so [ ] cannot follow it.`,
  ],
  [
    /^TypeError: '(\w+)' object is not iterable/,
    ([, type]) =>
      /^(int|float)$/.test(type ?? '')
        ? `This value (${type}) is not a list or text, so it has no items. To count up to a number, use range().`
        : `This value (${type}) has no items to loop over or unpack.`,
  ],
  [
    /^TypeError/,
    'A value here is of the wrong type for what is done with it. Print type(…) of each value to see which.',
  ],
  [/^TabError/, 'This file mixes tabs and spaces for indentation. Use four spaces everywhere.'],
  [
    /^IndentationError: expected an indented/,
    'After a line that ends in a colon, the next line must be indented.',
  ],
  [
    /^IndentationError/,
    'The indentation of this line does not fit. Line it up exactly with the other lines of its block.',
  ],
  [/^SyntaxError: expected ':'/, 'This line needs a colon (:) at its end.'],
  [
    /^SyntaxError: (.*never closed|unexpected EOF|unmatched|closing paren)/,
    'The brackets do not match. Every ( [ or { needs its own ) ] or }.',
  ],
  [
    /^SyntaxError: (unterminated|EO[LF] while scanning)/,
    'A text starts with a quote here but never ends. Add the closing quote.',
  ],
  [/^SyntaxError: Missing parentheses/, 'Put parentheses around what you print: print("…").'],
  [
    /^SyntaxError: invalid (non-printable )?character/,
    'Python does not accept this character, which often comes from copying. Delete it and type it again.',
  ],
  [/^SyntaxError: .*'=='/, 'Use == to compare two values; a single = gives a name a value.'],
  [
    /^SyntaxError/,
    'Python cannot read this line. Look for a missing colon, bracket, comma or quote, here or on the line before.',
  ],
  [
    /^FileNotFoundError/,
    'There is no file of that name here. Use just the name, without the folders on your own computer, and hand the file in too.',
  ],
  [/^OSError: \[Errno 27\]/, 'A file grew past the size limit. Check for a loop that writes without end.'],
  [
    /^PermissionError|^(URLError|gaierror|ConnectionError)/,
    toStudent`While it is graded, {your program} can use only the files in its own folder, and no network.`,
  ],
  [/^EOFError/, toStudent`{Your program} read more input than the test gives.`],
]

/** The advice for these also holds if a library raised them. Other advice is about the student's own line. */
const FROM_ANYWHERE = /^(FileNotFound|Permission|URL|Connection|OS|Recursion|EOF)Error$|^gaierror$/

export function adviceFor(error: Exception, code: string[] = []): Text | undefined {
  const { type, library, frames } = error
  if (library === 'pandas' && type === 'KeyError')
    return 'The frame or series has no column or row with that label. Print its .columns and .index to see which it has.'
  if (library && !FROM_ANYWHERE.test(type) && !error.syntax)
    return `${library} raised this for what this line gave it. Check the values that you pass.`
  const source = frames.at(-1)?.source?.slice(0, LONGEST_SOURCE) ?? ''
  if (source.includes(`raise ${type}`) || (type === 'AssertionError' && /\bassert\b/.test(source))) {
    return type === 'NotImplementedError'
      ? 'Replace this line with your own code.'
      : toStudent`{Your} own code raises this error here. Check whether it should, for these values.`
  }
  const summary = `${error.type}: ${error.text.slice(0, LONGEST_ERROR_TEXT)}\n${error.frames.at(-1)?.source ?? ''}`
  for (const [pattern, advice] of ADVICE) {
    const found = pattern.exec(summary)
    if (found) return typeof advice === 'function' ? advice(found, error, code) : advice
  }
  return undefined
}
