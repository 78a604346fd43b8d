// `checkpy-teach init`: a working test repo, and the workflow for students.
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { EXIT, SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { oneLine } from '../common/text'
import type { Selection } from '../grading/plan'
import { parseSpec, specText } from '../source/spec'
import { filesUnder, openSuite, TEST_SUFFIX } from '../source/suite'
import { autograderFor } from './autograder'
import { readCommand, say } from './options'

const OPTIONS = {
  action: { type: 'string' },
  tests: { type: 'string' },
  classroom50: { type: 'boolean' },
} as const

const UNKNOWN_ACTION = 'OWNER/checkpy-action@v1'
const UNKNOWN_TESTS = 'OWNER/TEST-REPO'

/** Each template, and where it goes. Names with a dot in front do not survive packaging. */
const SAMPLE = { 'helloTest.py': 'tests/helloTest.py', 'hello.py': 'solutions/hello.py' }
const SET_UP = {
  'checkpy.yml': 'checkpy.yml',
  gitattributes: '.gitattributes',
  'release.yml': '.github/workflows/release.yml',
  'regrade.yml': '.github/workflows/regrade.yml',
  'grade.yml': 'student/.github/workflows/grade.yml',
}

function usesLines(address: string): Record<string, string> {
  const [, path, ref] = /^([\w.-]+\/[\w./-]+)@([\w./-]+)$/.exec(address) ?? []
  if (!path || !ref)
    throw new SetupError(
      `--action must be OWNER/REPO@REF, such as ${UNKNOWN_ACTION}, not "${oneLine(address)}".`,
    )
  const remark = /^[\da-f]{40}$/.test(ref)
    ? ''
    : ' # zizmor: ignore[unpinned-uses] (the teacher moves this ref)'
  return { ACTION: `${address}${remark}`, SETUP: `${path}/setup@${ref}${remark}` }
}

function quoted(text: string): string {
  if (text.includes('${{')) throw new SetupError(`"${oneLine(text)}" cannot stand in a workflow.`)
  return /^[a-z][\w./@-]*[./@][\w./@-]*$/i.test(text) ? text : JSON.stringify(text)
}

function selectionLines({ files, module }: Selection): string {
  const lines = [
    module && `module: ${quoted(module)}`,
    files.length > 0 && `files: ${quoted(files.join(', '))}`,
  ]
  return lines.filter(Boolean).join('\n          ') || 'module: tests'
}

export async function init(host: Host, args: string[]): Promise<number> {
  const { values, folder = '.', selection } = readCommand(args, OPTIONS)
  const root = resolve(host.cwd, folder)
  const tests = parseSpec(values.tests ?? UNKNOWN_TESTS, host, false)
  if (tests.kind === 'local')
    throw new SetupError(
      '--tests must say where the test repo will be published: OWNER/REPO or OWNER/REPO@REF.',
    )
  const blanks: Record<string, string> = {
    ...usesLines(values.action?.trim() ?? UNKNOWN_ACTION),
    TESTS: quoted(specText(tests)),
    SELECTION: selectionLines(selection),
  }
  const create = (name: string, content: string, mode = 0o644): void => {
    const path = join(root, name)
    if (lstatSync(path, { throwIfNoEntry: false })) return say(host, `Kept    ${name} (it exists already)`)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content, { flag: 'wx', mode })
    say(host, `Created ${name}`)
  }

  const hasTests = filesUnder(join(root, 'tests')).some((path) => path.endsWith(TEST_SUFFIX))
  for (const [template, name] of Object.entries({ ...(!hasTests && SAMPLE), ...SET_UP })) {
    const text = readFileSync(join(host.bundle, 'templates', 'course', template), 'utf8')
    create(
      name,
      text.replace(/__([A-Z]+)__/g, (blank, key: string) => blanks[key] ?? blank),
    )
  }
  if (values.classroom50) {
    const suite = await openSuite(root, { source: root, ref: null, sha: null })
    create('classroom50/autograder.py', autograderFor(suite, selection, host), 0o755)
  }

  const steps = [
    !values.action &&
      `In the three workflows, replace OWNER in ${UNKNOWN_ACTION} with where this action is published (or use --action).`,
    !values.tests &&
      `In the workflows, replace ${UNKNOWN_TESTS} with this repo's name on GitHub (or use --tests).`,
    `Check the tests: checkpy-teach verify ${folder}`,
    'Push this folder to GitHub, and then a tag such as v1.0.0: its workflow verifies it and makes the release.',
    values.classroom50
      ? 'Copy classroom50/autograder.py to CLASSROOM/autograders/ASSIGNMENT/ in your classroom50 repo. It holds a copy of the tests: after a change, delete it and run init again.'
      : "Copy student/.github into the assignment's starter repo.",
  ]
  say(host, ['', 'Next:', ...steps.filter(Boolean).map((step, at) => `${at + 1}. ${step}`)].join('\n'))
  return EXIT.graded
}
