import type { Host } from '../common/host'
import type { Worker } from './worker'
import { closeWorker, startWorker } from './workers'

/** Up to `size` workers, each started when first needed. */
export class Pool {
  private readonly idle: Worker[]
  private readonly all = new Set<Worker>()
  private readonly waiting: (() => void)[] = []
  private busy = 0

  constructor(
    private readonly host: Host,
    private readonly python: string,
    private readonly size: number,
    first: Worker,
  ) {
    this.idle = [first]
    this.all.add(first)
  }

  async use<Result>(work: (worker: Worker) => Promise<Result>): Promise<Result> {
    if (this.busy >= this.size) await new Promise<void>((turn) => this.waiting.push(turn))
    else this.busy += 1
    let worker: Worker | undefined
    try {
      worker = this.idle.pop() ?? startWorker(this.host, this.python)
      this.all.add(worker)
      await worker.ready
      return await work(worker)
    } finally {
      if (worker?.isReusable) this.idle.push(worker)
      else if (worker) await this.retire(worker)
      const next = this.waiting.shift()
      if (next) next()
      else this.busy -= 1
    }
  }

  private async retire(worker: Worker): Promise<void> {
    await closeWorker(worker)
    this.all.delete(worker)
  }

  async close(): Promise<void> {
    await Promise.all([...this.all].map((worker) => this.retire(worker)))
  }
}
