// The contract with Python, part two: what the grader asks of a worker, and what that reports.
// A worker runs none of the tested code, so only the types of these schemas are used.
import * as v from 'valibot'
import { about } from '../common/about'
import { place } from './protocol'

const path = v.string()
const paths = v.array(path)
const whole = v.pipe(v.number(), v.integer())
const flag = v.boolean()

export const limits = v.object({
  memoryBytes: whole,
  processes: whole,
  threads: whole,
  fileBytes: whole,
  diskBytes: whole,
  files: whole,
})

export const confinement = v.object({
  landlock: about('The ABI to use, or 0.', whole),
  seccomp: flag,
  broker: about('Whether seccomp hands some calls to the worker to decide.', flag),
  readable: about("The teacher's folders that may be read.", paths),
  secret: about('Folders that may not be read, even if they lie among system files.', paths),
})

export const sharingReason = about(
  "A line of the tests that works only in the same process as the student's code.",
  v.object({
    kind: v.picklist([
      'evaluates',
      'runsCode',
      'doctest',
      'unpickles',
      'concurrent',
      'inspectsProcess',
      'sharedSetting',
      'helperState',
      'library',
    ]),
    name: about('What the line uses.', v.string()),
    at: place,
  }),
)

const hidden = about("The real paths of the teacher's files that the student's process may not read.", paths)
const compiled = about('A file with the tests, compiled. It may not exist.', path)
const commonHelpers = about("Helpers that both the tests and the student's code may import.", paths)
const measuresTime = about("Whether the tests time the student's code themselves.", flag)

export const pytestPlan = about(
  'What it takes to run tests with pytest.',
  v.object({
    files: about('The test files, in order.', paths),
    rootFolder: about('The folder from which the names of tests start.', path),
    settings: about("The file with pytest's settings.", v.nullable(path)),
    helperPath: about("The teacher's folders in which imports look.", paths),
    searchPath: about("The student's folders in which imports look, from the job's `root`.", paths),
    ownModules: about(
      "Modules that are the student's, even if a library has that name.",
      v.array(v.string()),
    ),
    coursework: about(
      "Modules that are the student's to write, even if the teacher's own lie beside the tests.",
      v.array(v.string()),
    ),
    loadsPlugins: about('Whether the installed plugins are those that the suite asked for.', flag),
  }),
)
const format = about('Chooses the driver that runs the tests.', v.picklist(['checkpy', 'pytest']))
const pytest = about("Absent for CheckPy's format.", v.optional(pytestPlan))

export const inspectRequest = v.object({
  type: v.literal('inspect'),
  test: path,
  testsRoot: path,
  hidden,
  compiled,
  format,
  pytest,
})

export const inspection = v.object({
  names: about('Names in the tests for which a package is worth preloading.', v.array(v.string())),
  sharingReasons: v.array(sharingReason),
  imports: about('All that the tests import, by full name.', v.array(v.string())),
  commonHelpers,
  measuresTime,
})

export const notebookCell = v.object({
  first: about('How many lines of the program come before this cell.', whole),
  length: whole,
  magic: v.nullable(v.picklist(['capture', 'timeit'])),
})

export const notebookPlan = v.object({ cells: v.array(notebookCell), skipsFailingCells: flag })

export const job = about(
  'Run one test file against one submission.',
  v.object({
    type: v.literal('job'),
    test: path,
    testsRoot: about('The folder that holds all test files and helpers.', path),
    data: about("The suite's folder of data, which need not exist.", path),
    format,
    pytest,
    packages: about('A folder to put on the search path.', v.nullable(path)),
    compiled,
    hidden,
    commonHelpers,
    measuresTime,
    isolation: about(
      "Whether the student's code gets a process of its own.",
      v.picklist(['separate', 'shared']),
    ),
    runsCodeItself: about("Whether the tests may run the student's code without our knowing when.", flag),
    isSecondOpinion: about(
      'Whether this job repeats in a shared process what ran in two, with the same random numbers.',
      flag,
    ),
    isDryRun: about("A dry run: only list the tests, with a stub for the student's code.", flag),
    triesHooks: about('Whether a dry run also calls the hooks that come before the tests.', flag),

    file: about("The name of the student's file, ending in .py.", v.string()),
    folder: about('The folder that holds it.', path),
    root: about("The student's folder that stands for the top of the teacher's repository.", path),
    workingFolder: path,
    programs: about("The student's Python files.", paths),
    notebook: v.nullable(notebookPlan),
    skipsMissingNames: about(
      'Whether a name that the tests import and the student lacks lets them load.',
      flag,
    ),
    preload: about(
      "Names in the tests and the student's code that `PRELOADS` may list.",
      v.array(v.string()),
    ),

    seconds: about('For each test that sets no timeout of its own.', v.number()),
    loadSeconds: about('For loading the test file, and for each hook.', v.number()),
    seed: about('For the random numbers that have no seed of their own.', whole),
    keepFigures: flag,
    keptOutput: about("How many characters of a test's output to send.", whole),
    settled: about(
      'After a restart: by the index of each test that has a verdict, that verdict and whether to run it again.',
      v.record(v.string(), v.object({ passed: v.nullable(flag), replay: flag })),
    ),

    scratch: about('The only folder that can be written to.', path),
    inbox: about("Where downloads arrive. Only the tests' process may read it.", path),
    sharedMemory: about('The folder that the job gets in place of /dev/shm.', path),
    trace: about("The trace file of the tests' process.", path),
    studentTrace: path,
    dumpSignal: about(
      'The signal that makes a process dump its stack. Without one, the process sets a timer.',
      v.nullable(whole),
    ),
    limits: v.nullable(limits),
    confine: v.nullable(confinement),
  }),
)

export const reply = about(
  "Passed on to the tests' process. For a download, it has the path of a copy, or an error.",
  v.object({ type: v.literal('reply'), path: v.optional(path), error: v.optional(v.string()) }),
)

export const workerRequest = about(
  "One line of JSON on the worker's standard input.",
  v.variant('type', [
    inspectRequest,
    job,
    reply,
    v.object({ type: v.literal('discard'), path }),
    v.object({ type: v.picklist(['kill', 'usage', 'dump', 'pause', 'resume']) }),
  ]),
)

export const readyReport = v.object({
  type: v.literal('ready'),
  version: v.string(),
  executable: path,
  searchPath: paths,
  landlock: about('The Landlock ABI, or 0.', whole),
  seccomp: flag,
  readsCalls: about("Whether it may read its children's memory, and so the arguments of their calls.", flag),
  measuresWaiting: about('Whether it can tell how long a job waits for a core.', flag),
})

export const usageReport = v.object({
  type: v.literal('usage'),
  running: about(
    "The least that the job's work so far would take on an idle machine, in seconds.",
    v.number(),
  ),
  waiting: about(
    'The seconds that its threads have waited for a core or for the worker, added up.',
    v.number(),
  ),
  isAnswer: about('Whether this answers a `usage` request.', v.optional(flag)),
})

export const endedReport = v.object({
  type: v.literal('ended'),
  code: v.optional(whole),
  signal: v.optional(v.union([whole, v.string()])),
  exceeded: v.optional(v.picklist(['processes', 'threads', 'memory', 'disk'])),
  setupError: about('The confinement could not be put in force, so nothing ran.', v.optional(v.string())),
  refusal: about(
    'The system call that caused that, and the name of its error.',
    v.optional(v.object({ call: v.string(), code: v.string() })),
  ),
})

export const workerReport = about(
  "A frame of kind W on the worker's standard output. Frames of kind C hold events.",
  v.variant('type', [
    readyReport,
    v.object({
      type: v.literal('inspected'),
      inspection: about('Null if the inspection crashed.', v.nullable(inspection)),
    }),
    v.object({ type: v.literal('started'), pid: whole }),
    usageReport,
    endedReport,
  ]),
)

export type FormatName = v.InferOutput<typeof format>
export type Limits = v.InferOutput<typeof limits>
export type PytestPlan = v.InferOutput<typeof pytestPlan>
export type SharingReason = v.InferOutput<typeof sharingReason>
export type InspectRequest = v.InferOutput<typeof inspectRequest>
export type Inspection = v.InferOutput<typeof inspection>
export type Job = v.InferOutput<typeof job>
export type WorkerRequest = v.InferOutput<typeof workerRequest>
export type WorkerReport = v.InferOutput<typeof workerReport>
export type Interpreter = Omit<v.InferOutput<typeof readyReport>, 'type'>
export type Ending = Omit<v.InferOutput<typeof endedReport>, 'type'>
export type Usage = Omit<v.InferOutput<typeof usageReport>, 'type'>
