// What both commands say of a mistake in their arguments, or in what they stored.
import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { run as checkpy } from '../../src/cli/run'
import { explainFatal } from '../../src/common/errors'
import { run as teach } from '../../src/teach/run'
import { hostWith } from '../support/host'
import { ROOT, write } from '../support/world'

const COURSE = { 'course/tests/week1/aTest.py': '', 'course/tests/week2/bTest.py': '' }

/** Each call of the result is one command of the same user. Nothing listens at this GitHub's address. */
function user(files = {}) {
  const host = { ...hostWith({ GITHUB_API_URL: 'http://127.0.0.1:1' }), bundle: join(ROOT, 'src') }
  write(host.cwd, { ...COURSE, ...files })
  const type = async (line) => {
    const [name, ...args] = line.split(' ')
    const status = await (name === 'checkpy' ? checkpy : teach)(host, args)
    return [status, host.printed.splice(0).join('')]
  }
  return Object.assign(type, { host })
}

test.each([
  ['checkpy -d ./course', /That is a folder: use checkpy -r/],
  ['checkpy -r nowhere', /There is no folder .*nowhere to register/],
  [
    'checkpy-teach verify course -m week2 --files a.py',
    /No test found for a.py in that module. There is one in .*week1/,
  ],
  ['checkpy --tests ./empty a.py', /There are no tests in .*must be in a file named/],
  ['checkpy --tests ./listed a.py', /must hold settings such as "timeout: 10", not a list/],
  ['checkpy --tests ./aliased a.py', /checkpy.yml, line 1: this is not valid YAML.*alias/],
  ['checkpy-teach grde', /There is no command "grde". Did you mean grade\?/],
  ['checkpy-teach grade work --tests ./course', /--out DIR is missing/],
  [
    'checkpy-teach grade my work --out out',
    /Name one folder, not 2 \(my, work\). Put a name with spaces in quotes/,
  ],
  ['checkpy-teach grade work --out out --shard 5/4', /--shard must be K\/N .* not "5\/4"/],
  ['checkpy-teach grade work --out out --org class', /either a folder or --org/],
  ['checkpy-teach grade work --out out --jobs 0', /--jobs must be a whole number, 1 or more, not "0"/],
  ['checkpy-teach publish', /Name the one folder that grade or merge wrote/],
  ['checkpy-teach verify course --files c.py', /No test found for c.py/],
  ['checkpy-teach init new --action checkpy', /--action must be OWNER\/REPO@REF/],
  ['checkpy-teach init new --tests ./course', /--tests must say where the test repo will be published/],
  ['checkpy-teach init new -m ${{secrets.KEY}}', /cannot stand in a workflow/],
])('%s is refused', async (line, message) => {
  const type = user({
    'empty/tests/notes.txt': '',
    'listed/tests/aTest.py': '',
    'listed/checkpy.yml': '[]',
    'aliased/tests/aTest.py': '',
    'aliased/checkpy.yml': 'private: *.py',
  })
  expect(await type(line)).toEqual([2, expect.stringMatching(message)])
  expect(readdirSync(type.host.cwd)).not.toContain('new')
})

test('a workflow that is not YAML is named', async () => {
  const type = user({ '.github/workflows/grade.yml': 'jobs: [\n  tests: x' })
  expect(await type('checkpy')).toEqual([
    2,
    expect.stringMatching(/grade.yml is not a valid workflow.*--tests/),
  ])
})

test('with no tests known, -l and -u say how to get some', async () => {
  for (const line of ['checkpy -l', 'checkpy -u'])
    expect(await user()(line)).toEqual([0, expect.stringContaining('Get some with: checkpy -d owner/repo')])
})

test('a registered folder that has no tests, or has gone, is named', async () => {
  const type = user()
  await type('checkpy -r course')
  rmSync(join(type.host.cwd, 'course/tests'), { recursive: true })
  expect(await type('checkpy a.py')).toEqual([2, expect.stringMatching(/^Warning: There are no tests in/)])
  rmSync(join(type.host.cwd, 'course'), { recursive: true })
  expect(await type('checkpy a.py')).toEqual([
    2,
    expect.stringContaining('no longer there. checkpy -c forgets it'),
  ])
})

test('a damaged record of a course is named, and the others are kept', async () => {
  const type = user()
  await type('checkpy -r course')
  write(type.host.env.XDG_CONFIG_HOME, { 'checkpy-action/sources/cut.json': '{"version": 1, "ki' })
  expect(await type('checkpy -l')).toEqual([
    0,
    expect.stringMatching(/cut.json is damaged[^]*Local: .*course/),
  ])
})

test("a refusal of the system, and an error of the grader's own, are not laid on the student", () => {
  const full = Object.assign(new Error('ENOSPC: no space left'), { syscall: 'write' })
  expect(explainFatal(full)).toBe(
    'The system refused something that the grader needs (ENOSPC: no space left).',
  )
  expect(explainFatal(new TypeError('oops'))).toMatch(/no fault of the submission[^]*TypeError: oops/)
})
