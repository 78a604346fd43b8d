// Grade a class, or one shard of it: list the students (class/), grade each (grade/), and write what the
// teacher gets (publish/). store.ts describes the output folder, and how a run resumes.
import { mkdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { parse } from 'node:path'
import { forEachConcurrently } from '../common/collections'
import { isInside, tryRealPath } from '../common/files'
import { fingerprint } from '../common/hash'
import type { Host } from '../common/host'
import { say } from '../common/say'
import { formatList, oneLine } from '../common/text'
import type { Access } from '../github/access'
import { Grader, type EngineSettings } from '../grading/grader'
import { testedStems, testsIn, type Selection } from '../grading/plan'
import { roundPoints } from '../grading/points'
import { explainGuesses, explainLeftOut } from '../grading/ungraded'
import { sandboxNotice } from '../report/phrases'
import { toPythonPath } from '../submission/submission'
import { markingFor } from '../suite/marking'
import { nameInRepo, type Suite, type TestFile } from '../suite/suite'
import { Absentees } from './absent'
import { readClass, type ClassFlags, type WorkLocation } from './class/class-list'
import { environmentKey, testsKey } from './grade/cache-keys'
import { gradeModelSolution } from './grade/confirmations'
import { StudentGrader } from './grade/student-grader'
import { SubmissionLoader } from './grade/submission-loader'
import { prepareOutputFolder } from './output-folder'
import { publishClass } from './publish/publish-class'
import { Store, type Manifest } from './store'

export interface RegradeRequest {
  workLocation: WorkLocation
  flags: ClassFlags
  suite: Suite
  selection: Selection
  shard: Manifest['shard']
  out: string
  /** An empty folder to unpack in. */
  scratch: string
  engine: EngineSettings & { jobs: number }
  access: Access
}

const LATE_RULE_WITHOUT_DUE =
  'checkpy.yml has a late rule, but without --due it is unknown how late anyone is.'
const LATE_RULE_WITHOUT_TIMES =
  'checkpy.yml has a late rule, but it is unknown when work was handed in. It counts only the days late that you give.'

interface Progress {
  advance(wasReused: boolean): void
  readonly reused: number
}

/** On the test files that no student of the class is graded with. */
function explainUncounted(
  suite: Suite,
  { files, module }: Selection,
  planned: TestFile[],
  work: WorkLocation,
): string[] {
  // The class may lie inside the test repo, with tests that students wrote.
  const leftOut = suite.leftOut.filter(({ path }) => typeof work !== 'string' || !isInside(path, work))
  const unplanned = testsIn(suite, module).filter(({ stem }) => !planned.some((test) => test.stem === stem))
  return [
    ...explainLeftOut({ ...suite, leftOut }),
    ...explainGuesses(suite, files.length > 0 ? [] : unplanned),
  ]
}

/** Returns the exit status. */
export async function gradeClass(
  { workLocation, flags, suite, selection, shard, out, scratch, engine, access }: RegradeRequest,
  startProgress: (total: number) => Progress,
  host: Host,
): Promise<number> {
  const foreign = [tryRealPath(out) ?? out, suite.testsFolder]
  const hints = [selection.module ?? [], selection.files.length === 1 ? selection.files : []]
    .flat()
    .map((name) => parse(name).name)
  const settings = { stems: testedStems(suite), foreign, scratch, hints }
  const { students: everyone, ...classFacts } = await readClass(flags, workLocation, settings, access, host)
  const loader = new SubmissionLoader(suite, scratch)
  const store = new Store(out)
  const before = store.manifest()
  const tasks = await loader.planAssignment(selection, everyone, before?.files)
  const tests = tasks.flatMap(({ test }) => test ?? [])
  const marking = markingFor(suite.config, tests)
  const names = formatList(
    tasks.map(({ wanted }) => wanted),
    'and',
    100,
  )
  if (!selection.module && selection.files.length === 0)
    say(host, `With no -m or --files, the assignment is the tested files that anyone handed in: ${names}.`)
  const arrivals = everyone.map((each) => {
    const { name, slug, fullName, id, aliases, rosterLine, group, returnPath, handin } = each
    const student = { name, slug, fullName, id, aliases, rosterLine, group, returnPath }
    return { ...each, student, entries: handin?.entries }
  })
  const inShard = arrivals.filter((_, index) => index % shard[1] === shard[0] - 1)
  const folders = [
    suite.root,
    suite.testsFolder,
    suite.provenance.sha ? [] : suite.provenance.source,
    typeof workLocation === 'string' ? workLocation : [],
    out,
    host.bundle,
    homedir(),
  ].flat()
  const hasTimes = typeof workLocation !== 'string' || everyone.some(({ times }) => times)
  const lateNotices = !hasTimes ? [LATE_RULE_WITHOUT_TIMES] : flags.due ? [] : [LATE_RULE_WITHOUT_DUE]
  const planned: Manifest = {
    version: 1,
    isFinished: false,
    shard,
    tests: suite.provenance,
    testsKey: testsKey(suite),
    classKey: fingerprint(everyone.map(({ name }) => name)),
    files: tasks.map(({ wanted, test }) =>
      (test?.work?.kind ?? 'module') === 'module' ? toPythonPath(wanted) : wanted,
    ),
    students: inShard.map(({ student }) => student),
    testFiles: tests.map((test) => nameInRepo(suite, test.path)),
    gradedAt: new Date().toISOString(),
    folders,
    ...classFacts,
    notices: [...(classFacts.notices ?? []), ...marking.notices, ...(marking.late ? lateNotices : [])],
    manual: Object.entries(marking.manual ?? {}).map(([name, points]) => ({
      name: oneLine(name),
      maxPoints: roundPoints(points, points),
    })),
    late: marking.late,
    model: before?.model,
  }

  mkdirSync(out, { recursive: true })
  const grader = await Grader.open(suite, engine, host)
  for (const warning of await grader.isolator.warnings(tests)) access.warn(warning)
  for (const warning of explainUncounted(suite, selection, tests, workLocation)) access.warn(warning)
  const absentees = new Absentees(store, planned, arrivals)
  const { manifest, notices } = prepareOutputFolder(store, { ...planned, students: absentees.listAll() })
  absentees.save()
  const students = inShard.filter(({ student }) => !absentees.has(student))
  const environment = environmentKey(grader, tasks, manifest.testsKey, host)
  const studentGrader = new StudentGrader(grader, tasks, store, loader, environment, manifest)
  const progress = startProgress(students.length)
  // Twice the workers, so that none waits while a submission is read or its results are written.
  await forEachConcurrently(2 * engine.jobs, students, async (student) =>
    progress.advance(await studentGrader.grade(student)),
  )
  const needsWitness = manifest.students.some(({ slug }) =>
    Object.values(store.confirmations(slug)).some(({ restsOnOperator }) => restsOnOperator),
  )
  manifest.model = needsWitness
    ? await gradeModelSolution(grader, tasks, environment, manifest.model)
    : undefined
  await grader.close()

  const weakness = sandboxNotice(grader.sandbox.record)
  if (weakness) access.warn(weakness)
  say(host, `Graded ${students.length - progress.reused}; ${progress.reused} unchanged since the last run.`)
  return publishClass(store, manifest, host, [...notices, ...grader.sandbox.notices])
}
