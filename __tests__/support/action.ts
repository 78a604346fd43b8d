// Start the built action as the runner does, and read what it leaves as the runner would.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { parse } from 'yaml'
import { folder, freshHome, nodePath, read, ROOT, startCommand, VENV } from './world'

export const PUSHED = 'a'.repeat(40)
const manifest = parse(read(ROOT, 'action.yml'))

function commandsIn(log) {
  const unescaped = (text) =>
    text.replace(/%(0A|0D|3A|2C|25)/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
  return log.split(/[\r\n]/).flatMap((line) => {
    const [, name, properties = '', message] =
      /^\s*::([\w-]+)(?: (.*?))?::(.*)/.exec(line) ?? /##\[([\w-]+)(.*?)\](.*)/.exec(line) ?? []
    const pairs = properties
      .split(',')
      .filter(Boolean)
      .map((pair) => pair.split(/=(.*)/, 2).map(unescaped))
    return name ? [{ name, message: unescaped(message), ...Object.fromEntries(pairs) }] : []
  })
}

export async function runAction(hub, workspace, inputs, { env = {}, event = {} } = {}) {
  const temp = folder({ output: '', summary: '', event: JSON.stringify(event) })
  const defaults = Object.entries(manifest.inputs).map(([name, input]) => [name, input.default ?? ''])
  const given = Object.entries({ ...Object.fromEntries(defaults), token: 'write-token', ...inputs })
  const run = await startCommand('action', [], {
    node: nodePath(24),
    cwd: workspace,
    env: {
      ...freshHome(),
      ...Object.fromEntries(given.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value])),
      GITHUB_ACTIONS: 'true',
      GITHUB_API_URL: hub.url,
      GITHUB_REPOSITORY: 'class/hw1-student',
      GITHUB_SHA: PUSHED,
      GITHUB_WORKSPACE: workspace,
      GITHUB_OUTPUT: join(temp, 'output'),
      GITHUB_STEP_SUMMARY: join(temp, 'summary'),
      GITHUB_EVENT_PATH: join(temp, 'event'),
      RUNNER_TEMP: temp,
      ...env,
    },
  }).done
  const pairs = [...read(temp, 'output').matchAll(/^(.+)<<(.+)\n([^]*?)\n\2$/gm)].map(([, name, , value]) => [
    name,
    value,
  ])
  const commands = commandsIn(`${run.stdout}\n${run.stderr}`)
  const messages = (name) => commands.filter((each) => each.name === name).map(({ message }) => message)
  return { ...run, outputs: Object.fromEntries(pairs), summary: read(temp, 'summary'), commands, messages }
}

/** GitHub's own Markdown parser, with raw HTML let through. */
export function render(markdown) {
  const program =
    'import sys, cmarkgfm; print(cmarkgfm.github_flavored_markdown_to_html(sys.stdin.read(), 1 << 17))'
  return execFileSync(join(VENV, 'python'), ['-X', 'utf8', '-c', program], {
    input: markdown,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  })
}

/** The environment of a workflow's job in a repository with these fields. */
export function jobIn(repository) {
  const temp = folder({ event: JSON.stringify({ repository }), summary: '' })
  return {
    GITHUB_ACTIONS: 'true',
    GITHUB_EVENT_PATH: join(temp, 'event'),
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
  }
}
