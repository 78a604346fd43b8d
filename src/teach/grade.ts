// `checkpy-teach grade`: grade a whole class. regrade/store.ts describes the output folder and the steps.
import { mkdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, parse, resolve } from 'node:path'
import { forEachConcurrently } from '../common/collections'
import { SetupError } from '../common/errors'
import { isInside, tryRealPath, removeFolder } from '../common/files'
import { fingerprint } from '../common/hash'
import { cacheFolder, type Host } from '../common/host'
import { formatList, oneLine } from '../common/text'
import { createThrottle } from '../github/throttle'
import { Grader } from '../grading/grader'
import { testedStems } from '../grading/plan'
import { sandboxNotice, testsLine } from '../report/phrases'
import { obtainSuite } from '../suite/obtain'
import { parseSpec } from '../suite/spec'
import { nameInRepo } from '../suite/suite'
import { toPythonPath } from '../submission/submission'
import { ENGINE, engineSettings, readCommand, required, say, teacherAccess } from './options'
import { Progress } from './progress'
import { environmentKey, testsKey } from '../regrade/grade/cache-keys'
import { readClass } from '../regrade/class/class-list'
import { prepareOutputFolder } from '../regrade/output-folder'
import { publishClass } from '../regrade/publish/publish-class'
import { Store, type Manifest } from '../regrade/store'
import { StudentGrader } from '../regrade/grade/student-grader'
import { makeScratch, SubmissionLoader } from '../regrade/grade/submission-loader'
import { warnIfGradesAreExposed } from '../regrade/visibility-warning'

const text = { type: 'string' } as const
const OPTIONS = {
  ...ENGINE,
  out: text,
  org: text,
  prefix: text,
  shard: text,
  roster: text,
  column: text,
  due: text,
}

function parseShard(shard = '1/1'): [number, number] {
  const [part = 0, parts = 0] = /^(\d{1,4}) *\/ *(\d{1,4})$/.exec(shard.trim())?.slice(1).map(Number) ?? []
  if (part >= 1 && part <= parts) return [part, parts]
  throw new SetupError(`--shard must be K/N with K from 1 to N, such as 2/4, not "${oneLine(shard)}".`)
}

export async function grade(host: Host, args: string[]): Promise<number> {
  const command = readCommand(args, OPTIONS)
  const out = resolve(host.cwd, required(command.values.out, '--out DIR'))
  const scratch = makeScratch(out, host)
  try {
    return await gradeClass(command, out, scratch, host)
  } finally {
    removeFolder(scratch)
  }
}

async function gradeClass(
  { values, folder, selection }: ReturnType<typeof readCommand<typeof OPTIONS>>,
  out: string,
  scratch: string,
  host: Host,
): Promise<number> {
  const shard = parseShard(values.shard)
  if (values.org && folder) throw new SetupError('Name either a folder or --org, not both.')
  const source = values.org
    ? undefined
    : resolve(host.cwd, required(folder, 'The FOLDER or ZIP of submissions, or --org,'))
  const roster = values.roster ? [resolve(host.cwd, values.roster)] : []
  const engine = engineSettings(
    values,
    [out, cacheFolder(host, 'submissions'), ...(source ? [source] : []), ...roster],
    host,
  )
  warnIfGradesAreExposed(host)
  const access = { ...teacherAccess(host, values['gh-auth']), throttle: createThrottle(shard[1]) }
  const suite = await obtainSuite(parseSpec(required(values.tests, '--tests TESTS'), host, true), access)
  say(host, testsLine(suite.provenance))
  if (source && (source === out || isInside(source, join(out, 'students')))) {
    throw new SetupError('--out would mix the results with the submissions: name a new folder.')
  }

  const foreign = [tryRealPath(out) ?? out, suite.testsFolder]
  const hints = [selection.module ?? [], selection.files.length === 1 ? selection.files : []]
    .flat()
    .map((name) => parse(name).name)
  const settings = { stems: testedStems(suite), foreign, scratch, hints }
  const { students: everyone, ...about } = await readClass(values, source, settings, access, host)
  const loader = new SubmissionLoader(suite, scratch)
  const tasks = await loader.planAssignment(selection, everyone)
  const names = formatList(
    tasks.map(({ wanted }) => wanted),
    'and',
    100,
  )
  if (!selection.module && selection.files.length === 0)
    say(host, `With no -m or --files, the assignment is the tested files that anyone handed in: ${names}.`)
  const students = everyone.filter((_, index) => index % shard[1] === shard[0] - 1)
  const folders = [
    suite.root,
    suite.testsFolder,
    suite.provenance.sha ? [] : suite.provenance.source,
    source ?? [],
    out,
    host.bundle,
    homedir(),
  ].flat()
  const planned: Manifest = {
    version: 1,
    isFinished: false,
    shard,
    tests: suite.provenance,
    testsKey: testsKey(suite),
    classKey: fingerprint(everyone.map(({ name }) => name)),
    files: tasks.map(({ wanted }) => toPythonPath(wanted)),
    students: students.map(({ name, slug, fullName, id, aliases, rosterLine, group, returnPath }) => ({
      name,
      slug,
      fullName,
      id,
      aliases,
      rosterLine,
      group,
      returnPath,
    })),
    testFiles: tasks.flatMap(({ test }) => (test ? nameInRepo(suite, test.path) : [])),
    gradedAt: new Date().toISOString(),
    folders,
    ...about,
  }

  mkdirSync(out, { recursive: true })
  const grader = await Grader.open(suite, engine, host)
  for (const warning of await grader.isolator.warnings(tasks.flatMap(({ test }) => test ?? [])))
    access.warn(warning)
  const store = new Store(out)
  const { manifest, notices } = prepareOutputFolder(store, planned)
  const environment = environmentKey(grader, tasks, manifest.testsKey, host)
  const studentGrader = new StudentGrader(grader, tasks, store, loader, environment, folders)
  const progress = new Progress(students.length, host)
  // Twice the workers, so that none waits while a submission is read or its results are written.
  await forEachConcurrently(2 * engine.jobs, students, async (student) =>
    progress.advance(await studentGrader.grade(student)),
  )
  await grader.close()

  const weakness = sandboxNotice(grader.sandbox.record)
  if (weakness) access.warn(weakness)
  say(host, `Graded ${students.length - progress.reused}; ${progress.reused} unchanged since the last run.`)
  return publishClass(store, manifest, host, [...notices, ...grader.sandbox.notices])
}
