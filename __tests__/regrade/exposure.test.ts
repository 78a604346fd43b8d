// A regrade in a workflow: who could read its results, and how fast its shards ask GitHub.
import { readdirSync } from 'node:fs'
import { jobIn } from '../support/action'
import { playGitHub } from '../support/github'
import { folder, read, ROOT, startCommand, teach, testFile, until } from '../support/world'

const tests = folder({ 'aTest.py': testFile('@test()\ndef a(): outputOf()') })

test('in a public repository, grade and merge warn, and still work', async () => {
  const cwd = folder({ 'work/ada/a.py': '' })
  for (const args of [
    ['grade', 'work', '--tests', tests, '--out', 'shard'],
    ['merge', 'shard', '--out', 'grades'],
  ]) {
    const env = jobIn({ private: false })
    expect(await teach(args, { cwd, env })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^::warning title=Grades in a public repository::/),
    })
    expect(read(env.GITHUB_STEP_SUMMARY)).toMatch(/^> \[!CAUTION\]/)
  }
})

test('one of 200 shards sends its four requests of the minute, and then waits', async () => {
  const hub = await playGitHub(ROOT)
  for (let index = 0; index < 201; index++) hub.repos[`class/hw1-${index}`] = {}
  const args = ['--org', 'class', '--prefix', 'hw1-', '--tests', tests, '--files', 'a', '--shard', '1/200']
  const out = folder()
  const run = startCommand('checkpy-teach', ['grade', ...args, '--out', out], {
    env: { GITHUB_API_URL: hub.url, GH_TOKEN: 'secret' },
  })
  // Three pages of repositories, and then one of its two students.
  await until(
    () => run.child.exitCode !== null || readdirSync(out, { recursive: true }).join().includes('record.json'),
  )
  const sent = hub.requests.length
  run.child.kill('SIGINT')
  await run.done
  await hub.close()
  expect(sent).toBe(4)
})
