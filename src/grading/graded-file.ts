// Find the student's file that a test file grades, and read it with the files that it may import.
import { isAbsolute, posix } from 'node:path'
import { isInside } from '../common/files'
import type { FileContext } from '../feedback/locate/locator'
import { DEFAULT_MEMORY_MEGABYTES } from '../runner/limits'
import { settingsFor } from '../suite/settings'
import { nameInRepo, type Suite, type TestFile } from '../suite/suite'
import { followImports, isNotebook, type Program } from '../submission/program'
import { toPythonPath, fileStem, type Submission } from '../submission/submission'
import { packageFolder } from './packages'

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

/** `coursework` has the names of all modules that the suite has tests for. */
export async function findGradedFile(
  submission: Submission,
  wanted: string,
  test: TestFile,
  suite: Suite,
  coursework: Set<string>,
): Promise<GradedFile> {
  const stem = fileStem(wanted)
  const search = submission.find(wanted)
  const file = 'file' in search ? search.file : undefined
  const path = toPythonPath(file?.path ?? stem)
  const programs = file ? await submission.programsFor(file) : new Map<string, Program>()
  const imported = followImports(path, programs)
  const folder = file && packageFolder(file.path, stem)
  const inPackage = [...programs.values()].filter((each) => folder && each.path.startsWith(`${folder}/`))
  const isPackage = file ? folder !== undefined : test.key?.endsWith('/')
  return {
    name: isPackage ? stem : posix.basename(file?.path.normalize() ?? (isNotebook(wanted) ? wanted : path)),
    stem,
    test,
    context: {
      path,
      programs,
      memoryMegabytes: settingsFor(suite, test).memory ?? DEFAULT_MEMORY_MEGABYTES,
      paths: submission.listing.files.map((each) => each.path),
      isCoursework: (name) => coursework.has(name),
      isTestFile: (other) => isAbsolute(other) && isInside(other, suite.testsFolder),
      testFileName: (other) => nameInRepo(suite, other),
    },
    program: programs.get(path),
    absence: 'file' in search ? undefined : await search.explainAbsence(coursework),
    ignoredNotebook: file && submission.notebookBeside(file),
    imports: imported.names,
    ownCode: [...imported.programs, ...inPackage],
  }
}
