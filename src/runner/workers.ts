// All the workers of this process: one may be started early, and none may outlive the program.
import type { Host } from '../common/host'
import { commandFor } from './python'
import { Worker } from './worker'

const living = new Set<Worker>()
let spare: Worker | undefined

export function startWorker(host: Host, python?: string): Worker {
  const command = commandFor(host, python)
  const worker = spare?.command === command ? spare : new Worker(host, command)
  if (worker === spare) spare = undefined
  living.add(worker)
  return worker
}

/** Starts a worker before it is known to be needed, so that Python loads while Node does. */
export function warmUp(host: Host, python?: string): void {
  try {
    spare = startWorker(host, python)
  } catch {
    // The same error comes again when a worker is really needed, and is reported then.
  }
}

export async function closeWorker(worker: Worker): Promise<void> {
  await worker.close()
  living.delete(worker)
}

export async function closeAllWorkers(): Promise<void> {
  await Promise.all([...living].map(closeWorker))
}
