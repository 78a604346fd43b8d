// Fetch and unpack each student's work into the form that the grader takes.
import { mkdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { forEachConcurrently } from '../../common/collections'
import { SetupError } from '../../common/errors'
import { removeFolder } from '../../common/files'
import { fingerprint } from '../../common/hash'
import { cacheFolder, type Host } from '../../common/host'
import { submissionAt } from '../../grading/grader'
import {
  checkTested,
  plan,
  refuseAmbiguity,
  testedStems,
  type Selection,
  type Task,
} from '../../grading/plan'
import type { Suite } from '../../suite/suite'
import { fileStem } from '../../submission/submission'
import { assemble, type Assembled } from '../../lms/assemble'
import type { Work, WorkRequest } from '../../lms/handin'
import { isProgram, matchFileName } from '../../submission/names'
import { isZip } from '../../lms/zip'
import type { Student } from '../class/students'

export interface LoadedSubmission extends Assembled {
  work: Work
}

const FETCHES_AT_ONCE = 6
const NO_WORK: Work = { uploads: [], isUploaded: false }

/**
 * Makes an empty folder to unpack in. Its name depends on --out, so the next run clears what a killed one
 * left.
 */
export function makeScratch(out: string, host: Host): string {
  const renew = (folder: string): string => {
    removeFolder(folder)
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    return folder
  }
  try {
    return renew(join(cacheFolder(host, 'submissions'), `unpacked-${fingerprint([out])}`))
  } catch {
    // In a container, the home folder may be read-only.
    return renew(join(out, '.unpacked'))
  }
}

export class SubmissionLoader {
  private readonly stems: Set<string>

  constructor(
    private readonly suite: Suite,
    private readonly scratch: string,
  ) {
    this.stems = testedStems(suite)
  }

  /** Without `wanted`, any tested file counts, and nothing is renamed. The result lasts until `clear`. */
  async prepare({ handin, due, slug }: Student, wanted?: string[]): Promise<LoadedSubmission> {
    const { suite, stems } = this
    const coverage: WorkRequest['coverage'] = (folder) => {
      const submission = submissionAt(folder, suite)
      const needed = wanted?.map(fileStem) ?? [...stems]
      if (wanted ? needed.every((stem) => submission.has(stem)) : needed.some((stem) => submission.has(stem)))
        return 'all'
      const mayAnswer = (path: string): boolean =>
        isZip(path) || needed.some((stem) => matchFileName(path, stem))
      return submission.listing.files.some(({ path }) => mayAnswer(path)) ? 'some' : 'none'
    }
    const work = (await handin?.locate({ due, coverage })) ?? NO_WORK
    const open = (folder: string): ReturnType<typeof submissionAt> => submissionAt(folder, suite)
    return {
      work,
      ...(await assemble(
        work,
        { wanted: (wanted ?? []).flatMap((name) => this.programsOf(name)), stems, open },
        join(this.scratch, 'students', slug),
      )),
    }
  }

  /** The Python files to look for under other names too. A folder or a query has no such file of its own. */
  private programsOf(wanted: string): string[] {
    const { work } = this.suite.tests.find(({ stem }) => stem === fileStem(wanted)) ?? {}
    if (!work || (work.kind === 'module' && !work.hasNamesakes)) return [wanted]
    const parts = work.kind === 'submission' ? work.parts.filter(isProgram) : []
    return parts.map((part) => posix.basename(part)).filter((name) => name !== '__init__.py')
  }

  clear({ slug }: Student): void {
    removeFolder(join(this.scratch, 'students', slug))
  }

  /**
   * With no selection, the assignment is the tested files that anyone handed in. If those are only some of the
   * `earlier` files in the output folder, as with one resubmission, it is those.
   */
  async planAssignment(selection: Selection, students: Student[], earlier: string[] = []): Promise<Task[]> {
    const { suite, stems } = this
    if (selection.module || selection.files.length > 0)
      return checkTested(
        suite,
        plan(suite, selection, () => true, refuseAmbiguity),
      )
    const [exact, near] = [new Set<string>(), new Set<string>()]
    await forEachConcurrently(FETCHES_AT_ONCE, students, async (student) => {
      if (exact.size === stems.size) return
      // One that cannot be read is reported when its turn comes.
      const { submission } = (await this.prepare(student).catch(() => undefined)) ?? {}
      for (const stem of stems) {
        if (submission?.has(stem)) exact.add(stem)
        else if (exact.size === 0 && submission?.listing.files.some(({ path }) => matchFileName(path, stem)))
          near.add(stem)
      }
      this.clear(student)
    })
    const [found, before] = [[...(exact.size > 0 ? exact : near)], earlier.map(fileStem)]
    const chosen = found.length > 0 && found.every((stem) => before.includes(stem)) ? before : found
    const tasks = plan(suite, selection, (stem) => chosen.includes(stem), refuseAmbiguity)
    if (tasks.length > 0) return tasks
    throw new SetupError(
      'Nobody handed in a file that has a test: check the folder and --tests, or name the assignment with -m or --files.',
    )
  }
}
