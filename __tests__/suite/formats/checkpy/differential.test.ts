// The same test files, run by CheckPy 2.1.2 and by us. Descriptions that start with "=" carry values.
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pythons } from '../../../support/pythons'
import { checkpy, exec, folder, ROOT, VENV } from '../../../support/world'

const FIXTURES = join(ROOT, '__tests__/fixtures/differential')
const TESTS = join(FIXTURES, 'tests')
const STEMS = readdirSync(TESTS).flatMap((name) => /^(\w+)Test.py$/.exec(name)?.[1] ?? [])

function submission(stem) {
  const cwd = folder()
  cpSync(join(FIXTURES, 'submission'), cwd, { recursive: true })
  cpSync(join(cwd, 'shapes.py'), join(cwd, `${stem}.py`))
  return { cwd, env: { PYTHONDONTWRITEBYTECODE: '1' } }
}

function essence({ stdout }) {
  const [{ results, output, ...counts }] = JSON.parse(stdout)
  const kept = results.map(({ passed, description }) => `${passed} ${/^= .*/.exec(description) ?? ''}`)
  return { ...counts, output: typeof output[0], fields: Object.keys(results[0]), results: kept }
}

const ours = async (stem, ...args) =>
  essence(await checkpy(['--tests', TESTS, '--json', stem, ...args], submission(stem)))
const theirs = {}

beforeAll(async () => {
  // CheckPy keeps what is registered in its own package, where the tests of another checkout would win.
  const own = folder()
  const found = await exec(join(VENV, 'python'), ['-c', 'import checkpy; print(*checkpy.__path__)'])
  cpSync(found.stdout.trim(), join(own, 'checkpy'), {
    recursive: true,
    filter: (path) => !path.endsWith('db.json'),
  })
  const run = (args, { cwd, env } = { cwd: own, env: {} }) =>
    exec(join(VENV, 'checkpy'), args, { cwd, env: { ...env, PYTHONPATH: own } })
  await run(['-register', TESTS])
  for (const stem of STEMS) theirs[stem] = essence(await run(['--json', stem], submission(stem)))
})

test.each(STEMS)('%sTest.py gives what CheckPy gives', async (stem) => {
  expect(theirs[stem].results.length).toBeGreaterThan(10)
  expect(await ours(stem)).toEqual(theirs[stem])
})

test.each(pythons())('and the same on %s', async (python) => {
  const all = await Promise.all(STEMS.map((stem) => ours(stem, '--python', python)))
  expect(all).toEqual(STEMS.map((stem) => theirs[stem]))
})
