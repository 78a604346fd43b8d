// Random numbers depend on the graded work and the test file, and on nothing else.
import { folder, grade, teach, testFile } from '../support/world'

const DRAWS = `
  import os, random, subprocess, sys
  import numpy
  numbers = [random.random(), random.Random().random(), random.Random().random(), numpy.random.rand()]
  numbers += [numpy.random.default_rng().random(), numpy.random.default_rng().random(), numpy.random.RandomState().rand()]
  random.seed(); numpy.random.seed(); numbers += [random.random(), numpy.random.rand()]
  if __name__ != "__main__":
      numbers += [subprocess.check_output([sys.executable, __file__], text=True).split()[0] for _ in "12"]
      for _ in "12":
          out, into = os.pipe()
          if os.fork() == 0: os.write(into, str(random.random()).encode()); os._exit(0)
          numbers.append(os.read(out, 99).decode()); os.wait()
  print(*numbers)`
const SHOWS = testFile(`
  import random
  @test(timeout=60)
  def a(t): t.description = f"{random.random()} {outputOf()}"`)

async function draws(files, { name = 'dice', config = '', tests: text = SHOWS, ...options } = {}) {
  const { results } = await grade({ [`tests/${name}Test.py`]: text, 'checkpy.yml': config }, files, options)
  const [{ seed, tests }] = results.files
  expect(tests[0].status).toBe('passed')
  return { seed, numbers: tests[0].description.split(' ') }
}

test('identical files draw identical numbers, and no two generators the same', async () => {
  const first = await draws({ 'dice.py': DRAWS })
  expect(new Set(first.numbers).size).toBe(14)
  const saved = `\ufeff${DRAWS.slice(1).replace(/^ {2}/gm, '').replaceAll('\n', '\r\n')}\r\n`
  expect(await draws({ 'src/dice.py': saved, 'src/other.py': 'x = 1' })).toEqual(first)
  expect(await draws({ 'dice.py': DRAWS }, { env: { CHECKPY_PORTABLE: '1' } })).toEqual(first)
  const shared = () => draws({ 'dice.py': DRAWS }, { config: 'isolation: off' })
  expect(await shared()).toEqual(await shared())
})

test("an edit, also of an imported file, or another test file's name changes them all", async () => {
  const code = 'import random, helper\nprint(random.random())'
  const runs = await Promise.all([
    draws({ 'dice.py': code, 'helper.py': '' }),
    draws({ 'dice.py': `${code} `, 'helper.py': '' }),
    draws({ 'dice.py': code, 'helper.py': '#' }),
    draws({ 'other.py': code, 'helper.py': '' }, { name: 'other' }),
  ])
  expect(new Set(runs.flatMap(({ seed, numbers }) => [seed, ...numbers])).size).toBe(12)
})

test("the text of the tests changes their numbers, but not the student's, however it is saved", async () => {
  const files = { 'dice.py': 'import random\nprint(random.random())' }
  const saved = Buffer.from(`\ufeff${SHOWS.replaceAll('\n', ' \r\n').trimEnd()}`, 'utf16le')
  const [first, same, edited] = await Promise.all(
    [SHOWS, saved, `${SHOWS}# edited`].map(async (tests) => (await draws(files, { tests })).numbers),
  )
  expect(same).toEqual(first)
  expect(edited.map((number, at) => number === first[at])).toEqual([false, true])
})

test("a program that a test starts cannot work out the tests' numbers from its own seed", async () => {
  const tests = testFile(`
    import random, subprocess
    @test()
    def a(t):
        given = subprocess.check_output("echo $CHECKPY_SEED", shell=True, text=True).strip()
        t.description = f"{random.random()} {random.Random(given.replace('program', 'random')).random()} {given}"`)
  const [drawn, guessed, given] = (await draws({ 'dice.py': '' }, { tests })).numbers
  expect(given).toMatch(/^[0-9a-f]+$/)
  expect(guessed).not.toBe(drawn)
})

test("the student's own seed wins", async () => {
  const { numbers } = await draws({
    'dice.py':
      'import random, numpy\nrandom.seed(1)\nprint(random.random(), random.Random(1).random(), numpy.random.default_rng(1).random())',
  })
  expect(numbers.slice(1)).toEqual(['0.13436424411240122', '0.13436424411240122', '0.5118216247002567'])
})

test('verify says how often the model solution fails', async () => {
  const { stdout, status } = await teach([
    'verify',
    folder({
      'tests/diceTest.py': testFile(
        '@test()\ndef high(): assert float(outputOf()) > 0.1\n@test()\ndef sure(): float(outputOf())',
      ),
      'solutions/dice.py': 'import random\nprint(random.random())',
    }),
  ])
  const found = [
    ...stdout.matchAll(/"(\w+)" is flaky: the model solution fails it with (\d+) of (\d+) seeds/g),
  ]
  expect([status, found.map(([, name]) => name)]).toEqual([1, ['high']])
  expect(found[0][2] / found[0][3]).toBeLessThan(0.3)
})
