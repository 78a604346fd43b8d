// Warn if a release of the tests would include the model solutions.
import { execFileSync } from 'node:child_process'
import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { isInside, removeFolder } from '../common/files'
import { formatList } from '../common/text'
import { filesUnder } from '../suite/files'
import { FORMATS } from '../suite/formats/all'
import { nameInRepo, type Suite } from '../suite/suite'
import { fileStem, type Submission } from '../submission/submission'

/** The paths that `git archive`, and so a release, would hold. Undefined without Git. */
function filterArchived(root: string, paths: string[]): string[] | undefined {
  const withParents = (path: string): string[] =>
    path
      .split('/')
      .map((_, at, parts) => parts.slice(0, at + 1).join('/') + (at < parts.length - 1 ? '/' : ''))
  // Use a temporary repository, so that this also works before `git init`.
  const repository = mkdtempSync(join(tmpdir(), 'checkpy-git-'))
  const git = (args: string[], input = ''): string =>
    execFileSync('git', ['--git-dir', repository, ...args], {
      cwd: root,
      input,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 26,
    })
  try {
    git(['init', '--bare'])
    const answer = git(
      ['--work-tree', root, 'check-attr', '-z', '--stdin', 'export-ignore'],
      paths.flatMap(withParents).join('\0'),
    )
    const ignored = new Set(
      answer.split('\0').filter((_, at, fields) => at % 3 === 0 && fields[at + 2] === 'set'),
    )
    return paths.filter((path) => !withParents(path).some((part) => ignored.has(part)))
  } catch {
    return undefined
  } finally {
    removeFolder(repository)
  }
}

export function releaseWarnings(suite: Suite, solutions: Submission | undefined): string[] {
  const warnings: string[] = []
  const inRepo = (solutions?.listing.files ?? []).filter(({ diskPath }) => isInside(diskPath, suite.root))
  const names = inRepo.map(({ diskPath }) => nameInRepo(suite, diskPath))
  const shipped = names.length > 0 ? filterArchived(suite.root, names) : []
  if (!shipped)
    warnings.push(
      'Git could not be run, so it is not known whether the model solutions would ship in a release.',
    )
  else if (shipped[0]) {
    warnings.push(
      `Model solutions would ship to students in the release: ${formatList(shipped, 'and', 3)}. Add the line "/${shipped[0].split('/')[0]} export-ignore" to .gitattributes.`,
    )
  }
  // Outside tests/, a pytest suite's own copy is as likely to be starter code.
  const stems = new Set(suite.tests.filter(({ work }) => !work?.isInRepo).map(({ stem }) => stem))
  const beside = filesUnder(suite.testsFolder)
    .filter((path) => stems.has(fileStem(basename(path))) && path.endsWith('.py'))
    .map((path) => nameInRepo(suite, path))
    .filter((name) => !names.includes(name))
  if (beside.length > 0) {
    warnings.push(
      `These look like model solutions, and would ship to students with the tests, where their code can read them: ${formatList(beside)}.`,
    )
  }
  return [...warnings, ...FORMATS.flatMap((format) => format.warnings?.(suite) ?? [])]
}
