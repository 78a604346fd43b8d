// returned.json: what this folder has sent. Whether a post exists is always asked of GitHub, so a kill or a
// lost file cannot cause a second post. The file is replaced whole, and before the write that it is about.
import { existsSync } from 'node:fs'
import { hostname, uptime } from 'node:os'
import { join } from 'node:path'
import * as v from 'valibot'
import { errorCode, SetupError } from '../common/errors'
import { toJson, writeAtomically } from '../common/files'
import { readStored } from '../common/stored'
import { isSameAssignment, type Assignment } from './assignment'

const sentSchema = v.object({
  /** The address of the post, by which it is found if an edit removes its marker. */
  url: v.optional(v.string()),
  /** The digests of the corrected posts that came from this folder, and that it may therefore replace. */
  corrected: v.array(v.string()),
})

const senderSchema = v.object({ host: v.string(), pid: v.number(), since: v.number() })

const stateSchema = v.object({
  version: v.literal(1),
  /** The keys of the assignment. */
  tests: v.array(v.string()),
  /** The process that is sending. */
  sender: v.optional(senderSchema),
  /** The times of the last hour's writes, in milliseconds since 1970. */
  writes: v.array(v.number()),
  repos: v.record(v.string(), sentSchema),
})

export type Sent = v.InferOutput<typeof sentSchema>

function isRunning({ host, pid, since }: v.InferOutput<typeof senderSchema>): boolean {
  // After a restart, or on another of GitHub's machines with the same name, the id is another program's.
  if (host !== hostname() || since < Date.now() - uptime() * 1000 || pid === process.pid) return false
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

export class ReturnState {
  private readonly path: string
  private readonly data: v.InferOutput<typeof stateSchema>

  constructor(folder: string, assignment: Assignment) {
    this.path = join(folder, 'returned.json')
    const stored = readStored(this.path, stateSchema)
    if (!stored && existsSync(this.path))
      throw new SetupError(
        `${this.path} is damaged or from a newer grader: delete it. Nothing will be posted twice.`,
      )
    const repos = stored && isSameAssignment(assignment, stored.tests) ? stored.repos : {}
    this.data = { version: 1, writes: [], ...stored, tests: assignment.keys, repos }
  }

  /** Two runs at once could both find no post, and both make one. */
  claim(): void {
    const { sender } = this.data
    if (sender && isRunning(sender))
      throw new SetupError(
        `Process ${sender.pid} is already sending these results: let it finish, or stop it. If that is another program, remove "sender" from ${this.path}.`,
      )
    this.save({ sender: { host: hostname(), pid: process.pid, since: Date.now() } })
  }

  release(): void {
    this.save({ sender: undefined })
  }

  get writes(): number[] {
    return this.data.writes
  }

  saveWrites(writes: number[]): void {
    this.save({ writes })
  }

  sentTo(repo: string): Sent {
    return this.data.repos[repo] ?? { corrected: [] }
  }

  /** It is stored with the next write, or else at the end. */
  note(repo: string, change: Partial<Sent>): void {
    this.data.repos[repo] = { ...this.sentTo(repo), ...change }
  }

  private save(change: Partial<typeof this.data>): void {
    writeAtomically(this.path, toJson(Object.assign(this.data, change)))
  }
}
