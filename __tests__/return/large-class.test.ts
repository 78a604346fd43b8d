// 600 students, through GitHub's limits and a kill.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { addIssue, postsIn } from '../support/github-posts'
import { playClass } from '../support/return'
import { folder, read, readJson, testFile, write } from '../support/world'

const NAMES = Array.from({ length: 600 }, (_, at) => `s${1000 + at}`)

/** Grades one student, and copies the results to the others. */
async function gradeClass(hub) {
  const { sha } = hub.addStudent(NAMES[0], { 'a.py': 'print(1)' })
  const tests = folder({ 'aTest.py': testFile('@test()\ndef a(): assert outputOf() == "1\\n"') })
  const out = join(folder(), 'grades')
  await hub.teach(['grade', '--org', 'class', '--prefix', 'hw1-', '--tests', tests, '--out', out])
  const [manifest, record] = [readJson(out, 'regrade.json'), read(out, 'students/s1000/record.json')]
  for (const name of NAMES.slice(1)) {
    cpSync(join(out, 'students/s1000/results.json'), join(out, 'students', name, 'results.json'))
    write(out, { [`students/${name}/record.json`]: record.replaceAll('s1000', name) })
  }
  manifest.students = NAMES.map((name) => ({ name, slug: name }))
  write(out, { 'regrade.json': JSON.stringify(manifest) })
  expect((await hub.teach(['publish', out])).status).toBe(0)
  NAMES.forEach((name, at) => {
    const repo = (hub.repos[`class/hw1-${name}`] = { token: 'class-token', commits: [sha] })
    if (at % 2) addIssue(repo, 'classroom', { title: 'Feedback', base: 'feedback' })
  })
  return out
}

test('each of 600 students gets one post and one status', async () => {
  const hub = await playClass()
  try {
    const out = await gradeClass(hub)
    // The teacher has used much of the hour elsewhere, which the command cannot know.
    hub.accounts.teacher.writes = Array(400).fill(hub.now() - 120_000)
    hub.requestsAnHour = 50
    const runs = []
    // Each kill comes when GitHub has made the write, and the command has not heard of it.
    for (const when of [/POST .*s1020\/issues/, /POST .*s1041\/issues/, /POST .*s1200\/statuses/, /never/]) {
      const run = hub.start(['return', out, '--yes'])
      hub.faults.push({ when, lands: true, times: 1, reply: () => run.child.kill('SIGKILL') })
      runs.push(await run.done)
      hub.requestsAnHour = 5000
    }
    expect(runs.map(({ status }) => status)).toEqual([null, null, null, 0])
    expect(runs[0].stderr).toMatch(/Waiting \d+ minutes for GitHub's rate limit/)
    expect(runs[3].stderr).toContain('Done 600/600')
    expect(runs[3].stdout).toContain('399 new, 0 changed, 201 unchanged, 0 skipped, 0 failed.')
    const counts = Object.values(hub.repos).map((repo) => [postsIn(repo).length, repo.statuses.length])
    expect([counts, hub.violations]).toEqual([Array(600).fill([1, 1]), []])

    // Even across the kills, it never asks for more than an hour allows.
    const made = hub.accounts.teacher.writes.slice(400)
    const busiest = Math.max(
      ...made.map((start, at) => made.slice(at).filter((time) => time < start + 3_590_000).length),
    )
    expect([made.length, busiest <= 480, hub.writes().length > 1200]).toEqual([1200, true, true])
  } finally {
    await hub.close()
  }
})
