// Whose each entry of a download is, and which file gets graded.
import { join } from 'node:path'
import { Submission } from '../../src/submission/submission'
import { assemble } from '../../src/lms/assemble'
import { openDownload } from '../../src/lms/download'
import { matchFileName } from '../../src/submission/names'
import { unzip, UnzipBudget } from '../../src/lms/zip'
import { namesIn, zipFile, zipped, zippedWith } from '../support/downloads'
import { exec, folder, read, seeded } from '../support/world'

const stems = new Set(['hello', 'hello2', 'part-1'])
const open = (path) => openDownload(path, { prefix: '', stems, foreign: [], scratch: folder() })

async function settle(handin, wanted = ['hello.py']) {
  const work = await handin.locate()
  const result = await assemble(work, { wanted, stems, open: (path) => new Submission(path, []) }, folder())
  const search = result.submission.find(wanted[0])
  return {
    ...result,
    work,
    text: search.file && read(search.file.diskPath),
    paths: result.submission.listing.files.map(({ path }) => path),
  }
}

/** Each student's hello.py. */
async function answers(path) {
  const { handins } = await open(path)
  return Object.fromEntries(
    await Promise.all(handins.map(async (handin) => [handin.name, (await settle(handin)).text])),
  )
}

const uploadedToMoodle = async (files, wanted?) => {
  const named = Object.entries(files).map(([name, content]) => [`A_1_assignsubmission_file/${name}`, content])
  return settle((await open(folder(Object.fromEntries(named)))).handins[0], wanted)
}

test.each([
  ['Canvas', { 'lee_ann_late_1_10_hello.py': 'old', 'lee_ann_late_1_11_hello-12.py': 'new' }, 'lee_ann'],
  ['Canvas', { 'a_1_9_hello.py': 'old', 'a_1_10_hello-0b0c5f6e-1111-2222-3333-444455556666.py': 'new' }, 'a'],
  ['Canvas', { 'LATE_anon_aB3x9_77_hello.py': 'new' }, 'anon_aB3x9'],
  ['Canvas', { 'a_1_text.html': 'hi', 'a_1_2_2026_12_hello.py': 'new' }, 'a'],
  ['Moodle', { 'A B_1_assignsubmission_file_/hello.py': 'new' }, 'A B'],
  [
    'Moodle',
    {
      'A B_1_assignsubmission_file_hello.py': 'new',
      'A B_1_assignsubmission_onlinetext_onlinetext.html': '',
    },
    'A B',
  ],
  [
    'Brightspace',
    { '1-2 - A B - May 9, 2026 1224 PM/hello.py': 'new', '1-2 - A B - May 9, 2026 1224 AM/hello.py': 'old' },
    'A B',
  ],
  [
    'Brightspace',
    {
      '1-2 - ab1 - A B-C - 9 mei 2026 0900 - hello.py': 'new',
      '1-2 - ab1 - A B-C - 30 apr 2026 2300 - hello.py': 'old',
    },
    'A B-C',
  ],
  [
    'Brightspace',
    { '1-2 - A - May 1, 2026 100 PM/hello.py': 'old', '1-2 - A - May 2, 2026 100 PM/Hello (1).py': 'new' },
    'A',
  ],
  [
    'Brightspace',
    { '1-2 - A - May 1, 2026 100 PM/hello.py': 'new', '1-2 - A - May 2, 2026 100 PM/hello2.py': 'other' },
    'A',
  ],
  [
    'Blackboard',
    {
      'W 1_ab_poging_2026-01-02-03-04-05_hello.py': 'new',
      'W 1_ab_poging_2026-01-01-23-04-05_hello.py': 'old',
    },
    'ab',
  ],
  ['folders', { 'ann_hello.py': 'new', '__MACOSX/._ann_hello.py': '', '.DS_Store': '' }, 'ann'],
  ['folders', { 'Ann/hello2.py': '', 'hello-ann.py': 'new' }, 'Ann'],
  ['folders', { 'ann/final/hello.py': 'new', 'ann/old/hello.py': 'old' }, 'ann'],
])('%s: %j is one student, whose latest file wins', async (system, files, name) => {
  const path = folder(files)
  expect(await open(path)).toMatchObject({ system: { name: system }, unassigned: [] })
  expect(await answers(path)).toEqual({ [name]: 'new' })
})

test("Canvas's number comes off a name, unless it is the assignment's or may be the student's", async () => {
  const { handins } = await open(
    folder({ 'a_1_2_part-1.py': '', 'a_1_3_hello-3.py': '', 'a_1_4_data-1.csv': '' }),
  )
  expect(await settle(handins[0])).toMatchObject({
    paths: ['data-1.csv', 'data.csv', 'hello.py', 'part-1.py'],
    notes: [],
  })
})

test("names that only have Canvas's form do not quietly make a class one student", async () => {
  const { handins } = await open(
    folder({ 'lab_3_101_hello.py': '', 'lab_3_102_hello.py': '', 'lab_3_103_hello.py': '' }),
  )
  expect(handins[0].notes).toEqual([expect.stringContaining('3 uploads are named hello.py')])
})

test('a student whose files are all of a kind that is skipped is still there', async () => {
  const files = {
    'a/hello.py': '',
    'b/venv/hello.py': '',
    'b/venv/lib/x.py': '',
    'c/__pycache__/hello.pyc': '',
  }
  const { handins } = await open(await zipFile(files))
  expect(handins.map(({ name }) => name)).toEqual(['a', 'b', 'c'])
  expect((await settle(handins[1])).extras).toMatchObject([{ path: 'venv/hello.py' }])
})

test('attempts whose dates cannot be read are not put in an order by guess', async () => {
  const { handins } = await open(
    folder({ '1-2 - A - 3 мая 2026 1200/hello.py': 'a', '1-2 - A - 20 апр 2026 1200/hello.py': 'b' }),
  )
  expect([handins[0].notes, (await settle(handins[0])).refusal]).toEqual([
    [expect.stringContaining('could not be read')],
    expect.stringContaining('several candidates'),
  ])
})

describe('a wrapper', () => {
  const work = { 'a/hello.py': 'a', 'b/src/hello.py': 'b' }
  const within = (prefix, files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [prefix + name, text]))

  test('is no student', async () => {
    const moodle = { 'a_1_assignsubmission_file/hello.py': 'a', 'b_2_assignsubmission_file/hello.py': 'b' }
    const sources = [
      folder(within('week 1/', work)),
      folder(within('one/two/', moodle)),
      await zipFile(within('week 1/', work)),
      folder({ 'x/a_1_1_hello.py': 'a', 'x/b_2_2_hello.py': 'b', 'y_1_2_notes.txt': '' }),
      folder({ 'download.zip': await zipped(moodle) }),
      folder({
        'all/a.zip': await zipped({ 'hello.py': 'a' }),
        'all/b.zip': await zipped({ 'x/hello.py': 'b' }),
      }),
    ]
    for (const source of sources) {
      expect(await answers(source)).toEqual({ a: 'a', b: 'b' })
      expect((await open(source)).notices).toEqual([expect.stringContaining('found inside')])
    }
  })

  test('for each section is none either, but the same folders for each student are theirs', async () => {
    const sections = folder({
      ...within('monday/', work),
      'friday/c/hello.py': 'c',
      'friday/d/hello.py': 'd',
    })
    expect(await answers(sections)).toEqual({ a: 'a', b: 'b', c: 'c', d: 'd' })
    expect(Object.keys(await answers(folder({ ...within('ann/', work), ...within('bo/', work) })))).toEqual([
      'ann',
      'bo',
    ])
  })

  test('that cannot be told from a student is pointed out', async () => {
    const { handins } = await open(folder({ 'week1/ann/hello.py': '', 'week1/bo/essay.pdf': '' }))
    expect(handins).toMatchObject([{ name: 'week1', notes: [expect.stringContaining('the only student')] }])
  })
})

test("GitHub Classroom's bulk download is read as it is, or from the folder above", async () => {
  const root = folder({ 'hw1-submissions/hw1-a/hello.py': '', 'hw1-submissions/hw1-group-2/.git/HEAD': '' })
  for (const source of [join(root, 'hw1-submissions'), root]) {
    expect(await open(source)).toMatchObject({
      title: 'hw1',
      handins: [{ name: 'hw1-a' }, { name: 'hw1-group-2' }],
      notices: [],
    })
  }
})

test("one student's file names cannot change how the download is read", async () => {
  const canvas = folder({
    'a_1_1_hello.py': 'a',
    'b_2_2_hello.py': 'b',
    'b_2_3_x_9_assignsubmission_file_notes.txt': '',
  })
  expect(await answers(canvas)).toEqual({ a: 'a', b: 'b' })
  const plain = folder({
    'a/hello.py': 'a',
    'b/src/hello.py': 'b',
    'b/log_2025_1_x.csv': '',
    'b/log_2026_1_x.csv': '',
  })
  expect(await answers(plain)).toEqual({ a: 'a', b: 'b' })
  const backdated = folder({ 'W_a_attempt_2026-12-19-00-00-00_x_attempt_2026-01-01-00-00-00_hello.py': '' })
  expect((await open(backdated)).handins).toMatchObject([{ name: 'a', times: [{ date: { month: 12 } }] }])
})

test('what is no class is refused with the cause', async () => {
  await expect(open(folder({ 'hello.py': '', 'hello2.py': '' }))).rejects.toThrow("one student's work")
  await expect(open(folder({ 'notes.txt': '' }))).rejects.toThrow('has no subfolders')
  await expect(open(join(folder({ 'a.zip': 'text' }), 'a.zip'))).rejects.toThrow('a.zip is damaged or no zip')
  await expect(open(join(folder(), 'gone'))).rejects.toThrow('There is no folder or zip')
})

test('every entry of a mixed download is one student’s, or listed', async () => {
  const random = seeded(15)
  const forms = [
    's#_#_9#_hello.py',
    'S#_#_assignsubmission_file/a.py',
    '#-1 - S# - May 1, 2026 100 PM/a',
    'W_s#_attempt_2026-01-01-00-00-00.txt',
    's#/a',
    's#.zip',
    's#.py',
    's#.pdf',
  ]
  for (let round = 0; round < 30; round++) {
    const paths = Array.from({ length: 10 }, () =>
      forms[Math.floor(random() * forms.length)].replaceAll('#', `${Math.floor(random() * 4)}`),
    )
    const root = folder(Object.fromEntries(paths.map((path) => [path, ''])))
    const { handins, unassigned } = await open(root)
    expect([...handins.flatMap(({ entries }) => entries), ...unassigned].sort()).toEqual(namesIn(root))
  }
})

test.each([
  ['hello.py', 'exact'],
  ['x/hello.ipynb', 'exact'],
  ['HELLO.PY', 'copy'],
  ['hello (2).py.txt', 'copy'],
  ['hello - Copy.py', 'copy'],
  ['AnnHello.py', 'part'],
  ['12345_hello_v2.py', 'part'],
  ['helo.py', 'typo'],
  ['hello3.py', undefined],
  ['test_hello.py', undefined],
  ['helloTest.py', undefined],
  ['hello_starter.py', undefined],
  ['othello.py', undefined],
  ['hello.txt', undefined],
])('%s is, to hello.py, %s', (path, nameMatch) => expect(matchFileName(path, 'hello')).toBe(nameMatch))

test('a near name is graded only where it is no other part of the course, and a lone program only for one file', async () => {
  expect((await uploadedToMoodle({ 'hello2.py': 'other' })).text).toBeUndefined()
  expect((await uploadedToMoodle({ 'ann_hello2.py': 'other' }, ['hello.py', 'hello2.py'])).paths).toEqual([
    'ann_hello2.py',
    'hello2.py',
  ])
  expect((await uploadedToMoodle({ 'main.py': 'mine' })).text).toBe('mine')
  expect((await uploadedToMoodle({ 'ann_hello2.py': 'other' })).text).toBeUndefined()
  expect((await uploadedToMoodle({ 'main.py': 'mine' }, ['hello.py', 'hello2.py'])).text).toBeUndefined()
  expect(await uploadedToMoodle({ 'hello.py': 'a', 'hello (1).py': 'b' })).toMatchObject({
    text: 'a',
    notes: [expect.stringContaining('and not "hello (1).py"')],
  })
  expect(await uploadedToMoodle({ 'hello.py': 'a', 'hello.ipynb': '{}' })).toMatchObject({
    text: 'a',
    notes: [],
  })
  expect((await uploadedToMoodle({ 'Hello.py': 'a' }, ['src/hello.py'])).paths).toContain('src/hello.py')
})

describe('zips', () => {
  const unpack = async (data, budget = new UnzipBudget(100, 10_000)) => {
    const root = folder({ 'in.zip': data })
    return {
      skipped: await unzip(join(root, 'in.zip'), join(root, 'out'), budget),
      root,
      out: join(root, 'out'),
    }
  }

  test('have their names read as Windows and macOS write them', async () => {
    const swaps = { ZA1: 'Zo\x89', ZA2: 'Zo\xeb', ZA345: 'Zoe\xcc\x88', 'a#b': 'a\\b' }
    const { out } = await unpack(
      await zippedWith({ 'ZA1 1': '', 'ZA2 2': '', 'ZA345 3': '', 'a#b.py': '' }, swaps),
    )
    expect([namesIn(out), namesIn(join(out, 'a'))]).toEqual([['Zoë 1', 'Zoë 2', 'Zoë 3', 'a'], ['b.py']])
  })

  test('write nothing outside their folder, and say what was left out', async () => {
    const files = {
      'UP/decoy': '',
      'a/UP/UP/decoy': '',
      '@rooted': '',
      file: '',
      'file/below': '',
      [`${'d/'.repeat(41)}deep`]: '',
      ['n'.repeat(300)]: '',
    }
    const { root, out, skipped } = await unpack(
      await zippedWith(files, { 'UP/': '../', '@rooted': '/rooted' }),
    )
    expect([namesIn(root), namesIn(out), skipped.length]).toEqual([['in.zip', 'out'], ['file', 'rooted'], 5])
    expect((await unpack(await zipped({ link: 'decoy' }, { mode: 0o120777 }))).skipped).toEqual([
      'link (it is a link)',
    ])
  })

  test('past a limit are refused before anything is written', async () => {
    const root = folder({ 'in.zip': await zipped({ a: '', big: Buffer.alloc(3 * 2 ** 20) }) })
    await expect(unzip(join(root, 'in.zip'), join(root, 'out'), new UnzipBudget(9, 2 ** 21))).rejects.toThrow(
      'more than 2 MB',
    )
    await expect(unzip(join(root, 'in.zip'), join(root, 'out'), new UnzipBudget(1, 2 ** 30))).rejects.toThrow(
      'more than 1 file',
    )
    expect(namesIn(root)).toEqual(['in.zip'])
  })

  test('that lie about a size, are corrupt or have a password are refused', async () => {
    const lying = await zipped({ a: Buffer.alloc(100_000) })
    lying.writeUInt32LE(10, lying.indexOf('PK\x01\x02') + 24)
    await expect(unpack(lying)).rejects.toThrow('too many bytes')
    await expect(unpack(await zippedWith({ a: 'print(1)' }, { 'print(1)': 'print(2)' }))).rejects.toThrow(
      'checksum',
    )
    const locked = await zipped({ a: 'text' })
    locked[locked.indexOf('PK\x01\x02') + 8] |= 1
    await expect(unpack(locked)).rejects.toThrow('password')
  })

  test('are unpacked three deep, without environments, and data keeps its folder', async () => {
    let nested = await zipped({ 'hw/hello.py': 'deep', 'hw/.venv/lib/hello.py': 'library' })
    for (const name of ['b.zip', 'c.zip']) nested = await zipped({ [name]: nested })
    expect(await uploadedToMoodle({ 'd.zip': nested })).toMatchObject({ text: 'deep', notes: [] })
    expect((await uploadedToMoodle({ 'e.zip': await zipped({ 'd.zip': nested }) })).refusal).toContain(
      'more than 3 zips deep',
    )
    expect(
      (await uploadedToMoodle({ 'hello.py': '', 'data.zip': await zipped({ 'data/a.csv': '' }) })).paths,
    ).toEqual(['data.zip', 'hello.py', 'data/a.csv'])
  })

  test("that Python's library wrote are read too", async () => {
    const cwd = folder({ 'w/Zoë/hello.py': 'z', 'w/b/hello.py': 'b' })
    await exec('python3', ['-m', 'zipfile', '-c', 'w.zip', 'w'], { cwd })
    expect(await answers(join(cwd, 'w.zip'))).toEqual({ Zoë: 'z', b: 'b' })
  })
})
