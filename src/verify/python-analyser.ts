// Use Python's parser to find flaws in test files and to make variants of solutions. None of them is run.
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import type { Host } from '../common/host'
import type { Grader } from '../grading/grader'
import type { Flaw } from '../runner/protocol'
import { scrubbedEnvironment } from '../runner/python'
import { formatOf } from '../suite/formats/all'
import type { TestFile } from '../suite/suite'

/**
 * One wrong variant: at `line` of the program with index `program`, the lines `removed` are replaced by
 * `added`.
 */
export interface Change {
  program: number
  line: number
  removed: string[]
  added: string[]
}

const START =
  'import sys; sys.path.insert(0, sys.argv[1]); from checkpy_tests.analysis.review.main import main; main()'

export class PythonAnalyser {
  constructor(
    private readonly grader: Grader,
    private readonly host: Host,
  ) {}

  findFlaws(test: TestFile): Promise<Flaw[]> {
    return this.ask(test, {})
  }

  makeVariants(test: TestFile, programs: string[]): Promise<Change[]> {
    return this.ask(test, { programs })
  }

  private async ask<Answer>(test: TestFile, question: object): Promise<Answer> {
    const { grader, host } = this
    const running = promisify(execFile)(
      grader.interpreter.executable,
      ['-I', '-S', '-B', '-c', START, join(host.bundle, 'python')],
      { env: scrubbedEnvironment(host), maxBuffer: Infinity, windowsHide: true },
    )
    running.child.stdin?.on('error', () => undefined)
    running.child.stdin?.end(
      JSON.stringify({
        tests: test.paths,
        format: test.format,
        coursework: formatOf(test).importsStudentsWork ? [test.stem, ...(test.work?.modules ?? [])] : [],
        testsRoot: grader.suite.testsFolder,
        ...question,
      }),
    )
    return JSON.parse((await running).stdout) as Answer
  }
}
