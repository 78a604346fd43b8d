// Describe to the runner what to run: a test file on a student's file, or its dry run.
import { mkdirSync, writeFileSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import { join } from 'node:path'
import { tryRealPath } from '../common/files'
import type { Host } from '../common/host'
import { FileRun, type FileJob } from '../runner/file-run'
import { DEFAULT_MEMORY_MEGABYTES, DEFAULT_SECONDS, limitsWith } from '../runner/limits'
import type { Downloads } from '../suite/downloads'
import { formatOf } from '../suite/formats/all'
import type { RunPlace } from '../suite/formats/test-format'
import { settingsFor } from '../suite/settings'
import type { Stage } from '../suite/stage'
import { readableFolders, SOLUTIONS, type Suite, type TestFile } from '../suite/suite'
import type { Submission } from '../submission/submission'
import type { GradedFile } from './graded-file'
import { stageOf, testPaths, type Isolation } from './isolation'
import { packageFolder } from './packages'
import type { Runtime } from './runtime'
import type { ResultOptions } from './test-results'

export interface RunOptions
  extends
    Pick<ResultOptions, 'outputLimit' | 'saveFigure'>,
    Pick<FileJob, 'signal' | 'control' | 'stretch' | 'known'> {
  seed: number
  isSecondOpinion?: boolean
  /** Called each time that a test has its outcome. */
  onOutcome?: (run: FileRun) => void
}

const MAX_OUTPUT = 1_000_000
// Python keeps more output than is shown, since taking out the scratch folder's path shortens it.
const OUTPUT_FACTOR = 4
const OUTPUT_EXTRA = 4000

export function placeOfRun({ test, context: { path }, stem }: GradedFile, { imports }: Isolation): RunPlace {
  return formatOf(test).placeRun({ path, packageFolder: packageFolder(path, stem) }, test, imports)
}

export class Jobs {
  private readonly dryRuns = new Map<string, Promise<FileRun>>()
  private readonly access: Pick<FileJob, 'readable' | 'secret'>
  private downloads?: Promise<Downloads>

  /** `secret` has more folders that the code under test must not read. */
  constructor(
    private readonly suite: Suite,
    private readonly runtime: Runtime,
    private readonly host: Host,
    secret: string[],
    private readonly stage?: Stage,
  ) {
    const teachers = [suite.root, suite.testsFolder].flatMap((folder) => [
      folder,
      join(folder, SOLUTIONS),
      join(folder, '.git'),
    ])
    const secrets = [...secret, ...teachers, homedir(), tmpdir(), host.env.RUNNER_TEMP ?? tmpdir()]
    this.access = {
      readable: readableFolders(suite),
      secret: secrets.flatMap((path) => tryRealPath(path) ?? []),
    }
  }

  run(submission: Submission, file: GradedFile, isolation: Isolation, options: RunOptions): Promise<FileRun> {
    const { test, context, program } = file
    const skipsFailingCells = settingsFor(this.suite, test)['failing-cells'] === 'skip'
    const place = placeOfRun(file, isolation)
    const copySubmission = (into: string): void => {
      submission.copyTo(into, context.programs)
      this.layOver(join(into, place.root), test, isolation)
    }
    const job = this.describe(test, isolation, copySubmission, {
      ...place,
      programs: [...context.programs.keys()],
      notebook: program?.cells ? { cells: program.cells, skipsFailingCells } : null,
      preload: [...isolation.job.preload, ...file.imports],
      seed: options.seed,
      isSecondOpinion: options.isSecondOpinion ?? false,
      keptOutput: Math.min(MAX_OUTPUT, OUTPUT_FACTOR * (options.outputLimit || Infinity) + OUTPUT_EXTRA),
      keepFigures: options.saveFigure !== undefined,
    })
    const { pool, sandbox } = this.runtime
    const { signal, control, stretch, known } = options
    const run: FileRun = new FileRun({ ...job, signal, control, stretch, known }, pool, sandbox, () =>
      options.onOutcome?.(run),
    )
    return run.complete()
  }

  /**
   * Loads a test file with a stand-in for the submission, and lists its tests, so that the maximum
   * never depends on what was handed in. It runs once for all students. With `triesHooks`, it also
   * shows whether the hooks get through without any submission.
   */
  dryRun(test: TestFile, isolation: Isolation, triesHooks = false): Promise<FileRun> {
    const key = JSON.stringify([test, triesHooks])
    let dryRun = this.dryRuns.get(key)
    if (!dryRun) {
      const workingFolder = test.work?.workingFolder ?? '.'
      const writeEmptyFile = (into: string): void => {
        writeFileSync(join(into, `${test.stem}.py`), '')
        this.layOver(into, test, isolation)
        mkdirSync(join(into, workingFolder), { recursive: true })
      }
      const job = this.describe(test, isolation, writeEmptyFile, {
        isDryRun: true,
        triesHooks,
        isolation: 'shared',
        workingFolder,
      })
      dryRun = new FileRun(job, this.runtime.pool, this.runtime.sandbox).complete()
      this.dryRuns.set(key, dryRun)
    }
    return dryRun
  }

  /** Puts the teacher's data among the student's files, each at its own path. */
  private layOver(root: string, { work }: TestFile, { job }: Isolation): void {
    for (const original of work?.overlay ?? []) this.stage?.copyData(original, root, job.hidden)
  }

  private describe(
    test: TestFile,
    isolation: Isolation,
    copySubmission: FileJob['copySubmission'],
    overrides: Partial<FileJob['python']>,
  ): FileJob {
    const { timeout = DEFAULT_SECONDS, memory = DEFAULT_MEMORY_MEGABYTES } = settingsFor(this.suite, test)
    const stage = stageOf(test, this.stage)
    const [, ...data] = this.access.readable
    return {
      ...this.access,
      ...(stage && { readable: [stage.folder, ...data] }),
      python: {
        ...isolation.job,
        file: `${test.stem}.py`,
        folder: '.',
        root: '.',
        workingFolder: '.',
        programs: [],
        notebook: null,
        skipsMissingNames: settingsFor(this.suite, test)['missing-names'] === 'skip',
        ...testPaths(this.suite, test, this.stage),
        packages: this.runtime.formatPackages,
        data: join(this.suite.root, 'data'),
        seconds: timeout,
        seed: 0,
        keepFigures: false,
        keptOutput: 0,
        isDryRun: false,
        triesHooks: false,
        isSecondOpinion: false,
        ...overrides,
      },
      limits: limitsWith(memory),
      copySubmission,
      download: async (url, hasStudentCodeRun) => {
        this.downloads ??= import('../suite/downloads').then(
          ({ Downloads }) => new Downloads(this.suite, this.host),
        )
        return (await this.downloads).get(url, hasStudentCodeRun)
      },
    }
  }
}
