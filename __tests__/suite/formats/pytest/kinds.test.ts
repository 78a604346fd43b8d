// pytest and unittest files of every kind, each in a module of its own.
import { join } from 'node:path'
import { expectGrade, gradePytestCases, readCases } from '../../../support/cases'
import { ROOT } from '../../../support/world'

const kinds = readCases(join(ROOT, '__tests__/fixtures/pytest/kinds.txt'))

describe.each([
  ['where they may, in two processes', '', {}, kinds],
  ['in one process', 'isolation: off', {}, kinds],
  ['without fork', '', { CHECKPY_PORTABLE: '1' }, kinds.filter(({ name }) => /streams|packaged/.test(name))],
])('%s', (_, config, env, cases) => {
  let run
  beforeAll(async () => (run = await gradePytestCases(cases, config, { env })))

  test.each(cases)('$name', ({ name, expected }) => {
    expectGrade(run.file(name), expected)
    expect(run.file(name).isolation).toBe(config ? 'shared' : (expected[2] ?? 'separate'))
  })
})

describe('tricks', () => {
  const cases = readCases(join(ROOT, '__tests__/fixtures/pytest/forged.txt'))
  let run
  beforeAll(async () => (run = await gradePytestCases(cases, 'isolation: required')))

  test.each(cases)('$name', ({ name, expected }) => expectGrade(run.file(name), expected))
})
