// The note on identical files.
import { digestCode, findIdentical } from '../../src/regrade/publish/identical'

const code = `def f(n):\n    for i in n:\n${'        total = sum([1, 2, 3]) + len("a # (b")\n'.repeat(5)}    return total\n`

test.each([
  ['comments and spaces', `# mine\n\n${code.replaceAll(' = ', '=').replaceAll('\n', '  # it\n   # more\n')}`],
  ['the width of an indent', code.replaceAll('    ', '\t')],
  ['line ends', code.replaceAll('\n', '\r\n')],
  ['where a statement is wrapped', code.replaceAll('2, ', '2,\n').replaceAll('+ ', '+ \\\n ')],
])('files that differ in %s are the same', (_, other) => expect(digestCode(other)).toBe(digestCode(code)))

test.each([
  ['a string', code.replace('(b', '(c')],
  ['a name', code.replace('total', 'sum_')],
  ['the block that a statement is in', code.replace('    return', '        return')],
  ['where a statement ends', code.replace('return total', 'return\n    total')],
])('files that differ in %s are not', (_, other) => expect(digestCode(other)).not.toBe(digestCode(code)))

test('a short file is the same as no other', () => {
  expect(digestCode(`print("hello")\n${'# a long comment\n'.repeat(70)}`)).toBeUndefined()
})

const answers = (digests, more = {}) =>
  [...digests].map((digest, at) => ({ student: `s${at}`, file: 'a.py', digest, earned: 0.2, ...more }))

test('identical files are not noted within a group', () => {
  expect([...findIdentical(answers('aabcd')).notes.keys()]).toEqual(['s0', 's1'])
  expect(findIdentical(answers('aa', { group: 'red' })).notes.size).toBe(0)
})

test('what much of the class has is starter code only if it earns little', () => {
  expect(findIdentical(answers('aaaaabcd'))).toEqual({
    notes: new Map(),
    notices: [expect.stringMatching(/^5 students have the same a.py.*suggests starter code/)],
  })
  const { notes, notices } = findIdentical(answers('aaaaabcd', { earned: 0.9 }))
  expect([notes.size, notices]).toEqual([5, [expect.stringContaining('too much to be starter code')]])
})
