// From what a teacher downloads to what they upload, through the built command.
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import {
  generateDownloads,
  HELLO_TESTS,
  namesIn,
  RIGHT,
  unzipped,
  WRONG,
  zipFile,
  zipped,
} from '../support/downloads'
import { commit } from '../support/github'
import { playOrganisation } from '../support/organisation'
import { folder, freshHome, read, ROOT, teach, testFile, write } from '../support/world'

const tests = folder(HELLO_TESTS)
const DUE = ['--due', '2026-12-18 23:59 Europe/Amsterdam']
const rowsIn = (out, name = 'grades.csv') => parse(read(out, name), { bom: true, columns: true })
const byStudent = (out, ...columns) =>
  Object.fromEntries(rowsIn(out).map((row) => [row.student, columns.map((column) => row[column])]))
const grade = (source, out, ...args) => teach(['grade', source, '--tests', tests, '--out', out, ...args])

test.each(['Canvas', 'Moodle', 'Brightspace', 'Blackboard', 'Classroom 50'])(
  'a download of %s goes in, and its gradebook comes out with the grades filled in',
  async (system) => {
    const {
      files,
      gradebook,
      grades,
      imported = gradebook(grades),
      students,
      returned,
      isInside,
      args = [],
      hoursLate = '',
    } = (await generateDownloads())[system]
    const [out, roster] = [folder(), join(folder({ 'gradebook.csv': gradebook() }), 'gradebook.csv')]
    const run = await grade(
      await zipFile(files),
      out,
      ...DUE,
      ...args,
      ...(isInside ? [] : ['--roster', roster]),
    )
    expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining(`Found a ${system} download`) })
    expect(run.stdout).toMatch(
      /\n3 students: 2 graded, 1 missing; 1 in need of attention. Mean of the graded: 2.5\/4 \(62.5%\).\n$/,
    )
    expect(readFileSync(join(out, 'import.csv')).toString('latin1')).toBe(imported.toString('latin1'))
    const [ann, zoe, cy] = students
    expect(byStudent(out, 'points', 'status', 'late', 'hours_late')).toEqual({
      [ann]: ['4', 'graded', '', ''],
      [zoe]: ['1', 'graded', 'yes', hoursLate],
      [cy]: ['0', 'missing', '', ''],
    })
    const pages = await unzipped(join(out, 'feedback.zip'))
    expect(Object.keys(pages).sort()).toEqual(returned)
    expect(pages[returned[0]]).toMatch(/<h1>Ann Lee<\/h1>.*<b>4<\/b> of 4|^# Lee, Ann\n# 4 of 4 points/m)
    expect(pages[returned.at(-1)]).toMatch(/<h1>Zoë.*<b>1<\/b> of 4|^# Müller, Zoë\n# 1 of 4 points/m)
  },
)

test("a group's members get its grade, and one page that shows nobody's own comment", async () => {
  const download = await zipFile({ 'team_1_101_901_hello.py': RIGHT, 'team_2_103_902_hello.py': WRONG })
  const out = folder()
  const run = (...groups) => {
    const rows = ['Ann', 'Bo', 'Cy', 'Di'].map((name, at) => `${name},${101 + at},A,,${groups[at] ?? ''}\n`)
    const roster = folder({ 'class.csv': `Student,ID,Section,hello (8),group\n${rows.join('')}` })
    return grade(download, out, '--roster', join(roster, 'class.csv'))
  }
  const imported = () => rowsIn(out, 'import.csv').map((row) => row['hello (8)'])
  expect([(await run()).status, imported()]).toEqual([2, ['4', '', '1', '']])

  write(out, { 'overrides.csv': 'student,points,comment\nAnn,2,Private\nCy,3,Shared\nDi,3,Shared\n' })
  const { status, stdout } = await run('Team_1', 'Team_1', 'Team_2', 'Team_2')
  expect([status, imported()]).toEqual([0, ['2', '4', '3', '3']])
  expect(stdout).toMatch(/members of "Team_1" have different grades[^]*lacks the page of Ann, since/)
  const pages = await unzipped(join(out, 'feedback.zip'))
  expect(pages).toEqual({
    'team_no1_101_901_feedback.py': expect.stringMatching(/^# Team_1\n# 4 of 4 points/m),
    'team_no2_103_902_feedback.py': expect.stringMatching(/^# Team_2\n# 3 of 4 points[^]*Shared/m),
  })
  expect(JSON.stringify(pages)).not.toContain('Private')
})

test('work that was handed in is graded or refused, and never missing', async () => {
  const of = (id, name) => `S${id}_${id}_assignsubmission_file/${name}`
  const download = await zipFile({
    [of(1, 'work.zip')]: await zipped({ 'hello.py': RIGHT }),
    [of(2, 'hello-1.py')]: RIGHT,
    [of(3, 'Hello.py')]: RIGHT,
    [of(4, 'name_hello.py')]: RIGHT,
    [of(5, 'final/hello.py')]: RIGHT,
    [of(5, 'old/hello.py')]: WRONG,
    [of(6, 'a/hello.py')]: RIGHT,
    [of(6, 'b/hello.py')]: WRONG,
    [of(7, 'hello.pdf')]: '%PDF',
    [of(8, 'work.zip')]: 'PK cut off',
    'S9_9_assignsubmission_onlinetext/onlinetext.html': '<p>print("hello")</p>',
    'notes.txt': '',
  })
  const out = folder()
  const run = await grade(download, out)
  expect(byStudent(out, 'points', 'status', 'attention')).toEqual({
    S1: ['4', 'graded', ''],
    S2: ['4', 'graded', '"hello-1.py" was graded as hello.py.'],
    S3: ['4', 'graded', '"Hello.py" was graded as hello.py.'],
    S4: ['4', 'graded', '"name_hello.py" was graded as hello.py.'],
    S5: ['4', 'graded', '"final/hello.py" was graded as hello.py, and not "old/hello.py".'],
    S6: ['', 'refused', expect.stringMatching(/several candidates.*"a\/hello.py" and "b\/hello.py"/)],
    S7: ['', 'refused', 'No grade. Handed in hello.pdf, but no hello.py.'],
    S8: ['', 'refused', expect.stringContaining('"work.zip" is damaged or no zip')],
    S9: ['', 'refused', 'No grade. Handed in online text, but no hello.py.'],
  })
  expect(run).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(
      /no student's work: notes.txt[^]*5 graded, 0 missing, 4 without a grade; 8 in need/,
    ),
  })
  expect(rowsIn(out, 'tests.csv')[0]).toEqual({
    student: 'S1',
    status: 'graded',
    automatic_points: '4',
    'hello.py 1: runs': '1',
    'hello.py 2: says hello': '3',
  })
  expect(Object.keys(await unzipped(join(out, 'feedback.zip')))).toHaveLength(5)

  write(out, { 'overrides.csv': 'student;points\nS6;4\nS7;0\nS8;1,5\nS9;2\n' })
  expect((await teach(['publish', out])).status).toBe(0)
  expect(byStudent(out, 'points', 'percent', 'attention').S8).toEqual(['1.5', '37.5', ''])
})

test('starter files are no submission, identical work is noted, and Dolos gets its layout', async () => {
  const long = `def main():\n${'    total = sum([1, 2, 3]) + len("a # b")\n'.repeat(5)}${RIGHT}`
  const starter = (name) => ({ [`${name}/helper.py`]: '# given', [`${name}/README.md`]: name })
  const work = folder({
    ...starter('a'),
    ...starter('b'),
    ...starter('c'),
    'a/hello.py': long,
    'c/answer.java': 'class Hello {}',
    'd/hello.py': `# mine\n${long.replaceAll(' = ', '=')}`,
    'e/hello.py': RIGHT,
    'f/hello.py': RIGHT,
  })
  const out = folder()
  await grade(work, out)
  expect(byStudent(out, 'status', 'attention')).toEqual({
    a: ['graded', 'hello.py is the same as that of d, apart from comments and spacing.'],
    b: ['missing', ''],
    c: ['refused', 'No grade. Handed in answer.java, but no hello.py.'],
    d: ['graded', 'hello.py is the same as that of a, apart from comments and spacing.'],
    e: ['graded', ''],
    f: ['graded', ''],
  })
  expect(read(out, 'students/a/feedback.html')).not.toContain('the same as')
  expect(read(out, 'dolos/hello/info.csv')).toBe(
    'filename,full_name,created_at\na.py,a,\nd.py,d,\ne.py,e,\nf.py,f,\n',
  )
  expect(read(out, 'dolos/hello/a.py')).toBe(long)
})

test('overrides last through reruns and merges, and nothing of the teacher’s is overwritten', async () => {
  const suite = folder({
    ...HELLO_TESTS,
    'tests/otherTest.py': testFile('@test()\ndef a(): assert False, __file__'),
  })
  const [work, out] = [folder({ 'a/hello.py': WRONG, 'b/hello.py': WRONG, 'a/other.py': '' }), folder()]
  const run = (into, ...args) =>
    teach(['grade', work, '--tests', suite, '--out', into, '--files', 'hello', ...args])
  const shown = (from = out) => byStudent(from, 'points', 'automatic_points', 'comment', 'attention')
  const STALE = 'The submission has changed since the override was made.'
  await run(out)

  const edited = read(out, 'grades.csv').replace('b,1,', 'b,2,')
  write(out, {
    'grades.csv': edited,
    'overrides.csv': 'student,points,comment\na,3,Close <enough>\nb,2,\nnobody,1,\n',
  })
  write(work, { 'b/hello.py': RIGHT })
  expect((await run(out)).stdout).toMatch(
    /grades.csv was edited by hand. It is kept as grades.kept-1.csv[^]*"nobody" in overrides.csv was not used/,
  )
  expect(read(out, 'grades.kept-1.csv')).toBe(edited)
  expect(shown()).toEqual({ a: ['3', '1', 'Close <enough>', ''], b: ['2', '4', '', STALE] })
  expect(read(out, 'students/a/feedback.html')).toMatch(
    /<b>3<\/b> of 4[^]*The tests gave 1 of 4[^]*Close &#60;enough&#62;/,
  )

  const merged = folder({ 'overrides.csv': 'student,points\na,0\n' })
  expect((await teach(['merge', out, '--out', merged])).stdout).toContain(
    'A shard has another override for a',
  )
  expect(shown(merged)).toEqual({ a: ['0', '1', '', ''], b: ['2', '4', '', STALE] })

  write(out, { 'overrides.csv': 'student,points\nb,three\n' })
  expect(await run(out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('overrides.csv, line 2'),
  })
  expect(shown().b).toEqual(['2', '4', '', STALE])

  write(out, { 'overrides.csv': 'student,points\nb,3\n' })
  const other = await teach(['grade', work, '--tests', suite, '--out', out, '--files', 'other'])
  expect(other.stdout).toMatch(
    /overrides.kept-1.csv[^]*grades.csv was of another assignment.*grades.kept-2.csv/,
  )
  expect(shown().b).toEqual(['0', '0', '', ''])
  for (const name of ['feedback.html', 'feedback.md']) {
    expect(read(out, 'students/a', name)).toContain('/otherTest.py')
    expect(read(out, 'students/a', name)).not.toContain(suite)
  }
})

test('a regrade that release 1.0.0 stored can be published and merged', async () => {
  const [out, merged] = [folder(), folder()]
  cpSync(join(ROOT, '__tests__/fixtures/regrade-1.0.0'), out, { recursive: true })
  const before = rowsIn(out)
  expect(before).toHaveLength(2)
  expect((await teach(['merge', out, '--out', merged])).status).toBe(0)
  expect(rowsIn(merged)).toMatchObject(before)
  write(out, { 'overrides.csv': 'student,points\nb,2\n', 'tests.csv': 'mine' })
  expect((await teach(['publish', out])).status).toBe(0)
  expect(byStudent(out, 'points')).toEqual({ a: ['1'], b: ['2'] })
  expect([rowsIn(out, 'grades.kept-1.csv'), read(out, 'tests.kept-1.csv')]).toEqual([before, 'mine'])
  expect(namesIn(join(out, 'dolos/hello'))).toEqual(['a.py', 'info.csv'])
})

test('--org grades what was pushed before the deadline, with its ignored files, and no template', async () => {
  const hub = await playOrganisation(ROOT)
  const NONE = '0'.repeat(40)
  const history = (...versions) => {
    const repo = { folder: folder(), pushes: [] }
    for (const [timestamp, files, ref] of versions) {
      const after = commit(write(repo.folder, files))
      repo.pushes.unshift({ timestamp, before: repo.pushes[0]?.after ?? NONE, after, ref })
    }
    return repo
  }
  const [early, last, late, later] = ['17T09:00:00', '18T22:59:00', '18T22:59:01', '20T23:00:00'].map(
    (time) => `2026-12-${time}Z`,
  )
  const [wrong, right] = [{ 'hello.py': WRONG }, { 'hello.py': RIGHT }]
  const repos = {
    more: history(
      [early, { 'hello.py': '1/0' }],
      [last, wrong],
      [last, right, 'refs/heads/side'],
      [late, right],
      [later, { a: '' }],
      [later, { b: '' }],
    ),
    extended: history([early, wrong], [later, right]),
    late: history([early, { 'README.md': '' }], [later, right]),
    forgotten: history([early, wrong], [later, right]),
    unrecorded: { ...history([early, right]), pushes: [], pushedAt: later },
    hidden: history([early, { ...right, '.gitattributes': '* export-ignore' }]),
    helper: history([
      early,
      { 'hello.py': 'import lib.say', 'lib/say.py': RIGHT, '.gitattributes': 'lib export-ignore' },
    ]),
    empty: {},
    starter: { ...history([early, wrong]), isTemplate: true },
  }
  repos.forgotten.pushes.pop()
  for (const [name, repo] of Object.entries(repos)) hub.repos[`class/hw-${name}`] = repo
  const names = [...Object.keys(repos).slice(0, -1), 'absent']
  const roster = folder({
    'class.csv': `username,extension\n${names.map((name) => `${name},${name === 'extended' ? '3 days' : ''}\n`).join('')}`,
  })
  const [out, env] = [folder(), { ...freshHome(), GITHUB_API_URL: hub.url }]
  const args = ['--org', 'class', '--prefix', 'hw-', '--roster', join(roster, 'class.csv'), ...DUE]
  const run = await teach(['grade', '--tests', tests, '--out', out, '--files', 'hello', ...args], { env })
  await hub.close()
  expect([run.status, hub.violations]).toEqual([0, []])
  expect(run.stdout).toContain('hw-starter (a template)')
  expect(byStudent(out, 'points', 'status', 'late', 'attention')).toEqual({
    more: ['1', 'graded', '', expect.stringMatching(/^Pushed more work 2 days after the deadline/)],
    extended: ['4', 'graded', '', ''],
    late: ['4', 'graded', 'yes', 'Late by 2 days.'],
    forgotten: ['1', 'graded', '', expect.stringContaining('Pushed more work')],
    unrecorded: ['4', 'graded', '', expect.stringContaining('no record of when')],
    hidden: ['4', 'graded', '', ''],
    helper: ['4', 'graded', '', ''],
    empty: ['0', 'missing', '', ''],
    absent: ['0', 'missing', '', ''],
  })
  expect(byStudent(out, 'commit', 'submitted_at').more).toEqual([
    repos.more.pushes[4].after,
    '2026-12-18T23:59:00+01:00',
  ])
})
