import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { mkdtempSync, realpathSync } from 'node:fs'
import { constants, tmpdir } from 'node:os'
import { join } from 'node:path'
import { removeFolder } from '../common/files'
import { cacheFolder, type Host } from '../common/host'
import { FrameReader } from './frame-reader'
import { forks, scrubbedEnvironment, startupError } from './python'
import type {
  Ending,
  Inspection,
  InspectRequest,
  Interpreter,
  Job,
  Usage,
  WorkerReport,
  WorkerRequest,
} from './requests'

export type { Interpreter }

export interface JobListener {
  onData: (data: Buffer) => void
  onUsage: (usage: Usage) => void
}

const STDERR_KEPT = 2000
const PIPE_CLOSE_MILLISECONDS = 500
const START_SECONDS = 60

function signal(pid: number, which: string | number): void {
  try {
    process.kill(pid, which)
  } catch {
    // It has gone already.
  }
}

/** One Python process. Where it can fork it serves job after job, and elsewhere a single job. */
export class Worker {
  readonly ready: Promise<Interpreter>
  /** The folder that holds the jobs' folders. It is removed when the worker ends. */
  readonly scratch: string
  isReusable = true
  measuresWaiting = false

  private readonly process: ChildProcessWithoutNullStreams
  private readonly closed: Promise<void>
  private readonly forks: boolean
  private readonly frames = new FrameReader()
  private stderrTail = ''
  private childPid?: number
  private hasExited = false
  private isClosing = false
  private onReady: (interpreter: Interpreter) => void = () => undefined
  private onInspected: (inspection: Inspection | null) => void = () => undefined
  private paths = 0
  private job?: JobListener & { onEnd: (ending: Ending) => void }

  constructor(
    private readonly host: Host,
    readonly command: string,
  ) {
    this.forks = forks(host)
    this.scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'checkpy-')))
    const script = join(host.bundle, 'python', 'worker.py')
    const args = [script, this.forks ? 'forking' : 'single', this.scratch, cacheFolder(host, 'bytecode')]
    // Detached, so that Ctrl-C reaches only us, and the worker lives to clean up.
    this.process = spawn(command, args, {
      cwd: this.scratch,
      env: scrubbedEnvironment(host),
      detached: host.platform !== 'win32',
      windowsHide: true,
    })
    this.process.stdin.on('error', () => undefined)
    this.process.stdout.on('data', (data: Buffer) => this.receive(data))
    this.process.stderr.on('data', (data: Buffer) => {
      this.stderrTail = (this.stderrTail + data.toString()).slice(-STDERR_KEPT)
    })
    let startError: unknown
    this.process.on('error', (error) => (startError = error))
    this.process.on('exit', () => this.afterExit())
    this.closed = new Promise((done) => {
      this.process.on('close', (code, signal) => {
        this.hasExited = true
        this.isReusable = false
        this.onInspected(null)
        this.job?.onEnd({ code: code ?? undefined, signal: signal ?? undefined })
        done()
      })
    })
    this.ready = new Promise((onReady, fail) => {
      const timer = setTimeout(() => this.killTree(this.process.pid), START_SECONDS * 1000)
      this.onReady = (interpreter) => {
        clearTimeout(timer)
        this.measuresWaiting = interpreter.measuresWaiting
        onReady(interpreter)
      }
      void this.closed.then(() => {
        clearTimeout(timer)
        fail(startupError(command, startError, this.lastErrorLine()))
      })
    })
    this.ready.catch(() => undefined)
  }

  /** Returns an unused path outside every job's folder, which a job can read only if it is granted that. */
  newPath(): string {
    return join(this.scratch, `file-${++this.paths}`)
  }

  /** Returns null if the inspection crashed, as it does on code that is nested too deeply. */
  inspect(request: Omit<InspectRequest, 'type'>): Promise<Inspection | null> {
    return new Promise((onInspected) => {
      this.onInspected = onInspected
      this.send({ type: 'inspect', ...request })
      if (this.hasExited) onInspected(null)
    })
  }

  async run(job: Job, listener: JobListener): Promise<Ending> {
    this.isReusable &&= this.forks
    const ending = await new Promise<Ending>((onEnd) => {
      this.job = { ...listener, onEnd }
      this.send(job)
      if (this.hasExited) onEnd({})
    })
    const neverStarted = this.childPid === undefined
    this.job = this.childPid = undefined
    const setupError = `Python ended before it ran the tests: ${this.lastErrorLine()}`
    // A job that was ended by `close` says nothing about the student's code, so it never resolves.
    if (this.isClosing) return new Promise(() => undefined)
    return neverStarted ? { setupError, ...ending } : ending
  }

  send(message: WorkerRequest): void {
    this.process.stdin.write(`${JSON.stringify(message)}\n`)
  }

  /** The signal that makes a job dump its stacks. SIGURG is ignored by default, so it can kill nothing. */
  get dumpSignal(): number | null {
    return this.forks ? constants.signals.SIGURG : null
  }

  askForStacks(): void {
    if (this.forks) this.send({ type: 'dump' })
  }

  /** Ends the running job, with all that it started. */
  kill(): void {
    if (this.forks) this.send({ type: 'kill' })
    else this.killTree(this.process.pid)
  }

  async close(): Promise<void> {
    this.isReusable = false
    this.isClosing = true
    this.process.stdin.end()
    if (!this.forks && !this.hasExited) this.kill()
    await this.closed
    try {
      removeFolder(this.scratch)
    } catch {
      // Without `fork`, a stray process or a closed folder can be in the way. The grade stands.
    }
  }

  private afterExit(): void {
    this.killTree(this.forks ? this.childPid : this.process.pid)
    // A process that left the group may hold our pipes open.
    const giveUp = (): void => [this.process.stdout, this.process.stderr].forEach((pipe) => pipe.destroy())
    setTimeout(() => setImmediate(giveUp), PIPE_CLOSE_MILLISECONDS).unref()
  }

  private killTree(pid?: number): void {
    if (pid === undefined) return
    if (this.host.platform === 'win32') {
      if (this.process.exitCode === null) spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f'])
      return
    }
    signal(-pid, 'SIGKILL')
  }

  private receive(data: Buffer): void {
    this.frames.add(data)
    // Without `fork`, the worker becomes the tests' process once the job starts, and sends bare events.
    while (this.forks || this.childPid === undefined) {
      const frame = this.frames.next()
      if (!frame) return
      if (frame.kind === 'C') this.job?.onData(frame.payload)
      else this.onReport(JSON.parse(frame.payload.toString()) as WorkerReport)
    }
    const events = this.frames.takeRest()
    if (events.length > 0) this.job?.onData(events)
  }

  private onReport(report: WorkerReport): void {
    if (report.type === 'ready') this.onReady(report)
    else if (report.type === 'inspected') this.onInspected(report.inspection)
    else if (report.type === 'usage') this.job?.onUsage(report)
    else if (report.type === 'started') this.childPid = report.pid
    else this.job?.onEnd(report)
  }

  private lastErrorLine(): string {
    return this.stderrTail.trim().split('\n').at(-1) || 'it gave no reason'
  }
}
