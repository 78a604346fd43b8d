// Which of the teacher's files the student's process may not read.
import { readdirSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { isInside, tryRealPath, withSlashes } from '../common/files'
import { FORMATS } from './formats/all'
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
  const patterns = (suite.config.private ?? []).map((pattern) =>
    pattern
      .trim()
      .replace(/^\.[/\\]/, '/')
      .replaceAll('\\', '/'),
  )
  const { default: ignore } = patterns.length > 0 ? await import('ignore') : { default: undefined }
  const matches = (rules: string[], path: string, isFolder: boolean): boolean =>
    // Teachers write a path from the top of the repository, or from the folder of the tests.
    [suite.root, suite.testsFolder]
      .filter((top) => top !== path && isInside(path, top))
      .some((top) =>
        ignore?.()
          .add(rules)
          .ignores(withSlashes(relative(top, path)) + (isFolder ? '/' : '')),
      )

  const formatRules = FORMATS.map((format) => format.privateFiles(suite))
  const hidden: string[] = []
  const unmatched = new Set(patterns.filter((pattern) => !pattern.startsWith('!')))
  const pending = readableFolders(suite).map((path) => ({ path, isFolder: true, isCovered: false }))
  for (const { path, isFolder, isCovered } of pending) {
    for (const pattern of unmatched) if (matches([pattern], path, isFolder)) unmatched.delete(pattern)
    const isHidden =
      !isCovered &&
      (HOLDS_COPIES.test(basename(path)) ||
        formatRules.some((isPrivate) => isPrivate(path)) ||
        matches(patterns, path, isFolder))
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
  return {
    hidden,
    unmatched: (suite.config.private ?? []).filter((_, at) => unmatched.has(patterns[at] ?? '')),
  }
}
