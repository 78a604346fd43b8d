// pytest and unittest files of every kind, each in a module of its own.
import { join } from 'node:path'
import { complaints, readCases } from '../../../support/cases'
import { grade, ROOT, verdicts } from '../../../support/world'

function gradeAll(cases, config = '', options = {}) {
  const files = cases.flatMap(({ name, code, test, files }) => [
    [`tests/${name}/test_${name}.py`, test],
    [`${name}.py`, code],
    ...Object.entries(files),
  ])
  const part = (isTeachers) =>
    Object.fromEntries(files.filter(([path]) => path.startsWith('tests/') === isTeachers))
  return grade({ 'checkpy.yml': config, ...part(true) }, part(false), options)
}

function expectGrade(file, [letters, score]) {
  const found = `${verdicts(file)} ${file.points}/${file.maxPoints} ${file.status}`
  const wanted = `${letters} ${score} graded`
  expect(found === wanted ? found : `${found}\n${complaints(file)}`).toBe(wanted)
}

const kinds = readCases(join(ROOT, '__tests__/fixtures/pytest/kinds.txt'))

describe.each([
  ['where they may, in two processes', '', {}, kinds],
  ['in one process', 'isolation: off', {}, kinds],
  ['without fork', '', { CHECKPY_PORTABLE: '1' }, kinds.filter(({ name }) => /streams|packaged/.test(name))],
])('%s', (_, config, env, cases) => {
  let run
  beforeAll(async () => (run = await gradeAll(cases, config, { env })))

  test.each(cases)('$name', ({ name, expected }) => {
    expectGrade(run.file(name), expected)
    expect(run.file(name).isolation).toBe(config ? 'shared' : (expected[2] ?? 'separate'))
  })
})

describe('tricks', () => {
  const cases = readCases(join(ROOT, '__tests__/fixtures/pytest/forged.txt'))
  let run
  beforeAll(async () => (run = await gradeAll(cases, 'isolation: required')))

  test.each(cases)('$name', ({ name, expected }) => expectGrade(run.file(name), expected))
})
