// What a build answers, without its wording and timings, which may change between releases.
import { join } from 'node:path'
import { parse } from 'yaml'
import { checkpy, exec, folder, nodePath, read, readJson, ROOT, startCommand, VENV } from '../support/world'

export const RELEASES = join(ROOT, '__tests__/fixtures/releases')
export const COURSE = join(RELEASES, 'input/course')
export const CLASS = join(RELEASES, 'input/class')

const VARYING = /^(message|cause|output|seconds|grader|python|source|landlockAbi)$/

/** Keeps only the type of what varies. */
export function essence(value) {
  const reduce = (key, each) => (VARYING.test(key) ? (Array.isArray(each) ? 'array' : typeof each) : each)
  return JSON.parse(JSON.stringify(value, reduce))
}

async function commandAnswers(bundle, student) {
  const out = folder()
  const files = ['--report', join(out, 'results.json'), '--junit', join(out, 'junit.xml')]
  const { status, stdout } = await checkpy(
    ['--tests', COURSE, '-m', 'tests', '--json', '--min-score', '60', ...files],
    { bundle, cwd: join(CLASS, student) },
  )
  return {
    status,
    json: essence(JSON.parse(stdout)),
    results: essence(readJson(out, 'results.json')),
    junit: read(out, 'junit.xml').match(/<\w+|\b(name|tests|failures|errors|skipped)="[^"]*"/g),
  }
}

async function actionAnswers(bundle) {
  const temp = folder({ output: '', summary: '' })
  const { inputs, outputs } = parse(read(bundle, '../action.yml'))
  const defaults = Object.fromEntries(Object.entries(inputs).map(([name, { default: text }]) => [name, text]))
  const given = { ...defaults, tests: COURSE, token: '', 'check-name': '' }
  const { status } = await startCommand('action', [], {
    bundle,
    node: nodePath(24),
    env: {
      ...Object.fromEntries(
        Object.entries(given).map(([name, text]) => [`INPUT_${name.toUpperCase()}`, text]),
      ),
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: join(CLASS, 'wrong'),
      GITHUB_OUTPUT: join(temp, 'output'),
      GITHUB_STEP_SUMMARY: join(temp, 'summary'),
      RUNNER_TEMP: temp,
    },
    cwd: join(CLASS, 'wrong'),
  }).done
  const written = [...read(temp, 'output').matchAll(/^(.+)<<(.+)\n([^]*?)\n\2$/gm)]
  const values = Object.fromEntries(written.map(([, name, , value]) => [name, value]))
  return {
    status,
    inputs: Object.fromEntries(Object.keys(inputs).map((name) => [name, defaults[name] ?? null])),
    required: Object.keys(inputs).filter((name) => inputs[name].required),
    declared: Object.fromEntries(Object.keys(outputs).map((name) => [name, true])),
    outputs: {
      ...values,
      'results-file': readJson(values['results-file']).points,
      result: essence(JSON.parse(Buffer.from(values.result, 'base64').toString())),
    },
  }
}

export async function answers(bundle) {
  const script = join(__dirname, 'python_names.py')
  const python = await exec(join(VENV, 'python'), [script, join(bundle, 'python')])
  return {
    right: await commandAnswers(bundle, 'right'),
    wrong: await commandAnswers(bundle, 'wrong'),
    partial: await commandAnswers(bundle, 'partial'),
    action: await actionAnswers(bundle),
    python: JSON.parse(python.stdout),
  }
}

/** The flags of `line` that the build refuses. It reads flags in order, and names the first unknown one. */
export async function refusedFlag(bundle, line) {
  const [command, ...args] = line.split(' ')
  const { stderr } = await startCommand(command, [...args, '--zzz'], { bundle }).done
  return stderr.includes('no option --zzz') ? undefined : stderr
}
