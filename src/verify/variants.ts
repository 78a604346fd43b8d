// Mutation testing: grade small wrong variants of the model solutions, and report those that still get full
// points.
import { setMaxListeners } from 'node:events'
import { join } from 'node:path'
import { forEachConcurrently, sum } from '../common/collections'
import { fingerprint } from '../common/hash'
import { byCodePoint, count, indent, shorten } from '../common/text'
import { locationIn } from '../feedback/locate/locator'
import { findGradedFile } from '../grading/graded-file'
import { foreignFolders, type Grader } from '../grading/grader'
import { SubmissionWithPackages } from '../grading/packages'
import { testedStems, type Task } from '../grading/plan'
import { worth } from '../grading/points'
import { hasFailed, earnsEverything, type TestResult } from '../grading/results'
import type { Suite, TestFile } from '../suite/suite'
import type { SubmittedFile } from '../submission/listing'
import type { Program } from '../submission/program'
import { fileStem, type Submission } from '../submission/submission'
import type { Change, PythonAnalyser } from './python-analyser'

/** A model solution that gets full points. */
export interface ModelSolution {
  solutions: Submission
  task: Task & { test: TestFile }
  /** How long it took to grade. */
  seconds: number
}

interface Variant extends Change {
  original: Program
}

export interface VariantSet {
  model: ModelSolution
  variants: Variant[]
  tried: number
  unnoticed: Variant[]
}

/** A variant that takes this much longer than the model solution is taken to loop for ever. */
const [TIMES_SLOWER, SPARE_SECONDS] = [3, 2]
const MAX_DIFF_LINES = 4

class VariantSubmission extends SubmissionWithPackages {
  constructor(
    solutions: Submission,
    suite: Suite,
    private readonly variant: Variant,
  ) {
    super(solutions.root, foreignFolders(suite), suite.tests)
  }

  override program(file: SubmittedFile): Promise<Program> {
    const { original, line, removed, added } = this.variant
    if (file.path !== original.path) return super.program(file)
    const text = original.text.split('\n').toSpliced(line - 1, removed.length, ...added)
    return Promise.resolve({ ...original, text: text.join('\n') })
  }
}

/** The variants come in an order that follows from their text, so that every run tries the same ones. */
export async function generateVariants(
  model: ModelSolution,
  python: PythonAnalyser,
  suite: Suite,
): Promise<VariantSet> {
  const { solutions, task } = model
  const tested = testedStems(suite)
  const { ownCode, program } = await findGradedFile(solutions, task.wanted, task.test, suite, tested)
  const teachers = new Set(suite.tests.flatMap(({ paths, work }) => [...paths, ...(work?.support ?? [])]))
  // A file with tests of its own has its own turn. Where the repository is the solution, it has the tests too.
  const own = [...new Set(ownCode)].filter(
    (each) =>
      (each === program || !tested.has(fileStem(each.path))) &&
      !teachers.has(join(solutions.root, each.path)),
  )
  const changes = await python.makeVariants(
    task.test,
    own.map(({ text }) => text),
  )
  const variants = changes
    .map((change) => ({
      ...change,
      original: own[change.program] as Program,
      key: fingerprint([JSON.stringify(change)]),
    }))
    .sort((one, other) => byCodePoint(one.key, other.key))
  return { model, variants, tried: 0, unnoticed: [] }
}

/** Takes one variant from each file in turn, so that each file gets its share of the time. */
export async function gradeVariants(
  variantSets: VariantSet[],
  grader: Grader,
  { seconds, jobs }: { seconds: number; jobs: number },
  onTried: () => void,
): Promise<void> {
  const turns = variantSets
    .flatMap((variantSet) => variantSet.variants.map((variant, round) => ({ variantSet, variant, round })))
    .sort((one, other) => one.round - other.round)
  const timeIsUp = AbortSignal.timeout(Math.min(seconds * 1000, 2 ** 31 - 1))
  setMaxListeners(0, timeIsUp)
  await forEachConcurrently(jobs, turns, async ({ variantSet, variant }) => {
    const isNoticed = timeIsUp.aborted
      ? undefined
      : await tryVariant(variantSet.model, variant, grader, timeIsUp)
    if (isNoticed === undefined) return
    variantSet.tried += 1
    if (!isNoticed) variantSet.unnoticed.push(variant)
    onTried()
  })
}

/** Returns whether the tests notice the variant, or undefined if the time ran out first. */
async function tryVariant(
  { solutions, task, seconds }: ModelSolution,
  variant: Variant,
  grader: Grader,
  timeIsUp: AbortSignal,
): Promise<boolean | undefined> {
  const stopper = new AbortController()
  let isNoticed: true | undefined
  const stop = (): void => stopper.abort()
  const notice = (): void => {
    // Stopping a run fails its current test, which must not count as noticing.
    if (!stopper.signal.aborted) isNoticed = true
    stop()
  }
  const timer = setTimeout(notice, (TIMES_SLOWER * seconds + SPARE_SECONDS) * 1000)
  timeIsUp.addEventListener('abort', stop)
  try {
    const onTests = (_: number, __: string, tests: TestResult[]): void => {
      // Deferred, so that the run is not stopped from inside its own event handler.
      if (tests.some((test) => hasFailed(test) && worth(test) > 0)) queueMicrotask(notice)
    }
    const { files } = await grader.grade(
      new VariantSubmission(solutions, grader.suite, variant),
      [{ ...task, signal: stopper.signal }],
      { outputLimit: 1, withTracebacks: false },
      { onTests },
    )
    // A variant that was never run must not pass for one that the tests noticed.
    if (files[0]?.status === 'missing') return undefined
    // A run that was stopped may lack the second opinion or the control that would have caught the variant.
    // One that is unconfirmed earns no points, so it counts as noticed.
    return stopper.signal.aborted ? isNoticed : !earnsEverything(files)
  } finally {
    clearTimeout(timer)
    timeIsUp.removeEventListener('abort', stop)
  }
}

function diff({ original, line, removed, added }: Variant): string {
  const margin = Math.max(0, removed[0]?.search(/\S/) ?? 0)
  const marked = (sign: string, lines: string[]): string[] => [
    ...lines
      .slice(0, MAX_DIFF_LINES)
      .map((text) => `${sign} ${shorten(text.replace(new RegExp(`^\\s{0,${margin}}`), ''), 160)}`),
    ...(lines.length > MAX_DIFF_LINES ? [`${sign} …`] : []),
  ]
  const isDropped =
    added
      .join()
      .trim()
      .replace(/\s*#.*/, '') === 'pass'
  const lines = [...marked('-', removed), ...(isDropped ? [] : marked('+', added))]
  return `${locationIn(original, line).label}:\n${indent(lines.join('\n'), '  ')}`
}

/** The warning for a test file, if it gets one. */
export function explainUnnoticed({ tried, unnoticed }: VariantSet): string | undefined {
  if (unnoticed.length === 0) return undefined
  const inOrder = unnoticed.toSorted(
    (one, other) =>
      one.program - other.program ||
      one.line - other.line ||
      byCodePoint(one.added.join(), other.added.join()),
  )
  const gets = unnoticed.length === 1 ? 'gets' : 'get'
  return [
    `${unnoticed.length} of ${count(tried, 'wrong variant')} of the model solution still ${gets} full points. Add a test for each change that makes it wrong.`,
    ...inOrder.map(diff),
  ].join('\n')
}

export function summariseVariants(variantSets: VariantSet[], seconds: number): string {
  const tried = sum(variantSets.map((variantSet) => variantSet.tried))
  const noticed = tried - sum(variantSets.map(({ unnoticed }) => unnoticed.length))
  const left = sum(variantSets.map(({ variants }) => variants.length)) - tried
  const rest = ` ${left} more did not fit in ${count(seconds, 'second')}: --variants SECONDS sets that time.`
  return `The tests noticed ${noticed} of ${count(tried, 'wrong variant')}.${left > 0 ? rest : ''}`
}
