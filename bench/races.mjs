// Our time beside that of other graders, for the same work.
import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { load } from '../scripts/load.mjs'
import { nodeFolder, root, venvBin } from '../scripts/tools.mjs'
import { forEachStudent, fromCheckpy, fromResults, ourRegrade, ours, peers, register } from './contenders.mjs'
import { checkpyTests, PYTEST_SUITE, students } from './course.mjs'
import { folder, race, run } from './measure.mjs'

export async function oneFile() {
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

export async function wholeClass(title, size, stems) {
  const { names, files, verdicts } = students(size, stems)
  const [tests, work] = [folder(checkpyTests(stems)), folder(files)]
  await race(title, 5, verdicts, {
    ours: ourRegrade(work, tests, names),
    ...(await peers(
      stems,
      tests,
      names.map((name) => join(work, name)),
    )),
  })
}

export async function pytestClass(size) {
  const { names, files, verdicts } = students(size, ['stats'])
  const [tests, work] = [folder(PYTEST_SUITE), folder(files)]
  const pytest = [
    'python3',
    '-m',
    'pytest',
    '-q',
    '--tb=short',
    '-p',
    'no:cacheprovider',
    join(tests, 'tests'),
  ]
  // The plugins that happen to be installed here would only slow it down.
  const env = { PYTEST_DISABLE_PLUGIN_AUTOLOAD: '1' }
  await race(`${size} students with a pytest suite`, 5, verdicts, {
    ours: ourRegrade(work, tests, names),
    pytest: forEachStudent(
      names.map((name) => join(work, name)),
      async (cwd) => (await run(pytest, { cwd, env })).split(' ')[0].replaceAll('.', 'P'),
    ),
  })
}

export async function coldAction() {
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
