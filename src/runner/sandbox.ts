import { release } from 'node:os'
import { SetupError } from '../common/errors'
import type { Host } from '../common/host'
import { forks } from './python'
import type { Ending, Interpreter } from './requests'

export const SANDBOX_MODES = ['required', 'auto', 'off'] as const
export type SandboxMode = (typeof SANDBOX_MODES)[number]

/** What is in force, as the results record it. */
export interface SandboxRecord {
  mode: SandboxMode
  level: 'full' | 'partial' | 'none'
  landlockAbi: number
  seccomp: boolean
  limits: boolean
  /** Why the level is not `full`. */
  reason?: string
}

/** Before this ABI, Landlock cannot stop a file from being truncated. */
const OLDEST_SUFFICIENT_ABI = 3
const SYSTEMS: Record<string, string> = { darwin: 'macOS', win32: 'Windows' }

const NO_TRACING =
  'This system forbids all tracing (kernel.yama.ptrace_scope is 2 or 3), so multiprocessing, chmod and Unix sockets fail in the sandbox, also in right code. Set it to 1, or grade elsewhere.'

const ADVICE = {
  linux: 'grade on Linux 6.2 or newer (such as ubuntu-latest)',
  windows: 'grade on Linux 6.2 or newer (such as ubuntu-latest, or WSL2 on this computer)',
  container: 'grade outside this container or sandbox (such as on ubuntu-latest, without `container:`)',
  oldWsl: 'use WSL2 with Linux 6.2 or newer (in Windows, run `wsl --update` and then `wsl --shutdown`)',
  // WSL's mirrored networking holds the kernel's only seccomp listener.
  mirroredWsl:
    "turn off WSL's mirrored networking (in Windows, put networkingMode=nat under [wsl2] in %UserProfile%\\.wslconfig, and run `wsl --shutdown`)",
}

/** Decides how much confinement there will be, from what the kernel offers. */
export class Sandbox {
  private landlock = 0
  private seccomp = false
  private broker = false
  private reason?: string
  private readonly isWsl: boolean
  readonly hasLimits: boolean
  /** Warnings about what correct code cannot do in this sandbox. They do not lower its level. */
  readonly notices: string[] = []

  constructor(
    private readonly mode: SandboxMode,
    host: Host,
    offered: Interpreter,
  ) {
    this.hasLimits = mode !== 'off' && host.platform !== 'win32' && !host.env.CHECKPY_PORTABLE
    this.isWsl = Boolean(host.env.WSL_DISTRO_NAME) || /microsoft/i.test(release())
    if (mode === 'off') {
      this.reason = 'it is switched off'
      return
    }
    // The cap lets our tests simulate an older kernel.
    const cap = /^\d+$/.exec(host.env.CHECKPY_LANDLOCK_ABI ?? '')?.[0] ?? Infinity
    this.landlock = Math.min(offered.landlock, Number(cap))
    this.broker = this.seccomp = offered.seccomp
    if (this.broker && !offered.readsCalls) this.notices.push(NO_TRACING)
    if (!forks(host)) {
      const advice = host.platform === 'win32' ? ADVICE.windows : ADVICE.linux
      this.degrade(`${SYSTEMS[host.platform] ?? 'this system'} has no Landlock`, advice)
    } else if (this.landlock === 0) this.degrade('this kernel has no Landlock')
    else if (this.landlock < OLDEST_SUFFICIENT_ABI) {
      this.degrade(`this kernel's Landlock is too old (ABI ${this.landlock})`)
    } else if (!this.seccomp) this.degrade('this kernel has no seccomp notifications')
  }

  /** Notes why the sandbox is less than full, or throws if it is required. */
  private degrade(reason: string, advice = this.isWsl ? ADVICE.oldWsl : ADVICE.linux): void {
    if (this.mode === 'required') {
      throw new SetupError(
        `The sandbox is required, but ${reason}: ${advice}, or set sandbox to auto to run the code with less protection.`,
      )
    }
    this.reason ??= reason
  }

  /** The mechanisms that a job should use, or null for none. */
  get confinement(): { landlock: number; seccomp: boolean; broker: boolean } | null {
    const { landlock, seccomp, broker } = this
    return landlock > 0 || seccomp ? { landlock, seccomp, broker } : null
  }

  /** Drops one mechanism after the kernel has refused `tried`, as in some containers, or else throws. */
  fallBack(tried: Sandbox['confinement'], { setupError, refusal }: Ending): void {
    if (!tried || !refusal) throw new SetupError(`The tests could not be started (${setupError}).`)
    if (refusal.call === 'seccomp' && refusal.code === 'EBUSY') {
      this.degrade(
        'another program here already intercepts system calls, and the kernel allows only one',
        this.isWsl ? ADVICE.mirroredWsl : ADVICE.container,
      )
    } else this.degrade(`the kernel refused ${refusal.call} (${refusal.code})`, ADVICE.container)
    if (refusal.call.startsWith('landlock')) this.landlock = 0
    else if (tried.broker) this.broker = false
    else if (tried.seccomp) this.seccomp = false
    else this.landlock = 0
  }

  get record(): SandboxRecord {
    const { mode, seccomp, reason, landlock: landlockAbi, hasLimits: limits } = this
    const level = !reason ? 'full' : this.confinement || limits ? 'partial' : 'none'
    return { mode, level, landlockAbi, seccomp, limits, reason }
  }
}
