// The files that are written from the source: the JSON schemas and the README's tables.
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { toJsonSchema } from '@valibot/to-json-schema'
import ts from 'typescript'
import { parse } from 'yaml'

function load(path) {
  const { outputText } = ts.transpileModule(readFileSync(path, 'utf8'), {
    compilerOptions: { module: 'commonjs', target: 'es2022' },
  })
  const exports = {}
  const require = (name) =>
    name.startsWith('.') ? load(join(dirname(path), `${name}.ts`)) : createRequire(path)(name)
  new Function('exports', 'require', outputText)(exports, require)
  return exports
}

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
  const read = (name) => (existsSync(join(root, name)) ? readFileSync(join(root, name), 'utf8') : '')
  return new Map([
    [
      'schemas/results.schema.json',
      schemaText(load(join(root, 'src/grading/results.ts')).resultsSchema, 'checkpy results'),
    ],
    [
      'schemas/checkpy.schema.json',
      schemaText(load(join(root, 'src/source/config.ts')).configSchema, 'checkpy.yml'),
    ],
    ['README.md', withTables(read('README.md'), parse(read('action.yml')))],
  ])
}
