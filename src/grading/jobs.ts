// Describe to the runner what to run: a test file on a student's file, or its dry run.
import { writeFileSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import { join } from 'node:path'
import { tryRealPath } from '../common/files'
import type { Host } from '../common/host'
import { FileRun, type FileJob } from '../runner/file-run'
import { DEFAULT_MEMORY_MEGABYTES, DEFAULT_SECONDS, limitsWith } from '../runner/limits'
import type { Downloads } from '../suite/downloads'
import { formatOf } from '../suite/formats/all'
import { settingsFor } from '../suite/settings'
import { readableFolders, SOLUTIONS, type Suite, type TestFile } from '../suite/suite'
import type { Submission } from '../submission/submission'
import type { GradedFile } from './graded-file'
import type { Isolation } from './isolation'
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
    const unit = { path: context.path, packageFolder: packageFolder(context.path, file.stem) }
    const job = this.describe(test, isolation, (into) => submission.copyTo(into, context.programs), {
      folder: formatOf(test).importRoot(unit, isolation.imports),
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
      const writeEmptyFile = (into: string): void => writeFileSync(join(into, `${test.stem}.py`), '')
      const job = this.describe(test, isolation, writeEmptyFile, {
        isDryRun: true,
        triesHooks,
        isolation: 'shared',
      })
      dryRun = new FileRun(job, this.runtime.pool, this.runtime.sandbox).complete()
      this.dryRuns.set(key, dryRun)
    }
    return dryRun
  }

  private describe(
    test: TestFile,
    isolation: Isolation,
    copySubmission: FileJob['copySubmission'],
    overrides: Partial<FileJob['python']>,
  ): FileJob {
    const { timeout = DEFAULT_SECONDS, memory = DEFAULT_MEMORY_MEGABYTES } = settingsFor(this.suite, test)
    return {
      ...this.access,
      python: {
        ...isolation.job,
        file: `${test.stem}.py`,
        folder: '.',
        programs: [],
        notebook: null,
        skipsMissingNames: settingsFor(this.suite, test)['missing-names'] === 'skip',
        test: test.path,
        packages: this.runtime.formatPackages,
        testsRoot: this.suite.testsFolder,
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
