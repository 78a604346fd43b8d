// The files that are written from the source: the JSON schemas, Python's message types and the README's tables.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { toJsonSchema } from '@valibot/to-json-schema'
import { parse } from 'yaml'
import { load } from './load.mjs'
import { pythonTypes } from './python-types.mjs'

function schemaText(schema, title) {
  const { $schema, ...rest } = toJsonSchema(schema)
  return `${JSON.stringify({ $schema, title, ...rest }, null, 2)}\n`
}

function withTables(readme, { inputs, outputs }) {
  const fallback = ({ required, default: value }) => (required ? 'required' : value ? `\`${value}\`` : '')
  const tables = {
    inputs: [
      '| Input | Default | Meaning |',
      '| --- | --- | --- |',
      ...Object.entries(inputs).map(
        ([name, input]) => `| \`${name}\` | ${fallback(input)} | ${input.description} |`,
      ),
    ],
    outputs: [
      '| Output | Meaning |',
      '| --- | --- |',
      ...Object.entries(outputs).map(([name, { description }]) => `| \`${name}\` | ${description} |`),
    ],
  }
  return readme.replace(/(<!-- (\w+), from action.yml -->)[^]*?(<!-- end -->)/g, (_, start, name, end) =>
    [start, '', ...tables[name], '', end].join('\n'),
  )
}

export async function generatedFiles(root) {
  const read = (name) => readFileSync(join(root, name), 'utf8')
  const contract = {
    ...load(join(root, 'src/runner/protocol.ts')),
    ...load(join(root, 'src/runner/requests.ts')),
  }
  return new Map([
    [
      'schemas/results.schema.json',
      schemaText(load(join(root, 'src/grading/results.ts')).resultsSchema, 'checkpy results'),
    ],
    [
      'schemas/checkpy.schema.json',
      schemaText(load(join(root, 'src/suite/config.ts')).configSchema, 'checkpy.yml'),
    ],
    ['src/python/checkpy_base/protocol.pyi', pythonTypes(contract)],
    ['README.md', withTables(read('README.md'), parse(read('action.yml')))],
  ])
}
