// The teacher's own points.
import { listChangesSince } from '../../src/report/page/basis'
import { overridesCsv } from '../../src/report/page/overrides-csv'
import { assignOverrides, trackOverrides } from '../../src/regrade/overrides/overrides'
import { parseOverrides, submissionId } from '../../src/regrade/overrides/overrides-file'

const ITEMS = [{ name: 'Code style', maxPoints: 4 }]
const parse = (text, encoding: BufferEncoding = 'utf8') =>
  parseOverrides(Buffer.from(text, encoding), 'overrides.csv', ITEMS).rows
const HEADER = 'student,points,comment\n'

test.each([
  [`${HEADER}Zoë,7.5,"Good, but late"\nBo,,\n`],
  ['\ufeffStudent;Points;Comment\r\nZoë;7,50E+00;Good, but late\r\n;;\r\n'],
  ['Corrections\n\ncomment\tstudent\tpoints\nGood, but late\tZoë\t7.5', 'utf16le'],
  [`${HEADER} Zoë , "7,5", "Good, but late"\nZoë,7.5,"Good, but late"`, 'latin1'],
])('%j is one override', (text, encoding = 'utf8') => {
  expect(parse(text, encoding)).toEqual([{ student: 'Zoë', points: 7.5, comment: 'Good, but late' }])
})

test.each([
  ['a,7,5', /line 2: "7,5" could be points with a decimal comma/],
  ['a,7,Good, but late', /line 2: there are too many cells/],
  ['a,1.250,', /thousands or decimals/],
  ['a,-2,', /put -2 in a column "adjust"/],
  ['a,+2,', /put \+2 in a column "adjust"/],
  ['a,80%,', /a number from 0/],
  [',3,', /the student is missing/],
  ['a,1,\nb,1,\na,2,', /a on line 2 and on line 4/],
])('the row %j is refused with its cause', (rows, cause) => expect(() => parse(HEADER + rows)).toThrow(cause))

test('marks, an adjustment and days late are read under their headings, and written back', () => {
  const rows = parse("Student;code_style;Adjust;Days late\na;0;−1,5;2\nb;;'+2;\nb;3,5;;")
  expect(rows).toEqual([
    { student: 'a', points: null, comment: '', manual: { 'Code style': 0 }, adjust: -1.5, daysLate: 2 },
    { student: 'b', points: null, comment: '', manual: { 'Code style': 3.5 }, adjust: 2 },
  ])
  expect(parse(overridesCsv(rows, ITEMS))).toEqual(rows)
})

test.each([
  ['code style\na,-1', /"code style" of a must be a number from 0/],
  ['code style,comment\na,3,5', /"3,5" could be points with a decimal comma/],
  ['adjust\na,10%', /must be a number such as \+2/],
  ['days_late\na,1.5', /a whole number/],
])('the column %j is refused with its cause', (text, cause) =>
  expect(() => parse(`student,${text}`)).toThrow(cause),
)

test('a column that holds something and is not used is named', () => {
  const text = 'student,name,points,score,code stlye,elegance,empty,\na,Ann,1,2,3,4,,5'
  expect(parseOverrides(Buffer.from(text), 'overrides.csv', ITEMS).notices).toEqual(
    [
      /"score".*means the same/,
      /"code stlye".*Did you mean Code style/,
      /"elegance".*`manual`/,
      /column 8 /,
    ].map((each) => expect.stringMatching(each)),
  )
})

test('an empty file has no overrides, and one without a header is refused', () => {
  expect([parse(''), parse('\ufeff\r\n'), parse(HEADER)]).toEqual([[], [], []])
  expect(() => parse('a,3,\n')).toThrow('has no header')
})

test('what the report writes is read back as it was, and is no formula', () => {
  const texts = ['=1+1', '-2 for style', 'a "b"; c,\nd', '12', '学生', "'tis", "'12' is wrong", '@x']
  const rows = texts.map((text, at) => ({
    student: text,
    points: at || null,
    comment: text,
    submission: submissionId(text),
  }))
  expect(parse(overridesCsv(rows))).toEqual(rows)
  expect(overridesCsv(rows)).not.toMatch(/(^|,)"?[=@-]/m)
})

test('a row finds its student by any of their names, unless that is not one student', () => {
  const students = [
    { name: 'Lee, Ann', aliases: ['leeann', '00123'] },
    { name: 'CASE' },
    { name: 'case' },
    { name: 'two\nlines' },
    { name: 'Bo Wu (1)', aliases: ['Bo Wu'] },
    { name: 'Bo Wu (2)', aliases: ['Bo Wu'] },
  ]
  const find = (...names) =>
    [
      ...assignOverrides(
        names.map((student) => ({ student })),
        students,
      ).assigned,
    ].map(([{ name }, { student }]) => [student, name])
  for (const name of ['LEEANN', '123', 'Ann Lee']) expect(find(name)).toEqual([[name, 'Lee, Ann']])
  expect(find('case', 'Case', 'two\\nlines', 'Bo Wu', 'leeann', 'Lee, Ann')).toEqual([
    ['case', 'case'],
    ['two\\nlines', 'two\nlines'],
    ['Lee, Ann', 'Lee, Ann'],
  ])
})

test('an override stays with the submission that it was made for, until it is changed', () => {
  const track = (row, known, work) =>
    trackOverrides([{ student: 'a', comment: '', ...row }], [{ name: 'a' }], known, () => work)
  const first = track({ points: 1 }, [], 'old')
  const later = [{ points: 1 }, { points: 2 }, { points: 2, submission: 'seen' }].map(
    (row) => track(row, first, 'new')[0].work,
  )
  expect(later).toEqual(['old', 'new', 'seen'])
})

test.each([
  [{ points: 9 }, 'sA/tests/10', []],
  [{ points: 9 }, 'sB/other/10', [/submission has changed/, /tests have changed/]],
  [{ points: 9 }, 'sA/other/100', [/maximum was 10. It is now 100/]],
  [{ accepted: ['a:b'] }, 'sA/other/100', [/tests have changed/]],
  [{ adjust: 1 }, 'sA/other/10', [/tests have changed/]],
  [{ manual: { a: 3 }, submission: 'sA/tests/14/4' }, 'sA/other/24/4', []],
  [{ manual: { a: 3 }, submission: 'sA/tests/14/4' }, 'sA/tests/20/10', [/manual items have changed/]],
  [{ comment: 'Nice' }, 'sA/other/100', []],
  [{ points: 9, submission: 'sA' }, 'sA/other/100', []],
  [{ points: 9 }, 's/tests/10', []],
])('the override %j, once the basis is %s, is flagged with %p', (override, basis, flags) => {
  expect(listChangesSince({ points: null, submission: 'sA/tests/10', ...override }, basis)).toEqual(
    flags.map((each) => expect.stringMatching(each)),
  )
})
