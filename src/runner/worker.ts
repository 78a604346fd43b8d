import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { mkdtempSync, realpathSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, isAbsolute, join, resolve } from 'node:path'
import { codeOf, SetupError } from '../common/errors'
import { removeFolder } from '../common/files'
import { cacheFolder, type Environment, type Host } from '../common/host'

export interface Interpreter {
  version: string
  executable: string
  searchPath: string[]
  /** The Landlock ABI, or 0. */
  landlock: number
  seccomp: boolean
}

/** How a job's process ended. */
export interface Ending {
  code?: number
  signal?: number | string
  exceeded?: 'processes' | 'threads' | 'memory' | 'disk'
  /** The confinement could not be put in force, so nothing ran. */
  setupError?: string
}

type Report =
  ({ type: 'ready' } & Interpreter) | { type: 'started'; pid: number } | ({ type: 'ended' } & Ending)

// What an interpreter, its version manager and numpy need to start. Nothing else gets through.
const PASSED_ON =
  /^(HOME|USERPROFILE|APPDATA|LOCALAPPDATA|SYSTEMROOT|COMSPEC|PATHEXT|TZ|LD_LIBRARY_PATH|PYTHONUSERBASE|PYENV_(ROOT|VERSION)|ASDF_(DIR|DATA_DIR|PYTHON_VERSION)|OPENBLAS_(CORETYPE|L2_SIZE))$/i
const FRAME_HEADER = 5
const START_SECONDS = 60

const living = new Set<Worker>()
let spare: Worker | undefined
let isAbandoned = false

/** Starts a worker before it is known to be needed, unless `python` is null. */
export function warmUp(host: Host, python?: string | null): { abandon(): Promise<unknown> } {
  try {
    if (python !== null) spare = new Worker(host, commandFor(host, python))
  } catch {
    // The same error comes again when a worker is really needed, and is reported then.
  }
  return {
    abandon() {
      isAbandoned = true
      return Promise.all([...living].map((worker) => worker.close()))
    },
  }
}

export function startWorker(host: Host, python?: string): Worker {
  const command = commandFor(host, python)
  const worker = spare?.command === command ? spare : new Worker(host, command)
  if (worker === spare) spare = undefined
  return worker
}

/** Once the program is ending, no result may come of the processes that it kills. */
function unlessAbandoned<Value>(value: Value): Promise<Value> {
  return isAbandoned ? new Promise(() => undefined) : Promise.resolve(value)
}

function commandFor(host: Host, python?: string): string {
  if (!python) return host.platform === 'win32' ? 'python' : 'python3'
  return /[/\\]/.test(python) ? resolve(host.cwd, python) : python
}

function scrubbed(host: Host): Environment {
  const path = (host.env.PATH ?? '').split(delimiter).filter(isAbsolute).join(delimiter)
  return {
    ...Object.fromEntries(Object.entries(host.env).filter(([name]) => PASSED_ON.test(name))),
    PATH: path,
    LANG: host.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
    PYTHONUTF8: '1',
    // Sets of strings keep one order, so that a grade can be reproduced.
    PYTHONHASHSEED: '0',
    MPLBACKEND: 'Agg',
    MPLCONFIGDIR: forks(host) ? cacheFolder(host, 'matplotlib') : undefined,
    // Files run side by side already, and thread pools do not survive a fork.
    OPENBLAS_NUM_THREADS: '1',
    OMP_NUM_THREADS: '1',
    MKL_NUM_THREADS: '1',
  }
}

export function forks(host: Host): boolean {
  return host.platform === 'linux' && !host.env.CHECKPY_PORTABLE
}

/** One Python process. With `fork` it serves job after job; without, it serves one. */
export class Worker {
  readonly ready: Promise<Interpreter>
  /** Where its jobs' folders go. It is removed when the worker ends. */
  readonly scratch: string
  isReusable: boolean

  private readonly process: ChildProcessWithoutNullStreams
  private readonly closed: Promise<void>
  private readonly forks: boolean
  private unread: Buffer = Buffer.alloc(0)
  private complaints = ''
  private childPid?: number
  private hasExited = false
  private onReady: (interpreter: Interpreter) => void = () => undefined
  private job?: { onData: (data: Buffer) => void; onEnd: (ending: Ending) => void }

  constructor(
    private readonly host: Host,
    readonly command: string,
  ) {
    this.isReusable = this.forks = forks(host)
    this.scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'checkpy-')))
    const script = join(host.bundle, 'python', 'worker.py')
    // Detached, so that Ctrl-C reaches only us, and the worker lives to clean up.
    this.process = spawn(command, [script, this.forks ? 'forking' : 'single', this.scratch], {
      cwd: this.scratch,
      env: scrubbed(host),
      detached: host.platform !== 'win32',
      windowsHide: true,
    })
    living.add(this)
    this.process.stdin.on('error', () => undefined)
    this.process.stdout.on('data', (data: Buffer) => this.receive(data))
    this.process.stderr.on('data', (data: Buffer) => {
      this.complaints = (this.complaints + data.toString()).slice(-2000)
    })
    let startError: unknown
    this.process.on('error', (error) => (startError = error))
    this.process.on('exit', () => this.afterExit())
    this.closed = new Promise((done) => {
      this.process.on('close', (code, signal) => {
        this.hasExited = true
        this.isReusable = false
        this.job?.onEnd({ code: code ?? undefined, signal: signal ?? undefined })
        done()
      })
    })
    this.ready = new Promise((onReady, fail) => {
      const timer = setTimeout(() => this.killTree(this.process.pid), START_SECONDS * 1000)
      this.onReady = (interpreter) => {
        clearTimeout(timer)
        onReady(interpreter)
      }
      void this.closed.then(() => {
        clearTimeout(timer)
        fail(this.whyNotStarted(startError))
      })
    })
    this.ready.catch(() => undefined)
  }

  async run(job: object, onData: (data: Buffer) => void): Promise<Ending> {
    const ending = await new Promise<Ending>((onEnd) => {
      this.job = { onData, onEnd }
      this.send({ type: 'job', ...job })
      if (this.hasExited) onEnd({})
    })
    const neverStarted = this.childPid === undefined
    this.job = this.childPid = undefined
    const setupError = `Python ended before it ran the tests: ${this.lastComplaint()}`
    return unlessAbandoned(neverStarted ? { setupError, ...ending } : ending)
  }

  send(message: object): void {
    this.process.stdin.write(`${JSON.stringify(message)}\n`)
  }

  /** Ends the running job, with all that it started. */
  kill(): void {
    if (this.forks) this.send({ type: 'kill' })
    else this.killTree(this.process.pid)
  }

  async close(): Promise<void> {
    this.isReusable = false
    this.process.stdin.end()
    if (!this.forks && !this.hasExited) this.kill()
    await this.closed
    living.delete(this)
    try {
      removeFolder(this.scratch)
    } catch {
      // Without `fork`, a stray process or a closed folder can be in the way. The grade stands.
    }
  }

  private afterExit(): void {
    this.killTree(this.childPid)
    // A process that left the group may hold our pipes open.
    const giveUp = (): void => [this.process.stdout, this.process.stderr].forEach((pipe) => pipe.destroy())
    setTimeout(() => setImmediate(giveUp), 500).unref()
  }

  private killTree(pid?: number): void {
    if (pid === undefined) return
    if (this.host.platform === 'win32') {
      if (this.process.exitCode === null) spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f'])
      return
    }
    try {
      process.kill(-pid, 'SIGKILL')
    } catch {
      // It has gone already.
    }
  }

  private receive(data: Buffer): void {
    this.unread = this.unread.length > 0 ? Buffer.concat([this.unread, data]) : data
    while (this.unread.length > 0) {
      if (!this.forks && this.childPid !== undefined) {
        // The worker has become the child, and what follows is the child's own.
        this.job?.onData(this.unread)
        this.unread = Buffer.alloc(0)
        return
      }
      if (this.unread.length < FRAME_HEADER) return
      const kind = this.unread.toString('latin1', 0, 1)
      if (!'WC'.includes(kind) || this.unread[1] !== 0) {
        this.unread = this.unread.subarray(1) // printed by a start-up script, before the worker ran
        continue
      }
      const end = FRAME_HEADER + this.unread.readUInt32BE(1)
      if (this.unread.length < end) return
      const payload = this.unread.subarray(FRAME_HEADER, end)
      this.unread = this.unread.subarray(end)
      if (kind === 'C') this.job?.onData(payload)
      else this.act(JSON.parse(payload.toString()) as Report)
    }
  }

  private act(report: Report): void {
    if (report.type === 'ready') this.onReady(report)
    else if (report.type === 'started') this.childPid = report.pid
    else this.job?.onEnd(report)
  }

  private lastComplaint(): string {
    return this.complaints.trim().split('\n').at(-1) || 'it gave no reason'
  }

  private whyNotStarted(error: unknown): SetupError {
    const fix =
      'install Python 3.9 or newer (python.org), or name another with --python or the `python` input.'
    const old = /too old: (\S+)/.exec(this.complaints)?.[1]
    if (old) return new SetupError(`${this.command} is Python ${old}, which is too old: ${fix}`)
    if (codeOf(error) === 'ENOENT') {
      return new SetupError(`Python was not found as "${this.command}": ${fix}`)
    }
    const reason = codeOf(error) ?? this.lastComplaint()
    return new SetupError(`"${this.command}" did not start as Python (${reason}): ${fix}`)
  }
}
