// Writes the schemas of the messages between TypeScript and Python as Python types.

const HEAD = `# The messages between the grader and Python.
# Written by \`npm run bundle\` from src/runner/protocol.ts and src/runner/requests.ts.

from typing import Literal, TypedDict

from typing_extensions import NotRequired, TypeAlias
`

const capitalised = (name) => name[0].toUpperCase() + name.slice(1)
const findDescription = (schema) => schema.pipe?.findLast(({ type }) => type === 'description')?.description
const isWhole = (schema) =>
  schema.pipe?.some((step) => /integer$/.test(step.type) || (step !== schema && step.pipe && isWhole(step)))

/** `exported` holds valibot schemas by name, among other things. */
export function pythonTypes(exported) {
  const schemas = Object.entries(exported).filter(([, schema]) => schema.kind === 'schema')
  // A description wraps a schema in a copy, so each is known by its parts.
  const identity = (schema) => schema.entries ?? schema.options ?? schema.items
  const names = new Map(schemas.map(([name, schema]) => [identity(schema), capitalised(name)]))
  const definitions = new Map()

  function define(schema, name) {
    if (definitions.has(name)) return name
    const meaning = findDescription(schema)
    const lines = schema.entries
      ? [
          `class ${name}(TypedDict):`,
          ...(meaning ? [`    """${meaning}"""`, ''] : []),
          ...fields(schema, name),
        ]
      : [`${name}: TypeAlias = ${spelledOut(schema, name)}`, ...(meaning ? [`"""${meaning}"""`] : [])]
    definitions.set(name, lines.join('\n'))
    return name
  }

  function fields({ entries }, owner) {
    return Object.entries(entries).flatMap(([key, schema]) => {
      const type = pythonType(schema, owner + capitalised(key))
      const isOptional = ['optional', 'nullish'].includes(schema.type)
      const meaning = names.has(identity(schema))
        ? undefined
        : (findDescription(schema) ?? findDescription(schema.wrapped ?? {}))
      return [
        `    ${key}: ${isOptional ? `NotRequired[${type}]` : type}`,
        ...(meaning ? [`    """${meaning}"""`] : []),
      ]
    })
  }

  function pythonType(schema, hint) {
    const name = names.get(identity(schema))
    if (name) return define(exported[name[0].toLowerCase() + name.slice(1)], name)
    return schema.entries ? define(schema, hint) : spelledOut(schema, hint)
  }

  function spelledOut(schema, hint) {
    const inner = (part) => pythonType(part, hint)
    const variantName = ({ entries }) => capitalised(entries[schema.key].literal ?? 'plain')
    const spellings = {
      string: () => 'str',
      boolean: () => 'bool',
      number: () => (isWhole(schema) ? 'int' : 'float'),
      literal: () => `Literal[${JSON.stringify(schema.literal)}]`,
      picklist: () => `Literal[${schema.options.map((option) => JSON.stringify(option)).join(', ')}]`,
      optional: () => inner(schema.wrapped),
      nullable: () => `${inner(schema.wrapped)} | None`,
      nullish: () => `${inner(schema.wrapped)} | None`,
      array: () => `list[${inner(schema.item)}]`,
      tuple: () => `tuple[${schema.items.map(inner).join(', ')}]`,
      record: () => `dict[str, ${inner(schema.value)}]`,
      union: () => schema.options.map(inner).join(' | '),
      variant: () =>
        schema.options.map((option) => pythonType(option, variantName(option) + hint)).join(' | '),
    }
    return spellings[schema.type]()
  }

  for (const [name, schema] of schemas) define(schema, capitalised(name))
  return `${[HEAD, ...[...definitions.values()].map((text) => `${text}\n`)].join('\n')}`
}
