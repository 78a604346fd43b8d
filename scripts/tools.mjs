// Where setup.mjs puts the development tools.
import { join, resolve } from 'node:path'

export const root = resolve(import.meta.dirname, '..')
export const venv = join(root, '.venv')
export const venvBin = join(venv, process.platform === 'win32' ? 'Scripts' : 'bin')
export const nodeFolder = (major) => join(root, '.cache', `node${major}`)
