// The ways to name tests. github.test.ts has what the names resolve to.
import { parseSpec } from '../../src/suite/spec'
import { hostWith } from '../support/host'
import { write } from '../support/world'

test.each([
  ['course/tests', undefined],
  ['course/tests@latest', undefined],
  [' https://github.com/course/tests.git ', undefined],
  ['https://github.com/course/tests/', undefined],
  ['git@github.com:course/tests.git', undefined],
  ['https://github.com/course/tests/releases/tag/v2', 'v2'],
  ['https://github.com/course/tests/tree/week%2F1', 'week/1'],
  ['course/tests@week/1', 'week/1'],
])('%s is the repository at %s', (text, ref) => {
  expect(parseSpec(text, hostWith(), false)).toEqual({ kind: 'github', repo: 'course/tests', ref })
})

test('a folder with the name of a repository counts only where folders come first', () => {
  const host = hostWith()
  write(host.cwd, { 'course/tests/aTest.py': '' })
  expect([true, false].map((foldersFirst) => parseSpec('course/tests', host, foldersFirst).kind)).toEqual([
    'local',
    'github',
  ])
})

test.each([
  ['./nowhere', /neither a folder nor a repository/],
  ['https://git.example/course/tests', /not this GitHub.*GITHUB_API_URL/],
  ['https://github.com/course', /names no repository/],
])('%s is refused', (text, message) => expect(() => parseSpec(text, hostWith(), true)).toThrow(message))
