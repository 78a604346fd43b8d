// Temporary folders, and the built commands run as real processes.
import { spawn } from 'node:child_process'
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

export const ROOT = resolve(__dirname, '../..')
export const VENV = join(ROOT, '.venv/bin')
export const COURSE = join(ROOT, 'examples/course')
export const example = (name) => join(ROOT, 'examples/submissions', name)
export const nodePath = (major) => join(ROOT, `.cache/node${major}/node_modules/node/bin/node`)

// Not under /tmp/checkpy-*, so that it is never taken for something that the grader left behind.
const base = realpathSync(mkdtempSync(join(tmpdir(), 'jest-world-')))
chmodSync(base, 0o755)
afterAll(() => rmSync(base, { recursive: true, force: true }))

let folders = 0

/** A text that starts with a line break loses that break and its common indentation. */
export function dedent(text) {
  if (typeof text !== 'string' || !text.startsWith('\n')) return text
  const margin = /^\n+( *)/.exec(text)[1]
  return `${text
    .slice(1)
    .replace(new RegExp(`^${margin}`, 'gm'), '')
    .trimEnd()}\n`
}

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), dedent(content))
  }
  return root
}

export function folder(files = {}) {
  const root = join(base, `${++folders}`)
  mkdirSync(root)
  return write(root, files)
}

/** Without `__pycache__`, where another test's Python may be writing at this moment. */
export function copyBundle(to) {
  cpSync(join(ROOT, 'dist'), to, { recursive: true, filter: (path) => !path.endsWith('__pycache__') })
}

export const read = (...parts) => readFileSync(join(...parts), 'utf8')
export const readJson = (...parts) => JSON.parse(read(...parts))

const home = { XDG_CACHE_HOME: join(base, 'cache'), XDG_CONFIG_HOME: join(base, 'config') }
export const freshHome = () => ({ XDG_CACHE_HOME: folder(), XDG_CONFIG_HOME: folder() })

export function start(command, args, { env = {}, cwd = base, ...options } = {}) {
  const child = spawn(command, args, {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      PATH: VENV + delimiter + process.env.PATH,
      HOME: process.env.HOME,
      // No test may reach the real GitHub. Nothing listens on this port.
      GITHUB_API_URL: 'http://127.0.0.1:1',
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => name.startsWith('OPENBLAS'))),
      ...home,
      ...env,
    },
    ...options,
  })
  const run = { child, stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (run.stderr += text))
  run.done = new Promise((done, fail) => {
    child.on('error', fail)
    child.on('close', (status) => done({ status, stdout: run.stdout, stderr: run.stderr }))
  })
  return run
}

export const exec = (command, args, options) => start(command, args, options).done

export function startCommand(
  name,
  args,
  { bundle = join(ROOT, 'dist'), node = process.execPath, ...options } = {},
) {
  return start(node, [join(bundle, `${name}.js`), ...args], options)
}

export const checkpy = (args, options) => startCommand('checkpy', args, options).done
export const teach = (args, options) => startCommand('checkpy-teach', args, options).done

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 3000) throw new Error(`never came true: ${condition}`)
    await sleep(20)
  }
}

export const testFile = (body) => `from checkpy import *\n${dedent(body)}`

/** Grades a submission (files, or a folder) with a suite (likewise), and gives all that came of it. */
export async function grade(suite, submission, { args = [], ...options } = {}) {
  const [tests, cwd] = [suite, submission].map((each) => (typeof each === 'string' ? each : folder(each)))
  const out = folder()
  chmodSync(out, 0o777)
  const run = await checkpy(['--tests', tests, '--report', join(out, 'results.json'), ...args], {
    cwd,
    ...options,
  })
  let results
  try {
    results = readJson(out, 'results.json')
  } catch {
    // It could not grade; the status and stderr say why.
  }
  const file = (stem) => {
    const found = results?.files.find(({ name }) => name.replace(/\.\w+$/, '') === stem)
    if (!found) throw new Error(`no result for ${stem}: ${run.stderr}`)
    return found
  }
  return { ...run, results, file, out, cwd }
}

export const verdicts = (file) => file.tests.map(({ status }) => status[0].toUpperCase()).join('')

/** Grades many small cases in one run. Each has a `test` file's body, and the student's `code`. */
export function gradeCases(cases, options = {}) {
  const entries = Object.entries(cases)
  const suite = Object.fromEntries(
    entries.map(([name, { test }]) => [`tests/${name}Test.py`, testFile(test)]),
  )
  const submission = Object.fromEntries(entries.map(([name, { code = '' }]) => [`${name}.py`, code]))
  const { suiteFiles, files, ...rest } = options
  return grade({ ...suite, ...suiteFiles }, { ...submission, ...files }, rest)
}

/** A small generator of numbers from 0 to 1, for property tests. */
export function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647
}
