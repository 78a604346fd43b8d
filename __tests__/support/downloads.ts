// One class as each learning system would give it out: the zip of the work, and the gradebook.
import { createWriteStream, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import yauzl from 'yauzl'
import { ZipFile } from 'yazl'
import { folder } from './world'

export const HELLO_TESTS = {
  'tests/helloTest.py': `from checkpy import *
@test()
def runs():
    "runs"
    outputOf()
@test(points=3)
def greets():
    "says hello"
    assert outputOf() == "hello\\n"
`,
}
export const RIGHT = 'print("hello")\n'
export const WRONG = 'print("bye")\n'

function pack(files, options = {}) {
  const zip = new ZipFile()
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name, options)
  zip.end()
  return zip.outputStream
}

export const zipped = (files, options?) => buffer(pack(files, options))

export async function zipFile(files, name = 'submissions.zip') {
  const path = join(folder(), name)
  await pipeline(pack(files), createWriteStream(path))
  return path
}

/** A zip with bytes in its names that the library would not write. Each pair has one length. */
export async function zippedWith(files, swaps) {
  const data = (await zipped(files, { compress: false })).toString('latin1')
  // Without the flag that says that names are UTF-8.
  const unflagged = data.replace(/(PK\x03\x04...|PK\x01\x02.....)\x08/gs, '$1\0') // eslint-disable-line no-control-regex
  return Buffer.from(
    Object.entries(swaps).reduce((text, [from, to]) => text.replaceAll(from, to), unflagged),
    'latin1',
  )
}

export async function unzipped(path) {
  const zip = await yauzl.openPromise(path)
  const files = {}
  for await (const entry of zip.eachEntry())
    files[entry.fileName] = (await buffer(await zip.openReadStreamPromise(entry))).toString()
  return files
}

export const namesIn = (path) => readdirSync(path).sort()

const lines = (rows, end = '\r\n') => rows.map((row) => row + end).join('')
const receipt = (name, username, file, saved) =>
  `Name: ${name} (${username})\nAssignment: Week_1\nDate Submitted: Friday, 18 December 2026\n\nSubmission Field:\nThere is no student submission text data for this assignment.\n\nComments:\nThere are no student comments for this assignment.\n\nFiles:\n\tOriginal filename: ${file}\n\tFilename: ${saved}\n`

/**
 * In each, Ann's latest work is right (4 of 4), Zoë's is wrong (1) and late, and Cy handed in nothing.
 * `gradebook` takes the three grades as the system spells them, and gives the bytes of the file. `imported`
 * is the import file, where that has fewer columns.
 */
export async function generateDownloads() {
  const inner = await zipped({ 'week1/hello.py': RIGHT, '__MACOSX/week1/._hello.py': 'junk' })
  const blackboard = (who, time) => `Week_1_${who}_attempt_2026-12-${time}`
  return {
    Canvas: {
      files: {
        'leeann_101_9001_hello.py': WRONG,
        'leeann_101_9007_hello-1.py': RIGHT,
        'müllerzoë_LATE_102_9003_hello-2.py': WRONG,
      },
      gradebook: ([ann, zoe, cy] = ['', '', '']) =>
        Buffer.from(
          lines(
            [
              'Student,ID,SIS User ID,SIS Login ID,Section,Essay (7),Week 1 (8),Current Score',
              ',,,,,Manual Posting,,',
              '    Points Possible,,,,,5.00,10.00,(read only)',
              `"Lee, Ann",101,00123,alee,A,4.50,${ann},90`,
              `"Müller, Zoë",102,00124,zm,A,EX,${zoe},`,
              `"Ng, Cy",103,00125,cng,B,,${cy},0`,
              '"Student, Test",199,,4f2a,A,,,',
            ],
            '\n',
          ),
        ),
      imported: Buffer.from(
        lines(
          [
            'Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (8)',
            ',,,,,',
            '    Points Possible,,,,,10.00',
            '"Lee, Ann",101,00123,alee,A,10',
            '"Müller, Zoë",102,00124,zm,A,2.5',
            '"Ng, Cy",103,00125,cng,B,0',
            '"Student, Test",199,,4f2a,A,',
          ],
          '\n',
        ),
      ),
      args: ['--column', 'week 1'],
      students: ['Lee, Ann', 'Müller, Zoë', 'Ng, Cy'],
      returned: ['leeann_101_9007_feedback.py', 'müllerzoë_LATE_102_9003_feedback.py'],
    },
    Moodle: {
      files: {
        'Ann Lee_501_assignsubmission_file/work.zip': inner,
        'Zoë Müller_502_assignsubmission_file/hello.py': WRONG,
        'Zoë Müller_502_assignsubmission_onlinetext/onlinetext.html': '<p>Sorry &amp; thanks</p>',
      },
      gradebook: ([ann, zoe, cy] = ['', '', '']) =>
        Buffer.from(
          lines([
            '\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"',
            `"Participant 501","Ann Lee",alee@example.org,"Submitted for grading",${ann},100.00,Yes,"Friday, 18 December 2026, 2:14 PM",-,`,
            `"Participant 502","Zoë Müller",zm@example.org,"Submitted for grading - 2 hours late",${zoe},100.00,Yes,"Saturday, 19 December 2026, 1:59 AM",-,"Two\nlines"`,
            `"Participant 503","Cy Ng",cng@example.org,"No submission",${cy},100.00,Yes,-,-,`,
          ]),
        ),
      imported: Buffer.from(
        lines([
          '\ufeffIdentifier,"Full name","Email address",Grade,"Last modified (grade)"',
          '"Participant 501","Ann Lee",alee@example.org,100,-',
          '"Participant 502","Zoë Müller",zm@example.org,25,-',
          '"Participant 503","Cy Ng",cng@example.org,0,-',
        ]),
      ),
      hoursLate: '2',
      students: ['Ann Lee', 'Zoë Müller', 'Cy Ng'],
      returned: ['Ann Lee_501', 'Cy Ng_503', 'Zoë Müller_502'].map(
        (who) => `${who}_assignsubmission_file_/feedback.html`,
      ),
    },
    Brightspace: {
      files: {
        'index.html': '<html></html>',
        '71-900 - Ann Lee - Dec 9, 2026 1124 PM/hello.py': WRONG,
        '71-900 - Ann Lee - Dec 18, 2026 903 AM/src/hello.py': RIGHT,
        '72-900 - Zoë Müller - Dec 19, 2026 159 AM/hello.py': WRONG,
      },
      gradebook: ([ann, zoe, cy] = ['', '', '']) =>
        Buffer.from(
          lines([
            'OrgDefinedId,Last Name,First Name,Week 1 Points Grade <Numeric MaxPoints:4 Weight:10>,End-of-Line Indicator',
            `#00123,Lee,Ann,${ann},#`,
            `#00124,Müller,Zoë,${zoe},#`,
            `#00125,Ng,Cy,${cy},#`,
          ]),
          'latin1',
        ),
      grades: ['4', '1', '0'],
      hoursLate: '2',
      students: ['Ann Lee', 'Zoë Müller', 'Cy Ng'],
      returned: [
        '71-900 - Ann Lee - Dec 18, 2026 903 AM/feedback.html',
        '72-900 - Zoë Müller - Dec 19, 2026 159 AM/feedback.html',
      ],
    },
    Blackboard: {
      files: {
        [`${blackboard('a_lee', '17-10-00-00')}_hello.py`]: WRONG,
        [`${blackboard('a_lee', '18-10-00-00')}_h%65llo.py`]: RIGHT,
        [`${blackboard('a_lee', '18-10-00-00')}.txt`]: receipt(
          'Ann Lee',
          'a_lee',
          'hello.py',
          `${blackboard('a_lee', '18-10-00-00')}_h%65llo.py`,
        ),
        [`${blackboard('zm', '19-01-59-00')}_hello.py`]: WRONG,
      },
      gradebook: ([ann, zoe, cy] = ['Needs Grading', 'Needs Grading', '']) =>
        Buffer.from(
          lines([
            '\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Total [Total Pts: up to 13 Score] |1"\t"Essay [Total Pts: 5 Score] |2"\t"Week_1 [Total Pts: 8 Score] |3"',
            `"Lee"\t"Ann"\t"a_lee"\t"00123"\t"4.00"\t"4.00"\t"${ann}"`,
            `"Müller"\t"Zoë"\t"zm"\t"00124"\t""\t""\t"${zoe}"`,
            `"Ng"\t"Cy"\t"cng"\t"00125"\t""\t""\t"${cy}"`,
          ]),
          'utf16le',
        ),
      imported: Buffer.from(
        lines([
          '\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Week_1 [Total Pts: 8 Score] |3"',
          '"Lee"\t"Ann"\t"a_lee"\t"00123"\t"8"',
          '"Müller"\t"Zoë"\t"zm"\t"00124"\t"2"',
          '"Ng"\t"Cy"\t"cng"\t"00125"\t"0"',
        ]),
        'utf16le',
      ),
      hoursLate: '2',
      students: ['a_lee', 'zm', 'cng'],
      returned: ['a_lee.html', 'cng.html', 'zm.html'],
    },
    'Classroom 50': {
      files: {
        'cs-hw_submissions_2026_12_20_T_09_00_00/cs-hw-alee/hello.py': RIGHT,
        'cs-hw_submissions_2026_12_20_T_09_00_00/cs-hw-alee/result.json': '{}',
        'cs-hw_submissions_2026_12_20_T_09_00_00/cs-hw-zm/hello.py': WRONG,
        'cs-hw_submissions_2026_12_20_T_09_00_00/scores.csv': classroomScores(),
      },
      gradebook: classroomScores,
      isInside: true,
      grades: ['4', '1', '0'],
      hoursLate: '2',
      students: ['cs-hw-alee', 'cs-hw-zm', 'cs-hw-cng'],
      returned: ['cs-hw-alee.html', 'cs-hw-cng.html', 'cs-hw-zm.html'],
    },
  }
}

function classroomScores(grades?) {
  const [header, ann, zoe, cy] = grades ? ['points', ...grades].map((cell) => `,${cell}`) : ['', '', '', '']
  const attempt = (user, time) =>
    `2026-12-01T00:00:00Z,submit/2026-12-${time}Z-abc1234,${user},https://github.com/org/cs-hw-${user.toLowerCase()}/commit/abc`
  return Buffer.from(
    lines(
      [
        `username,first_name,last_name,email,section,score,max_score,datetime,submission_tag,submitted_by,review_url,late,override${header}`,
        `ALee,Ann,Lee,alee@example.org,A,4,4,${attempt('ALee', '18T10-00-00')},false,${ann}`,
        `ALee,Ann,Lee,alee@example.org,A,1,4,${attempt('ALee', '17T10-00-00')},false,${ann}`,
        `zm,Zoë,Müller,zm@example.org,A,1,4,${attempt('zm', '19T00-59-00')},true,${zoe}`,
        `cng,Cy,Ng,cng@example.org,B,,,,,,,,${cy}`,
      ],
      '\n',
    ),
  )
}
