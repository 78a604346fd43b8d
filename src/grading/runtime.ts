// Start what a suite's tests run on: a Python with the suite's packages, its workers, and the sandbox.
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { isFile } from '../common/files'
import type { Host } from '../common/host'
import { Pool } from '../runner/pool'
import { Sandbox, type SandboxMode } from '../runner/sandbox'
import type { Interpreter } from '../runner/worker'
import { closeWorker, startWorker } from '../runner/workers'
import { formatOf } from '../suite/formats/all'
import type { Suite } from '../suite/suite'

export interface RuntimeSettings {
  python?: string
  sandbox: SandboxMode
  jobs?: number
  say: (message: string) => void
}

export interface Runtime {
  interpreter: Interpreter
  pool: Pool
  sandbox: Sandbox
  /** Whether the interpreter has the packages of the suite's requirements.txt, and no others. */
  hasOwnPackages: boolean
  /** The folder with the packages that the test formats need, if the interpreter lacks them. */
  formatPackages: string | null
}

export async function startRuntime(suite: Suite, settings: RuntimeSettings, host: Host): Promise<Runtime> {
  let worker = startWorker(host, settings.python)
  try {
    let interpreter = await worker.ready
    const sandbox = new Sandbox(settings.sandbox, host, interpreter)
    // The installers are loaded only when needed, to keep the start quick.
    const requirements = join(suite.root, 'requirements.txt')
    const packages = isFile(requirements) ? await import('../packages/environment') : undefined
    const python = await packages?.interpreterWith(
      requirements,
      interpreter,
      host,
      settings.say,
      suite.coursework,
    )
    if (python) {
      await closeWorker(worker)
      worker = startWorker(host, python)
      interpreter = await worker.ready
    }
    const needed = [...new Set(suite.tests.flatMap((test) => formatOf(test).neededPackages))]
    const finder = needed.length > 0 ? await import('../packages/format-packages') : undefined
    const formatPackages = (await finder?.folderWith(needed, interpreter, host, settings.say)) ?? null
    // Further workers start the executable itself, and so skip the slow shim of a version manager.
    const pool = new Pool(host, interpreter.executable, settings.jobs ?? availableParallelism(), worker)
    return { interpreter, pool, sandbox, hasOwnPackages: Boolean(python), formatPackages }
  } catch (error) {
    await closeWorker(worker)
    throw error
  }
}
