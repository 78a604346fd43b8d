// Which of the teacher's files the student's process may not read.
import { readdirSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { isInside, tryRealPath, withSlashes } from '../common/files'
import { filesUnder } from './files'
import { CONFTEST, conventionalStem } from './formats/pytest/pairing'
import { readableFolders, SOLUTIONS, TEST_SUFFIX, type Suite } from './suite'

/** Matches test files, their compiled copies and editors' backups, and the folders that hold such copies. */
const COPY_OF_TESTS = new RegExp(
  `.${TEST_SUFFIX.replace('.', '\\.')}|^(__pycache__|\\.ipynb_checkpoints|\\.\\w+_cache)$`,
)

export interface Privacy {
  /** Real paths. A folder stands for all that it holds. */
  hidden: string[]
  /** The patterns under `private` that match nothing. */
  unmatched: string[]
}

/**
 * The files to hide in a pytest suite: its tests, conftest.py and model solutions. A suite in CheckPy's
 * format may give a test_x.py to the student's code on purpose, so there it stays readable.
 */
function pytestPrivateFiles({ tests, root, testsFolder }: Suite): (path: string) => boolean {
  const ofPytest = tests.filter(({ pytest }) => pytest)
  if (ofPytest.length === 0) return () => false
  const named = ofPytest.flatMap(({ pytest = [] }) => pytest.map((path) => basename(path)))
  // Such suites often lie beside the model solution.
  const solutions = ofPytest.flatMap(({ stem }) => [stem, `${stem}.py`])
  const isAllPytest = ofPytest.length === tests.length
  return (path) => {
    const name = basename(path).normalize()
    // An editor's backup, such as .test_x.py.swp or test_x.py~, counts as the file itself.
    const original = name.replace(/^[.#]+|(?<=\.py).+/g, '')
    if (!isInside(path, testsFolder) || path === testsFolder) return false
    if ([CONFTEST, ...named].some((each) => each.normalize() === original)) return true
    if (isAllPytest && conventionalStem(original)) return true
    if (!solutions.includes(name) && path !== join(root, SOLUTIONS)) return false
    const isCode = [path, ...filesUnder(path)].some((each) => each.endsWith('.py'))
    return isCode && !tests.some((test) => isInside(test.path, path))
  }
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

  const isPrivateToPytest = pytestPrivateFiles(suite)
  const hidden: string[] = []
  const unmatched = new Set(patterns.filter((pattern) => !pattern.startsWith('!')))
  const pending = readableFolders(suite).map((path) => ({ path, isFolder: true, isCovered: false }))
  for (const { path, isFolder, isCovered } of pending) {
    for (const pattern of unmatched) if (matches([pattern], path, isFolder)) unmatched.delete(pattern)
    const isHidden =
      !isCovered &&
      (COPY_OF_TESTS.test(basename(path)) || isPrivateToPytest(path) || matches(patterns, path, isFolder))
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
