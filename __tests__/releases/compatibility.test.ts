// Every release's stored files open in this build, and its answers are still given.
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv'
import { parse } from 'csv-parse/sync'
import { checkpy, folder, read, readJson, ROOT, teach } from '../support/world'
import { answers, CLASS, COURSE, essence, refusedFlag, RELEASES } from './answers'

const bundle = join(ROOT, 'dist')
const gradebook = (...parts) => parse(read(...parts, 'grades.csv'), { bom: true })

/** A later release may find that a line was named without evidence, and name none. */
const withoutLines = (value) =>
  JSON.parse(JSON.stringify(value, (key, each) => (['location', 'line_no'].includes(key) ? undefined : each)))

let current
beforeAll(async () => (current = await answers(bundle)))

describe.each(readdirSync(RELEASES).filter((name) => name !== 'input'))('release %s', (release) => {
  const { flags, python, ...recorded } = readJson(RELEASES, release, 'answers.json')

  function stored(name) {
    const copy = folder()
    cpSync(join(RELEASES, release, name), copy, { recursive: true })
    for (const entry of readdirSync(copy, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name)
      if (entry.isFile())
        writeFileSync(path, read(path).replaceAll('{course}', COURSE).replaceAll('{class}', CLASS))
    }
    return copy
  }

  /** Later releases may add columns, but only on the right. */
  function expectSameGradebook(out, name = 'whole') {
    const before = gradebook(stored(name))
    expect(gradebook(out).map((row) => row.slice(0, before[0].length))).toEqual(before)
  }

  test.each(Object.keys(recorded))('gives the same answers for "%s"', (name) => {
    expect(current[name]).toMatchObject(withoutLines(recorded[name]))
  })

  test.each(flags)('takes the flags of %s', async (line) => {
    expect(await refusedFlag(bundle, line)).toBeUndefined()
  })

  test('has its Python names, with new parameters only at the end and no new name in `import *`', () => {
    const kept = Object.entries(python.names).map(([name, parameters]) => [
      name,
      parameters ? current.python.names[name]?.slice(0, parameters.length) : name in current.python.names,
    ])
    expect(kept).toEqual(Object.entries(python.names).map(([name, parameters]) => [name, parameters ?? true]))
    expect(current.python.star).toEqual(python.star)
  })

  test("its results fit today's schema", () => {
    const fits = new Ajv({ strict: false }).compile(readJson(ROOT, 'schemas/results.schema.json'))
    const students = join(stored('whole'), 'students')
    const verdicts = readdirSync(students).map((name) => fits(readJson(students, name, 'results.json')))
    expect(verdicts).toEqual([true, true, true, true])
  })

  test('its shards merge into its gradebook, with their results unchanged', async () => {
    const [out, shards] = [folder(), stored('shards')]
    expect(await teach(['merge', shards, '--out', out])).toMatchObject({ status: 0 })
    expectSameGradebook(out)
    expect(readJson(out, 'students/wrong/results.json')).toEqual(
      readJson(shards, '2/students/wrong/results.json'),
    )
  })

  test('its shard merges with one of today', async () => {
    const [out, shards, today] = [folder(), stored('shards'), folder()]
    await teach(['grade', CLASS, '--tests', COURSE, '-m', 'tests', '--shard', '2/2', '--out', today])
    expect(await teach(['merge', join(shards, '1'), today, '--out', out])).toMatchObject({ status: 0 })
    expectSameGradebook(out)
  })

  test('its regrade can be run again in place', async () => {
    const out = stored('whole')
    const before = essence(readJson(out, 'students/wrong/results.json'))
    const run = await teach(['grade', CLASS, '--tests', COURSE, '-m', 'tests', '--out', out])
    expect(run).toMatchObject({ status: 0, stderr: expect.not.stringContaining('Warning') })
    expectSameGradebook(out)
    expect(essence(readJson(out, 'students/wrong/results.json'))).toMatchObject(withoutLines(before))
  })

  // The first release had no overrides.
  if (existsSync(join(RELEASES, release, 'marked'))) {
    test('its overrides count when it is published or graded again', async () => {
      const out = stored('marked')
      for (const args of [
        ['publish', out],
        ['grade', CLASS, '--tests', COURSE, '-m', 'tests', '--out', out],
      ]) {
        expect(await teach(args)).toMatchObject({ status: 0 })
        expectSameGradebook(out, 'marked')
        expect(read(out, 'students/wrong/feedback.html')).toContain('Close, so partly right.')
      }
    })
  }

  test('its stored sources are listed and used', async () => {
    const options = { env: { XDG_CONFIG_HOME: stored('settings') }, cwd: join(CLASS, 'right') }
    const { stdout, stderr } = await checkpy(['--list'], options)
    expect([stdout.includes(COURSE), /course\/tests.*v1/.test(stdout), stderr]).toEqual([true, true, ''])
    expect((await checkpy(['stack'], options)).stdout).toContain('Score: 10/10')
  })
})
