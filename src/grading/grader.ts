// The pipeline that every entry uses: a suite and a submission in, results out.
import { join } from 'node:path'
import type { Host } from '../common/host'
import { VERSION } from '../common/version'
import type { FileRun } from '../runner/file-run'
import type { Sandbox } from '../runner/sandbox'
import type { Interpreter } from '../runner/worker'
import { formatOf } from '../suite/formats/all'
import { settingsFor } from '../suite/settings'
import { Stage } from '../suite/stage'
import { SOLUTIONS, type Suite } from '../suite/suite'
import { fileStem, type Submission } from '../submission/submission'
import { gatherEvidence, type Rerun } from './confirmation/confirm'
import { FileResultBuilder, untestedFile } from './file-result'
import { findGradedFile } from './graded-file'
import { Isolator, refusal, stageOf } from './isolation'
import { Jobs, placeOfRun } from './jobs'
import { SubmissionWithPackages } from './packages'
import { testedStems, whyUntested, type Task } from './plan'
import { computeTotals, type FileResult, type Results, type TestResult } from './results'
import { startRuntime, type Runtime, type RuntimeSettings } from './runtime'
import { seedFor } from './seed'
import type { ResultOptions } from './test-results'
import { findUnusedCopies } from './unused-copies'

export interface EngineSettings extends RuntimeSettings {
  /** Folders that code under test must not read, even if they lie among system files. */
  secret: string[]
}

interface Listener {
  /** The next results of the file at `index`, as they come. */
  onTests?: (index: number, name: string, tests: TestResult[]) => void
  onFile?: (index: number, file: FileResult) => void
}

/** The folders that are not the student's work, should they lie inside it. */
export function foreignFolders(suite: Suite): string[] {
  return [suite.root, suite.testsFolder, join(suite.root, SOLUTIONS)]
}

export function submissionAt(folder: string, suite: Suite): Submission {
  return new SubmissionWithPackages(folder, foreignFolders(suite), suite.tests)
}

export class Grader {
  readonly interpreter: Interpreter
  readonly isolator: Isolator
  private readonly coursework: Set<string>

  private constructor(
    readonly suite: Suite,
    readonly runtime: Runtime,
    private readonly jobs: Jobs,
    private readonly stage?: Stage,
  ) {
    this.interpreter = runtime.interpreter
    this.isolator = new Isolator(suite, runtime.pool, runtime.hasOwnPackages, stage)
    this.coursework = testedStems(suite)
  }

  static async open(suite: Suite, settings: EngineSettings, host: Host): Promise<Grader> {
    const runtime = await startRuntime(suite, settings, host)
    const needsStage = suite.tests.some((test) => formatOf(test).importsStudentsWork)
    const stage = needsStage ? new Stage(suite, settings.secret) : undefined
    return new Grader(suite, runtime, new Jobs(suite, runtime, host, settings.secret, stage), stage)
  }

  get sandbox(): Pick<Sandbox, 'record' | 'notices'> {
    return this.runtime.sandbox
  }

  async close(): Promise<void> {
    await this.runtime.pool.close()
    this.stage?.remove()
  }

  async grade(
    submission: Submission,
    tasks: Task[],
    options: ResultOptions,
    listener: Listener = {},
  ): Promise<Results> {
    const files = await Promise.all(
      tasks.map(async (task, index) => {
        const file = await this.gradeFile(submission, task, options, listener.onTests?.bind(null, index))
        listener.onFile?.(index, file)
        return file
      }),
    )
    return this.buildResults(files)
  }

  private buildResults(files: FileResult[]): Results {
    const { sandbox } = this
    return {
      version: 1,
      ...computeTotals(files),
      grader: VERSION,
      python: this.interpreter.version,
      tests: this.suite.provenance,
      sandbox: sandbox.record,
      notices: [...sandbox.notices],
      files,
    }
  }

  private async gradeFile(
    submission: Submission,
    task: Task,
    options: ResultOptions,
    onTests?: (name: string, tests: TestResult[]) => void,
  ): Promise<FileResult> {
    const { suite, jobs } = this
    const { wanted, test, signal } = task
    if (!test) return untestedFile(`${fileStem(wanted)}.py`, whyUntested(suite, wanted))

    const [isolation, file] = await Promise.all([
      this.isolator.decide(test, task.isolation),
      findGradedFile(submission, wanted, test, suite, this.coursework, stageOf(test, this.stage)),
    ])
    const result = new FileResultBuilder(file, isolation, options, settingsFor(suite, test).points)
    result.unusedCopies = findUnusedCopies(suite, test, submission, placeOfRun(file, isolation))
    const canRun = file.program && !file.program.defect?.isFatal && !refusal(isolation)
    if (!canRun) return result.finish({ dryRun: await jobs.dryRun(test, isolation) })

    if (formatOf(test).takesWeightsFromDryRun) result.takeWeightsFrom(await jobs.dryRun(test, isolation))
    const seed = task.seed ?? seedFor(test.path, file.ownCode)
    const onOutcome = (run: FileRun): void => onTests?.(file.name, result.newTests(run))
    const run = await jobs.run(submission, file, isolation, { ...options, seed, signal, onOutcome })
    // A dry run shows whether the test file gets going without this submission, and which tests it has.
    const phase = run.abort?.phase ?? (run.tests?.length === 0 ? 'load' : 'tests')
    const dryRun = phase === 'tests' ? undefined : await jobs.dryRun(test, isolation, phase !== 'load')
    const rerun: Rerun = (how, changes) =>
      jobs.run(submission, file, how, { ...options, seed, signal, ...changes })
    const evidence = run.observations.isExact
      ? undefined
      : await gatherEvidence(run, isolation, rerun, { testPath: test.path, seed, signal })
    return result.finish({ run, dryRun, seed, evidence })
  }
}
