// Create a virtual environment and install packages in it. uv is tried first because it is faster; pip is
// the fallback, so that anything that pip can install does install.
import { execFile } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { errorCode, SetupError } from '../common/errors'
import { removeFolder } from '../common/files'
import type { Host } from '../common/host'
import { oneLine, shorten } from '../common/text'
import { isPipConfigured } from './pip-settings'

const INSTALL_MINUTES = 15
const SECRET = /^(INPUT_|ACTIONS_|GITHUB_|GH_)/i

export interface Installation {
  /** The lines of a requirements file. */
  lines: string[]
  /** The virtual environment to create. */
  folder: string
  /** The interpreter that the environment will have. */
  python: string
  /** The interpreter to make it from. */
  base: string
  /** What relative paths in `lines` start from. */
  cwd: string
}

/** For the error: what could not be installed, and what to do about it. */
export interface Wording {
  what: string
  fix: string
}

interface ProgramFailure {
  stderr?: string
  stdout?: string
  killed?: boolean
}

class Installer {
  constructor(
    private readonly job: Installation,
    private readonly host: Host,
  ) {}

  async install(): Promise<void> {
    const hasUv = await this.succeeds('uv', '--version')
    if (hasUv && !isPipConfigured(this.host)) {
      try {
        return await this.withUv()
      } catch (error) {
        if ((error as ProgramFailure).killed) throw error
      }
    }
    const pip = await this.environmentForPip().catch((error: unknown) => {
      if (hasUv) return undefined
      throw error
    })
    // Without any pip, uv is the only option, and its error is the one to report.
    if (!pip) return this.withUv()
    const options = ['--no-input', '--disable-pip-version-check', '--no-user']
    await this.run(...pip, 'install', ...options, '-r', this.writeList())
  }

  private async withUv(): Promise<void> {
    const { folder, python, base } = this.job
    removeFolder(folder)
    await this.run('uv', 'venv', '--python', base, folder)
    // The sandbox cannot write bytecode, so it is compiled now.
    await this.run('uv', 'pip', 'install', '--compile-bytecode', '--python', python, '-r', this.writeList())
  }

  /** Creates the environment, and returns the pip command that installs into it. */
  private async environmentForPip(): Promise<string[]> {
    const { folder, python, base } = this.job
    removeFolder(folder)
    try {
      await this.run(base, '-I', '-m', 'venv', folder)
      return [python, '-I', '-m', 'pip']
    } catch (error) {
      // Without python3-venv, Debian's Python cannot put pip in an environment, but may have it itself.
      const pip = [base, '-m', 'pip', '--python', python]
      removeFolder(folder)
      const isMade = await this.succeeds(base, '-I', '-m', 'venv', '--without-pip', folder)
      if (isMade && (await this.succeeds(...pip, '--version'))) return pip
      throw error
    }
  }

  private writeList(): string {
    const list = join(this.job.folder, 'requirements.txt')
    // Without a byte-order mark, pip reads the file in the system's code page.
    writeFileSync(list, `\ufeff${this.job.lines.join('\n')}\n`)
    return list
  }

  private run(...[command = '', ...args]: string[]): Promise<unknown> {
    const env = Object.fromEntries(Object.entries(this.host.env).filter(([name]) => !SECRET.test(name)))
    const options = { cwd: this.job.cwd, env, timeout: INSTALL_MINUTES * 60_000, maxBuffer: 2 ** 26 }
    return promisify(execFile)(command, args, options)
  }

  private succeeds(...command: string[]): Promise<boolean> {
    return this.run(...command).then(Boolean, () => false)
  }
}

export async function install(job: Installation, host: Host, { what, fix }: Wording): Promise<void> {
  try {
    await new Installer(job, host).install()
  } catch (error) {
    const { stderr, stdout, killed } = error as ProgramFailure
    const said = (stderr?.trim() || stdout?.trim() || errorCode(error) || '').split('\n').slice(-4).join(' ')
    const reason = killed ? `it took over ${INSTALL_MINUTES} minutes` : shorten(oneLine(said), 600)
    throw new SetupError(`${what} could not be installed (${reason}): ${fix}.`)
  }
}
