// Decide whether a test file and the student's code each get a process of their own. This follows
// from the teacher's files alone, so that no submission can switch it off.
import { oneLine } from '../common/text'
import { explainSharing } from '../feedback/wording/teacher/sharing'
import type { Pool } from '../runner/pool'
import type { Inspection, Job } from '../runner/requests'
import type { IsolationMode } from '../suite/config'
import { findPrivateFiles, type Privacy } from '../suite/privacy'
import { formatOf } from '../suite/formats/all'
import { settingsFor } from '../suite/settings'
import type { Stage } from '../suite/stage'
import { nameInRepo, type Suite, type TestFile } from '../suite/suite'

export interface Isolation {
  mode: IsolationMode
  job: Pick<
    Job,
    | 'isolation'
    | 'compiled'
    | 'hidden'
    | 'commonHelpers'
    | 'measuresTime'
    | 'runsCodeItself'
    | 'preload'
    | 'format'
  >
  /** All that the tests import, by full name. */
  imports: string[]
  /** For each line that needs a shared process: where it is, and what to write instead. */
  reasons: string[]
}

const MAX_SHOWN_REASONS = 3
/** With these, the tests run the student's code by themselves, and Python cannot announce when they do. */
const RUNS_CODE_ITSELF = ['evaluates', 'runsCode', 'doctest', 'unpickles']

const NOTHING_FOUND: Inspection = {
  names: [],
  sharingReasons: [],
  imports: [],
  commonHelpers: [],
  measuresTime: false,
}

/** The copy that a test file runs from, if its format runs from one. */
export function stageOf(test: TestFile, stage?: Stage): Stage | undefined {
  return formatOf(test).importsStudentsWork ? stage : undefined
}

/** Where Python finds a test file and its helpers. */
export function testPaths(suite: Suite, test: TestFile, stage?: Stage): Pick<Job, 'test' | 'testsRoot'> {
  const copy = stageOf(test, stage)
  return { test: copy?.path(test.path) ?? test.path, testsRoot: copy?.top ?? suite.testsFolder }
}

export class Isolator {
  readonly privacy: Promise<Privacy>
  private readonly inspections = new Map<TestFile, Promise<Inspection & { compiled: string }>>()

  constructor(
    private readonly suite: Suite,
    private readonly pool: Pool,
    /** Whether the interpreter has the packages of the suite's requirements.txt, and no others. */
    private readonly hasOwnPackages: boolean,
    private readonly stage?: Stage,
  ) {
    this.privacy = findPrivateFiles(suite)
  }

  /** `mode` overrules checkpy.yml. */
  async decide(test: TestFile, mode = settingsFor(this.suite, test).isolation ?? 'auto'): Promise<Isolation> {
    const inspecting = this.inspections.get(test) ?? this.inspect(test)
    this.inspections.set(test, inspecting)
    const original = (path: string): string => this.stage?.withOriginalPaths(path) ?? path
    const { names, sharingReasons: allReasons, imports, ...found } = await inspecting
    // A test may use such a library for itself alone. If not, it meets a limit, and is unconfirmed.
    const sharingReasons = allReasons.filter(({ kind }) => mode !== 'required' || kind !== 'library')
    const isSeparate = mode === 'required' || (mode === 'auto' && sharingReasons.length === 0)
    return {
      mode,
      imports,
      reasons: sharingReasons.map((each) =>
        explainSharing(each, nameInRepo(this.suite, original(each.at[0]))),
      ),
      job: {
        ...found,
        preload: names,
        ...this.formatFields(test, imports),
        isolation: isSeparate ? 'separate' : 'shared',
        hidden: isSeparate ? await this.hidden(test) : [],
        runsCodeItself: sharingReasons.some(({ kind }) => RUNS_CODE_ITSELF.includes(kind)),
      },
    }
  }

  /** For the teacher, before a class is graded with these tests. */
  async warnings(tests: TestFile[]): Promise<string[]> {
    const shared = tests.map(async (test) =>
      sharingWarning(nameInRepo(this.suite, test.path), await this.decide(test)),
    )
    const { unmatched } = await this.privacy
    return [...(await Promise.all(shared)).flat(), ...unmatched.map(unmatchedWarning)]
  }

  private formatFields(test: TestFile, imports: string[]): Pick<Job, 'format'> {
    const { suite, stage, hasOwnPackages } = this
    const fields = stage && formatOf(test).jobFields?.(test, { suite, stage, imports, hasOwnPackages })
    return { ...fields, format: test.format }
  }

  private async hidden(test: TestFile): Promise<string[]> {
    const { hidden } = await this.privacy
    const stage = stageOf(test, this.stage)
    return stage ? [...hidden, ...hidden.map(stage.path)] : hidden
  }

  private async inspect(test: TestFile): Promise<Inspection & { compiled: string }> {
    const hidden = await this.hidden(test)
    return this.pool.use(async (worker) => {
      const request = {
        ...testPaths(this.suite, test, this.stage),
        hidden,
        compiled: worker.newPath(),
        ...this.formatFields(test, []),
      }
      return { ...((await worker.inspect(request)) ?? NOTHING_FOUND), compiled: request.compiled }
    })
  }
}

export function unmatchedWarning(pattern: string): string {
  return `checkpy.yml: "${oneLine(pattern)}" under private matches no file in the tests or their data, so it hides nothing.`
}

/** Why `isolation: required` cannot grade this file, if it cannot. */
export function refusal({ mode, reasons }: Isolation): string | undefined {
  if (mode !== 'required' || reasons.length === 0) return undefined
  return [
    "checkpy.yml has `isolation: required`, but these tests work only in the same process as the student's code.",
    ...reasons,
  ].join('\n')
}

/** What a teacher should know of a file that `auto` could not isolate. */
export function sharingWarning(name: string, { mode, reasons }: Isolation): string[] {
  if (mode !== 'auto' || reasons.length === 0) return []
  const risk = `${name} shares its process with the student's code, which can then read all tests and forge its own grade.`
  const shown =
    reasons.length > MAX_SHOWN_REASONS
      ? [...reasons.slice(0, MAX_SHOWN_REASONS), 'There are more such lines.']
      : reasons
  return [[risk, ...shown].join('\n')]
}
