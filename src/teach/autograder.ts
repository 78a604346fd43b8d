// One Python file for Classroom 50, with the grader and the tests packed inside.
import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { SetupError } from '../common/errors'
import { isFile, isInside, withSlashes } from '../common/files'
import type { Host } from '../common/host'
import { megabytes } from '../common/text'
import { checkTested, plan, refuseAmbiguity, type Selection } from '../grading/plan'
import { filesUnder } from '../suite/files'
import { CONFIG_NAMES, nameInRepo, SOLUTIONS, teachersFiles, type Suite } from '../suite/suite'

const MAX_BYTES = 10 * 2 ** 20

export function autograderFor(suite: Suite, selection: Selection, host: Host): string {
  checkTested(
    suite,
    plan(suite, selection, () => false, refuseAmbiguity),
  )
  const settings = [...CONFIG_NAMES, 'requirements.txt'].map((name) => join(suite.root, name)).filter(isFile)
  // If the tests are at the top of their repository, these folders are inside the tests' folder.
  const leftOut = [SOLUTIONS, 'classroom50'].map((name) => join(suite.root, name))
  const ofTests = teachersFiles(suite).filter((path) => !leftOut.some((folder) => isInside(path, folder)))
  const files = [
    ...filesUnder(host.bundle).map((path) => ({
      path,
      name: `grader/${withSlashes(relative(host.bundle, path))}`,
    })),
    ...[...new Set([...ofTests, ...settings, ...suite.coursework])].map((path) => ({
      path,
      name: `suite/${nameInRepo(suite, path)}`,
    })),
  ].map(({ path, name }) => ({
    name,
    // Pairing needs to know only where these are.
    data: suite.coursework.includes(path) ? Buffer.alloc(0) : readFileSync(path),
  }))
  const index = {
    arguments: [...(selection.module ? [`--module=${selection.module}`] : []), ...selection.files],
    files: files.map(({ name, data }) => [name, data.length]),
  }
  const packed = gzipSync(
    Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), ...files.map(({ data }) => data)]),
  )
  const template = readFileSync(join(host.bundle, 'templates', 'classroom50', 'autograder.py'), 'utf8')
  const script = template.replace('__PAYLOAD__', packed.toString('base64').replace(/.{96}/g, '$&\n'))
  if (script.length < MAX_BYTES) return script
  throw new SetupError(
    `autograder.py would be ${megabytes(script.length)}, and Classroom 50 takes 10: move large data out of tests/ and data/, and use download().`,
  )
}
