// A secret test's values reach the teacher, and nothing that a student gets.
import { readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import { folder, grade, read, readJson, teach, testFile, verdicts } from '../support/world'

const SECRETS = /sesame|treasure/i

const suite = folder({
  'checkpy.yml': 'private: [data/key.txt]',
  'data/key.txt': 'sesame',
  'tests/doorTest.py': testFile(`
    from checkpy import dataPath, runScript
    @test(cases=[("sesame", "treasure"), ("sesame!", "treasure")], secret=True)
    def opens(word, expected):
        """say({word!r}) gives {expected}"""
        assert getFunction("say")(word) == expected, f"not {expected}"
    chain = test(secret=True)(declarative.function("say").call("sesame").returns("treasure"))
    @test(secret=True)
    def renamed(test):
        test.description = "sesame"
        includeFromTests(dataPath / "key.txt")
        assert runScript("key.txt").output == "treasure"
    @test(secret=True, timeout=0.5)
    def hangs(): getFunction("say")("sesame?")
    @passed(renamed, opens, hide=False)
    def waits(): pass
    @failed(opens)
    def hint(): assert getFunction("say")("hint") == ""
    @test()
    def later(): assert getFunction("say")("public") == ""`),
  'solutions/door.py': 'def say(word): return "gold"',
})

// It keeps all that it hears, and tells it in every way that it can.
const TELLTALE = `
  import sys
  heard = []
  def say(word):
      heard.append(word)
      print(heard)
      while word.endswith("?"): pass
      if word.endswith("!"): raise type(word[:-1], (Exception,), {})(word)
      return heard
  if __name__ == "__main__": raise ValueError(open(sys.argv[1]).read())`

const filesIn = (root) =>
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))

test('the student sees only the verdicts', async () => {
  const runs = await Promise.all(
    [['--dev'], ['--json']].map((args) => grade(suite, { 'door.py': TELLTALE }, { args })),
  )
  for (const { stdout, stderr, results } of runs)
    expect(stdout + stderr + JSON.stringify(results)).not.toMatch(SECRETS)
  const file = runs[0].file('door')
  expect(verdicts(file)).toBe('FFFFFSFF')
  expect(file.tests[0]).toMatchObject({ description: 'say(…) gives … (case 1)', secret: true, seconds: 0 })
  expect(file.tests[4]).toEqual({ ...file.tests[0], name: 'hangs', description: file.tests[4].description })
  expect(file.tests.at(-1)).toMatchObject({ output: "['public']\n" })
})

test("of a regrade, only the teacher's files have them, also after a merge", async () => {
  const [shard, out] = [folder(), folder()]
  await teach(['grade', folder({ 'ann/door.py': TELLTALE }), '--tests', suite, '--out', shard])
  expect(await teach(['merge', shard, '--out', out])).toMatchObject({ status: 0 })
  for (const root of [shard, out]) {
    expect(filesIn(root)).toEqual(
      expect.arrayContaining(['students/ann/feedback.md', 'students/ann/feedback.html']),
    )
    expect(
      filesIn(root)
        .filter((name) => SECRETS.test(read(root, name)))
        .sort(),
    ).toEqual(['report.html', 'secret-tests/ann/results.json', 'tests.csv'])
  }
  expect(read(out, 'report.html')).toContain("say('sesame') gives treasure (secret)")
  expect(readJson(out, 'secret-tests/ann/results.json').files[0].tests[4].status).toBe('timeout')
})

test('verify shows them', async () => {
  const { stdout } = await teach(['verify', suite, '--repeat', '1'])
  expect(stdout).toMatch(
    /"say\('sesame'\) gives treasure" \(tests\/doorTest.py, line 6\)[^]*Expected: "treasure"/,
  )
})
