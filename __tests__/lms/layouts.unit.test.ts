// All that is made of each learning system's download and gradebook, before anything is graded.
import { join } from 'node:path'
import { Submission } from '../../src/submission/submission'
import { assemble } from '../../src/lms/assemble'
import { readClass } from '../../src/regrade/class/class-list'
import { checkLateness } from '../../src/regrade/grade/lateness'
import { generateDownloads, RIGHT, WRONG, zipFile, zipped } from '../support/downloads'
import { expectGolden } from '../support/golden'
import { hostWith } from '../support/host'
import { folder, read } from '../support/world'

const stems = new Set(['hello'])
const open = (path) => new Submission(path, [])

async function describeStudent(student) {
  const work = await student.handin?.locate()
  const assembled = work && (await assemble(work, { wanted: ['hello.py'], stems, open }, folder()))
  const file = assembled?.refusal ? undefined : assembled?.submission.find('hello.py').file
  const { submittedAt, notes: lateness } = checkLateness(student)
  const facts = {
    id: student.id,
    entry: student.handin?.entries,
    'handed in': submittedAt,
    graded: file && `${file.path}: ${read(file.diskPath).trim()}`,
    typed: work?.texts?.map(({ text }) => text),
    'not graded': assembled?.extras.map(({ path }) => path),
    'no grade': assembled?.refusal ?? (work ? undefined : student.doubt),
    note: [...student.notes, ...(assembled?.notes ?? []), ...lateness],
    feedback: student.returnPath,
  }
  const lines = Object.entries(facts).flatMap(([label, values]) =>
    [values ?? []].flat().map((value) => `  ${label.padEnd(12)}${value}`),
  )
  return [`${student.name}${work ? '' : ' (no work)'}`, ...lines].join('\n')
}

async function expectClass(name, files, roster, flags = {}) {
  const host = hostWith()
  const path = roster && join(folder({ 'gradebook.csv': roster }), 'gradebook.csv')
  const { students, notices } = await readClass(
    { ...flags, roster: path, due: '2026-12-18 23:59 Europe/Amsterdam' },
    await zipFile(files),
    { stems, foreign: [], scratch: folder(), hints: ['hello'] },
    { host },
    host,
  )
  const opening = [host.printed.join('').trim(), ...notices.map((notice) => `Note: ${notice}`)].join('\n')
  const text = [opening, ...(await Promise.all(students.map(describeStudent)))].join('\n\n')
  expectGolden(join(__dirname, '__outputs__', `${name}.txt`), `${text}\n`)
}

test.each(['Canvas', 'Moodle', 'Brightspace', 'Blackboard', 'Classroom 50'])('%s', async (system) => {
  const { files, gradebook, isInside, args = [] } = (await generateDownloads())[system]
  const name = system.toLowerCase().replace(' ', '')
  await expectClass(name, files, isInside ? undefined : gradebook(), { column: args[1] })
})

test('plain folders, zips and loose files, as untidy as they come', async () => {
  const files = {
    'week1/007/hello.py': RIGHT,
    'week1/alee/old/hello.py': WRONG,
    'week1/alee/Hello (1).py': RIGHT,
    'week1/cng.zip': await zipped({ 'work/hello.py': RIGHT, 'work/notes.pdf': '' }),
    'week1/dfox/a/hello.py': RIGHT,
    'week1/dfox/b/hello.py': WRONG,
    'week1/wu_bo/hello.py': RIGHT,
    'week1/zm_hello.py': WRONG,
    'week1/rubric.pdf': '',
  }
  const roster =
    'name,id\nEli Park,7\nAnn Lee,alee\nCy Ng,cng\nDi Fox,dfox\nBo Wu,8\nBo Wu,9\nZoë Müller,zm\n'
  await expectClass('folders', files, roster)
})
