// Work out which tests apply here: those of --tests, of the repo's workflow, or stored ones.
import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { SetupError } from '../common/errors'
import { isFile, isFolder, isInside, tryRealPath, withSlashes } from '../common/files'
import type { Access } from '../github/access'
import { submissionAt } from '../grading/grader'
import { hasModule, testsIn, type Selection } from '../grading/plan'
import { obtainSuite } from '../suite/obtain'
import { parseSpec, type TestsSpec } from '../suite/spec'
import type { Suite } from '../suite/suite'
import { fileStem } from '../submission/submission'
import type { StudentFlags } from './options'

/** One suite, and what to grade with it. */
export interface Assignment {
  suite: Suite
  /** The folder that holds the student's files. */
  root: string
  selection: Selection
  /** Whether a workflow chose this. If so, two tests for one file are an error, as they are on a push. */
  isFromWorkflow: boolean
}

async function openTests(spec: TestsSpec, root: string, access: Access): Promise<Suite> {
  if (spec.kind === 'local') return obtainSuite(spec, access, tryRealPath(root))
  return (await import('./updates')).openNamed(spec, access)
}

/** The current folder, unless files elsewhere are named. */
function rootFor(files: string[], cwd: string): string {
  const paths = files.map((file) => resolve(cwd, file))
  if (paths.every((path) => isInside(path, cwd))) return cwd
  let root = dirname(paths[0] ?? cwd)
  while (!paths.every((path) => isInside(path, root)) && root !== dirname(root)) root = dirname(root)
  return root
}

function repoWithWorkflows(from: string): string | undefined {
  for (let folder = from; ; folder = dirname(folder)) {
    if (isFolder(join(folder, '.github', 'workflows'))) return folder
    if (existsSync(join(folder, '.git')) || folder === dirname(folder)) return undefined
  }
}

export async function findAssignments(flags: StudentFlags, access: Access): Promise<Assignment[]> {
  const assignments = await assignmentsIn(rootFor(flags.positionals, access.host.cwd), flags, access)
  return assignments.flatMap(includeUnlistedFiles)
}

/**
 * A file that the user named may be in a folder that the listing skips, such as solutions/ or a venv. Each
 * such file gets an assignment of its own, rooted in its folder.
 */
function includeUnlistedFiles(assignment: Assignment): Assignment[] {
  const { root, suite, selection } = assignment
  const named = selection.files.filter((file) => dirname(file) !== '.' && isFile(resolve(root, file)))
  if (named.length === 0) return [assignment]
  const { files, refusal } = submissionAt(root, suite).listing
  const listed = new Set(refusal ? [] : files.map(({ path }) => path))
  const unlisted = named.filter((file) => !listed.has(withSlashes(file)))
  const others = selection.files.filter((file) => !unlisted.includes(file))
  return [
    ...(others.length > 0 ? [{ ...assignment, selection: { ...selection, files: others } }] : []),
    ...unlisted.map((file) => ({
      ...assignment,
      root: resolve(root, dirname(file)),
      selection: { ...selection, files: [basename(file)] },
    })),
  ]
}

async function assignmentsIn(
  root: string,
  { values, positionals }: StudentFlags,
  access: Access,
): Promise<Assignment[]> {
  const { host } = access
  const selection = {
    files: positionals.map((file) => relative(root, resolve(host.cwd, file))),
    module: values.module?.trim(),
  }
  const here = { root, selection, isFromWorkflow: false }
  // Classroom 50's grade counts, so nothing in the student's repo may choose the tests.
  const isOfficial = values.classroom50 ?? false
  if (values.tests !== undefined) {
    const spec = parseSpec(values.tests, host, !isOfficial)
    const suite = isOfficial ? obtainSuite(spec, access, tryRealPath(root)) : openTests(spec, root, access)
    return [{ ...here, suite: await suite }]
  }

  const repo = isOfficial ? undefined : repoWithWorkflows(host.cwd)
  const steps = repo ? await (await import('./workflow')).gradingSteps(repo, host) : []
  const ofSteps: Assignment[] = []
  for (const step of steps) {
    ofSteps.push({
      suite: await openTests(step.tests, step.path, access),
      root: step.path,
      selection: step.selection,
      isFromWorkflow: true,
    })
  }
  if (ofSteps.length > 0 && positionals.length === 0 && !selection.module) return ofSteps
  const candidates = ofSteps.map((step) => ({
    ...here,
    suite: step.suite,
    selection: { ...selection, module: selection.module ?? step.selection.module },
  }))
  const covers = (file: string): boolean => candidates.some((each) => hasTestFor(each, file))
  if (
    candidates.length === 0 ||
    !selection.files.every(covers) ||
    !candidates.some(({ suite }) => hasModule(suite, selection.module))
  ) {
    candidates.push(...(await storedSuites(root, access)).map((suite) => ({ ...here, suite })))
  }
  return assignFiles(candidates, selection, access)
}

function hasTestFor({ suite, selection }: Assignment, file: string): boolean {
  const names = testsIn(suite, selection.module).flatMap(({ stem, work }) => [stem, ...(work?.parts ?? [])])
  return names.some((name) => fileStem(name) === fileStem(file))
}

async function storedSuites(root: string, access: Access): Promise<Suite[]> {
  const { knownCourses } = await import('./courses')
  const suites = knownCourses(access.host).map(async (course) => {
    try {
      if (course.kind === 'github') return [await (await import('./updates')).openDownloaded(course, access)]
      if (isFolder(course.path)) return [await openTests(course, root, access)]
      access.warn(`The registered folder ${course.path} is no longer there. checkpy -c forgets it.`)
    } catch (error) {
      if (!(error instanceof SetupError)) throw error
      access.warn(error.message)
    }
    return []
  })
  return (await Promise.all(suites)).flat()
}

/** Assigns each named file to the first suite that has a test for it. */
function assignFiles(candidates: Assignment[], { files, module }: Selection, { warn }: Access): Assignment[] {
  const withModule = candidates.filter(({ suite }) => hasModule(suite, module))
  const first = withModule[0] ?? candidates[0]
  if (!first) {
    throw new SetupError(
      "No tests are known yet. Download your course's tests with `checkpy -d owner/repo`, register a folder with `checkpy -r FOLDER`, or name them with --tests.",
    )
  }
  if (files.length === 0) return module ? [first] : candidates
  const owners = files.map((file) => {
    const able = withModule.filter((each) => hasTestFor(each, file))
    const courses = [...new Set(able.map(({ suite }) => suite.provenance.source))]
    if (courses.length > 1)
      warn(`${courses.join(' and ')} both have a test for ${file}. Using the first; choose with --tests.`)
    return able[0] ?? first
  })
  return [...new Set(owners)].map((owner) => ({
    ...owner,
    selection: { ...owner.selection, files: files.filter((_, at) => owners[at] === owner) },
  }))
}
