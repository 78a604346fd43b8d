// Measures which lines the tests run: npm run coverage -- [--add] [TEST_PATH...] [JEST_FLAG...]
// The tests run in a temporary copy of the project whose source counts its own statements, so neither the
// product nor the tests need a hook for it.
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync } from 'node:fs'
import { rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as typescript from './coverage/typescript.mjs'
import { root, venvBin } from './tools.mjs'

const INSTALLED = ['node_modules', '.venv', '.cache']
const python = join(venvBin, 'python')
const reports = join(root, '.cache/coverage')

const temporary = realpathSync(mkdtempSync(join(tmpdir(), 'coverage-')))
const [copy, counts] = [join(temporary, 'project'), join(temporary, 'counts')]

function copyProject() {
  const listed = execFileSync('git', ['ls-files', '-coz', '--exclude-standard'], { cwd: root })
  for (const name of listed.toString().split('\0')) {
    if (name && existsSync(join(root, name))) cpSync(join(root, name), join(copy, name))
  }
  for (const name of INSTALLED) symlinkSync(realpathSync(join(root, name)), join(copy, name))
  // A test installs what Git lists.
  execFileSync('git', ['init', '--quiet', '--template='], { cwd: copy })
  mkdirSync(join(copy, '.git/info'))
  writeFileSync(join(copy, '.git/info/exclude'), INSTALLED.join('\n'))
  // Some tests run as another user.
  mkdirSync(counts)
  chmodSync(temporary, 0o755)
  chmodSync(counts, 0o777)
}

function inPython(...args) {
  const script = join(root, 'scripts/coverage/python_lines.py')
  execFileSync(python, [script, ...args], { cwd: root, stdio: 'inherit' })
}

/** Returns whether all passed. */
function runTests(args) {
  const env = { CHECKPY_TEST_PYTHONS: python, ...process.env, COVERAGE_COUNTS: counts }
  const passes = (program, ...rest) =>
    spawnSync(program, rest, { cwd: copy, env, stdio: 'inherit' }).status === 0
  const paths = args.filter((arg) => arg.startsWith('__tests__'))
  const forPytest = paths.filter((path) => path.startsWith('__tests__/python'))
  const forJest = args.filter((arg) => !forPytest.includes(arg))
  const jest = [join(copy, 'node_modules/jest/bin/jest.js'), ...forJest]
  const setUp = '--setupFilesAfterEnv=./scripts/coverage/jest-setup.cjs'
  const outcomes = []
  if (paths.length === 0 || forPytest.length > 0)
    outcomes.push(passes(python, '-m', 'pytest', '-q', ...forPytest))
  if (paths.length === 0 || forPytest.length < paths.length)
    outcomes.push(passes(process.execPath, ...jest, setUp, `--cacheDirectory=${temporary}/jest`))
  return outcomes.every(Boolean)
}

// Ctrl-C ends the tests alone, so that the copy is still removed.
process.on('SIGINT', () => undefined)
try {
  const args = process.argv.slice(2)
  copyProject()
  const statements = typescript.instrument(copy)
  inPython('instrument', copy, counts)
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: copy, stdio: 'inherit' })
  typescript.saveCountsOnExit(copy, counts)

  process.exitCode = runTests(args.filter((arg) => arg !== '--add')) ? 0 : 1

  if (!args.includes('--add')) rmSync(reports, { recursive: true, force: true })
  mkdirSync(reports, { recursive: true })
  typescript.report(statements, counts, reports)
  inPython('report', counts, reports)
  console.log('By file: typescript.txt, python.txt and their pages, in .cache/coverage')
} finally {
  rmSync(temporary, { recursive: true, force: true })
}
