// A workflow's paths start at the runner's workspace, which may hold several checkouts.
// On a laptop there is only the student's repository, so they are translated.
import { posix } from 'node:path'
import { SetupError } from '../common/errors'
import { oneLine } from '../common/text'
import { namesRepo } from '../suite/spec'

/** The inputs of one actions/checkout step. */
export interface CheckoutStep {
  path: string
  repository: string
  ref: string
}

const WORKSPACE = /^\$\{\{\s*github\.workspace\s*\}\}/
const OWN_REPOSITORY = /^(\$\{\{\s*github\.(repository|event\.pull_request\.head\.repo\.full_name)\s*\}\})?$/

/** Relative to the workspace, which itself is `.`. Spaces inside an expression make no difference. */
function inWorkspace(path: string): string {
  const tidy = path.replace(WORKSPACE, '.').replace(/\$\{\{\s*(.*?)\s*\}\}/g, '$${{ $1 }}')
  return posix.normalize(tidy.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '')
}

/** `path` relative to `folder`, or undefined if it is outside that. */
function within(path: string, folder: string): string | undefined {
  if (path === folder) return '.'
  if (folder === '.') return path
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined
}

export class Workspace {
  /** Deepest first, as one checkout may lie inside another. */
  private readonly checkouts: CheckoutStep[]
  private readonly own: CheckoutStep

  /** `submission` is the grading step's `path`. */
  constructor(
    checkouts: CheckoutStep[],
    private readonly submission: string,
  ) {
    this.checkouts = checkouts
      .map((step) => ({ ...step, path: inWorkspace(step.path) }))
      .sort((one, other) => other.path.length - one.path.length)
    const path = inWorkspace(submission)
    const unnamed = this.checkouts.filter(({ repository }) => OWN_REPOSITORY.test(repository))
    const holdsWork = (step: CheckoutStep): boolean => within(path, step.path) !== undefined
    const plain = { path: '.', repository: '', ref: '' }
    const below = unnamed.filter((step) => within(step.path, path) !== undefined)
    // If the student's repository is checked out twice, the checkout without `ref` has the pushed commit.
    const pushed = below.find(({ ref }) => !ref) ?? below[0]
    this.own = unnamed.find(holdsWork) ?? pushed ?? this.checkouts.find(holdsWork) ?? plain
  }

  /** The submission's root, from the top of the student's repository. */
  get path(): string {
    const path = inWorkspace(this.submission)
    // If `path` is a parent of the checkout, the submission is the whole repository.
    return within(path, this.own.path) ?? (within(this.own.path, path) ? '.' : path)
  }

  /**
   * Removes the checkout's folder from a name in `files`, which has it if `path` is a parent of the
   * checkout.
   */
  file(name: string): string {
    const folder = within(this.own.path, inWorkspace(this.submission))
    return (folder && within(name, folder)) ?? name
  }

  /**
   * Translates the `tests` input. A folder in the checkout of another repository becomes `owner/repo@ref`.
   */
  tests(input: string): string {
    if (!input || namesRepo(input.replace(/@\$\{\{.*/, ''))) return input
    const path = inWorkspace(input)
    const checkout = this.checkouts.find((step) => within(path, step.path)) ?? this.own
    const rest = within(path, checkout.path)
    if (rest === undefined || posix.isAbsolute(rest)) return input
    const isOwnRepository = OWN_REPOSITORY.test(checkout.repository)
    if (checkout === this.own || (isOwnRepository && checkout.ref === this.own.ref)) return `./${rest}`
    const ref = checkout.ref.replace(/^refs\/(heads|tags)\//, '') || 'HEAD'
    if (!isOwnRepository && (rest === '.' || rest === 'tests')) return `${checkout.repository}@${ref}`
    const origin = isOwnRepository ? `this repository's ${ref}` : checkout.repository
    throw new SetupError(
      `The workflow takes its tests from ${oneLine(path)}, in a checkout of ${oneLine(origin)}: clone that too, and name the folder with --tests.`,
    )
  }
}
