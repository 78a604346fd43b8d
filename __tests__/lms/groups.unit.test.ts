// Who gets a group's work, who is left without a grade, and where the group's feedback goes.
import { join } from 'node:path'
import { readClass } from '../../src/regrade/class/class-list'
import { hostWith } from '../support/host'
import { folder } from '../support/world'

async function listClass(paths, roster) {
  const host = hostWith()
  const files = Array.isArray(paths) ? Object.fromEntries(paths.map((path) => [path, ''])) : paths
  const flags = { roster: roster && join(folder({ 'class.csv': roster }), 'class.csv') }
  const settings = { stems: new Set(['hello']), foreign: [], scratch: folder(), hints: [] }
  return (await readClass(flags, folder(files), settings, { host }, host)).students
}

const inRosterOrder = (students) =>
  students.filter(({ rosterLine }) => rosterLine).sort((one, other) => one.rosterLine - other.rosterLine)

/** For each student on the roster: the place in `paths` of their last entry, 0 for a zero, ? for no grade. */
async function outcome(paths, roster) {
  const names = Array.isArray(paths) ? paths : Object.keys(paths)
  const place = ({ entries }) => names.findIndex((path) => path.split('/')[0] === entries.at(-1)) + 1
  return inRosterOrder(await listClass(paths, roster))
    .map(({ handin, doubt }) => (handin ? place(handin) : doubt ? '?' : 0))
    .join('')
}

const returnPaths = async (paths, roster) =>
  inRosterOrder(await listClass(paths, roster)).map(({ returnPath }) => returnPath)

const PEOPLE = ['Ann Lee', 'Bo Wu', 'Cy Ng', 'Di Fox'].map((name, at) => {
  const [first, last] = name.split(' ')
  return { name, first, last, id: 101 + at, username: (first[0] + last).toLowerCase() }
})

/** Returns a function that makes the roster, with a column of groups if it is given any. */
const rosterOf =
  (header, row) =>
  (...groups) => {
    const cell = (text = '') => (groups.length > 0 ? `,"${text}"` : '')
    return [header + cell('group'), ...PEOPLE.map((person, at) => row(person) + cell(groups[at]))].join('\n')
  }
const own = rosterOf('name,username', ({ name, username }) => `${name},${username}`)

describe('Canvas', () => {
  const canvas = rosterOf('Student,ID,Section', ({ first, last, id }) => `"${last}, ${first}",${id},A`)
  const work = (...heads) => heads.map((head, at) => `${head}_900${at}_hello.py`)

  test.each([
    ['no groups', work('leeann_101', 'ngcy_103'), canvas(), '1020'],
    ['a student who has left', work('leeann_101', 'parkeli_7', 'kimjo_8'), canvas(), '1000'],
    ['unknown groups', work('otters_101', 'team_2_103'), canvas(), '1?2?'],
    ['a group named after its members', work('annleebowu_101'), canvas(), '1???'],
    [
      'known groups',
      work('team_1_102', 'team_2_LATE_103'),
      canvas('Team_1', 'Team 1', 'team2', 'Team 2'),
      '1122',
    ],
    ['a group that handed in nothing', work('otters_101'), canvas('Otters', 'Otters', 'Herons'), '1100'],
    ["the uploader's group", work('otters_101'), canvas('A', 'A', 'B', 'B'), '1100'],
    ['sections in place of groups', work('otters_101', 'herons_103'), canvas('A', 'A', 'A', 'A'), '1?2?'],
    ['an uploader of another group', work('otters_101'), canvas('Herons', 'Otters'), '1???'],
    ['names that Canvas writes alike', work('team11_101'), canvas('Team 1.1', 'Team 11', 'Team 1.1'), '1010'],
    ["a teacher's own list", work('otters_101'), own('Otters', 'Otters'), '1100'],
    ['a file that starts with a number', ['leeann_101_102_3_hello.py'], canvas(), '1000'],
    ["a group's typed text", ['otters_2026_102_text.html'], canvas(), '?1??'],
  ])('with %s', async (_, paths, roster, expected) => expect(await outcome(paths, roster)).toBe(expected))

  test('says how to settle it', async () => {
    expect((await listClass(work('otters_101'), canvas())).at(-1).doubt).toMatch(
      /in a group that handed in work: "otters". In a column "group" of class.csv/,
    )
  })

  test('points out a student who may have been left out of the column', async () => {
    const [, , cy, di] = inRosterOrder(
      await listClass(work('otters_101'), canvas('Otters', 'Otters', 'Herons')),
    )
    expect([cy.notes, di.notes]).toEqual([[], [expect.stringContaining('class.csv has none for them')]])
  })

  test("names feedback so that its first two numbers are the ids, and the form is the upload's", async () => {
    const paths = [
      ...['team_1_101_11_hello.py', 'team_1_101_12_report.pdf', 'team_2_102_13_hello.ipynb'],
      ...['3_103_14_work.zip', 'foxdi_104_15_report.pdf'],
    ]
    expect((await listClass(paths)).map(({ name, returnPath }) => [name, returnPath])).toEqual([
      ['3', 'no3_103_14_feedback.zip'],
      ['foxdi', undefined],
      ['team_1', 'team_no1_101_11_feedback.py'],
      ['team_2', 'team_no2_102_13_feedback.ipynb'],
    ])
  })
})

describe('Moodle', () => {
  const REST = 'Grade,Maximum grade,Last modified (submission),Last modified (grade)'
  const named = rosterOf(
    `Identifier,Full name,Status,${REST}`,
    ({ id, name }) => `Participant ${id},${name},,,10.00,-,-`,
  )
  const blind = rosterOf(`Identifier,Status,${REST}`, ({ id }) => `Participant ${id},,,10.00,-,-`)
  const work = (...heads) => heads.map((head) => `${head}_assignsubmission_file/hello.py`)
  const page = (head) => `${head}_assignsubmission_file_/feedback.html`
  const GROUPS = ['Team_1', 'Team_1', 'Herons', 'Terns']

  test.each([
    [
      'groups whose numbers are also participants',
      work('Team 1_103', 'Herons_101'),
      named(...GROUPS),
      '1120',
    ],
    ['the same under blind marking', work('Team 1_103', 'Herons_101'), blind(...GROUPS), '1120'],
    ['blind marking without groups', work('Participant_101', 'Participant_103'), blind(), '1020'],
    ['blind marking, and unknown groups', work('Otters_101', 'Blue Herons_103'), blind(), '????'],
    [
      'a group whose name holds that of a participant',
      work('Annex Fleet_101', 'Bo Wu_102', 'Red Terns_9'),
      named(),
      '?2??',
    ],
    ['those in no group', work('Default group'), named('Default group', 'Red', 'Default group'), '1010'],
    [
      'a copy for each member',
      work('Red-Participant_101', 'Red-Participant_102'),
      blind('Red', 'Red', 'Tan'),
      '1200',
    ],
  ])('with %s', async (_, paths, roster, expected) => expect(await outcome(paths, roster)).toBe(expected))

  test("sends feedback to groups' numbers only", async () => {
    for (const roster of [named, blind])
      expect(await returnPaths(work('Team 1_103', 'Herons_101'), roster(...GROUPS))).toEqual([
        ...['Team 1_103', 'Team 1_103', 'Herons_101'].map(page),
        undefined,
      ])
  })
})

describe('Brightspace', () => {
  const roster = rosterOf(
    'Username,Last Name,First Name,End-of-Line Indicator',
    ({ username, first, last }) => `#${username},${last},${first},#`,
  )
  const work = (...heads) => heads.map((head, at) => `5${at}-9 - ${head} - Dec 1${at}, 2026 903 AM/hello.py`)

  test.each([
    ['usernames', work('alee - Ann Lee', 'cng - Cy Ng'), roster(), '1020'],
    ['a student who has left', work('Ann Lee', 'Eli Park'), roster(), '1000'],
    ['unknown groups', work('otters - Ann Lee'), roster(), '1???'],
    ['only the names of groups', work('Otters', 'Team 2'), roster(), '????'],
    ['attempts by two members', work('Otters - Ann Lee', 'Otters - Bo Wu'), roster(), '22??'],
    ['known groups', work('Lab A - 1 - Bo Wu', 'Herons'), roster('Lab A - 1', 'Lab A - 1', 'Herons'), '1120'],
    [
      'a student in two groups',
      work('Otters', 'Herons'),
      roster('Otters', 'Herons', 'Otters, Herons'),
      '12?0',
    ],
  ])('with %s', async (_, paths, text, expected) => expect(await outcome(paths, text)).toBe(expected))
})

describe('Blackboard', () => {
  const roster = rosterOf(
    'Username,Student ID,Week_1 [4] |3',
    ({ username, id }) => `${username},${id - 100},`,
  )
  const attempt = (who) => `Week_1_${who}_attempt_2026-12-18-10-00-00`
  const work = (...names) => names.map((name) => `${attempt(name)}_hello.py`)
  const withReceipt = (who, top) => ({
    [`${attempt(who)}.txt`]: `${top}\n\nComments:\nGroup: x`,
    [work(who)[0]]: '',
  })

  test.each([
    ['a student who has left', work('alee', 'epark'), roster(), '1000'],
    ["unknown groups, whose numbers are also students'", work('Team_1', 'Team_2'), roster(), '????'],
    ['known groups', work('Team_1', 'Team_2'), roster('Team_1', 'Team_2', 'Team_1'), '1210'],
    [
      'a receipt without a username',
      withReceipt('otters', 'Name: otters\nAssignment: Week_1'),
      roster(),
      '????',
    ],
    ['a receipt that names the uploader', withReceipt('otters', 'Name: Bo Wu (bwu)'), roster(), '?2??'],
    [
      'a receipt that names a group',
      withReceipt('bwu', 'Name: Bo Wu (bwu)\nGroup: Red'),
      roster('Red', 'Red'),
      '2200',
    ],
    ['a receipt of one student', withReceipt('bwu', 'Name: Bo Wu (bwu)'), roster('Red', 'Red'), '0200'],
    ['work that needs grading', work('alee'), roster().replace('bwu,2,', '$&Needs Grading'), '1?00'],
  ])('with %s', async (_, paths, text, expected) => expect(await outcome(paths, text)).toBe(expected))
})

describe('repositories and folders', () => {
  test("Classroom 50's teams count with another roster too", async () => {
    const rows = ['alee', 'bwu'].map((user) => `${user},submit/x,https://example.org/o/hw-alee/commit/1`)
    const files = {
      'hw-alee/hello.py': '',
      'scores.csv': `username,submission_tag,review_url\n${rows.join('\n')}`,
    }
    expect(await outcome(files, own())).toBe('1100')
  })

  test("a folder that is named like a group keeps everyone's zero in doubt", async () => {
    expect(await outcome(['alee/hello.py', 'group-2/hello.py'], own())).toBe('1???')
    expect(await outcome(['C++/hello.py'], own('C', 'C++', 'C#'))).toBe('0100')
  })

  test('one upload from each group, under its own name, is pointed out', async () => {
    const notes = async (...names) =>
      inRosterOrder(
        await listClass(
          names.map((name) => `${name}/hello.py`),
          own('A', 'A', 'B', 'B'),
        ),
      )[1].notes
    expect(await notes('alee', 'cng')).toEqual([expect.stringContaining('their whole group "A"')])
    expect(await notes('alee', 'cng', 'dfox')).toEqual([])
  })
})
