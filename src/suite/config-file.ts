// Read checkpy.yml, and name the key and line of any mistake.
import { basename } from 'node:path'
import * as v from 'valibot'
import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  Scalar,
  visit,
  type Document,
} from 'yaml'
import { readText } from '../common/decode'
import { SetupError } from '../common/errors'
import { didYouMean } from '../common/nearest'
import { formatList, oneLine, shorten } from '../common/text'
import { configSchema, fileSettings, lateRule, moduleSettings, type Config, type Mistake } from './config'

/** `checkFiles` checks the settings against the suite's files, so that its errors get a line number too. */
export async function readConfig(
  path: string,
  checkFiles: (config: Config) => Promise<Mistake | undefined>,
): Promise<Config> {
  const lines = new LineCounter()
  // Text pasted from a web page is often indented with no-break spaces.
  const text = (await readText(path)).replaceAll('\u00a0', ' ')
  const document = parseDocument(text, { lineCounter: lines, prettyErrors: false })
  const mistake = (offset: number, message: string): SetupError =>
    new SetupError(`${basename(path)}, line ${lines.linePos(offset).line || 1}: ${oneLine(message)}`)

  const [broken] = document.errors
  if (broken) {
    const line = text.split('\n')[lines.linePos(broken.pos[0]).line - 1] ?? ''
    throw mistake(broken.pos[0], `"${shorten(line.trim(), 60)}" is not valid YAML (${broken.message}).`)
  }
  normaliseManualItems(document)
  let data: unknown
  try {
    data = document.toJS({ reviver: normaliseValue })
  } catch (error) {
    throw mistake(0, `this is not valid YAML (${String(error)}).`)
  }
  const parsed = v.safeParse(configSchema, data ?? {})
  if (!parsed.success) {
    const [issue] = parsed.issues
    const keys = issue.path?.map(({ key }) => String(key)) ?? []
    throw mistake(findOffset(document, keys), describe(issue, keys))
  }
  if (Array.isArray(data)) throw mistake(0, 'the file must hold settings such as "timeout: 10", not a list.')
  const problem = await checkFiles(parsed.output)
  if (problem) throw mistake(findOffset(document, problem.keys), problem.message)
  return parsed.output
}

/**
 * Accepts what people plainly mean: a number in quotes, one name for a list, an empty section. An empty
 * number stays null, so that it is reported.
 */
function normaliseValue(key: unknown, value: unknown): unknown {
  if (['private', 'helpers', 'coursework', 'tests'].includes(String(key)) && typeof value === 'string')
    return [value]
  // Tools that write YAML 1.1 turn a bare `off` into false.
  if (key === 'isolation' || key === 'failing-cells' || key === 'missing-names')
    return value === false ? 'off' : typeof value === 'string' ? value.trim().toLowerCase() : value
  if (key === 'per-day' || key === 'most')
    return asNumber(typeof value === 'string' ? value.replace(/ ?%$/, '') : value)
  const isNumber = ['version', 'timeout', 'memory', 'points', 'grace-minutes'].includes(String(key))
  return isNumber ? asNumber(value) : (value ?? undefined)
}

/** The teacher names these keys, so `normaliseValue` would take an item without points for an empty section. */
function normaliseManualItems(document: Document): void {
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || key.value !== 'manual' || !isMap(value)) return
      for (const item of value.items)
        if (item.value === null || isScalar(item.value))
          item.value = new Scalar(asNumber(item.value?.value) ?? '')
    },
  })
}

function asNumber(value: unknown): unknown {
  return typeof value === 'string' && /^\d+(\.\d+)?$/.test(value.trim()) ? Number(value) : value
}

function describe(issue: v.BaseIssue<unknown>, keys: string[]): string {
  const name = keys.join('.') || 'the file'
  if (issue.input === undefined) return `${name} is missing.`
  if (issue.expected !== 'never')
    return `${name} must be ${issue.message}, but it is ${issue.input === null || issue.input === '' ? 'empty' : shorten(issue.received, 60)}.`
  const inner = keys[0] === 'files' ? fileSettings : keys.at(-2) === 'late' ? lateRule : moduleSettings
  const known = Object.keys((keys.length > 1 ? inner : configSchema).entries)
  const advice = didYouMean(keys.at(-1) ?? '', known) || ` The settings here are ${formatList(known)}.`
  return `${name} is not a setting.${advice}`
}

function findOffset(document: Document, keys: string[]): number {
  let node: unknown = document.contents
  let offset = 0
  for (const key of keys) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined
    node = isSeq(node) ? node.items[Number(key)] : pair?.value
    const marked = pair?.key ?? node
    if (isNode(marked)) offset = marked.range?.[0] ?? offset
  }
  return offset
}
