import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { folder, VENV } from './world'

const PROGRAM = `
import os, sys, zipfile
os.makedirs(sys.argv[1], exist_ok=True)
with zipfile.ZipFile(sys.argv[1] + "/coursetool-1.0-py3-none-any.whl", "w") as wheel:
    wheel.writestr("coursetool.py", f"def main(): print({sys.argv[2]!r})")
    info = "coursetool-1.0.dist-info/"
    wheel.writestr(info + "METADATA", "Metadata-Version: 2.1\\nName: coursetool\\nVersion: 1.0\\n")
    wheel.writestr(info + "WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n")
    wheel.writestr(info + "entry_points.txt", "[console_scripts]\\ncoursetool = coursetool:main\\n")
    wheel.writestr(info + "RECORD", "")`

/** Writes the package coursetool, whose program of that name prints `text`. */
export function makeWheel(target, text = 'from the wheel') {
  execFileSync(join(VENV, 'python'), ['-c', PROGRAM, target, text])
  return target
}

/** Stands in for a Python that cannot run the module `venv` with pip, as on Debian without python3-venv. */
export function withoutEnsurepip() {
  const path = join(folder(), 'python')
  const script = `#!/bin/sh\ncase "$*" in *--without-pip*) ;; *"-m venv"*) exit 1;; esac\nexec "${VENV}/python" "$@"\n`
  writeFileSync(path, script, { mode: 0o755 })
  return path
}
