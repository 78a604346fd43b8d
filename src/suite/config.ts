// checkpy.yml: the points and limits that a suite's files do not state themselves.
import * as v from 'valibot'

const between = (least: number, most: number, what: string) =>
  v.pipe(v.number(what), v.minValue(least, what), v.maxValue(most, what))

const timeout = v.pipe(
  between(0.1, 900, 'a number of seconds from 0.1 to 900'),
  v.description('Seconds for each test that sets no timeout of its own. Default 10.'),
)
const memory = v.pipe(
  between(16, 1_048_576, 'a number of megabytes from 16 to 1048576, with no unit'),
  v.description('Megabytes of memory for the tests of one file. Default 2048.'),
)
const points = v.pipe(
  between(0, 1e6, 'a number from 0 to 1000000'),
  v.description("The file's total, spread over its tests by their weights."),
)
export const ISOLATION_MODES = ['auto', 'required', 'off'] as const
const isolation = v.pipe(
  v.picklist(ISOLATION_MODES, 'auto, required or off'),
  v.description(
    "Whether the student's code gets a process of its own: where the tests allow it (auto, the default), always, or never.",
  ),
)
const PATTERN = 'a pattern such as tests/answers/*.txt'
const HOST = 'a host name such as example.org, with no https:// or path'
const TEST_FILE = 'the name of a pytest file, such as test_hello.py'
const tests = v.pipe(
  v.array(v.pipe(v.string(TEST_FILE), v.regex(/\S/, TEST_FILE)), 'a list of pytest files'),
  v.minLength(1, 'a list of at least one pytest file'),
  v.description(
    'The pytest or unittest files that test this file or package: names, folders or patterns with *.',
  ),
)

const failingCells = v.pipe(
  v.picklist(['stop', 'skip'], 'stop or skip'),
  v.description(
    'When a cell of a notebook raises an error or does not parse: stop there, as Run All does (the default), or skip to the next cell.',
  ),
)
const missingNames = v.pipe(
  v.picklist(['stop', 'skip'], 'stop or skip'),
  v.description(
    "When a pytest file imports a name that the student's code lacks: run none of its tests, as pytest does (stop, the default), or fail only those that need the name (skip).",
  ),
)

const patterns = v.array(v.pipe(v.string(PATTERN), v.regex(/\S/, PATTERN)), 'a list of patterns')

const manual = v.pipe(
  v.record(
    v.string(),
    between(0.01, 1e6, 'a number of points above 0'),
    'names, each with its points, such as "style: 4"',
  ),
  v.description('What a person marks in a regrade: the name of each item, and its points.'),
)
const PERCENTAGE = 'a percentage from 0 to 100'
export const lateRule = v.strictObject(
  {
    'per-day': between(0, 100, PERCENTAGE),
    'grace-minutes': v.optional(between(0, 1e6, 'a number of minutes, with no unit')),
    most: v.optional(between(0, 100, PERCENTAGE)),
  },
  'settings such as "per-day: 10"',
)
const late = v.pipe(
  lateRule,
  v.description('In a regrade, the percentage of the earned points that each started day of lateness costs.'),
)

export const moduleSettings = v.partial(
  v.strictObject({ manual, late }, 'settings such as "manual: {style: 4}"'),
)

export const fileSettings = v.partial(
  v.strictObject(
    {
      points,
      timeout,
      memory,
      isolation,
      tests,
      'failing-cells': failingCells,
      'missing-names': missingNames,
    },
    'settings such as "points: 10"',
  ),
)

export const configSchema = v.strictObject(
  {
    version: v.optional(v.literal(1, '1; a higher version needs a newer grader')),
    timeout: v.optional(timeout),
    memory: v.optional(memory),
    isolation: v.optional(isolation),
    'failing-cells': v.optional(failingCells),
    'missing-names': v.optional(missingNames),
    private: v.optional(
      v.pipe(
        patterns,
        v.description("Helpers and data that the student's code must not read, as in .gitignore."),
      ),
    ),
    helpers: v.optional(
      v.pipe(patterns, v.description("For pytest: the files of which the tests get the teacher's copy.")),
    ),
    coursework: v.optional(
      v.pipe(patterns, v.description("For pytest: the files of which the tests get the student's copy.")),
    ),
    'download-hosts': v.optional(
      v.pipe(
        v.array(v.pipe(v.string(HOST), v.regex(/^[\w.-]+(:\d+)?$/, HOST)), 'a list of host names'),
        v.description("Hosts that download() may reach after the student's code has been loaded."),
      ),
    ),
    manual: v.optional(manual),
    late: v.optional(late),
    modules: v.optional(
      v.pipe(
        v.record(v.string(), moduleSettings, 'folders of tests, each with its settings'),
        v.description('`manual` and `late` for one folder of tests, in place of those at the top.'),
      ),
    ),
    files: v.optional(
      v.pipe(
        v.record(v.string(), fileSettings, 'file names, each with its settings'),
        v.description(
          'Settings by the name of the student file: hello.py, module/hello.py, folder/, or ./ for all.',
        ),
      ),
    ),
  },
  'settings such as "timeout: 10"',
)

/** An error in one setting. `keys` is its path, such as ['files', 'hello.py', 'points']. */
export interface Mistake {
  keys: string[]
  message: string
}

export type IsolationMode = (typeof ISOLATION_MODES)[number]
export type Config = v.InferOutput<typeof configSchema>
export type FileSettings = v.InferOutput<typeof fileSettings>
