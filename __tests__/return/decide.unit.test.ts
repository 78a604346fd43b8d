import { describeAssignment } from '../../src/return/assignment'
import { decide } from '../../src/return/decide'
import { writeMessage } from '../../src/return/message'

const assignmentOf = (...testFiles) => describeAssignment({ testFiles, files: ['a.py', 'b.py'] })
const week1 = assignmentOf('tests/week1/aTest.py')
const message = (points, isFinal, isCorrected, assignment = week1) =>
  writeMessage({ points, maxPoints: 10, parts: [], remarks: [], isCorrected }, assignment, isFinal)
const edit = (old, change) => ({ ...old, body: change(old.body) })

const MESSAGES = {
  feedback: message(1, false, false),
  'newer feedback': message(2, false, false),
  'corrected feedback': message(3, false, true),
  'edited feedback': edit(message(1, false, false), (body) => body.replace('1/10', '9/10')),
  'confirmed feedback': message(1, false, true),
  'edited grade': edit(message(4, true, false), (body) => body.replace('4/10', '9/10')),
  grade: message(4, true, false),
  'newer grade': message(5, true, false),
  'corrected grade': message(6, true, true),
  'other corrections': message(7, true, true),
  'grade with CRLF': edit(message(4, true, false), (body) => body.replaceAll('\n', '\r\n').trim()),
  'quoted grade': edit(message(4, true, false), (body) => `Is this right?\n${body}`),
  'grade of week 2': message(4, true, true, assignmentOf('tests/week2/aTest.py')),
  'grade with more tests': message(
    8,
    true,
    false,
    assignmentOf('tests/week1/aTest.py', 'tests/week1/bTest.py'),
  ),
}

function actionFor(author, old, wanted, change = {}) {
  const post = { kind: 'issue', id: 1, url: 'https://github.example/1', author, body: MESSAGES[old].body }
  const situation = {
    assignment: week1,
    login: 'me',
    students: ['s1024', '-Ada', 'jo-colleague'],
    sent: { corrected: [] },
  }
  return decide([post], { ...situation, marker: MESSAGES[wanted].marker, ...change }).action
}

test.each([
  ['me', 'feedback', 'feedback', 'none'],
  ['me', 'feedback', 'newer feedback', 'edit'],
  ['me', 'feedback', 'grade', 'edit'],
  ['me', 'grade', 'newer grade', 'edit'],
  ['me', 'grade', 'corrected grade', 'edit'],
  ['me', 'grade with CRLF', 'grade', 'none'],
  ['me', 'grade with more tests', 'grade', 'edit'],
  ['me', 'corrected grade', 'corrected grade', 'none'],
  ['me', 'grade of week 2', 'feedback', 'create'],
  ['me', 'quoted grade', 'grade', 'create'],
  ['me', 'grade', 'feedback', 'keep'],
  ['me', 'edited feedback', 'newer feedback', 'keep'],
  ['me', 'corrected feedback', 'newer feedback', 'keep'],
  ['me', 'confirmed feedback', 'feedback', 'keep'],
  ['me', 'corrected grade', 'grade', 'keep'],
  ['me', 'corrected grade', 'other corrections', 'keep'],
  ['colleague', 'feedback', 'grade', 'create'],
  ['colleague', 'grade', 'grade', 'create'],
  ['colleague', 'corrected grade', 'other corrections', 'create'],
  ['colleague', 'grade', 'feedback', 'keep'],
  ['colleague', 'corrected feedback', 'feedback', 'keep'],
  ['colleague', 'corrected grade', 'grade', 'keep'],
  ['colleague', 'edited grade', 'grade', 'keep'],
  ['colleague', 'edited feedback', 'newer feedback', 'keep'],
  ['colleague', 'edited feedback', 'grade', 'create'],
  ['ada', 'corrected grade', 'feedback', 'create'],
])('where %s has posted %s, sending %s is "%s"', (author, old, wanted, action) => {
  expect(actionFor(author, old, wanted)).toBe(action)
  const forced = action === 'keep' ? (author === 'me' ? 'edit' : 'create') : action
  expect(actionFor(author, old, wanted, { overwrites: true })).toBe(forced)
})

test('the folder that sent corrections may take them back', () => {
  const sent = { corrected: [MESSAGES['corrected grade'].marker.digest] }
  expect(actionFor('me', 'corrected grade', 'grade', { sent })).toBe('edit')
})

test.each([
  [['tests/week1/aTest.py', 'tests/week1/bTest.py'], 'week1'],
  [['leap/leap_test.py'], 'leap'],
  [['tests/aTest.py'], 'a.py and b.py'],
  [['aTest.py'], 'a.py and b.py'],
  [['tests/week1/aTest.py', 'tests/week2/bTest.py'], 'a.py and b.py'],
])('the assignment of %j is called %s', (testFiles, name) => {
  expect(assignmentOf(...testFiles).name).toBe(name)
})
