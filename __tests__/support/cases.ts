// Small cases written as one text: a title line, the student's code, a line of dashes, and the tests.
//
//     === name PF
//     def f(): ...
//     ---
//     @test()
//     def a(): ...
//
// The letters are the verdicts to expect. "--- tests/helper.py" and "--- other.py" start more files.
import { grade, gradeCases, read, verdicts } from './world'

export function readCases(path) {
  return read(path)
    .split(/^=== /m)
    .slice(1)
    .map((text) => {
      const [, name, expected, body] = /^(\w+) *(.*)\n([^]*)/.exec(text)
      const [code, ...parts] = body.split(/^---/m)
      const named = parts.map((part) => /^ *(.*)\n([^]*)/.exec(part).slice(1))
      const { '': test, ...files } = Object.fromEntries(named)
      return { name, expected: expected.split(' '), code, test, files }
    })
}

export function gradeWritten(cases, config, options = {}) {
  const files = cases.flatMap((each) => Object.entries(each.files))
  const isTeachers = ([path]) => /^(tests|data)\//.test(path)
  return gradeCases(Object.fromEntries(cases.map((each) => [each.name, each])), {
    suiteFiles: { 'checkpy.yml': config, ...Object.fromEntries(files.filter(isTeachers)) },
    files: Object.fromEntries(files.filter((file) => !isTeachers(file))),
    ...options,
  })
}

/** For a failure's report: each test that did not pass, with its message. */
export const complaints = (file) =>
  [
    file.problem?.message,
    ...file.tests.map(({ status, name, message }) => status !== 'passed' && `${name}: ${message}`),
  ]
    .filter(Boolean)
    .join('\n')

/** Each case is a pytest file in a module of its own. */
export function gradePytestCases(cases, config = '', options = {}) {
  const files = cases.flatMap(({ name, code, test, files }) => [
    [`tests/${name}/test_${name}.py`, test],
    ...(`${name}/__init__.py` in files ? [] : [[`${name}.py`, code]]),
    ...Object.entries(files),
  ])
  const part = (isTeachers) =>
    Object.fromEntries(files.filter(([path]) => path.startsWith('tests/') === isTeachers))
  return grade({ 'checkpy.yml': config, ...part(true) }, part(false), options)
}

export function expectGrade(file, [letters, score]) {
  const found = `${verdicts(file)} ${file.points}/${file.maxPoints} ${file.status}`
  const wanted = `${letters} ${score} graded`
  expect(found === wanted ? found : `${found}\n${complaints(file)}`).toBe(wanted)
}
