// Compiled Python and JavaScript are kept between runs, wherever we are installed, and never outlive their source.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { users } from '../support/users'
import { copyBundle, folder, grade, read, testFile, verdicts, write } from '../support/world'

const { own, env, options } = users().at(-1)
const suite = folder({ 'tests/aTest.py': testFile('@test()\ndef a(): assert outputOf() == "hi\\n"') })
const submission = folder({ 'a.py': 'print("hi")' })

const filesIn = (root, ending) =>
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(ending))
    .map((path) => `${basename(path)} ${statSync(join(root, path)).mtimeMs}`)

/** As npm does it: every file gets the same time. `edit` changes one and keeps its size. */
function install(bundle, edit = (source) => source) {
  execFileSync('chmod', ['-R', 'u+w', bundle])
  rmSync(bundle, { recursive: true })
  copyBundle(bundle)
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
    const compiled = filesIn(cache, '.pyc')
    expect(compiled).toContainEqual(expect.stringMatching(/^streams\./))
    expect(await run()).toBe('P')
    expect([filesIn(cache, '.pyc'), filesIn(bundle, '.pyc')]).toEqual([compiled, []])

    install(bundle, (source) => source.replace('recording.data += data', 'recording.data += b"?"'))
    expect(await run()).toBe('F')
  } finally {
    execFileSync('chmod', ['-R', 'u+w', bundle])
  }
})

test("Node's compiled code is reused, but never if it is damaged or the bundle has changed", async () => {
  const [bundle, cache] = [folder(), folder()]
  copyBundle(bundle)
  const run = () => grade(suite, submission, { bundle, env: { XDG_CACHE_HOME: cache } })
  const caches = () => filesIn(cache, '.js')
  expect((await run()).stdout).toContain('Testing: a.py')
  const first = caches()
  expect(first).toContainEqual(expect.stringMatching(/^index\.js /))
  await run()
  expect(caches()).toEqual(first)

  for (const path of readdirSync(cache, { recursive: true, encoding: 'utf8' })) {
    if (!path.endsWith('.js')) continue
    const data = readFileSync(join(cache, path))
    writeFileSync(join(cache, path), data.fill(0, data.length >> 2, Math.floor(data.length / 3)))
  }
  expect((await run()).stdout).toContain('Testing: a.py')

  // V8 would accept the old code, since the length stays the same.
  for (const name of readdirSync(bundle).filter((each) => each.endsWith('index.js')))
    write(bundle, { [name]: read(bundle, name).replaceAll('Testing: ', 'Grading: ') })
  expect((await run()).stdout).toContain('Grading: a.py')
})
