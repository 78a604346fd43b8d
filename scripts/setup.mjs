// Installs what the tests need, into this folder. Each step is skipped while it is current.
// The steps are independent, so each runs in a process of its own: `node scripts/setup.mjs STEP`.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { NODE_VERSIONS, once } from './install.mjs'
import { nodeFolder, root, venv, venvBin } from './tools.mjs'

const NPM_VERSIONS = ['10.9.4', '12.2.3']

const run = (command, ...args) => execFileSync(command, args, { cwd: root, stdio: 'inherit' })
const read = (name) => readFileSync(join(root, name), 'utf8')
const has = (program) => !spawnSync(program, ['--version']).error

function installModules() {
  once(join(root, 'node_modules'), read('package-lock.json'), () =>
    run('npm', 'ci', '--ignore-scripts', '--loglevel=error'),
  )
}

function installPythonTools() {
  once(venv, read('requirements-dev.txt'), () => {
    run(
      'python3',
      '-c',
      'import sys; sys.version_info >= (3, 11) or sys.exit("The development tools need Python 3.11 or newer.")',
    )
    run('python3', '-m', 'venv', venv)
    run(join(venvBin, 'python'), '-m', 'pip', 'install', '--quiet', '--no-deps', '-r', 'requirements-dev.txt')
  })
}

function installAside(folder, version, spec) {
  once(folder, version, () => {
    mkdirSync(folder, { recursive: true })
    run('npm', 'install', '--prefix', folder, '--no-save', '--ignore-scripts', '--loglevel=error', spec)
  })
}

function installRuntimes() {
  // The action runs on Node 24, and the commands must also run on 20.
  for (const version of NODE_VERSIONS) {
    const isAppleSilicon = process.platform === 'darwin' && process.arch === 'arm64'
    const name = `node-${isAppleSilicon ? 'bin-' : ''}${process.platform}-${process.arch}`
    installAside(nodeFolder(parseInt(version)), version, `node@npm:${name}@${version}`)
  }
  // The manual's install commands must work on both.
  for (const version of NPM_VERSIONS)
    installAside(join(root, '.cache', `npm${parseInt(version)}`), version, `npm@${version}`)
}

function installChromium() {
  if ([process.env.CHROMIUM ?? 'chromium', 'chromium-browser', 'google-chrome'].some(has)) return
  if (process.getuid?.() === 0 && has('apt-get')) {
    run('apt-get', 'update', '-qq')
    run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core')
  } else
    console.log('Chromium was not found, so the browser tests will be skipped. Install it, or set CHROMIUM.')
}

const STEPS = {
  python: installPythonTools,
  modules: installModules,
  runtimes: installRuntimes,
  chromium: installChromium,
}

/** Waits for every step, also after one has failed, so that none is left half done. */
async function runAll() {
  const succeeds = (name) =>
    new Promise((done) => {
      const child = spawn(process.execPath, [import.meta.filename, name], { stdio: 'inherit' })
      child.on('close', (status) => done(status === 0))
    })
  const names = Object.keys(STEPS)
  const outcomes = await Promise.all(names.map(succeeds))
  const failed = names.filter((_, at) => !outcomes[at])
  if (failed.length === 0) return
  console.error(`The set-up failed in: ${failed.join(', ')}. The errors are above.`)
  process.exitCode = 1
}

const [step] = process.argv.slice(2)
if (step === undefined) await runAll()
else if (Object.hasOwn(STEPS, step)) STEPS[step]()
else {
  console.error(`There is no step "${step}". The steps are: ${Object.keys(STEPS).join(', ')}.`)
  process.exitCode = 1
}
