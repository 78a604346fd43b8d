// What the constructs and calls in a student's code are called.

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

export const isNoun = (node: string): boolean => NOUNS.has(node)

export const constructName = (node: string): string =>
  NOUNS.get(node) ?? SPELLINGS.get(node) ?? node.toLowerCase()

/** The word that a teacher's message about this construct is likely to have. */
export function constructKeyword(node: string): string {
  return constructName(node).replace(/ .*/, '')
}

/** "f" for the call "f(1, 2)". */
export function calledName({ text }: { text: string }): string {
  return text.replace(/\(.*/s, '')
}
