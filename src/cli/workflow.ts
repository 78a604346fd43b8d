// Find the grading step in an assignment repo's workflows.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { parse } from 'yaml'
import { readStep, type StepSettings } from '../action/settings'
import { readText } from '../common/decode'
import { messageOf, SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { byCodePoint, oneLine } from '../common/text'

const variables = v.fallback(v.record(v.string(), v.unknown()), {})
const step = v.fallback(v.object({ uses: v.string(), with: variables, env: variables }), {
  uses: '',
  with: {},
  env: {},
})
const workflow = v.object({
  env: variables,
  jobs: v.record(
    v.string(),
    v.fallback(v.object({ env: variables, steps: v.array(step) }), { env: {}, steps: [] }),
  ),
})

const OWN_INPUTS = /^(tests|files|module|path|token|tests-token|python|sandbox|min-score|check-name)$/

/** The action may live at any address, so a step is known by its inputs. */
function isGradingStep({ uses, with: inputs }: v.InferOutput<typeof step>): boolean {
  return (
    'tests' in inputs && (/checkpy/i.test(uses) || Object.keys(inputs).every((name) => OWN_INPUTS.test(name)))
  )
}

function textOf(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : ''
}

async function stepsIn(path: string, name: string, host: Host): Promise<StepSettings[]> {
  const text = await readText(path)
  if (!/\btests["']?\s*:/.test(text)) return []
  let parsed: v.InferOutput<typeof workflow>
  try {
    parsed = v.parse(workflow, parse(text, { logLevel: 'error' }))
  } catch (error) {
    throw new SetupError(
      `${name} is not a valid workflow (${oneLine(messageOf(error).split('\n')[0] ?? '')}): fix it, or use --tests.`,
    )
  }
  return Object.values(parsed.jobs).flatMap((job) =>
    job.steps.filter(isGradingStep).map((found) => {
      const env = { ...parsed.env, ...job.env, ...found.env }
      const input = (key: string): string => {
        const value = textOf(found.with[key])
          .replace(/\$\{\{\s*env\.(\w+)\s*\}\}/g, (whole, variable: string) => textOf(env[variable]) || whole)
          .replace(/\$\{\{\s*github\.workspace\s*\}\}/g, host.cwd)
        // The interpreter and the sandbox belong to the runner, not to this computer.
        if (key === 'python' || key === 'sandbox') return ''
        if (!value.includes('${{')) return value
        throw new SetupError(
          `In ${name}, \`${key}\` is ${oneLine(value)}, which only GitHub can fill in: use --tests, with -m or file names.`,
        )
      }
      return readStep(input, host)
    }),
  )
}

export async function gradingSteps(root: string, host: Host): Promise<StepSettings[]> {
  const folder = join(root, '.github', 'workflows')
  const names = readdirSync(folder)
    .filter((name) => /\.ya?ml$/.test(name))
    .sort(byCodePoint)
  const steps = await Promise.all(
    names.map((name) => stepsIn(join(folder, name), `.github/workflows/${name}`, { ...host, cwd: root })),
  )
  return [
    ...new Map(
      steps.flat().map((each) => [JSON.stringify([each.tests, each.selection, each.path]), each]),
    ).values(),
  ]
}
