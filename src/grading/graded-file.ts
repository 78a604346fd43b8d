// Find the student's file that a test file grades, and read it with the files that it may import.
import { isAbsolute, posix } from 'node:path'
import { isInside } from '../common/files'
import type { FileContext } from '../feedback/locate/locator'
import { DEFAULT_MEMORY_MEGABYTES } from '../runner/limits'
import { settingsFor } from '../suite/settings'
import type { Stage } from '../suite/stage'
import { nameInRepo, type Suite, type TestFile } from '../suite/suite'
import { isProgram } from '../submission/names'
import { followImports, isNotebook, type Program } from '../submission/program'
import { toPythonPath, fileStem, type Search, type Submission } from '../submission/submission'
import { packageFolder, SubmissionWithPackages } from './packages'

export interface GradedFile {
  /** As the results show it. */
  name: string
  /** The name that was asked for, without its folder and extension. */
  stem: string
  test: TestFile
  context: FileContext
  /** Undefined if there is no file to grade. `absence` then says why. */
  program?: Program
  absence?: string
  /** A notebook of the same name, which is not graded. */
  ignoredNotebook?: string
  /** The modules that the program imports. */
  imports: string[]
  /** The program, the student's files that it imports, and the rest of its package. */
  ownCode: Program[]
}

export function findUnit(submission: Submission, wanted: string, test: TestFile): Search {
  return submission instanceof SubmissionWithPackages
    ? submission.find(wanted, test)
    : submission.find(wanted)
}

/** `coursework` has the names of all modules that the suite has tests for. */
export async function findGradedFile(
  submission: Submission,
  wanted: string,
  test: TestFile,
  suite: Suite,
  coursework: Set<string>,
  stage?: Stage,
): Promise<GradedFile> {
  const { stem, work } = test
  const search = findUnit(submission, wanted, test)
  const file = 'file' in search ? search.file : undefined
  const isCode = !file || isProgram(file.path)
  const path = file && !isCode ? file.path : toPythonPath(file?.path ?? stem)
  const programs = file ? await submission.programsFor(file) : new Map<string, Program>()
  const imported = followImports(path, programs)
  const folder = file && packageFolder(file.path, stem)
  const isPart = (each: Program): boolean =>
    work?.pairedBy === 'use' && work.parts.some((part) => `/${each.path}`.endsWith(`/${part}`))
  const inUnit = [...programs.values()].filter(
    (each) => (folder && each.path.startsWith(`${folder}/`)) || (each.path !== file?.path && isPart(each)),
  )
  const isOneFile =
    file && fileStem(file.path) === stem ? true : (work?.kind ?? 'module') === 'module' && !folder
  const ownName = posix.basename(file?.path.normalize() ?? (isNotebook(wanted) ? wanted : path))
  const isCoursework = (name: string): boolean => coursework.has(name) || !!work?.modules.includes(name)
  const original = (other: string): string => stage?.withOriginalPaths(other) ?? other
  return {
    // Where a course has several units of one name, each is called by its path.
    name: wanted === work?.place ? wanted : isOneFile ? ownName : stem,
    stem,
    test,
    context: {
      path,
      isStandIn: !isOneFile || !isCode,
      programs,
      memoryMegabytes: settingsFor(suite, test).memory ?? DEFAULT_MEMORY_MEGABYTES,
      paths: submission.listing.files.map((each) => each.path),
      isCoursework: (name) => [name, name.split('.')[0] ?? ''].some((each) => isCoursework(each)),
      isTestFile: (other) => isAbsolute(other) && isInside(other, stage?.top ?? suite.testsFolder),
      testFileName: (other) => nameInRepo(suite, original(other)),
      withOriginalPaths: original,
    },
    program: isCode ? programs.get(path) : { path, text: '' },
    absence: 'file' in search ? undefined : await search.explainAbsence(coursework),
    ignoredNotebook: file && submission.notebookBeside(file),
    imports: imported.names,
    ownCode: [...imported.programs, ...inUnit],
  }
}
