// Which of the teacher's files the student's process may not read.
import { readdirSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { isFile, isInside, tryRealPath, withSlashes } from '../common/files'
import { FORMATS } from './formats/all'
import { matcherFor } from './patterns'
import { readableFolders, type Suite } from './suite'

/** The folders in which tools keep copies of test files. */
const HOLDS_COPIES = /^(__pycache__|\.ipynb_checkpoints|\.\w+_cache)$/

export interface Privacy {
  /** Real paths. A folder stands for all that it holds. */
  hidden: string[]
  /** The patterns under `private` that match nothing. */
  unmatched: string[]
}

export async function findPrivateFiles(suite: Suite): Promise<Privacy> {
  const patterns = suite.config.private ?? []
  // Teachers write a path from the top of the repository, or from the folder of the tests.
  const namesOf = (path: string, isFolder: boolean): string[] =>
    (patterns.length > 0 ? [suite.root, suite.testsFolder] : [])
      .filter((top) => top !== path && isInside(path, top))
      .map((top) => withSlashes(relative(top, path)) + (isFolder ? '/' : ''))
  const isListed = await matcherFor(patterns)
  const unmatched = new Map<string, (name: string) => boolean>()
  for (const pattern of patterns)
    if (!pattern.trim().startsWith('!')) unmatched.set(pattern, await matcherFor([pattern]))

  const formatRules = FORMATS.map((format) => format.privateFiles(suite))
  const hidden: string[] = []
  const pending = [...readableFolders(suite), ...suite.support].map((path) => ({
    path,
    isFolder: !isFile(path),
    isCovered: false,
  }))
  for (const { path, isFolder, isCovered } of pending) {
    const names = namesOf(path, isFolder)
    for (const [pattern, fits] of unmatched) if (names.some(fits)) unmatched.delete(pattern)
    const isHidden =
      !isCovered &&
      (HOLDS_COPIES.test(basename(path)) ||
        formatRules.some((isPrivate) => isPrivate(path)) ||
        names.some(isListed))
    if (isHidden) hidden.push(tryRealPath(path) ?? path)
    const entries =
      isFolder && !/^(\.git|node_modules)$/.test(basename(path))
        ? readdirSync(path, { withFileTypes: true })
        : []
    if (entries.some(({ name }) => name === 'pyvenv.cfg')) continue
    for (const entry of entries) {
      pending.push({
        path: join(path, entry.name),
        isFolder: entry.isDirectory(),
        isCovered: isCovered || isHidden,
      })
    }
  }
  return { hidden, unmatched: [...unmatched.keys()] }
}
