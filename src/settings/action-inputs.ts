// Read the action's inputs. The student's command reads a workflow's grading step with this too.
import { join, resolve } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, isInside, tryRealPath } from '../common/files'
import type { Host } from '../common/host'
import { parseFileList, parseMinScore, parseSandbox } from '../grading/options'
import type { Selection } from '../grading/plan'
import type { SandboxMode } from '../runner/sandbox'
import { parseSpec, type TestsSpec } from '../suite/spec'

export interface ActionSettings {
  /** `tests`: the repository or folder that holds the tests. */
  tests: TestsSpec
  /** `files` and `module`: what to grade. If both are empty, every submitted file that has a test. */
  selection: Selection
  /** `path`: the absolute path of the submission's root. */
  path: string
  /** `python`: the interpreter to run. Absent for the default. */
  python?: string
  /**
   * `sandbox`: `required` refuses to grade without the full sandbox, `auto` uses what there is, `off` uses
   * none.
   */
  sandbox: SandboxMode
  /** `min-score`: the percentage that the step needs to pass. Default 100. */
  minScore: number
}

/** `input` returns an input's text, which is empty if it is unset. `host.cwd` is the repository's root. */
export function readActionInputs(input: (name: string) => string, host: Host): ActionSettings {
  if (!input('tests')) {
    throw new SetupError(
      'The `tests` input is missing: add `tests: owner/repo@v1` under `with:` in the workflow.',
    )
  }
  const path = resolve(host.cwd, input('path').replaceAll('\\', '/'))
  const realPath = tryRealPath(path)
  if (isInside(path, host.cwd) && realPath && !isInside(realPath, tryRealPath(host.cwd) ?? host.cwd)) {
    throw new SetupError(
      '`path` is a link that leads out of the repository, and is not followed: commit the folder itself.',
    )
  }
  return {
    tests: parseSpec(input('tests'), host, false),
    selection: {
      files: parseFileList(input('files'), (name) => isFile(join(path, name))),
      module: input('module') || undefined,
    },
    path,
    python: input('python') || undefined,
    sandbox: parseSandbox(input('sandbox'), 'required'),
    minScore: parseMinScore(input('min-score'), 100),
  }
}
