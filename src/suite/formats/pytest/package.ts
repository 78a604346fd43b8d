// The versions of pytest that we accept, and those that we install.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isFile } from '../../../common/files'
import type { NeededPackage } from '../test-format'

function majorVersionIn(folder: string): number {
  const path = join(folder, '_pytest', '_version.py')
  return isFile(path) ? Number(/^.*\bversion\b.*= *['"](\d+)/m.exec(readFileSync(path, 'utf8'))?.[1]) : 0
}

export const pytestPackage: NeededPackage = {
  name: 'pytest',
  majorVersionIn,
  oldestMajor: 7,
  // pytest 9 needs Python 3.10.
  requirement: (python) => (python.startsWith('3.9.') ? 'pytest==8.4.2' : 'pytest==9.2.0'),
}
