// Find the grading step in an assignment repo's workflows.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { parse } from 'yaml'
import { readText } from '../common/decode'
import { errorMessage, SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { byCodePoint, oneLine } from '../common/text'
import { readActionInputs, type ActionSettings } from '../settings/action-inputs'
import { Workspace, type CheckoutStep } from './workflow-paths'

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

type Step = v.InferOutput<typeof step>
type Inputs = (key: string) => string

const OWN_INPUTS = /^(tests|files|module|path|token|tests-token|python|sandbox|min-score|check-name)$/

/** The action can be published under any name, so its step is recognised by its inputs. */
function isGradingStep({ uses, with: inputs }: Step): boolean {
  return (
    'tests' in inputs && (/checkpy/i.test(uses) || Object.keys(inputs).every((name) => OWN_INPUTS.test(name)))
  )
}

function scalarText(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : ''
}

async function stepsIn(path: string, name: string, host: Host): Promise<ActionSettings[]> {
  const text = await readText(path)
  if (!/\btests["']?\s*:/.test(text)) return []
  let parsed: v.InferOutput<typeof workflow>
  try {
    parsed = v.parse(workflow, parse(text, { logLevel: 'error' }))
  } catch (error) {
    throw new SetupError(
      `${name} is not a valid workflow (${oneLine(errorMessage(error).split('\n')[0] ?? '')}): fix it, or use --tests.`,
    )
  }
  return Object.values(parsed.jobs).flatMap((job) => {
    const stepInputs = (each: Step): Inputs => readInputs(each, { ...parsed.env, ...job.env, ...each.env })
    return job.steps.flatMap((found, at) => {
      if (!isGradingStep(found)) return []
      const checkouts = job.steps
        .slice(0, at)
        .filter(({ uses }) => /^actions\/checkout@/i.test(uses))
        .map(stepInputs)
        .map((input) => ({ path: input('path'), repository: input('repository'), ref: input('ref') }))
      return settingsHere(stepInputs(found), checkouts, name, host)
    })
  })
}

function readInputs({ with: inputs }: Step, env: Record<string, unknown>): Inputs {
  return (key) =>
    scalarText(inputs[key]).replace(
      /\$\{\{\s*env\.(\w+)\s*\}\}/g,
      (whole, variable: string) => scalarText(env[variable]) || whole,
    )
}

/** The step's settings, with its paths translated to this computer. `name` is the workflow's file name. */
function settingsHere(given: Inputs, checkouts: CheckoutStep[], name: string, host: Host): ActionSettings {
  const workspace = new Workspace(checkouts, given('path'))
  const translated: Record<string, string> = {
    path: workspace.path,
    tests: workspace.tests(given('tests')),
    // The interpreter and the sandbox belong to the runner, not to this computer.
    python: '',
    sandbox: '',
  }
  const settings = readActionInputs((key) => {
    const value = (translated[key] ?? given(key)).replace(/\$\{\{\s*github\.workspace\s*\}\}/g, host.cwd)
    if (!value.includes('${{')) return value
    throw new SetupError(
      `In ${name}, \`${key}\` is ${oneLine(given(key).includes('${{') ? given(key) : value)}, which only GitHub can fill in: use --tests, with -m or file names.`,
    )
  }, host)
  const files = settings.selection.files.map((file) => workspace.file(file))
  return { ...settings, selection: { ...settings.selection, files } }
}

export async function gradingSteps(root: string, host: Host): Promise<ActionSettings[]> {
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
