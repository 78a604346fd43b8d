// Hash everything that a grade depends on, so that only what changed is graded again.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { isFolder } from '../../common/files'
import { fingerprint } from '../../common/hash'
import type { Host } from '../../common/host'
import type { Grader } from '../../grading/grader'
import type { Task } from '../../grading/plan'
import { filesUnder } from '../../suite/files'
import { nameInRepo, teachersFiles, type Suite } from '../../suite/suite'
import { withReadPermission } from '../../submission/permissions'
import type { Submission } from '../../submission/submission'

function* contents(files: { path: string; diskPath: string }[]): Generator<string | Buffer> {
  for (const { path, diskPath } of files)
    yield* [path, withReadPermission(diskPath, () => readFileSync(diskPath))]
}

export function testsKey(suite: Suite): string {
  const files = teachersFiles(suite)
  const named = files.map((diskPath) => ({ path: nameInRepo(suite, diskPath), diskPath }))
  // These settings change no test's result.
  const config = { ...suite.config, manual: undefined, late: undefined, modules: undefined }
  return fingerprint([JSON.stringify(config), fingerprint(contents(named))])
}

/** Installing, upgrading or removing a package changes the entries of its folder. */
function packagesIn(folder: string): string[] {
  const names = isFolder(folder) ? readdirSync(folder).filter((name) => name !== '__pycache__') : []
  return names.sort().map((name) => {
    const status = statSync(join(folder, name), { throwIfNoEntry: false })
    return status?.isFile() ? `${name} ${status.size} ${status.mtimeMs}` : name
  })
}

/**
 * A hash of all that the students share: the tests, the sandbox, the interpreter, its packages and the
 * grader.
 */
export function environmentKey(grader: Grader, tasks: Task[], ofTests: string, host: Host): string {
  const { interpreter, sandbox, suite } = grader
  return fingerprint([
    JSON.stringify([tasks, sandbox.record, suite.provenance, interpreter]),
    ofTests,
    ...interpreter.searchPath.flatMap(packagesIn),
    fingerprint(contents(filesUnder(host.bundle).map((diskPath) => ({ path: '', diskPath })))),
  ])
}

export function submissionKey({ listing }: Submission): string {
  const { files, ...rest } = listing
  return listing.refusal ?? fingerprint([JSON.stringify(rest), fingerprint(contents(files))])
}
