// The runtime's compiled form is kept between runs, wherever it is installed, and never outlives its source.
import { execFileSync } from 'node:child_process'
import { cpSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs'
import { basename, join } from 'node:path'
import { users } from '../support/users'
import { folder, grade, read, ROOT, testFile, verdicts, write } from '../support/world'

const { own, env, options } = users().at(-1)
const suite = folder({ 'tests/aTest.py': testFile('@test()\ndef a(): assert outputOf() == "hi\\n"') })
const submission = folder({ 'a.py': 'print("hi")' })

const bytecodeIn = (root) =>
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.pyc'))
    .map((path) => `${basename(path)} ${statSync(join(root, path)).mtimeMs}`)

/** As npm does it: every file gets the same time. `edit` changes one and keeps its size. */
function install(bundle, edit = (source) => source) {
  execFileSync('chmod', ['-R', 'u+w', bundle])
  rmSync(bundle, { recursive: true })
  cpSync(join(ROOT, 'dist'), bundle, { recursive: true, filter: (path) => !path.endsWith('__pycache__') })
  const edited = 'python/checkpy_base/streams.py'
  write(bundle, { [edited]: edit(read(bundle, edited)) })
  for (const path of readdirSync(bundle, { recursive: true, encoding: 'utf8' }))
    utimesSync(join(bundle, path), 1, 1)
  execFileSync('chmod', ['-R', 'a-w', bundle])
}

test('an installation that the user cannot write to is compiled once for each version', async () => {
  const [bundle, cache] = [folder(), own(folder())]
  const run = async () =>
    verdicts(
      (await grade(suite, submission, { ...options, bundle, env: { ...env, XDG_CACHE_HOME: cache } })).file(
        'a',
      ),
    )
  try {
    install(bundle)
    expect(await run()).toBe('P')
    const compiled = bytecodeIn(cache)
    expect(compiled).toContainEqual(expect.stringMatching(/^streams\./))
    expect(await run()).toBe('P')
    expect([bytecodeIn(cache), bytecodeIn(bundle)]).toEqual([compiled, []])

    install(bundle, (source) => source.replace('recording.data += data', 'recording.data += b"?"'))
    expect(await run()).toBe('F')
  } finally {
    execFileSync('chmod', ['-R', 'u+w', bundle])
  }
})
