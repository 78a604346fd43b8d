// dist/checkpy.js: load the bundle with V8's compiled code from an earlier run, which saves a student
// about a tenth of the wait for one file. Node has such a cache only from version 22.
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'
import { writeAtomically } from './common/files'
import { cacheFolder } from './common/host'
import type * as main from './main'

const folder = join(cacheFolder(process, 'bytecode'), `node-${process.version}-${process.arch}`)
const unsaved = new Map<string, () => Buffer>()

/**
 * V8 checks only the length of the source, so a cache starts with a line that identifies the file. And V8
 * crashes on damaged code, so the code follows twice: comparing is quicker than loading a checksum library.
 */
function readCache(name: string, header: Buffer): Buffer | undefined {
  try {
    const data = readFileSync(join(folder, name))
    const middle = (header.length + data.length) >> 1
    const code = data.subarray(header.length, middle)
    return header.equals(data.subarray(0, header.length)) && code.equals(data.subarray(middle))
      ? code
      : undefined
  } catch {
    return undefined
  }
}

/** Takes the place of `require`. The bundle asks for each of its own files only once. */
function load(name: string): unknown {
  if (!name.startsWith('./')) return module.require(name)
  const filename = join(__dirname, name)
  const { ctimeMs, size } = statSync(filename)
  const header = Buffer.from(`${filename} ${ctimeMs} ${size}\n`)
  const cachedData = readCache(name, header)
  const source = `(function (exports, require, module, __dirname) {${readFileSync(filename, 'utf8')}\n})`
  const script = new Script(source, { filename, cachedData })
  if (!cachedData || script.cachedDataRejected) {
    unsaved.set(name, () => {
      const code = script.createCachedData()
      return Buffer.concat([header, code, code])
    })
  }
  const loaded = { exports: {} }
  const run = script.runInThisContext() as (...names: unknown[]) => void
  run(loaded.exports, load, loaded, __dirname)
  return loaded.exports
}

function saveCaches(): void {
  try {
    for (const [name, content] of unsaved) writeAtomically(join(folder, name), content())
  } catch {
    // The home folder may be read-only or full. That only costs time.
  }
}

void (load('./index.js') as typeof main).checkpy(saveCaches)
