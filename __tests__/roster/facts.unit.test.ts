// What Moodle's worksheet and Classroom 50's scores say about a student, besides who they are.
import { formatTime } from '../../src/lms/times'
import { fillGradebook } from '../../src/roster/fill'
import { chooseColumn } from '../../src/roster/grade-column'
import { parseRoster } from '../../src/roster/read'

function people(header, ...rows) {
  const text = [header, ...rows].join('\n')
  return parseRoster(Buffer.from(text), 'class.csv').people.map(({ time, ...person }) => ({
    ...person,
    time: time && formatTime(time),
  }))
}

describe("Moodle's worksheet", () => {
  const ENGLISH = {
    header:
      'Identifier,Full name,Status,Grade,Maximum grade,Last modified (submission),Last modified (grade)',
    submitted: 'Submitted for grading',
    draft: 'Draft (not submitted)',
    late: '2 hours 3 mins late',
    extension: 'Extension granted until: ',
    date: 'Monday, 21 December 2026, 5:00 PM',
  }
  const DUTCH = {
    header: 'Identificatie,Volledige naam,Status,Cijfer,Maximum,Gewijzigd (inzending),Gewijzigd (cijfer)',
    submitted: 'Opdracht ingestuurd om te beoordelen',
    draft: 'Kladwerk (nog niet ingestuurd)',
    late: '2 uren laat',
    extension: 'Extra tijd gegeven tot: ',
    date: 'maandag, 21 december 2026, 17:00',
  }
  const CHINESE = {
    header: '识别码,全名,状态,成绩,最高成绩,最后修改（作业）,最后修改（成绩）',
    submitted: '已提交',
    draft: '草稿（未提交）',
    late: '2 小时之后',
    extension: '宽延至：',
    date: '2026年12月21日 星期一 17:00',
  }
  const row = (id, status, time = '-') => `P ${id},Name ${id},"${status}",,10.00,"${time}",-`

  test.each([ENGLISH, DUTCH, CHINESE])('is read under $header', (words) => {
    const { header, submitted, draft, late, extension, date } = words
    const statuses = [
      submitted,
      `${draft} -`,
      `${submitted} - ${late}`,
      `${submitted} - ${extension}${date} - `,
    ]
    const read = people(header, ...statuses.map((status, at) => row(at, status, date)))
    expect(
      read.map((each) => [each.noteIfGraded, each.isMarkedLate, each.extension, each.noteIfDue]),
    ).toEqual([
      [undefined, false, undefined, undefined],
      [expect.stringContaining('a draft'), false, undefined, undefined],
      [undefined, true, undefined, undefined],
      [undefined, false, date, undefined],
    ])
    expect(read[1]).toMatchObject({ name: 'Name 1', systemId: '1', time: '2026-12-21T17:00:00' })
  })

  test.each([
    'Email address,Last modified (grade),Maximum grade,Status,Marker,Grade,ID number,Last modified (submission),Full name,Identifier',
    'E-mailadres,Gewijzigd (cijfer),Maximum,Status,Beoordelaar,Cijfer,ID-nummer,Gewijzigd (inzending),Volledige naam,Identificatie',
    'E-Mail-Adresse,Geändert (Bewertung),Bestwertung,Status,Bewerter,Bewertung,ID-Nummer,Geändert (Abgabe),Vollständiger Name,ID',
  ])('is read with its columns moved, as in %s', (header) => {
    const rows = [1, 2].map(
      (n) => `s${n}@example.org,-,20.00,Draft,Staff,,7${n},2026-12-21 17:00,Name ${n},Participant 50${n}`,
    )
    expect(people(header, ...rows)[0]).toMatchObject({
      name: 'Name 1',
      systemId: '501',
      ids: ['Participant 501', 's1@example.org', '71'],
      groups: [],
      time: '2026-12-21T17:00:00',
    })
    const roster = parseRoster(Buffer.from([header, ...rows].join('\n')), 'class.csv')
    const { data } = fillGradebook(roster, chooseColumn(roster, undefined, []), new Map([[2, 5]]), 10)
    expect(`${data}`.split('\n')[1]).toBe('s1@example.org,-,10,71,Name 1,Participant 501')
  })

  test("is not what a teacher's own list is taken for", () => {
    const list = 'name,id,Score (quiz),Score (exam)\nAnn,s1024,1,2'
    expect(parseRoster(Buffer.from(list), 'class.csv').system).toBeUndefined()
  })

  test('gets no more than its maximum, which the feedback must then say', () => {
    const roster = parseRoster(Buffer.from(`${ENGLISH.header}\n${row(1, 'Submitted')}`), 'class.csv')
    const { scaled } = fillGradebook(roster, chooseColumn(roster, undefined, []), new Map([[2, 12]]), 10)
    expect(scaled.get(2)).toEqual({ points: 10, maxPoints: 10 })
  })

  test("does not take a marker's students for a group", () => {
    const header = ENGLISH.header.replace('Status', 'Status,Marker')
    expect(people(header, 'Participant 1,Name 1,Submitted,Staff,,10.00,-,-')[0].groups).toEqual([])
  })

  test('says so where a date cannot be read', () => {
    const date = '21 joulukuuta 2026, 17.00'
    expect(
      people(ENGLISH.header, row(1, 'Palautettu', date), row(2, `Palautettu - Lisäaika: ${date}`)),
    ).toMatchObject([
      { noteIfDue: expect.stringContaining(`the time "${date}" could not be read`) },
      { noteIfDue: expect.stringContaining(`the extension "${date}" could not be read`) },
    ])
  })

  test('has no names under blind marking, and its groups follow the status', () => {
    const header = 'Tunniste,Tila,Ryhmä,Arvosana,Enimmäisarvosana,Muokattu (palautus),Muokattu (arvosana)'
    const rows = [1, 2].map((id) => `Osallistuja ${id},Palautettu,"Red, White",,"10,00",-,-`)
    expect(people(header, ...rows)[0]).toMatchObject({ name: '', groups: ['Red, White'] })
  })
})

describe("Classroom 50's scores", () => {
  const HEADER = 'username,datetime,submission_tag,review_url,group'
  const attempt = (commit, tag) =>
    `a,2026-12-${commit}T09:00:00Z,submit/${tag && `2026-12-${tag}T09-00-00Z`}-abc,,`

  test.each([
    ['an old commit, pushed later', [attempt(17, 20)], undefined],
    ['a backdated tag', [attempt(20, 17)], expect.stringContaining('may be backdated')],
    [
      'both backdated, after a late attempt',
      [attempt(17, 17), attempt(16, 20)],
      expect.stringContaining('may be backdated'),
    ],
    ['a tag without a time', [attempt(20, '')], expect.stringContaining('their own computer')],
  ])('give the latest time for %s', (_, rows, note) => {
    const [{ time, noteIfDue }] = people(HEADER, ...rows)
    expect([time, noteIfDue]).toEqual(['2026-12-20T09:00:00Z', note])
  })

  test("add a team to the teacher's own groups, and erase none", () => {
    const read = people(HEADER, 'a,,,,Red', 'b,,,https://example.org/o/c-group-1/commit/1,Red')
    expect(read.map(({ groups }) => groups)).toEqual([['Red'], ['Red', 'c-group-1']])
  })

  test('are also read as its web page exports them', () => {
    const row = 'Ann Lee,"alee, bwu",2026-12-20T09:00:00Z,yes,https://example.org/o/c-group-1/compare/1'
    expect(people('name,usernames,submitted_at,late,review', row)).toMatchObject([
      { ids: ['alee', 'bwu'], groups: ['c-group-1'], time: '2026-12-20T09:00:00Z', isMarkedLate: true },
    ])
  })
})
