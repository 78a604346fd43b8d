// Honest code notices nothing of the second process.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { complaints, gradeWritten, readCases } from '../support/cases'
import { pythons } from '../support/pythons'
import { ROOT, VENV } from '../support/world'

const fixture = (name) => readCases(join(ROOT, '__tests__/fixtures/isolation', name))
const STANDARD = fixture('honest.txt')
const ALL = [...STANDARD, ...fixture('honest-packages.txt')]
const QUICK = STANDARD.filter(({ name }) => name !== 'manyCalls')
const required = { args: ['--sandbox', 'required'] }

// The wire depends on Python's version, and not on where that is installed.
const minorVersion = (python) => `${execFileSync(python, ['-c', 'import sys; print(sys.version_info[:2])'])}`
const byVersion = new Map(pythons().map((python) => [minorVersion(python), python]))
byVersion.delete(minorVersion(join(VENV, 'python')))

describe.each([
  ['in one process, as a control', ALL, 'off', required],
  ['in two', ALL, 'auto', required],
  [
    'in two without fork',
    // Without fork, every case imports its packages anew.
    [...QUICK, ...ALL.slice(STANDARD.length, STANDARD.length + 2)],
    'auto',
    { env: { CHECKPY_PORTABLE: '1' } },
  ],
  ...[...byVersion.values()].map((python) => [
    `in two on ${python}`,
    QUICK,
    'auto',
    { args: ['--python', python] },
  ]),
])('%s', (_, cases, isolation, options) => {
  let run
  beforeAll(async () => (run = await gradeWritten(cases, `isolation: ${isolation}`, options)))

  test.each(cases.map(({ name }) => name))('%s', (name) => {
    const file = run.file(name)
    expect(complaints(file)).toBe('')
    expect([file.isolation, file.points > 0]).toEqual([isolation === 'off' ? 'shared' : 'separate', true])
  })
})
