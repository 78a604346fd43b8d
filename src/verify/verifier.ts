// Try one test file on an empty file and on the model solution, and say what is wrong with it.
import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, posix } from 'node:path'
import { removeFolder } from '../common/files'
import { formatList, oneLine } from '../common/text'
import { submissionAt, type Grader } from '../grading/grader'
import { sharingWarning, type Isolation } from '../grading/isolation'
import type { Task } from '../grading/plan'
import { hasFailed, computeTotals, earnsEverything, type FileResult } from '../grading/results'
import { TeachersView } from '../grading/teachers-view'
import { NOT_A_STUDENT_FAULT } from '../grading/outcomes'
import { formatScore } from '../report/phrases'
import { settingsFor } from '../suite/settings'
import { nameInRepo, SOLUTIONS, unitName, type TestFile } from '../suite/suite'
import { followImports, type Program } from '../submission/program'
import { toPythonPath, type Submission } from '../submission/submission'
import { explainLostPoints, explainUnconfirmed } from './solution-failure'
import { explainFlaws } from './flaws'
import type { PlainRunner } from './plain-run'
import { findSolution, writeEmptyWork } from './samples'
import type { PythonAnalyser } from './python-analyser'
import type { ModelSolution } from './variants'

const [MIN_SEEDS, MAX_SEEDS, SECONDS_FOR_SEEDS] = [10, 100, 20]
/** A few tests may rightly pass on empty files, such as one that checks that nothing is printed. */
const MOST_PERCENT_FOR_NOTHING = 25

export interface Findings {
  problems: string[]
  warnings: string[]
  score?: string
  /** Facts that call for nothing. */
  remarks?: string[]
  /** Set if wrong variants of the model solution are worth trying. */
  model?: ModelSolution
}

function listTestFaults({ status, problem, tests }: FileResult): string[] {
  const messages = problem
    ? [problem.message]
    : tests.filter((test) => test.status === 'error').map(({ message }) => message)
  return status === 'error'
    ? [...new Set(messages)].map((message) => message.replace(NOT_A_STUDENT_FAULT, '').trimEnd())
    : []
}

function explainFreePoints(empty: FileResult): string[] {
  if (computeTotals([empty]).percent <= MOST_PERCENT_FOR_NOTHING) return []
  const passed = empty.tests
    .filter(({ points }) => points > 0)
    .map(({ description }) => `"${oneLine(description)}"`)
  return [
    `Empty files get ${formatScore(empty)}, from ${formatList(passed, 'and', 4)}. If those test a file that is listed as yours, put it under \`coursework\` in checkpy.yml.`,
  ]
}

function modelName({ module, stem, work }: TestFile): string {
  if (work?.kind === 'submission') return `one in ${SOLUTIONS}/`
  return posix.join(
    SOLUTIONS,
    (work?.isInRepo && work.place) || posix.join(module, unitName(stem, work?.kind)),
  )
}

/** Checks one test file. */
export class Verifier {
  private readonly view = new TeachersView()

  constructor(
    private readonly grader: Grader,
    private readonly python: PythonAnalyser,
    private readonly plain: PlainRunner,
    private readonly solutions: Submission | undefined,
    private readonly repeat: number,
  ) {}

  private async run(submission: Submission, task: Task): Promise<FileResult> {
    const { files } = await this.grader.grade(submission, [task], {
      outputLimit: 1,
      withTracebacks: false,
      teacher: this.view,
    })
    return this.view.reveal(files[0] as FileResult)
  }

  private async runEmpty(test: TestFile): Promise<FileResult> {
    const folder = mkdtempSync(join(tmpdir(), 'checkpy-empty-'))
    try {
      writeEmptyWork(folder, test)
      return await this.run(submissionAt(folder, this.grader.suite), { wanted: test.stem, test })
    } finally {
      removeFolder(folder)
    }
  }

  async check(test: TestFile): Promise<Findings> {
    const [found, inText] = await Promise.all([this.checkByRunning(test), this.python.findFlaws(test)])
    const { suite } = this.grader
    const hasChosen = settingsFor(suite, test)['missing-names'] !== undefined
    const open = inText.filter(({ kind }) => kind !== 'importsSeveral' || !hasChosen)
    const flaws = explainFlaws([...open, ...this.view.flaws], (path) => nameInRepo(suite, path))
    return {
      ...found,
      problems: [...flaws.problems, ...found.problems],
      warnings: [...flaws.warnings, ...found.warnings],
    }
  }

  private async checkByRunning(test: TestFile): Promise<Findings> {
    const empty = await this.runEmpty(test)
    const findings: Findings = { problems: listTestFaults(empty), warnings: [] }
    if (findings.problems.length > 0) return findings
    const isolation = await this.grader.isolator.decide(test)
    findings.warnings.push(...sharingWarning('This test file', isolation))
    if (this.view.hasSecrets && isolation.job.isolation === 'shared')
      findings.warnings.push(
        "In a shared process, the student's code can read the secret tests and print them.",
      )
    const isLenient = computeTotals([empty]).percent === 100
    if (isLenient) findings.problems.push(`An empty file gets full points (${formatScore(empty)}).`)
    else if (test.work) findings.warnings.push(...explainFreePoints(empty))

    const solution = findSolution(this.grader.suite, test, this.solutions)
    const lacksModel = `There is no model solution: add ${modelName(test)}.`
    if (!solution) return { ...findings, warnings: [...findings.warnings, lacksModel] }
    const { submission: solutions, wanted } = solution
    const began = performance.now()
    const runs = [await this.run(solutions, { wanted, test })] as [FileResult, ...FileResult[]]
    const isStarterCode = solution.mayBeStarterCode && computeTotals(runs).percent < 100
    while (!isStarterCode && runs.length < this.repeat) runs.push(await this.run(solutions, { wanted, test }))
    const seconds = (performance.now() - began) / 1000 / runs.length
    const plain = await this.plain.compare(test, solution, runs[0], seconds)
    findings.problems.push(...plain.problems)
    findings.warnings.push(...plain.warnings)
    findings.remarks = plain.summary ? [plain.summary] : []
    if (isStarterCode) {
      findings.problems.push(...listTestFaults(runs[0]))
      if (findings.problems.length === 0)
        findings.warnings.push(`${lacksModel} The repo's own copy gets only ${formatScore(runs[0])}.`)
      return findings
    }
    const found = checkSolutionRuns(runs, empty, this.view)
    const isRandom = await this.mayBeRandom(solutions, wanted, isolation)
    const unlucky = isRandom ? await this.trySeeds(solutions, { wanted, test }, runs[0]) : []
    // A test that fails only now and then is reported as flaky.
    const best = runs.reduce((one, other) => (other.points > one.points ? other : one))
    const needsSharing =
      isolation.job.isolation === 'separate' ? await this.tryShared(solutions, { wanted, test }, best) : []
    const isOffByChoice = isolation.mode === 'off' && isolation.reasons.length === 0
    const needlessRisk = isOffByChoice ? await this.tryIsolated(solutions, { wanted, test }, best) : []
    const isSound = !isLenient && found.problems.length + unlucky.length === 0
    return {
      ...found,
      remarks: findings.remarks,
      model: isSound ? { solutions, task: { wanted, test, seed: runs[0]?.seed }, seconds } : undefined,
      problems: [...findings.problems, ...needsSharing, ...unlucky, ...found.problems],
      warnings: [...findings.warnings, ...needlessRisk, ...found.warnings],
    }
  }

  private async mayBeRandom(solutions: Submission, wanted: string, { job }: Isolation): Promise<boolean> {
    const search = solutions.find(wanted)
    const programs = 'file' in search ? await solutions.programsFor(search.file) : new Map<string, Program>()
    const { names } = followImports(toPythonPath('file' in search ? search.file.path : wanted), programs)
    return [...job.preload, ...names].some((name) =>
      /^(random|numpy|pandas|scipy|sklearn|networkx)$/.test(name),
    )
  }

  /** Each student's file gives another seed, so the model solution must pass with all of them. */
  private async trySeeds(solutions: Submission, task: Task, first: FileResult): Promise<string[]> {
    const runs: FileResult[] = []
    const deadline = performance.now() + SECONDS_FOR_SEEDS * 1000
    const hasTime = (): boolean => runs.length < MIN_SEEDS || performance.now() < deadline
    for (let seed = 1; seed <= MAX_SEEDS && hasTime(); seed++)
      runs.push(await this.run(solutions, { ...task, seed }))
    return first.tests.flatMap((test, index) => {
      const failures = runs.filter(({ tests }) => tests[index] && hasFailed(tests[index])).length
      const isSteady = failures === 0 || (failures === runs.length && hasFailed(test))
      const said = `"${oneLine(test.description)}" is flaky: the model solution fails it with ${failures} of ${runs.length} seeds, and so would that share of right answers. Widen its tolerance, or have it call random.seed().`
      return isSteady || test.hint ? [] : [said]
    })
  }

  /** With `isolation: off`: a warning if the solution does not need that. */
  private async tryIsolated(solutions: Submission, task: Task, first: FileResult): Promise<string[]> {
    const { tests } = await this.run(solutions, { ...task, isolation: 'auto' })
    const isSame = tests.every(
      ({ status, unconfirmed }, at) => !unconfirmed && status === first.tests[at]?.status,
    )
    const warning =
      'With `isolation: off`, a student can forge the grade. The model solution gets the same verdicts without that line.'
    return isSame ? [warning] : []
  }

  /** A run with only plain data, or with `isolation: required`, gets no second opinion while it is graded. */
  private async tryShared(solutions: Submission, task: Task, first: FileResult): Promise<string[]> {
    const failed = first.tests.map((test) => hasFailed(test) && !test.unconfirmed)
    if (!failed.includes(true)) return []
    const { tests } = await this.run(solutions, { ...task, isolation: 'off' })
    return tests
      .filter(({ status }, at) => failed[at] && status === 'passed')
      .map(
        ({ description }) =>
          `"${oneLine(description)}" passes only when the student's code shares the tests' process. Have it check what that code returns, prints or writes, or set \`isolation: off\` for this file in checkpy.yml.`,
      )
  }
}

function checkSolutionRuns(
  runs: [FileResult, ...FileResult[]],
  empty: FileResult,
  view: TeachersView,
): Findings {
  const worst = runs.reduce((one, other) => (other.points < one.points ? other : one))
  const findings: Findings = { problems: listTestFaults(worst), warnings: [], score: formatScore(worst) }
  if (findings.problems.length > 0) return findings
  const noteFor = view.findNote.bind(view)
  const unconfirmed = explainUnconfirmed(worst, noteFor)
  const hasOtherFailures =
    unconfirmed.length === 0 || worst.tests.some((test) => hasFailed(test) && !test.unconfirmed && !test.hint)
  findings.problems.push(...unconfirmed)
  if (!earnsEverything([worst]) && hasOtherFailures) findings.problems.push(explainLostPoints(worst, noteFor))
  if (worst.maxPoints !== empty.maxPoints) {
    findings.problems.push(
      `The maximum depends on the submission: ${worst.maxPoints} for the model solution, ${empty.maxPoints} for an empty file.`,
    )
  }
  worst.tests.forEach(({ description }, index) => {
    const tries = runs.flatMap(({ tests }) => tests[index] ?? [])
    const statuses = tries.map(({ status, share }) => (share === undefined ? status : `a share of ${share}`))
    if (new Set(statuses).size > 1)
      findings.problems.push(
        `"${oneLine(description)}" is flaky. Repeated runs disagree: ${statuses.join(', ')}.`,
      )
    const slow = tries.find(
      ({ status, seconds, limitSeconds }) => status !== 'timeout' && seconds > limitSeconds / 2,
    )
    if (slow) {
      findings.warnings.push(
        `"${oneLine(description)}" used ${slow.seconds.toFixed(1)} of its ${slow.limitSeconds} seconds, which is over half. Raise its timeout, or a slower machine may fail it.`,
      )
    }
  })
  return findings
}
