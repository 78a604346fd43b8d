// `checkpy-teach init`: a working test repo, and the workflow for students.
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { EXIT, SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { say } from '../common/say'
import { oneLine } from '../common/text'
import { getApiUrl, isEnterprise, PUBLIC_API } from '../github/access'
import type { Selection } from '../grading/plan'
import { parseSpec, specText } from '../suite/spec'
import { hasTestFiles, openSuite } from '../suite/open'
import { autograderFor } from './autograder'
import { readCommand, required } from './options'

const OPTIONS = {
  action: { type: 'string' },
  tests: { type: 'string' },
  classroom50: { type: 'boolean' },
  daily: { type: 'boolean' },
  org: { type: 'string' },
  prefix: { type: 'string' },
  'enterprise-server': { type: 'boolean' },
} as const

const UNKNOWN_ACTION = 'OWNER/checkpy-action@v1'
const UNKNOWN_TESTS = 'OWNER/TEST-REPO'

/** Maps each template to its destination. Templates have no leading dot, since packaging drops such files. */
const SAMPLE = { 'helloTest.py': 'tests/helloTest.py', 'hello.py': 'solutions/hello.py' }
const SET_UP = {
  'checkpy.yml': 'checkpy.yml',
  gitattributes: '.gitattributes',
  'release.yml': '.github/workflows/release.yml',
  'regrade.yml': '.github/workflows/regrade.yml',
}
// Never both: a student's workflow would need a token for the tests that daily.yml keeps secret.
const ON_PUSH = { 'grade.yml': 'student/.github/workflows/grade.yml' }
const DAILY = { 'daily.yml': '.github/workflows/daily.yml' }

/**
 * Enterprise Server has no hosted runners, and only version 3 of the artifact actions, which
 * github.com refuses even in a step that is skipped. So one workflow cannot serve both.
 */
const EDITIONS = {
  cloud: {
    RUNNER: 'ubuntu-latest',
    UPLOAD: 'actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0',
    DOWNLOAD: 'actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1',
  },
  server: {
    RUNNER: '[self-hosted, linux]',
    UPLOAD: 'actions/upload-artifact@c24449f33cd45d4826c6702db7e49f7cdb9b551d # v3.2.1-node20',
    DOWNLOAD: 'actions/download-artifact@246d7188e736d3686f6d19628d253ede9697bd55 # v3-node20',
  },
}

const READ_BY_STUDENTS = `Public, or private with TESTS_TOKEN. Either way students can get at solutions/:
                 to keep it secret, add /solutions to .gitignore.`
const READ_BY_STAFF = "Private, for staff only. Give students' repos no token for it."

const visibility = (ofThisRepo: string): string => `Who may read what:
  This repo      ${ofThisRepo}
  regrade.yml    Private, for staff only: its artifacts hold every grade. It refuses to run in a
                 public repo. If students can read this one, move that file to another.
  The action     Public, or private with Settings > Actions > General > Access set to "Accessible
                 from repositories in the organization". Then only private repos can use it.`

/** A template's line that ends in #cloud or #server is for that edition alone. */
function fill(template: string, edition: keyof typeof EDITIONS, blanks: Record<string, string>): string {
  const all: Record<string, string> = { ...EDITIONS[edition], ...blanks }
  return template
    .replace(/^(.*) #(cloud|server)\n/gm, (_, line: string, only: string) =>
      only === edition ? `${line}\n` : '',
    )
    .replace(/__([A-Z]+)__/g, (blank, key: string) => all[key] ?? blank)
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

/** The assignment that daily.yml starts with. */
function dailyBlanks(
  { org, prefix }: { org?: string; prefix?: string },
  { files, module }: Selection,
): Record<string, string> {
  return {
    ORG: quoted(required(org, '--org ORG, which --daily needs,')),
    PREFIX: quoted(required(prefix, '--prefix TEXT, which --daily needs,')),
    MODULE: quoted(module ?? (files.length > 0 ? '' : 'tests')),
    FILES: quoted(files.join(', ')),
  }
}

const isOnServer = (host: Host): boolean => isEnterprise(host) && getApiUrl(host).endsWith('/api/v3')

export async function init(host: Host, args: string[]): Promise<number> {
  const { values, folder = '.', selection } = readCommand(args, OPTIONS)
  const root = resolve(host.cwd, folder)
  const tests = parseSpec(values.tests ?? UNKNOWN_TESTS, host, false)
  if (tests.kind === 'local')
    throw new SetupError(
      '--tests must say where the test repo will be published: OWNER/REPO or OWNER/REPO@REF.',
    )
  if (!values.daily && (values.org ?? values.prefix) !== undefined)
    throw new SetupError('--org and --prefix say whom daily.yml grades: give --daily too.')
  const edition = values['enterprise-server'] || isOnServer(host) ? 'server' : 'cloud'
  // From Enterprise Server, owner/repo alone would name a repository of its own.
  const isOnPublicSite = edition === 'server' && /(^|[/@.])github\.com[/:]/i.test(values.tests?.trim() ?? '')
  const blanks: Record<string, string> = {
    ...usesLines(values.action?.trim() ?? UNKNOWN_ACTION),
    TESTS: quoted(specText(isOnPublicSite ? { ...tests, apiUrl: PUBLIC_API } : tests)),
    SELECTION: selectionLines(selection),
    ...(values.daily && dailyBlanks(values, selection)),
  }
  const create = (name: string, content: string, mode = 0o644): void => {
    const path = join(root, name)
    if (lstatSync(path, { throwIfNoEntry: false })) return say(host, `Kept    ${name} (it exists already)`)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content, { flag: 'wx', mode })
    say(host, `Created ${name}`)
  }

  const hasTests = hasTestFiles(root)
  const templates = { ...(!hasTests && SAMPLE), ...SET_UP, ...(values.daily ? DAILY : ON_PUSH) }
  for (const [template, name] of Object.entries(templates)) {
    const text = readFileSync(join(host.bundle, 'templates', 'course', template), 'utf8')
    create(name, fill(text, edition, blanks))
  }
  if (values.classroom50) {
    const suite = await openSuite(root, { source: root, ref: null, sha: null })
    create('classroom50/autograder.py', autograderFor(suite, selection, host), 0o755)
  }

  const isOnPush = !values.classroom50 && !values.daily
  const steps = [
    !values.action &&
      `In the workflows, replace OWNER in ${UNKNOWN_ACTION} with where this action is published (or use --action).`,
    !values.tests &&
      `In the workflows, replace ${UNKNOWN_TESTS} with this repo's name on GitHub (or use --tests).`,
    `Check the tests: checkpy-teach verify ${folder}`,
    'Push this folder to GitHub, and then a tag such as v1.0.0: its workflow verifies it and makes the release.',
    values.classroom50 &&
      'Copy classroom50/autograder.py to CLASSROOM/autograders/ASSIGNMENT/ in your classroom50 repo. It holds a copy of the tests: after a change, delete it and run init again.',
    isOnPush && "Copy student/.github into the assignment's starter repo.",
    isOnPush &&
      "If this repo is private, make a token that can only read its contents, and give it to the students' repos as the secret TESTS_TOKEN.",
    values.daily &&
      'Keep daily.yml in a private repo that only staff can read, and give that repo the secret CLASS_TOKEN. The top of the file says what that token needs.',
  ]
  say(host, ['', 'Next:', ...steps.filter(Boolean).map((step, at) => `${at + 1}. ${step}`)].join('\n'))
  say(host, `\n${visibility(values.daily ? READ_BY_STAFF : READ_BY_STUDENTS)}`)
  return EXIT.graded
}
