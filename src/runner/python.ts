// Which Python to start, with which environment, and what to say when it does not start.
import { delimiter, isAbsolute, resolve } from 'node:path'
import { errorCode, SetupError } from '../common/errors'
import { cacheFolder, type Environment, type Host } from '../common/host'
import { findPython, USUAL_COMMANDS } from './windows-python'

// What an interpreter, its version manager and numpy need to start. Nothing else gets through.
const PASSED_ON =
  /^(HOME|USERPROFILE|APPDATA|LOCALAPPDATA|SYSTEMROOT|COMSPEC|PATHEXT|TZ|LD_LIBRARY_PATH|PYTHONUSERBASE|PYENV_(ROOT|VERSION)|ASDF_(DIR|DATA_DIR|PYTHON_VERSION)|OPENBLAS_(CORETYPE|L2_SIZE))$/i

/** By command and PATH. Finding Python means starting it, so the result is cached. */
const foundOnWindows = new Map<string, string>()

export function commandFor(host: Host, python?: string): string {
  if (host.platform === 'win32' && (!python || /^py +-\S+$/.test(python))) {
    const key = `${python} ${host.env.PATH}`
    // In the grader's own folder, so that a python.exe in the submission is never started.
    const path =
      foundOnWindows.get(key) ??
      findPython(python ? [python] : USUAL_COMMANDS, scrubbedEnvironment(host), host.bundle)
    foundOnWindows.set(key, path)
    return path
  }
  if (!python) return 'python3'
  return /[/\\]/.test(python) ? resolve(host.cwd, python) : python
}

export function scrubbedEnvironment(host: Host): Environment {
  const path = (host.env.PATH ?? '').split(delimiter).filter(isAbsolute).join(delimiter)
  return {
    ...Object.fromEntries(Object.entries(host.env).filter(([name]) => PASSED_ON.test(name))),
    PATH: path,
    LANG: host.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
    PYTHONUTF8: '1',
    // Sets of strings keep one order, so that a grade can be reproduced.
    PYTHONHASHSEED: '0',
    MPLBACKEND: 'Agg',
    MPLCONFIGDIR: cacheFolder(host, 'matplotlib'),
    // Files run side by side already, and thread pools do not survive a fork.
    OPENBLAS_NUM_THREADS: '1',
    OMP_NUM_THREADS: '1',
    MKL_NUM_THREADS: '1',
  }
}

/** Whether a worker forks for each job. Otherwise every job gets new interpreters. */
export function forks(host: Host): boolean {
  return host.platform === 'linux' && !host.env.CHECKPY_PORTABLE
}

export function startupError(command: string, error: unknown, stderr: string): SetupError {
  const fix = 'install Python 3.9 or newer (python.org), or name another with --python or the `python` input.'
  const old = /too old: (\S+)/.exec(stderr)?.[1]
  if (old) return new SetupError(`${command} is Python ${old}, which is too old: ${fix}`)
  if (errorCode(error) === 'ENOENT') {
    return new SetupError(`Python was not found as "${command}": ${fix}`)
  }
  if (stderr.includes('Microsoft Store')) {
    return new SetupError(
      `"${command}" is only Windows' link to the Microsoft Store: leave out --python or the \`python\` input, and an installed Python will be looked for.`,
    )
  }
  const reason = errorCode(error) ?? stderr
  return new SetupError(`"${command}" did not start as Python (${reason}): ${fix}`)
}
