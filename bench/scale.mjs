// Large classes: how time and memory grow, and that splitting or interrupting changes no grade.
import { spawn } from 'node:child_process'
import { createWriteStream, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { parse } from 'csv-parse/sync'
import { ZipFile } from 'yazl'
import { load } from '../scripts/load.mjs'
import { root } from '../scripts/tools.mjs'
import { ours } from './contenders.mjs'
import { checkpyTests, students } from './course.mjs'
import { ENV, folder, run, withPeak } from './measure.mjs'

const gradebook = (out) => readFileSync(join(out, 'grades.csv'), 'utf8')
const gradeRows = (out) => parse(gradebook(out), { bom: true, columns: true })
const regrade = (work, tests, out, ...more) => [
  ...ours('checkpy-teach'),
  ...['grade', work, '--tests', tests, '--out', out, ...more],
]

/** With the names that Canvas gives: the student, their id, the file's id and its name. */
async function canvasZip(files) {
  const [zip, path] = [new ZipFile(), join(folder(), 'submissions.zip')]
  for (const [at, [name, content]] of Object.entries(files).entries()) {
    const [student, file] = name.split('/')
    zip.addBuffer(Buffer.from(content), `student_1${student.slice(1)}_${900_000 + at}_${file}`)
  }
  zip.end()
  await pipeline(zip.outputStream, createWriteStream(path))
  return path
}

export async function lmsZip() {
  const stems = ['hello', 'squares', 'stairs']
  const tests = folder(checkpyTests(stems))
  console.log('\nA zip from Canvas, with 3 files for each student')
  for (const size of [200, 500, 1000, 2000]) {
    const { files, verdicts } = students(size, stems)
    const [zip, out] = [await canvasZip(files), folder()]
    const { seconds, megabytes } = await withPeak(() => run(regrade(zip, tests, out)))
    const points = verdicts.split(' ').map((letters) => letters.replaceAll('F', '').length)
    const rows = gradeRows(out).sort((one, other) => one.student.localeCompare(other.student))
    if (`${rows.map((row) => row.points)}` !== `${points}`) throw new Error('some grades are wrong')
    console.log(
      `  ${String(size).padEnd(10)}${seconds.toFixed(1).padStart(9)} s ${String(megabytes).padStart(5)} MB   ${((1000 * seconds) / size).toFixed(1)} ms a student`,
    )
  }
}

export async function shardsAndRestart(size) {
  const { CLASS_TESTS, generateClass } = load(join(root, '__tests__/support/class.ts'))
  const { files, points } = generateClass(size)
  const [work, tests] = [folder(files), folder(CLASS_TESTS)]
  const [whole, shards, merged, resumed] = [folder(), folder(), folder(), folder()]
  console.log(`\n${size} students: right, wrong, looping, empty, binary and oddly named`)

  await run(regrade(work, tests, whole))
  const isRight = (row) => `${points[row.student.replace(/^'/, '').replace('\\n', '\n')]}` === row.points
  if (gradeRows(whole).filter(isRight).length !== size) throw new Error('some grades are wrong')

  for (const part of [1, 2, 3, 4])
    await run(regrade(work, tests, join(shards, `${part}`), '--shard', `${part}/4`))
  await run([...ours('checkpy-teach'), 'merge', shards, '--out', merged])

  const [node, ...args] = regrade(work, tests, resumed)
  const doomed = spawn(node, args, { stdio: 'ignore', env: ENV })
  const graded = join(resumed, 'students')
  while (!existsSync(graded) || readdirSync(graded).length < size / 3) await sleep(100)
  doomed.kill('SIGKILL')
  const said = /Graded .*/.exec(await run(regrade(work, tests, resumed)))[0]

  if ([merged, resumed].some((out) => gradebook(out) !== gradebook(whole)))
    throw new Error('the gradebooks differ')
  console.log(`  The same gradebook whole, from four merged shards, and after a kill: ${said}`)
}
