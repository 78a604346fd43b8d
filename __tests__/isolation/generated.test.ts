// Generated programs that cover Python's data model get plain pytest's verdicts, or are unconfirmed.
// For a longer run: PROGRAMS=10000 SEED=2 npx jest isolation/generated
import { join } from 'node:path'
import { exec, folder, grade, VENV } from '../support/world'

const COUNT = Number(process.env.PROGRAMS ?? 400)
const MAX_UNCONFIRMED_SHARE = 0.03
const python = (args, options?) => exec(join(VENV, 'python'), ['-B', ...args], options)

test(
  `${COUNT} programs`,
  async () => {
    const root = folder()
    const script = join(__dirname, 'generator/generate.py')
    const made = await python([script, join(root, 'course'), process.env.SEED ?? '1', `${COUNT}`])
    expect(made).toMatchObject({ status: 0, stderr: '' })
    const [course, work] = [join(root, 'course'), join(root, 'course/work')]

    const flags = '-q -rpf --tb=no --assert=plain -p no:cacheprovider -p no:typeguard'.split(' ')
    const plain = await python(['-m', 'pytest', ...flags, '../tests'], { cwd: work })
    const verdicts = new Map(
      [...plain.stdout.matchAll(/^(PASSED|FAILED) \S+::(\w+)/gm)].map(([, word, name]) => [
        name,
        word === 'PASSED',
      ]),
    )
    const { results } = await grade(join(course, 'tests'), work, { args: ['-m', 'tests'] })
    const tests = results.files.flatMap((file) => file.tests)
    const marked = tests.filter((each) => each.unconfirmed)
    const silent = tests.filter(
      ({ name, status, unconfirmed }) => !unconfirmed && (status === 'passed') !== verdicts.get(name),
    )
    const failing = [...verdicts.values()].filter((hasPassed) => !hasPassed).length
    if (process.env.PROGRAMS)
      console.log(`${failing} fail in pytest, ${marked.length} unconfirmed, ${silent.length} differ unmarked`)

    expect([verdicts.size, tests.length]).toEqual([COUNT, COUNT])
    expect(results.files.filter(({ isolation }) => isolation !== 'separate')).toEqual([])
    expect(silent.map(({ name, message }) => `${name}: ${message}`)).toEqual([])
    expect(failing).toBeGreaterThan(COUNT / 100)
    // Marking is the safety net. The boundary itself must get nearly everything right.
    expect(marked.length).toBeLessThanOrEqual(COUNT * MAX_UNCONFIRMED_SHARE)
  },
  Math.max(180_000, COUNT * 300),
)
