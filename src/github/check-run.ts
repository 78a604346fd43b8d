// Publish a check run. GitHub appends the annotations of each request, so blindly retrying a request could
// show them twice.
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Access } from './access'
import { connect, ownerAndRepo } from './client'
import { httpStatus } from './errors'
import { RETRIES, RETRY_MILLISECONDS } from './retries'

export interface Annotation {
  path: string
  start_line: number
  end_line: number
  annotation_level: 'notice' | 'warning' | 'failure'
  title: string
  message: string
}

export interface CheckRun {
  repo: string
  sha: string
  name: string
  conclusion: 'success' | 'failure' | 'neutral'
  title: string
  summary: string
  annotations: Annotation[]
}

const BATCH = 50

/** After a server or network error, asks `findLanded` whether the write succeeded before sending it again. */
async function writeOnce<Result>(
  write: () => Promise<Result>,
  findLanded: () => Promise<Result | undefined>,
): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await write()
    } catch (error) {
      if ((httpStatus(error) ?? 500) < 500) throw error
      await sleep(RETRY_MILLISECONDS * tries ** 2)
      const landed = await findLanded()
      if (landed !== undefined) return landed
      if (tries > RETRIES) throw error
    }
  }
}

/** `onSent` is called with the number of annotations that GitHub has so far. */
export async function publishCheckRun(
  run: CheckRun,
  access: Access,
  onSent: (count: number) => void,
): Promise<void> {
  const writer = connect(access, 'limits').rest.checks
  const reader = connect(access).rest.checks
  const where = ownerAndRepo(run.repo)
  const { name, conclusion, title, summary, annotations } = run
  const output = (from: number) => ({ title, summary, annotations: annotations.slice(from, from + BATCH) })
  const mark = randomUUID()

  const id = await writeOnce(
    async () => {
      const fields = { name, head_sha: run.sha, external_id: mark, status: 'completed', conclusion } as const
      return (await writer.create({ ...where, ...fields, output: output(0) })).data.id
    },
    async () => {
      const query = { ref: run.sha, check_name: name, filter: 'all', per_page: 100 } as const
      const { check_runs: runs } = (await reader.listForRef({ ...where, ...query })).data
      return runs.find((each) => each.external_id === mark)?.id
    },
  )
  onSent(Math.min(BATCH, annotations.length))
  for (let from = BATCH; from < annotations.length; from += BATCH) {
    await writeOnce<unknown>(
      () => writer.update({ ...where, check_run_id: id, output: output(from) }),
      async () => {
        const { data } = await reader.get({ ...where, check_run_id: id })
        return data.output.annotations_count > from ? data : undefined
      },
    )
    onSent(Math.min(from + BATCH, annotations.length))
  }
}
