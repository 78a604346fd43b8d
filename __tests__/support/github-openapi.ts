// Check a request against GitHub's own OpenAPI description, and against the limits that it documents.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv'

const ajv = new Ajv({ strict: false, validateFormats: false })
let description, routes

export function findOperation(root, method, path) {
  description ??= JSON.parse(
    readFileSync(join(root, 'node_modules/@octokit/openapi/generated/api.github.com.json'), 'utf8'),
  )
  routes ??= Object.entries(description.paths).map(([template, operations]) => ({
    pattern: new RegExp(`^${template.replace(/\{[^}]+\}/g, '([^/]+)')}$`),
    operations,
  }))
  for (const { pattern, operations } of routes) {
    const operation = operations[method.toLowerCase()]
    const found = operation && pattern.exec(path)
    if (found) return { operation, values: found.slice(1).map(decodeURIComponent) }
  }
  return {}
}

/** Ajv refuses a `nullable` that has no `type` beside it, as GitHub writes it for a choice of types. */
function withoutLoneNullable(schema) {
  if (schema?.nullable === true && !schema.type) delete schema.nullable
  if (schema && typeof schema === 'object') Object.values(schema).forEach(withoutLoneNullable)
  return schema
}

export function findViolations(operation, query, body) {
  const parameters = (operation.parameters ?? []).map((each) =>
    each.$ref ? description.components.parameters[each.$ref.split('/').pop()] : each,
  )
  const unknown = [...query].filter(
    ([name, value]) =>
      !parameters.some((each) => each.name === name && (each.schema.enum?.includes(value) ?? true)),
  )
  const schema = withoutLoneNullable(operation.requestBody?.content['application/json'].schema)
  const { summary = '', annotations = [] } = body?.output ?? {}
  return [
    ...unknown.map(([name]) => `unknown parameter ${name}`),
    schema && !ajv.validate(schema, body) && ajv.errorsText(),
    Buffer.byteLength(summary) > 65535 && 'summary too long',
    body?.body?.length > 65536 && 'body too long',
    body?.description?.length > 140 && 'description too long',
    annotations.some(({ title, message }) => title.length > 255 || Buffer.byteLength(message) > 65536) &&
      'annotation too long',
    annotations.some(({ start_line: line, path }) => line < 1 || /^[./]/.test(path)) &&
      'annotation out of place',
  ].filter(Boolean)
}
