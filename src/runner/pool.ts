import type { Host } from '../common/host'
import type { Worker } from './worker'
import { closeWorker, startWorker } from './workers'

/** Up to `size` workers, each started when first needed. */
export class Pool {
  private readonly idle: Worker[]
  private readonly all = new Set<Worker>()
  private readonly waiting: { slots: number; admit: () => void }[] = []
  private taken = 0
  private started = 0
  private isClosed = false

  constructor(
    private readonly host: Host,
    private readonly python: string,
    private readonly size: number,
    first: Worker,
  ) {
    this.idle = [first]
    this.all.add(first)
  }

  /**
   * Runs `work` on a worker once a slot is free. With `alone` it takes every slot, so nothing else runs.
   * `wasAlone` tells `work` whether it has had the pool to itself so far.
   */
  async use<Result>(
    work: (worker: Worker, wasAlone: () => boolean) => Promise<Result>,
    alone = false,
  ): Promise<Result> {
    const slots = alone ? this.size : 1
    await new Promise<void>((admit) => {
      this.waiting.push({ slots, admit })
      this.admit()
    })
    const [number, startedAlone] = [++this.started, this.taken === slots]
    let worker: Worker | undefined
    try {
      worker = this.idle.pop() ?? startWorker(this.host, this.python)
      this.all.add(worker)
      await worker.ready
      return await work(worker, () => startedAlone && this.started === number)
    } finally {
      if (worker?.isReusable) this.idle.push(worker)
      else if (worker) await this.dispose(worker)
      this.taken -= slots
      this.admit()
    }
  }

  /** Admits in order of arrival, so that work which needs every slot gets its turn. */
  private admit(): void {
    if (this.isClosed) return // the run was cancelled, so the waiting work never starts
    for (let next = this.waiting[0]; next && this.taken + next.slots <= this.size; next = this.waiting[0]) {
      this.taken += next.slots
      this.waiting.shift()?.admit()
    }
  }

  private async dispose(worker: Worker): Promise<void> {
    await closeWorker(worker)
    this.all.delete(worker)
  }

  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all([...this.all].map((worker) => this.dispose(worker)))
  }
}
