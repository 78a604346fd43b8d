// Reading a roster, matching it with the work, and filling it in.
import { checkLateness } from '../../src/regrade/grade/lateness'
import { listStudents } from '../../src/regrade/class/students'
import { fillGradebook } from '../../src/roster/fill'
import { chooseColumn } from '../../src/roster/grade-column'
import { parseRoster } from '../../src/roster/read'
import { findSystem } from '../../src/lms/systems/list'
import { formatTime, parseDue, parseExtension, parseTime } from '../../src/lms/times'

const roster = (text, encoding: BufferEncoding = 'utf8') =>
  parseRoster(Buffer.from(text, encoding), 'class.csv')
const CANVAS = 'Student,ID,Section,Week 1 (8)\n'
const WORKSHEET =
  'Identifier,Full name,Group,Grade,Maximum Grade,Last modified (submission),Last modified (grade)\n'

describe('a roster', () => {
  const PLAIN = 'name,id\n"Müller, Zoë",007\nAnn Lee,008\n'
  test.each([
    ['plain', PLAIN],
    ['with a mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
    ['with CR', PLAIN.replaceAll('\n', '\r')],
    ['in UTF-16 with tabs', '\ufeffName\tID\r\nMüller, Zoë\t007\r\nAnn Lee\t008', 'utf16le'],
    [
      'in Windows-1252 with semicolons',
      'sep=;\nNaam;Studentnummer\nMüller, Zoë;007\nAnn Lee;008\n;\n',
      'latin1',
    ],
    ['under a title', `Student,\nClass list; autumn,\n,\n${PLAIN}\nTotal,\n`],
    ['with guarded ids', ' Full Name , Student ID \n "Müller, Zoë",="007"\nAnn\u00a0 Lee,\'008\n'],
    [
      'part UTF-8, with NUL and a rule',
      'name,id\n---,---\n"M\xc3\xbcller, Zo\xeb",007\nAnn Lee\0,008',
      'latin1',
    ],
    ['with staff', 'name,id,role\n"Müller, Zoë",007,student\nAnn Lee,008,\nT,1,teacher'],
  ])('%s is read alike', (_, text, encoding = 'utf8') => {
    expect(roster(text, encoding).people).toMatchObject([
      { name: 'Müller, Zoë', ids: ['007'] },
      { name: 'Ann Lee', ids: ['008'] },
    ])
  })

  test.each([
    ['ann,bo\n', /no header/],
    ['PK\x03\x04', /workbook/],
    ['name,id\n', /lists no students/],
    ['name,id\nA,1\n"B,2\n', /line 3: a quotation mark/],
    ['name,id\n"two\nlines",1\nB,1.23E+11\n', /line 4: a spreadsheet has rounded/],
    ['name,id\nLee, Ann,1\n', /line 2: there are more cells/],
  ])('%j is refused with the cause', (text, cause) => expect(() => roster(text)).toThrow(cause))
})

describe('matching', () => {
  const handin = (name, more = {}) => ({ name, handles: [name], entries: [name], notes: [], ...more })
  const numbered = (name, systemId) => handin(name, { systemId, handles: [] })
  const join = (system, handins, text, more = {}) =>
    listStudents({
      download: { system: findSystem(system), handins, unassigned: [], notices: [], ...more },
      roster: roster(text),
    })
  const owners = (...args) =>
    Object.fromEntries(
      join(...args).students.map(({ name, handin: work, doubt }) => [
        name,
        work?.name ?? (doubt ? 'doubt' : 'none'),
      ]),
    )

  test('goes by id, with or without zeros, by address, and by name in either order', () => {
    const text =
      'first name,last name,id,email\nA,One,007,\nB,Two,8,\nC,Three,,c3@example.org\nZoë,van Dam,,\nE,Five,0012345,\nF,Six,,'
    const { students } = join(
      'folders',
      ['7', '008', 'C3', 'van_dam_zoe', 'hw 12345'].map((name) => handin(name)),
      text,
    )
    expect(students.map(({ name, fullName }) => [name, fullName])).toEqual([
      ['008', 'B Two'],
      ['7', 'A One'],
      ['C3', 'C Three'],
      ['F Six', 'F Six'],
      ['hw 12345', 'E Five'],
      ['van_dam_zoe', 'Zoë van Dam'],
    ])
  })

  test('tells namesakes apart by id, and never guesses between them', () => {
    expect(owners('Canvas', [numbered('leeann', '2')], `${CANVAS}"Lee, Ann",1,A,\n"Lee, Ann",2,A,`)).toEqual({
      'Lee, Ann (1)': 'none',
      'Lee, Ann (2)': 'leeann',
    })
    expect(
      owners(
        'Brightspace',
        [numbered('Ann Lee', '50'), numbered('Bo', '51')],
        'name,id\nAnn Lee,1\nAnn Lee,2\nBo,3',
      ),
    ).toEqual({
      'Ann Lee (1)': 'doubt',
      'Ann Lee (2)': 'doubt',
      'Ann Lee (50)': 'Ann Lee',
      Bo: 'Bo',
    })
  })

  test("does not take a system's own number for another student's", () => {
    const work = [numbered('Ann Lee', '2'), numbered('Ann Wu', '1')]
    const expected = { 'Ann Lee': 'Ann Lee', 'Ann Wu': 'Ann Wu' }
    expect(owners('Moodle', work, 'name,id\nAnn Lee,1\nAnn Wu,2')).toEqual(expected)
    const otherWorksheet = `${WORKSHEET}Participant 1,Ann Lee,,,10.00,-,-\nParticipant 2,Ann Wu,,,10.00,-,-`
    expect(owners('Moodle', work, otherWorksheet)).toEqual(expected)
    expect(join('Moodle', work, otherWorksheet).students[0].notes).toEqual([
      expect.stringContaining('Matched by name alone'),
    ])
    expect(owners('Moodle', [numbered('Participant', '2')], otherWorksheet)).toEqual({
      'Ann Lee': 'none',
      'Ann Wu': 'Participant',
    })
  })

  test('lists work that matches nobody, and gives no zero to whom it may belong', () => {
    const args = [
      'folders',
      [handin('bo'), handin('jsmiht'), handin('s1002')],
      'username\nbo\njsmith\ns1001\ncarol\ndave',
      { unassigned: ['carol.pdf'] },
    ]
    expect(owners(...args)).toEqual({
      bo: 'bo',
      jsmiht: 'jsmiht',
      jsmith: 'doubt',
      s1001: 'none',
      s1002: 's1002',
      carol: 'doubt',
      dave: 'none',
    })
    expect(join(...args).notices[0]).toMatch(/^Not on the roster.*jsmiht and s1002/)
    expect(join(...args).students.find(({ name }) => name === 'dave').notes).toEqual([
      expect.stringContaining('not that of "s1002"'),
    ])
    expect(() => join('folders', [handin('x')], 'name\nAnn')).toThrow('None of the work matches')
  })

  test("credits a group's work to each member, and nobody else's", () => {
    const worksheet = `${WORKSHEET}Participant 1,Ann Lee,Red,,10.00,-,-\nParticipant 2,Bo Wu,Red,,10.00,-,-\nParticipant 3,Cy Ng,Blue,,10.00,-,-`
    expect(owners('Moodle', [numbered('Red', '3')], worksheet)).toEqual({
      'Ann Lee': 'Red',
      'Bo Wu': 'Red',
      'Cy Ng': 'none',
    })
    expect(owners('folders', [handin('a')], 'username,group\na,B\nc,A\nd,A')).toEqual({
      a: 'a',
      c: 'none',
      d: 'none',
    })
    const row = (user, repo) => `${user},1,2,submit/x,https://github.com/o/${repo}/commit/1,true\n`
    const scores = `username,score,max_score,submission_tag,review_url,override\n${row('a', 'c-group-1')}${row('b', 'c-group-1')}`
    expect(join('Classroom 50', [handin('c-group-1')], scores, { namePrefix: 'c-' }).students).toMatchObject(
      ['c-a', 'c-b'].map((name) => ({
        name,
        group: 'c-group-1',
        notes: [expect.stringContaining('set by hand (1/2)')],
      })),
    )
  })

  test('gives no zero where the roster knows of a submission that the download lacks', () => {
    const worksheet = `${WORKSHEET}Participant 1,Ann,,,10.00,-,-\nParticipant 2,Bo,,,10.00,"Friday, 18 December 2026, 2:14 PM",-`
    expect(owners('Moodle', [numbered('Ann', '1')], worksheet)).toEqual({ Ann: 'Ann', Bo: 'doubt' })
  })
})

describe('filling in', () => {
  const fill = (text, points, asked?, smallestShare?) => {
    const read = roster(text)
    const byLine = new Map(
      read.people.flatMap(({ rows }, at) => (points[at] === null ? [] : [[rows[0].line, points[at]]])),
    )
    const { data, notices } = fillGradebook(read, chooseColumn(read, asked, []), byLine, 4, smallestShare)
    return [data.toString(), ...notices]
  }

  test("adds a column to a teacher's own list, or uses its empty one", () => {
    expect(fill('Title\nname;id;grade\nA;01;9\nB\n', [2.5, 0])).toEqual([
      'Title\nname;id;grade;points\nA;01;9;2,5\nB;;;0\n',
    ])
    expect(fill('name,Score,x\r\n"A" ,,"y"\r\nB,,', [1, null])).toEqual(['name,Score,x\r\n"A" ,1,"y"\r\nB,,'])
    expect(fill('name\nA', [1], 'Week, 1')).toEqual(['name,"Week, 1"\nA,1'])
  })

  test('names who is above the maximum, and gives Moodle no grade that it would pass over', () => {
    expect(fill(`${WORKSHEET}Participant 1,Ann,,,10.00,-,-\n`, [5])).toEqual([
      expect.stringContaining('Ann,10,'),
      expect.stringContaining('scaled'),
      'Moodle takes no grade above the maximum, so import.csv has 10 for Ann (12.5).',
    ])
    expect(fill('name\nA', [5])).toEqual([
      'name,points\nA,5',
      expect.stringContaining('more than the maximum for A (5)'),
    ])
  })

  test('keeps the excused and those without a grade, and says what it replaced', () => {
    expect(fill(`${CANVAS}A,1,s,EX\nB,2,s,3\nC,3,s,2.00\nD,4,s,1\n`, [0, null, 2, 4], 'Week 1')).toEqual([
      `${CANVAS}A,1,s,EX\nB,2,s,3\nC,3,s,2.00\nD,4,s,4\n`,
      expect.stringContaining('gives no maximum'),
      expect.stringContaining('had for D (1)'),
      expect.stringContaining('A excused'),
    ])
  })

  test.each([
    [
      "Canvas's student columns, and no other",
      '\ufeffStudent,ID,SIS Login ID,Root Account,Section,email,Quiz (7),Week 1 (8),Final Score,group\r\nPoints Possible,,,,,,5,4,(read only)\r\n\r\n"Lee, A",1,a,x,"s",a@x,3,,60,Red',
      '\ufeffStudent,ID,SIS Login ID,Root Account,Section,Week 1 (8)\r\nPoints Possible,,,,,4\r\n"Lee, A",1,a,x,"s",1\r\n',
    ],
    [
      "Canvas's split names, and a column without an id",
      'A title\nLastName,FirstName,ID,Section,Quiz (7),Week 1\nPoints Possible,,,,5,8\nLee,A,1,s,3\n',
      'LastName,FirstName,ID,Section,Week 1\nPoints Possible,,,,8\nLee,A,1,s,2\n',
    ],
    [
      "Brightspace's end of the line",
      'OrgDefinedId,Quiz Points Grade,Week 1 Points Grade,Final Grade Numerator,End-of-Line Indicator,group\n#1,3,,3,#,Red\n',
      'OrgDefinedId,Week 1 Points Grade,End-of-Line Indicator\n#1,1,#\n',
    ],
    [
      "Blackboard's username, in any language",
      'Efternamn,Förnamn,Användarnamn,Student-ID,Tillgänglighet,Quiz [5] |7,Week 1 [4] |8\nLee,A,a,1,Ja,3,\n',
      'Efternamn,Förnamn,Användarnamn,Student-ID,Week 1 [4] |8\nLee,A,a,1,1\n',
    ],
  ])('keeps %s', (_, text, expected) => expect(fill(text, [1], 'Week 1')[0]).toBe(expected))

  test("keeps the time of Moodle's last grade, but not its comments, in any language", () => {
    const header =
      'Tunniste,Koko nimi,Tila,Arvosana,Enimmäisarvosana,Muokattu (palautus),Muokattu (arvosana),Palaute'
    expect(fill(`${header}\nOsallistuja7,A,Palautettu,,"10,000",-,then,old\n`, [1])).toEqual([
      'Tunniste,Koko nimi,Arvosana,Muokattu (arvosana)\nOsallistuja7,A,"2,5",then\n',
      expect.stringContaining('out of 10,'),
    ])
  })

  test.each([
    ['1.000,00', '250,63'],
    ['1,000.00', '250.63'],
    ['1\u202f000,00', '250,63'],
    ['1’000.00', '250.63'],
    ['1.000', '250,63'],
    ['12,50', '3,13'],
  ])('scales to a maximum of %s, and follows its decimal mark', (maximum, grade) => {
    const canvas = `Student;ID;Section;Week 1 (8)\nPoints Possible;;;${maximum}\nA;1;s;`
    const blackboard = `Username;Week 1 [Total Pts: ${maximum} Score] |8\na;`
    for (const text of [canvas, blackboard]) expect(fill(text, [1.0025])[0]).toBe(`${text}${grade}\n`)
  })

  test('reads a maximum that a spreadsheet wrote with an exponent', () => {
    expect(fill(`${CANVAS}Points Possible,,,2.00E+01\nA,1,s,`, [1])[0]).toMatch(/,5\n$/)
  })

  test('rounds to hundredths, unless that would hide a failed test', () => {
    const sheet = (grade) => `Student,ID,Section,Week 1 (8)\nPoints Possible,,,1\nA,1,s,${grade}\n`
    expect(fill(sheet(''), [2.67], 'Week 1', 4 / 3)[0]).toBe(sheet(0.67))
    expect(fill(sheet(''), [3.99], 'Week 1', 0.01)[0]).toBe(sheet(0.998))
  })

  test("never guesses that another assignment's column is this one's", () => {
    const two = roster('Student,ID,Section,Week 1 (8),Week 2 (9)\nA,1,s,,')
    expect(chooseColumn(two, undefined, ['week2'])).toMatchObject({ index: 4 })
    expect(chooseColumn(two, undefined, ['loops'])).toMatch(/--column. It has "Week 1" and "Week 2"/)
    expect(chooseColumn(roster(`${CANVAS}A,1,s,7`), undefined, [])).toMatch('--column')
    expect(() => chooseColumn(two, 'Weak 2', [])).toThrow('Did you mean Week 2?')
    expect(() => chooseColumn(two, 'ID', [])).toThrow('not a column for grades')
  })
})

describe('times', () => {
  const due = parseDue('2026-10-23 17:00 Europe/Amsterdam')

  test.each([
    '2026-10-23T15:00Z',
    '2026-10-23 17:00:00+02:00',
    '2026-10-23 11:00 -0400',
    '23 Oct 2026 3pm UTC',
    '2026-10-23 20:30 GMT+5:30',
  ])('--due %s is the same moment', (text) => expect(parseDue(text).toMillis()).toBe(due.toMillis()))

  test.each([
    ['2026-10-23 17:00', 'no time zone'],
    ['2026-10-23', 'no time of day'],
    ...[
      '2026-02-30 17:00Z',
      '2026-10-23 17:00 Europe/Nowhere',
      '2026-10-23 17:00 BST',
      '01/02/2026 17:00Z',
      'friday',
    ].map((text) => [text, 'can be read']),
  ])('--due %s is refused', (text, cause) => expect(() => parseDue(text)).toThrow(cause))

  test.each([
    ['3 days', '2026-10-26T17:00:00+01:00'],
    ['1,5 h', '2026-10-23T18:30:00+02:00'],
    ['2026-10-26', '2026-10-26T17:00:00+01:00'],
    ['26/10/2026 9:00', '2026-10-26T09:00:00+01:00'],
    ['10/26/26 9:00 PM', '2026-10-26T21:00:00+01:00'],
    ['Montag, 26. Oktober 2026, 09:00', '2026-10-26T09:00:00+01:00'],
    ['2026-10-26T09:00Z', '2026-10-26T09:00:00Z'],
    ...['2026年10月26日 星期一 09:00', '2026年 10月 26日(一) 09:00', '2026年 10月 26日(月曜日) 09:00'].map(
      (text) => [text, '2026-10-26T09:00:00+01:00'],
    ),
    ['02/11/2026', undefined],
    ['3', undefined],
  ])('the extension %s is until %s', (text, until) =>
    expect(parseExtension(text, due)?.toISO({ suppressMilliseconds: true })).toBe(until),
  )

  test('a time without a zone is shown without one, until a deadline gives it', () => {
    const time = parseTime('Oct 23, 2026 1205 AM')
    expect([formatTime(time), formatTime(time, due)]).toEqual([
      '2026-10-23T00:05:00',
      '2026-10-23T00:05:00+02:00',
    ])
  })

  test('lateness goes by the time where there is one, and else by the mark', () => {
    const at = (...clocks) => clocks.map((clock) => parseTime(`2026-10-23 ${clock}`))
    expect(checkLateness({ due, times: at('17:00'), isMarkedLate: true })).toEqual({
      submittedAt: '2026-10-23T17:00:00+02:00',
      notes: [],
    })
    expect(checkLateness({ due, times: at('16:00', '19:05') })).toMatchObject({
      secondsLate: 7500,
      notes: ['Late by 2 h 5 min. An earlier attempt was on time; the latest was graded.'],
    })
    expect(checkLateness({ due, hasExtension: true, isMarkedLate: true }).notes[0]).toMatch(
      /^Marked late. Their extension is until 2026-10-23 17:00/,
    )
  })
})
