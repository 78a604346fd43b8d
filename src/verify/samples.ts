// The work that `verify` tries a unit's tests on: empty files, and the teacher's own solution.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { findUnit } from '../grading/graded-file'
import { submissionAt } from '../grading/grader'
import type { Submission } from '../submission/submission'
import { unitName, type Suite, type TestFile } from '../suite/suite'

export interface Solution {
  submission: Submission
  wanted: string
  /** The repository's own copy may also be starter code. */
  mayBeStarterCode: boolean
}

/** Writes each file that the tests use of the student's, with nothing in it. */
export function writeEmptyWork(folder: string, { stem, work }: TestFile): void {
  const parts = work?.parts ?? []
  const hasUnit = parts.some((part) =>
    part
      .replace(/\.(py|ipynb)$/, '')
      .split('/')
      .includes(stem),
  )
  const isEnough = parts.length > 0 && (hasUnit || work?.kind === 'submission')
  const own = work?.kind === 'folder' ? `${stem}/__init__.py` : work?.kind === 'file' ? stem : `${stem}.py`
  const all = isEnough ? parts : [own, ...parts]
  for (const part of all) {
    const name = part.replace(/\.ipynb$/, '.py')
    const holder = name.replace(/\.py$/, '')
    const isPackage = all.some((other) => other.startsWith(`${holder}/`))
    const isFolder = isPackage || !posix.extname(name) || (work?.kind === 'folder' && holder === stem)
    const path = join(folder, isFolder ? `${holder}/__init__.py` : name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, '')
  }
}

/** The model solution in `solutions`, or else the copy that lies with the tests. */
export function findSolution(suite: Suite, test: TestFile, solutions?: Submission): Solution | undefined {
  const names = [posix.join(test.module, test.stem), test.stem]
  const wanted = solutions && names.find((name) => 'file' in findUnit(solutions, name, test))
  if (solutions && wanted) return { submission: solutions, wanted, mayBeStarterCode: false }
  for (const folder of test.work && suite.coursework.length > 0 ? [suite.root, suite.testsFolder] : []) {
    const [submission, wanted] = [submissionAt(folder, suite), unitName(test.stem, test.work?.kind)]
    const search = findUnit(submission, wanted, test)
    const isWhole = test.work?.kind === 'submission' && test.work.parts.length === 0
    if ('file' in search && (isWhole || suite.coursework.includes(search.file.diskPath)))
      return { submission, wanted, mayBeStarterCode: true }
  }
  return undefined
}
