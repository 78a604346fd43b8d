// `checkpy-teach verify`: try a test repo before students meet it.
import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, posix, resolve } from 'node:path'
import { forEachAtMost } from '../common/collections'
import { EXIT, SetupError } from '../common/errors'
import { isFolder, removeFolder } from '../common/files'
import type { Host } from '../common/host'
import { count, indent, oneLine } from '../common/text'
import { Grader, submissionAt } from '../grading/grader'
import { parseCount } from '../grading/options'
import { checkTested, plan, refuseAmbiguity, testsIn } from '../grading/plan'
import { hasFailed, totalsOf, type FileResult } from '../grading/results'
import { NOT_A_STUDENT_FAULT } from '../grading/test-results'
import { scoreOf } from '../report/phrases'
import { obtainSuite } from '../source/obtain'
import { parseSpec } from '../source/spec'
import { nameInRepo, SOLUTIONS, type TestFile } from '../source/suite'
import type { Submission } from '../submission/submission'
import { accessOf, ENGINE, engineOf, readCommand, say } from './options'
import { shippingWarnings } from './shipping'

const OPTIONS = { ...ENGINE, solutions: { type: 'string' }, repeat: { type: 'string' } } as const

interface Findings {
  problems: string[]
  warnings: string[]
  score?: string
}

export async function verify(host: Host, args: string[]): Promise<number> {
  const { values, folder, selection } = readCommand(args, OPTIONS)
  const repeat = parseCount('--repeat', values.repeat ?? '3', 1)
  const suite = await obtainSuite(
    parseSpec(values.tests ?? folder ?? '.', host, true),
    accessOf(host, values['gh-auth']),
  )
  const solutionsFolder = values.solutions ? resolve(host.cwd, values.solutions) : join(suite.root, SOLUTIONS)
  if (values.solutions && !isFolder(solutionsFolder))
    throw new SetupError(`There is no folder ${solutionsFolder} with model solutions.`)
  const solutions = isFolder(solutionsFolder) ? submissionAt(solutionsFolder, suite) : undefined
  const chosen = checkTested(
    suite,
    plan(suite, selection, () => false, selection.files.length > 0 ? refuseAmbiguity : () => undefined),
  )
  const tests =
    selection.files.length > 0 ? chosen.flatMap(({ test }) => test ?? []) : testsIn(suite, selection.module)

  const engine = engineOf(values, [solutionsFolder], host)
  const verifier = new Verifier(await Grader.open(suite, engine, host), solutions, repeat)
  const findings: Findings[] = []
  let shown = 0
  await forEachAtMost(engine.jobs, tests, async (test, index) => {
    findings[index] = await verifier.check(test)
    for (let next = findings[shown]; next; next = findings[++shown]) {
      say(host, linesOf(nameInRepo(suite, tests[shown]?.path ?? ''), next))
    }
  })

  const shipping = shippingWarnings(suite, solutions)
  for (const warning of shipping) say(host, `Warning: ${warning}`)
  const problems = findings.flatMap((each) => each.problems).length
  const warnings = findings.flatMap((each) => each.warnings).length + shipping.length
  say(
    host,
    `\nChecked ${count(tests.length, 'test file')}: ${count(problems, 'problem')}, ${count(warnings, 'warning')}.`,
  )
  return problems > 0 ? EXIT.belowMinimum : EXIT.graded
}

function linesOf(name: string, { problems, warnings, score }: Findings): string {
  const face = problems.length > 0 ? ':(' : warnings.length > 0 ? ':|' : ':)'
  const details = [...problems, ...warnings.map((warning) => `Warning: ${warning}`)]
  return [
    `${face} ${name}${score ? ` (model solution: ${score})` : ''}`,
    ...details.map((detail) => indent(detail, '   ')),
  ].join('\n')
}

function faultsOf({ status, problem, tests }: FileResult): string[] {
  const messages = problem
    ? [problem.message]
    : tests.filter((test) => test.status === 'error').map(({ message }) => message)
  return status === 'error'
    ? [...new Set(messages)].map((message) => message.replace(NOT_A_STUDENT_FAULT, '').trimEnd())
    : []
}

class Verifier {
  constructor(
    private readonly grader: Grader,
    private readonly solutions: Submission | undefined,
    private readonly repeat: number,
  ) {}

  private async run(submission: Submission, wanted: string, test: TestFile): Promise<FileResult> {
    const { files } = await this.grader.grade(submission, [{ wanted, test }], {
      outputLimit: 1,
      withTracebacks: false,
    })
    return files[0] as FileResult
  }

  private async runEmpty(test: TestFile): Promise<FileResult> {
    const folder = mkdtempSync(join(tmpdir(), 'checkpy-empty-'))
    try {
      writeFileSync(join(folder, `${test.stem}.py`), '')
      return await this.run(submissionAt(folder, this.grader.suite), test.stem, test)
    } finally {
      removeFolder(folder)
    }
  }

  async check(test: TestFile): Promise<Findings> {
    const empty = await this.runEmpty(test)
    const findings: Findings = { problems: faultsOf(empty), warnings: [] }
    if (findings.problems.length > 0) return findings
    if (totalsOf([empty]).percent === 100)
      findings.problems.push(`An empty file gets full points (${scoreOf(empty)}).`)

    const { solutions } = this
    const wanted = [posix.join(test.module, test.stem), test.stem].find(
      (name) => solutions && 'file' in solutions.find(name),
    )
    if (!solutions || !wanted) {
      findings.warnings.push(
        `There is no model solution: add ${posix.join(SOLUTIONS, test.module, test.stem)}.py.`,
      )
      return findings
    }
    const runs: FileResult[] = []
    while (runs.length < this.repeat) runs.push(await this.run(solutions, wanted, test))
    const found = judgeSolution(runs as [FileResult], empty)
    return { ...found, problems: [...findings.problems, ...found.problems] }
  }
}

function judgeSolution(runs: [FileResult, ...FileResult[]], empty: FileResult): Findings {
  const worst = runs.reduce((one, other) => (other.points < one.points ? other : one))
  const findings: Findings = { problems: faultsOf(worst), warnings: [], score: scoreOf(worst) }
  if (findings.problems.length > 0) return findings
  if (totalsOf([worst]).percent < 100) {
    const failures = worst.tests
      .filter(hasFailed)
      .map(({ description, message }) => `"${oneLine(description)}"\n${indent(message, '  ')}`)
    findings.problems.push(
      ['The model solution does not get full points.', worst.problem?.message ?? [], failures]
        .flat()
        .join('\n'),
    )
  }
  if (worst.maxPoints !== empty.maxPoints) {
    findings.problems.push(
      `The maximum depends on the submission: ${worst.maxPoints} for the model solution, ${empty.maxPoints} for an empty file.`,
    )
  }
  worst.tests.forEach(({ description }, index) => {
    const tries = runs.flatMap(({ tests }) => tests[index] ?? [])
    const statuses = tries.map(({ status }) => status)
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
