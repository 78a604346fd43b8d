// Grade a class, or one shard of it: list the students (class/), grade each (grade/), and write what the
// teacher gets (publish/). store.ts describes the output folder, and how a run resumes.
import { mkdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { parse } from 'node:path'
import { forEachConcurrently } from '../common/collections'
import { tryRealPath } from '../common/files'
import { fingerprint } from '../common/hash'
import type { Host } from '../common/host'
import { say } from '../common/say'
import { formatList } from '../common/text'
import type { Access } from '../github/access'
import { Grader, type EngineSettings } from '../grading/grader'
import { testedStems, type Selection } from '../grading/plan'
import { sandboxNotice } from '../report/phrases'
import { toPythonPath } from '../submission/submission'
import { nameInRepo, type Suite } from '../suite/suite'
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

interface Progress {
  advance(wasReused: boolean): void
  readonly reused: number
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
    typeof workLocation === 'string' ? workLocation : [],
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
    ...classFacts,
  }

  mkdirSync(out, { recursive: true })
  const grader = await Grader.open(suite, engine, host)
  for (const warning of await grader.isolator.warnings(tasks.flatMap(({ test }) => test ?? [])))
    access.warn(warning)
  const store = new Store(out)
  const { manifest, notices } = prepareOutputFolder(store, { ...planned, model: store.manifest()?.model })
  const environment = environmentKey(grader, tasks, manifest.testsKey, host)
  const studentGrader = new StudentGrader(grader, tasks, store, loader, environment, folders)
  const progress = startProgress(students.length)
  // Twice the workers, so that none waits while a submission is read or its results are written.
  await forEachConcurrently(2 * engine.jobs, students, async (student) =>
    progress.advance(await studentGrader.grade(student)),
  )
  const needsWitness = students.some(({ slug }) =>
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
