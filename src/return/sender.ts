// Bring one student's repository up to date: look at it, and write only what is missing or different.
import { SetupError } from '../common/errors'
import type { Access } from '../github/access'
import { explanationOf, httpStatus, rateLimitSeconds } from '../github/errors'
import { describeNetworkError } from '../github/http'
import { Pace } from '../github/pace'
import { fetchLogin, RepoPosts, showsStatus, type Post } from '../github/posts'
import type { Assignment } from './assignment'
import { chooseContext, decide } from './decide'
import type { Message } from './message'
import type { ReturnState } from './state'

export interface Outcome {
  /** `kept` means that a post on GitHub holds the message back. */
  kind: 'new' | 'changed' | 'unchanged' | 'skipped' | 'kept' | 'failed'
  /** What is written, or why nothing is. */
  detail: string
  writes?: number
}

export interface SendSettings {
  /** Without it, nothing is written. */
  sends: boolean
  overwrites: boolean
}

export interface Address {
  repo: string
  /** The names and ids of those whose work is in it. */
  students: string[]
}

/** What the tries for one repository have done so far. */
interface Progress {
  /** That of the first try to write, since a later one finds its work done. */
  planned?: Outcome
  hasPost?: boolean
}

const TOKEN_NEEDS =
  "a personal access token that can write issues and commit statuses, and read pull requests, in the students' repositories"

/** For an error that would come back with every student. */
function toFatal(error: unknown): unknown {
  if (!(error instanceof Error) || error.name !== 'HttpError') return error
  const status = httpStatus(error)
  const again = 'Run the same command again later, and it will continue.'
  if (rateLimitSeconds(error) !== undefined)
    return new SetupError(`GitHub's rate limit did not end. ${again}`)
  if (status === undefined)
    return new SetupError(`GitHub did not answer, because ${describeNetworkError(error)}. ${again}`)
  if (status >= 500) return new SetupError(`GitHub kept failing (${status}). ${again}`)
  const cause = status === 401 ? 'is wrong or has expired' : 'lacks a permission'
  return new SetupError(
    `The token ${cause} (${status}, ${explanationOf(error)}): set GITHUB_TOKEN to ${TOKEN_NEEDS}.`,
  )
}

/** Undefined unless the error is about this repository alone. */
function explainRefusal(error: unknown): string | undefined {
  const [status = 500, said] = [httpStatus(error), explanationOf(error)]
  const isGeneral = status === 401 || status >= 500 || /^Resource not accessible/i.test(said)
  if (isGeneral || rateLimitSeconds(error) !== undefined) return undefined
  if (status === 404)
    return 'It was not found (404): check that it still exists, and that the token may write to it.'
  if (status === 410)
    return 'It has no Feedback pull request, and its issues are switched off: switch them on.'
  return `GitHub refused (${status}, ${said}).`
}

export class Sender {
  private readonly pace: Pace
  private login?: string

  constructor(
    private readonly assignment: Assignment,
    /** Those of the whole class. */
    private readonly repos: Set<string | undefined>,
    private readonly settings: SendSettings,
    private readonly state: ReturnState,
    private readonly access: Access,
  ) {
    this.pace = new Pace(access, state.writes, (times) => state.saveWrites(times))
  }

  /** Returns the account under whose name the posts appear. */
  async signIn(): Promise<string> {
    if (!this.access.token) throw new SetupError(`There is no token: set GITHUB_TOKEN to ${TOKEN_NEEDS}.`)
    try {
      return (this.login ??= await this.pace.persist(() => fetchLogin(this.access)))
    } catch (error) {
      throw toFatal(error)
    }
  }

  async send(address: Address, message: Message): Promise<Outcome> {
    const progress: Progress = {}
    try {
      const last = await this.pace.persist(() => this.attempt(address, message, progress))
      return ['new', 'changed', 'unchanged'].includes(last.kind) ? (progress.planned ?? last) : last
    } catch (error) {
      const detail = explainRefusal(error)
      const partly = progress.hasPost ? 'The post is there, but not the status. ' : ''
      if (detail) return { kind: 'failed', detail: partly + detail }
      throw toFatal(error)
    }
  }

  private async attempt(address: Address, message: Message, progress: Progress): Promise<Outcome> {
    const { assignment, settings, state, pace } = this
    const { repo, students } = address
    const { marker, commit } = message
    const login = await this.signIn()
    const github = new RepoPosts(repo, this.access)
    const { name, visibility } = await github.describe()
    // A regrade keeps the result of a name that has gone, which would replace that of the new name.
    if (name !== repo && this.repos.has(name))
      return { kind: 'skipped', detail: `It is now called ${name}, which has a result of its own.` }
    if (visibility !== 'private')
      return {
        kind: 'failed',
        detail: `It is ${visibility}, so others could read the grade: make it private.`,
      }
    const { pull, posts } = await github.read()
    const sent = state.sentTo(repo)
    const decision = decide(posts, {
      assignment,
      marker,
      login,
      students,
      sent,
      overwrites: settings.overwrites,
    })
    if (decision.action === 'keep') return { kind: 'kept', detail: decision.reason }

    const old = decision.action === 'create' ? undefined : decision.post
    const statuses = commit && posts.length > 0 ? await github.statuses(commit) : []
    const ours = statuses.filter(({ author }) => author === login)
    const context = chooseContext(message.status.context, assignment, posts, ours)
    const statusFor = ({ url }: Post) => ({ ...message.status, context, url })
    const needsStatus = commit && !(old && showsStatus(statuses, statusFor(old), login))
    const steps = [
      !old && (pull ? `a comment on pull request #${pull}` : 'an issue'),
      decision.action === 'edit' && `an edit of the ${decision.post.kind}`,
      needsStatus && `a status on ${commit.slice(0, 7)}`,
    ].filter(Boolean)
    const kind = steps.length === 0 ? 'unchanged' : old ? 'changed' : 'new'
    const outcome: Outcome = { kind, detail: steps.join(' and '), writes: steps.length }
    if (!settings.sends) return outcome
    // The repository may have changed during a long wait.
    if (steps.length > 0 && (await pace.makeRoom(steps.length)))
      return this.attempt(address, message, progress)

    progress.planned ??= outcome
    if (marker.isCorrected) state.note(repo, { corrected: [...new Set([...sent.corrected, marker.digest])] })
    if (decision.action !== 'none') await pace.takeTurn()
    const post = old ?? (await github.create(pull, message.title, message.body))
    if (decision.action === 'edit') await github.edit(post, message.body)
    state.note(repo, { url: post.url })
    progress.hasPost = true
    if (needsStatus) {
      await pace.takeTurn()
      await github.setStatus(commit, statusFor(post))
    }
    return outcome
  }
}
