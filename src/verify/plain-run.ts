// Run tests with their own tool, on a copy of the repository, and report where its verdicts and ours differ.
import { spawn } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import { dirname, join, posix, relative } from 'node:path'
import { groupBy } from '../common/collections'
import { isFile, removeFolder } from '../common/files'
import type { Host } from '../common/host'
import { count, formatList, oneLine } from '../common/text'
import { findGradedFile } from '../grading/graded-file'
import { submissionAt, type Grader } from '../grading/grader'
import { placeOfRun } from '../grading/jobs'
import type { FileResult } from '../grading/results'
import { scrubbedEnvironment } from '../runner/python'
import type { Submission } from '../submission/submission'
import { formatOf } from '../suite/formats/all'
import type { PlainRun, PlainVerdict } from '../suite/formats/test-format'
import { copyTree } from '../suite/stage'
import { configLines, nameInRepo, readableFolders, SOLUTIONS, topFolder, type TestFile } from '../suite/suite'

export interface Comparison {
  problems: string[]
  warnings: string[]
  /** What came of it, in one line. */
  summary?: string
}

interface Request {
  /** By the path from the top of the repository: the file to put there. */
  files: Map<string, string>
  /** These are from the top of the repository too. */
  folder: string
  searchPath: string[]
  seconds: number
  test?: TestFile
}

const START = 'import sys; sys.path[0] = sys.argv[1]; from checkpy_worker.plain_run import main; main()'
const [SPARE_SECONDS, TIMES_SLOWER] = [30, 3]

/** The ids of cases may hold random values, so cases are paired by their function and position. */
const functionName = ({ name }: { name: string }): string => name.replace(/\[[^]*/, '')

export function compareVerdicts(tool: string, plain: PlainVerdict[], { tests }: FileResult): Comparison {
  const unpaired = groupBy(tests, functionName)
  const pairs = plain.map((theirs) => ({ theirs, ours: unpaired.get(functionName(theirs))?.shift() }))
  const names = (found: typeof pairs): string =>
    formatList(found.map(({ theirs }) => oneLine(theirs.name || posix.basename(theirs.file))))
  const missing = pairs.filter(({ ours }) => !ours)
  const lost = pairs.filter(
    ({ theirs, ours }) => theirs.status === 'passed' && ours && ours.status !== 'passed',
  )
  const gained = pairs.filter(({ theirs, ours }) => theirs.status !== 'passed' && ours?.status === 'passed')
  const agreeing = plain.length - missing.length - lost.length - gained.length
  return {
    problems: [
      ...(missing.length > 0 ? [`Plain ${tool} has tests that are missing here: ${names(missing)}.`] : []),
      ...(lost.length > 0 ? [`These tests pass with plain ${tool}, and not here: ${names(lost)}.`] : []),
    ],
    warnings:
      gained.length > 0 ? [`These tests pass here, and not with plain ${tool}: ${names(gained)}.`] : [],
    summary: `Plain ${tool} agrees on ${agreeing} of ${count(plain.length, 'test')}.`,
  }
}

export class PlainRunner {
  constructor(
    private readonly grader: Grader,
    private readonly host: Host,
  ) {}

  /** `ours` is our result for `solution`, which took `seconds`. */
  async compare(
    test: TestFile,
    solution: { submission: Submission; wanted: string },
    ours: FileResult,
    seconds: number,
  ): Promise<Comparison> {
    const [{ plainRun }, { work }] = [formatOf(test), test]
    const nothing = (summary?: string): Comparison => ({ problems: [], warnings: [], summary })
    if (!plainRun || !work || work.usesOurFunctions) return nothing()
    const { suite, isolator } = this.grader
    const file = await findGradedFile(solution.submission, solution.wanted, test, suite, new Set())
    const { root, folder, workingFolder } = placeOfRun(file, await isolator.decide(test))
    const inRoot = (path: string): string => posix.relative(root, path)
    const { listing } = solution.submission
    const files = new Map(listing.files.map(({ path, diskPath }) => [inRoot(path), diskPath]))
    const graded = listing.files.find(({ path }) => path === ours.path)
    if (graded && work.kind === 'module' && work.place?.endsWith('.py'))
      files.set(work.place, graded.diskPath)
    const limit = SPARE_SECONDS + TIMES_SLOWER * seconds
    const searchPath = [inRoot(workingFolder), inRoot(folder), ...work.searchPath]
    const plain = await this.run(plainRun, {
      files,
      folder: inRoot(workingFolder),
      searchPath,
      seconds: limit,
      test,
    })
    if (!plain) return nothing(`Plain ${plainRun.tool} did not finish, so there is nothing to compare with.`)
    if (plain.length === 0) return nothing(`Plain ${plainRun.tool} could not load these tests.`)
    return compareVerdicts(plainRun.tool, plain, ours)
  }

  /** Warns of files in which the tool finds tests, and of which the plan knows nothing. */
  async findUnknownFiles(): Promise<string[]> {
    const { suite } = this.grader
    const [tool, ...others] = new Set(suite.tests.map((test) => formatOf(test).plainRun))
    const isWhole = suite.root === topFolder(suite) && suite.searched === suite.testsFolder
    if (!tool || others.length > 0 || !isWhole) return []
    const { listing } = submissionAt(suite.root, suite)
    const files = new Map(listing.refusal ? [] : listing.files.map(({ path, diskPath }) => [path, diskPath]))
    const besideTests = suite.tests.map(({ path }) => relative(suite.root, dirname(path)))
    const searchPath = [
      ...new Set(['.', ...besideTests, ...suite.tests.flatMap(({ work }) => work?.searchPath ?? [])]),
    ]
    const found = await this.run(tool, { files, folder: '.', searchPath, seconds: SPARE_SECONDS })
    const known = [...suite.tests.flatMap(({ paths }) => paths), ...suite.leftOut.map(({ path }) => path)]
    const unknown = [...new Set(found?.map(({ file }) => file))].filter((path) => !known.includes(path))
    const names = unknown.map((path) => nameInRepo(suite, path))
    if (names.length === 0) return []
    return [
      `Plain ${tool.tool} also finds tests in ${formatList(names)}, which count for no grade. To grade with them, add this to checkpy.yml:\n${configLines('./', names)}`,
    ]
  }

  /** Undefined if the tool did not finish. */
  private async run(tool: PlainRun, request: Request): Promise<PlainVerdict[] | undefined> {
    const { suite, runtime } = this.grader
    const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'checkpy-plain-')))
    const [top, report] = [join(scratch, 'course'), join(scratch, 'verdicts.json')]
    const copy = (path: string): string => join(top, relative(topFolder(suite), path))
    try {
      const settings = request.test?.work?.settings ?? []
      for (const path of [readableFolders(suite), suite.support, settings].flat())
        copyTree(path, copy(path), (each) => each === join(suite.root, SOLUTIONS))
      for (const [path, diskPath] of request.files)
        if (!path.startsWith('..')) copyTree(diskPath, join(top, path), () => false)
      mkdirSync(join(top, request.folder), { recursive: true })
      const { confinement } = runtime.sandbox
      await this.start(scratch, request.seconds, {
        scratch,
        report,
        module: tool.module,
        arguments: tool.arguments(suite, request.test, copy),
        folder: join(top, request.folder),
        searchPath: request.searchPath.map((path) => join(top, path)),
        packages: runtime.formatPackages ? [runtime.formatPackages] : [],
        // No worker stands by to answer for the calls that need one.
        confine: confinement && {
          ...confinement,
          broker: false,
          readable: [],
          secret: [homedir(), suite.root],
        },
      })
      if (!isFile(report)) return undefined
      const verdicts = JSON.parse(readFileSync(report, 'utf8')) as PlainVerdict[]
      return verdicts.map((each) => ({ ...each, file: join(topFolder(suite), relative(top, each.file)) }))
    } finally {
      removeFolder(scratch)
    }
  }

  private start(scratch: string, seconds: number, request: object): Promise<unknown> {
    const { grader, host } = this
    const home = Object.fromEntries(['TMPDIR', 'TEMP', 'TMP'].map((name) => [name, scratch]))
    const child = spawn(grader.interpreter.executable, ['-B', '-c', START, join(host.bundle, 'python')], {
      cwd: scratch,
      env: { ...scrubbedEnvironment(host), ...home },
      stdio: ['pipe', 'ignore', 'ignore'],
      timeout: Math.ceil(seconds * 1000),
      killSignal: 'SIGKILL',
      windowsHide: true,
    })
    child.stdin.on('error', () => undefined).end(JSON.stringify(request))
    return new Promise((done) => child.on('exit', done).on('error', done))
  }
}
