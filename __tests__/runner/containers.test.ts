// The grader inside another sandbox, such as Docker's: here a seccomp filter of our own around it.
import { join } from 'node:path'
import { exec, folder, readJson, ROOT, testFile } from '../support/world'

// Refuses pidfd_getfd as Docker's default profile does. With "listener", it also takes the kernel's only one.
const OUTER = `
import os, struct, sys
sys.dont_write_bytecode = True; sys.path.insert(0, sys.argv[1])
from checkpy_worker.confine import kernel, seccomp
steps = [(0x20, 0, 0, 0), (0x15, 0, 1, 438), (6, 0, 0, 0x50001), (6, 0, 0, seccomp.ALLOW)]
kernel._prctl(38, 1)
seccomp.install(b"".join(struct.pack("=HBBI", *step) for step in steps), sys.argv[2] == "listener")
sys.exit(os.spawnv(os.P_WAIT, sys.argv[3], sys.argv[3:]))`

async function gradeInside(kind, sandbox, code, env = {}) {
  const suite = folder({
    'tests/aTest.py': testFile('@test(timeout=60)\ndef a(): assert outputOf() == "[1]\\n"'),
  })
  const report = join(folder(), 'results.json')
  const checkpy = [process.execPath, join(ROOT, 'dist/checkpy.js'), '--tests', suite, '--report', report]
  const run = await exec(
    'python3',
    ['-c', OUTER, join(ROOT, 'dist/python'), kind, ...checkpy, '--sandbox', sandbox],
    {
      cwd: folder({ 'a.py': code }),
      env,
    },
  )
  return { ...run, results: run.status === 0 && readJson(report) }
}

test('multiprocessing.Manager() works where pidfd_getfd is refused', async () => {
  const code = 'import multiprocessing\nwith multiprocessing.Manager() as manager: print(manager.list([1]))'
  const { results } = await gradeInside('plain', 'required', code)
  expect(results).toMatchObject({ points: 1, sandbox: { level: 'full' } })
})

test('where a listener exists, the advice is not to get a newer kernel', async () => {
  const { status, stderr } = await gradeInside('listener', 'required', 'print([1])')
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/already intercepts system calls.*outside this container/),
  ])
  expect(stderr).not.toContain('6.2')
  const { results } = await gradeInside('listener', 'auto', 'print([1])')
  expect(results).toMatchObject({
    points: 1,
    sandbox: { level: 'partial', reason: expect.stringContaining('intercepts') },
  })
})

test('in WSL2, where mirrored networking holds the listener, the advice is to turn that off', async () => {
  const { stderr } = await gradeInside('listener', 'required', 'print([1])', { WSL_DISTRO_NAME: 'Ubuntu' })
  expect(stderr).toMatch(/mirrored networking.*networkingMode=nat.*wsl --shutdown/)
  expect(stderr).not.toContain('container')
})
