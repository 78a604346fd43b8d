// Gather the evidence on a run in two processes that was not exact: a second opinion, and controls.
import { readUnicode } from '../../common/decode'
import { fingerprint } from '../../common/hash'
import type { Doubt } from '../../feedback/wording/results/unconfirmed'
import { earnedShare, type FileRun, type Outcome } from '../../runner/file-run'
import { OUTSIDE_TESTS } from '../../runner/observations'
import type { Control, ListedTest } from '../../runner/protocol'
import type { Isolation } from '../isolation'
import type { RunOptions } from '../jobs'
import { decisiveQuestions, runControls, type Replayed } from './control'

export interface Evidence {
  /** The same file in one process. Absent with `isolation: required`. */
  secondOpinion?: FileRun
  /** By test: what the controls found against its pass. */
  controls: Map<number, Doubt>
}

/** Runs the same submission again, with the same seed. */
export type Rerun = (isolation: Isolation, changes: Partial<RunOptions>) => Promise<FileRun>

/** A test that finished in time must not be doubted for being a little slower the next time. */
const SLACK = 3

export async function gatherEvidence(
  run: FileRun,
  isolation: Isolation,
  rerun: Rerun,
  { testPath, seed, signal }: { testPath: string; seed: number; signal?: AbortSignal },
): Promise<Evidence> {
  const stretch = (test?: ListedTest): number => (test && hasTimedOut(run, test.name) ? 1 : SLACK)
  const hasEarned = (test: number): boolean => earnedShare(run.outcomes.get(test)) > 0
  const replay = async (control: Control): Promise<Replayed> => {
    const tests = Object.keys(control.questions).map(Number)
    const enough = new AbortController()
    const onOutcome = ({ outcomes }: FileRun): void => {
      if (tests.every((test) => test === OUTSIDE_TESTS || outcomes.has(test))) enough.abort()
    }
    const stop = signal ? AbortSignal.any([signal, enough.signal]) : enough.signal
    const { observations, outcomes } = await rerun(isolation, { control, stretch, onOutcome, signal: stop })
    return { questions: observations.questions, hasEarned: (test) => earnedShare(outcomes.get(test)) > 0 }
  }
  const asked = run.abort?.phase === 'load' ? [] : decisiveQuestions(run.observations.questions, hasEarned)
  const [secondOpinion, controls] = await Promise.all([
    isolation.mode === 'required' ? undefined : askSecondOpinion(run, isolation, rerun, stretch),
    asked.length > 0 ? runControls(asked, replay, secretOf(testPath, seed)) : new Map<never, never>(),
  ])
  return { secondOpinion, controls }
}

async function askSecondOpinion(
  { outcomes, observations }: FileRun,
  isolation: Isolation,
  rerun: Rerun,
  stretch: RunOptions['stretch'],
): Promise<FileRun> {
  const shared: Isolation = { ...isolation, job: { ...isolation.job, isolation: 'shared', hidden: [] } }
  const without = (known: [number, Outcome][]): Promise<FileRun> =>
    rerun(shared, { isSecondOpinion: true, saveFigure: undefined, stretch, known: new Map(known) })
  const endings = [...outcomes].filter(([, { type }]) => type === 'termination')
  // A test that ended its process while the run was exact would only be waited for again.
  const certain = endings.filter(([test]) => observations.exactTests.has(test))
  const opinion = await without(certain)
  // Code that ruined one test in two processes can ruin the rest of the file in one.
  const isRuined = opinion.abort?.termination?.reason === 'protocolError'
  return isRuined && endings.length > certain.length ? without(endings) : opinion
}

function hasTimedOut({ tests, outcomes }: FileRun, name: string): boolean {
  return [...outcomes].some(([index, { type }]) => type === 'termination' && tests?.[index]?.name === name)
}

/** The same for the same work and tests, and out of reach of code that cannot read the tests. */
function secretOf(testPath: string, seed: number): string {
  return fingerprint([readUnicode(testPath).replaceAll('\r', ''), `${seed}`])
}
