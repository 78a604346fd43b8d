// npm run bench [-- one class science action scale]
import { spawn, spawnSync } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { parse } from 'csv-parse/sync'
import { load } from '../scripts/load.mjs'
import { nodeFolder, root, venvBin } from '../scripts/tools.mjs'
import { check50Checks, checkpyTests, students } from './course.mjs'
import { ENV, folder, onAllCores, race, run, withPeak } from './measure.mjs'

const ours = (name) => [process.execPath, join(root, 'dist', `${name}.js`)]
const letters = (results) =>
  results.map(({ passed, status }) => (passed || status === 'passed' ? 'P' : 'F')).join('')
const fromCheckpy = (json) => letters(JSON.parse(json).flatMap(({ results }) => results))
const fromResults = (path) =>
  letters(JSON.parse(readFileSync(path, 'utf8')).files.flatMap(({ tests }) => tests))

async function register(tests, checkpy = join(venvBin, 'checkpy')) {
  await run([checkpy, '-register', tests])
}

async function peers(stems, tests, folders) {
  await register(tests)
  const checks = folder(check50Checks(stems))
  // A peer starts afresh for each student, so a few of them show its memory.
  const each =
    (work) =>
    ({ isWarmUp }) =>
    async () =>
      (await onAllCores(isWarmUp ? folders.slice(0, 4) : folders, work)).join(' ')
  return {
    CheckPy: each(async (cwd) => fromCheckpy(await run(['checkpy', '--json', ...stems], { cwd }))),
    check50: each(async (cwd) =>
      letters(
        JSON.parse(await run(['check50', '--dev', checks, '-o', 'json', '--log-level', 'error'], { cwd }))
          .results,
      ),
    ),
    floor: () => async () => {
      await run([process.execPath, '-e', '0'])
      await onAllCores(
        folders.flatMap((cwd) => stems.map((stem) => join(cwd, `${stem}.py`))),
        (path) => run(['python3', path]),
      )
    },
  }
}

async function one() {
  const tests = folder(checkpyTests(['hello']))
  const cwd = join(folder(students(1, ['hello']).files), 's0000')
  await race('One small file', 21, 'PPP', {
    ours: () => async () =>
      fromCheckpy(
        await run([...ours('checkpy'), '--tests', tests, '--sandbox', 'required', '--json', 'hello'], {
          cwd,
        }),
      ),
    ...(await peers(['hello'], tests, [cwd])),
  })
}

async function aClass(title, size, stems) {
  const { names, files, verdicts } = students(size, stems)
  const [tests, work] = [folder(checkpyTests(stems)), folder(files)]
  await race(title, 3, verdicts, {
    ours() {
      const out = folder()
      return async () => {
        await run([...ours('checkpy-teach'), 'grade', work, '--tests', tests, '--out', out])
        return names.map((name) => fromResults(join(out, 'students', name, 'results.json'))).join(' ')
      }
    },
    ...(await peers(
      stems,
      tests,
      names.map((name) => join(work, name)),
    )),
  })
}

async function action() {
  const { commit, git, playGitHub } = load(join(root, '__tests__/support/github.ts'))
  const hub = await playGitHub(root)
  const tests = folder(checkpyTests(['hello']))
  commit(tests)
  git(tests, 'tag', '-a', 'v1', '-m', 'release')
  hub.repos['course/tests'] = { folder: tests, releases: ['v1'] }
  const cwd = join(folder(students(4, ['hello']).files), 's0003')
  await race('The action with nothing cached, against installing CheckPy and grading with it', 5, 'PPF', {
    ours() {
      const temp = folder({ output: '', summary: '' })
      cpSync(join(root, 'dist'), join(temp, 'dist'), {
        recursive: true,
        filter: (path) => !path.includes('__pycache__'),
      })
      const github = {
        API_URL: hub.url,
        REPOSITORY: 'class/work',
        SHA: 'a'.repeat(40),
        OUTPUT: join(temp, 'output'),
        STEP_SUMMARY: join(temp, 'summary'),
      }
      const env = {
        ...Object.fromEntries(Object.entries(github).map(([name, value]) => [`GITHUB_${name}`, value])),
        ...{
          INPUT_TESTS: 'course/tests',
          INPUT_TOKEN: 'write-token',
          XDG_CACHE_HOME: temp,
          RUNNER_TEMP: temp,
        },
      }
      hub.requests.length = 0
      return async () => {
        await run([join(nodeFolder(24), 'node_modules/node/bin/node'), join(temp, 'dist/action.js')], {
          cwd,
          env,
        })
        return fromResults(/^.*results\.json$/m.exec(readFileSync(env.GITHUB_OUTPUT, 'utf8'))[0])
      }
    },
    CheckPy() {
      // Making the environment is not timed, since a workflow would use the runner's own.
      const bin = join(folder(), 'bin')
      const pip = [join(venvBin, 'python'), '-m', 'pip', '--python', join(bin, 'python')]
      spawnSync(join(venvBin, 'python'), ['-m', 'venv', '--without-pip', join(bin, '..')])
      return async () => {
        await run([...pip, 'install', '--no-cache-dir', 'checkpy==2.1.2'])
        await register(tests, join(bin, 'checkpy'))
        return fromCheckpy(await run([join(bin, 'checkpy'), '--json', 'hello'], { cwd }))
      }
    },
  })
  console.log(`  ${hub.requests.length} API requests, for an annotated latest release and one check run`)
  await hub.close()
}

async function scale() {
  const { CLASS_TESTS, generateClass } = load(join(root, '__tests__/support/class.ts'))
  const tests = folder(CLASS_TESTS)
  const gradebook = (out) => readFileSync(join(out, 'grades.csv'), 'utf8')
  console.log('\nA generated class: right, wrong, looping, empty, binary and oddly named')
  let command, whole
  for (const size of [200, 500, 1000, 2000]) {
    const { files, points } = generateClass(size)
    const work = folder(files)
    command = (out, ...more) => [
      ...ours('checkpy-teach'),
      'grade',
      work,
      '--tests',
      tests,
      '--out',
      out,
      ...more,
    ]
    whole = folder()
    const { seconds, megabytes } = await withPeak(() => run(command(whole)))
    const rows = parse(gradebook(whole), { bom: true, columns: true })
    const isRight = (row) => `${points[row.student.replace(/^'/, '').replace('\\n', '\n')]}` === row.points
    if (rows.filter(isRight).length !== size) throw new Error('some grades are wrong')
    console.log(
      `  ${String(size).padEnd(10)}${seconds.toFixed(1).padStart(9)} s ${String(megabytes).padStart(5)} MB   ${((1000 * seconds) / size).toFixed(1)} ms a student`,
    )
  }

  const [shards, merged, resumed] = [folder(), folder(), folder()]
  for (const part of [1, 2, 3, 4]) await run(command(join(shards, `${part}`), '--shard', `${part}/4`))
  await run([...ours('checkpy-teach'), 'merge', shards, '--out', merged])
  const [node, ...args] = command(resumed)
  const doomed = spawn(node, args, { stdio: 'ignore', env: ENV })
  while (!existsSync(join(resumed, 'students')) || readdirSync(join(resumed, 'students')).length < 700)
    await sleep(100)
  doomed.kill('SIGKILL')
  const said = /Graded .*/.exec(await run(command(resumed)))[0]
  if ([merged, resumed].some((out) => gradebook(out) !== gradebook(whole)))
    throw new Error('the gradebooks differ')
  console.log(`  The same gradebook from four merged shards, and after a kill: ${said}`)
}

const BENCHMARKS = {
  one,
  class: () => aClass('200 students with 3 files each', 200, ['hello', 'squares', 'stairs']),
  science: () => aClass('50 students whose tests import numpy and matplotlib', 50, ['wave']),
  action,
  scale,
}
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)
if (!chosen.every((name) => Object.hasOwn(BENCHMARKS, name)))
  throw new Error(`Choose from: ${Object.keys(BENCHMARKS).join(' ')}`)
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.version}; ${(await run(['python3', '-V'])).trim()}`,
)
for (const name of chosen) await BENCHMARKS[name]()
