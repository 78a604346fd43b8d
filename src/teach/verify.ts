// `checkpy-teach verify`: try a test repo before students meet it.
import { join, resolve } from 'node:path'
import { forEachConcurrently, sum } from '../common/collections'
import { EXIT, SetupError } from '../common/errors'
import { isFolder } from '../common/files'
import type { Host } from '../common/host'
import { say } from '../common/say'
import { count, indent } from '../common/text'
import { Grader, submissionAt } from '../grading/grader'
import { unmatchedWarning } from '../grading/isolation'
import { parseCount } from '../grading/options'
import { checkTested, plan, refuseAmbiguity, testsIn } from '../grading/plan'
import { explainGuesses, explainLeftOut } from '../grading/ungraded'
import { sandboxNotice } from '../report/phrases'
import { obtainSuite } from '../suite/obtain'
import { parseSpec } from '../suite/spec'
import { nameInRepo, SOLUTIONS } from '../suite/suite'
import { ENGINE, engineSettings, readCommand, teacherAccess } from './options'
import { Progress } from './progress'
import { describeUnit } from '../verify/describe-unit'
import { PlainRunner } from '../verify/plain-run'
import { PythonAnalyser } from '../verify/python-analyser'
import { releaseWarnings } from '../verify/release-warnings'
import {
  explainUnnoticed,
  generateVariants,
  gradeVariants,
  summariseVariants,
  type ModelSolution,
  type VariantSet,
} from '../verify/variants'
import { Verifier, type Findings } from '../verify/verifier'

const text = { type: 'string' } as const
const OPTIONS = { ...ENGINE, solutions: text, repeat: text, variants: text }

export async function verify(host: Host, args: string[]): Promise<number> {
  const { values, folder, selection } = readCommand(args, OPTIONS)
  const repeat = parseCount('--repeat', values.repeat ?? '3', 1)
  const seconds = parseCount('--variants', values.variants ?? '60', 0)
  const access = teacherAccess(host, values['gh-auth'])
  const suite = await obtainSuite(parseSpec(values.tests ?? folder ?? '.', host, true), access)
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

  const engine = engineSettings(values, [solutionsFolder], host)
  const grader = await Grader.open(suite, engine, host)
  const weakness = sandboxNotice(grader.sandbox.record)
  if (weakness && engine.sandbox !== 'off') access.warn(weakness)
  const python = new PythonAnalyser(grader, host)
  const plain = new PlainRunner(grader, host)
  const findings: Findings[] = []
  let shown = 0
  await forEachConcurrently(engine.jobs, tests, async (test, index) => {
    const found = await new Verifier(grader, python, plain, solutions, repeat).check(test)
    findings[index] = { ...found, remarks: [...describeUnit(suite, test), ...(found.remarks ?? [])] }
    for (let next = findings[shown]; next; next = findings[++shown]) {
      say(host, formatFindings(nameInRepo(suite, tests[shown]?.path ?? ''), next))
    }
  })

  const models = seconds > 0 ? findings.flatMap(({ model }) => model ?? []) : []
  const weak = await tryVariants(models, grader, python, { seconds, jobs: engine.jobs }, host)
  const ofRepo = [
    ...explainGuesses(suite, tests),
    ...explainLeftOut(suite),
    ...(await plain.findUnknownFiles()),
    ...releaseWarnings(suite, solutions),
  ]
  for (const warning of ofRepo) say(host, `Warning: ${warning}`)
  const { unmatched } = await grader.isolator.privacy
  for (const pattern of unmatched) say(host, `:( ${unmatchedWarning(pattern)}`)
  const problems = findings.flatMap((each) => each.problems).length + unmatched.length
  const warnings = findings.flatMap((each) => each.warnings).length + ofRepo.length + weak
  say(
    host,
    `\nChecked ${count(tests.flatMap(({ paths }) => paths).length, 'test file')}: ${count(problems, 'problem')}, ${count(warnings, 'warning')}.`,
  )
  return problems > 0 ? EXIT.belowMinimum : EXIT.graded
}

/** Returns how many test files got a warning. */
async function tryVariants(
  models: ModelSolution[],
  grader: Grader,
  python: PythonAnalyser,
  limits: { seconds: number; jobs: number },
  host: Host,
): Promise<number> {
  const variantSets: VariantSet[] = []
  await forEachConcurrently(limits.jobs, models, async (model, index) => {
    variantSets[index] = await generateVariants(model, python, grader.suite)
  })
  const total = sum(variantSets.map(({ variants }) => variants.length))
  if (total === 0) return 0
  const progress = new Progress(total, host, 'Wrong variants')
  await gradeVariants(variantSets, grader, limits, () => progress.advance(false))
  progress.clear()

  say(host, `\n${summariseVariants(variantSets, limits.seconds)}`)
  const reports = variantSets.flatMap((variantSet) => {
    const warning = explainUnnoticed(variantSet)
    const name = nameInRepo(grader.suite, variantSet.model.task.test.path)
    return warning ? formatFindings(name, { problems: [], warnings: [warning] }) : []
  })
  for (const report of reports) say(host, report)
  return reports.length
}

function formatFindings(name: string, { problems, warnings, score, remarks = [] }: Findings): string {
  const face = problems.length > 0 ? ':(' : warnings.length > 0 ? ':|' : ':)'
  const details = [...remarks, ...problems, ...warnings.map((warning) => `Warning: ${warning}`)]
  return [
    `${face} ${name}${score ? ` (model solution: ${score})` : ''}`,
    ...details.map((detail) => indent(detail, '   ')),
  ].join('\n')
}
