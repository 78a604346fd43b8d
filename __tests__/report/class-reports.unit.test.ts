// The gradebooks, the class report's data and the feedback pages of one small class, whole.
import { join } from 'node:path'
import { toJson } from '../../src/common/files'
import { ClassTally } from '../../src/report/class-tally'
import { gradebookCsv, testsCsv } from '../../src/report/csv'
import { feedbackPage } from '../../src/report/feedback-page'
import { ClassPage } from '../../src/report/html'
import { printSummary } from '../../src/regrade/publish/summary'
import { expectGolden } from '../support/golden'
import { hostWith } from '../support/host'
import {
  asFaulty,
  asMissing,
  asRight,
  CODE,
  fileResult,
  GRADED,
  GREET,
  PRIMES,
  resultsWith,
} from '../support/results'

const golden = (name, text) => expectGolden(join(__dirname, '__outputs__/class', name), text)
const FILES = ['greet.py', 'primes.py']
const RIGHT = [GREET, PRIMES].map(asRight)
const MISSING = [GREET, PRIMES].map((file) => asMissing(file))

function student(slug, facts, files, more = {}) {
  return {
    facts: { name: slug, status: 'graded', notes: [], ...facts },
    slug,
    results: files && resultsWith(files),
    code: [],
    entries: [],
    figure: () => undefined,
    ...more,
  }
}

const CLASS = [
  student('right', { name: 'Lee, Ann', id: '00123', submittedAt: '2026-12-18T10:00:00+01:00' }, RIGHT),
  student(
    'wrong',
    {
      name: 'Müller, Zoë',
      id: '00124',
      submittedAt: '2026-12-19T02:04:00+01:00',
      isLate: true,
      secondsLate: 7500,
      notes: [{ kind: 'late', text: 'Late by 2 h 5 min.' }],
      work: 's0123456789ab',
      override: { points: 4, comment: '=Good start; see <line 2>', submission: 's0123456789ab' },
    },
    [GREET, PRIMES],
    {
      code: FILES.map((path) => ({ path, text: CODE[path] })),
      entries: ['müllerzoë_LATE_102_9003_work.zip'],
    },
  ),
  student('missing', { name: '=1+1', status: 'missing' }, MISSING),
  student('refused', { name: '<img src=x>', status: 'refused' }, MISSING, {
    cause: 'Handed in essay.pdf, but no greet.py or primes.py.',
  }),
  student('faulty', { name: 'Ng, Cy', status: 'error' }, [RIGHT[0], asFaulty(RIGHT[1])]),
]

function summarise(entries) {
  const tally = new ClassTally(FILES, GRADED.tests, { testsKey: '89abcdef' })
  for (const entry of entries) tally.add(entry)
  return tally.finish()
}
const summary = summarise(CLASS)

test('grades.csv', () => golden('grades.csv', gradebookCsv(summary)))

test('tests.csv', () => golden('tests.csv', testsCsv(summary)))

test('the last lines on the terminal', () => {
  const host = hostWith()
  expect(
    printSummary(
      summary,
      ["Not graded, since they are no student's work: notes.txt."],
      [{ student: 'Lee, Ann', before: null, after: 9.5, why: 'The reason.' }],
      host,
    ),
  ).toBe(2)
  golden('terminal.txt', host.printed.join(''))
})

test.each(['wrong', 'missing', 'refused', 'faulty'])('the feedback page of the %s submission', (slug) => {
  const at = CLASS.findIndex((entry) => entry.slug === slug)
  const { results, figure } = CLASS[at]
  const about = { title: 'Week 1', scheme: summary, folders: [], style: '' }
  golden(`feedback-${slug}.html`, feedbackPage({ ...about, student: summary.students[at], results, figure }))
})

function classReport(entries) {
  let html = ''
  const page = new ClassPage((text) => (html += text), 'Week 1', { style: '', body: '', script: 'start()' })
  for (const entry of entries) page.addStudent(entry)
  page.finish({
    ...summarise(entries),
    title: 'Week 1',
    notices: [],
    key: 'key',
    folder: 'grades',
    changes: [],
    unusedOverrides: [],
  })
  const blocks = [...html.matchAll(/<script type="application\/json" id="(.*?)">(.*?)<\/script>/g)]
  return { html, data: Object.fromEntries(blocks.map(([, id, json]) => [id, JSON.parse(json)])) }
}

test("the class report's data, in which students' text is never markup", () => {
  const { html, data } = classReport(CLASS)
  expect(Object.keys(data)).toEqual([...CLASS.map((_, at) => `student-${at}`), 'summary'])
  golden('report-summary.json', toJson(data.summary))
  golden('report-student.json', toJson(data['student-1']))
  expect(html).not.toMatch(/<img|<script>alert|<b>/)
})

test('a plot that two students made is in the class report once', () => {
  const plotted = fileResult('greet.py', [{ ...GREET.tests[0], figures: ['plot.png'] }])
  const { data } = classReport(
    ['a', 'b'].map((slug) => student(slug, {}, [plotted], { figure: () => Buffer.from('png') })),
  )
  expect([data['picture-0'], data['picture-1'], data['student-1'].files[0].tests[0].figures]).toEqual([
    'cG5n',
    undefined,
    [0],
  ])
})

test('a test that did not run counts as missed only if that cost points', () => {
  const skipped = (maxPoints) => ({ ...GREET.tests[0], status: 'skipped', points: 0, maxPoints })
  const { columns } = summarise([student('a', {}, [fileResult('greet.py', [skipped(1), skipped(0)])])])
  expect(columns.map(({ notRun }) => notRun)).toEqual([1, 0])
})

test('a student whose maximum differs from that of the class gets no grade', () => {
  const fewer = [RIGHT[0], fileResult('primes.py', RIGHT[1].tests.slice(1))]
  const { students } = summarise([student('a', {}, RIGHT), student('b', {}, RIGHT), student('c', {}, fewer)])
  expect(students.map(({ points }) => points)).toEqual([9.5, 9.5, null])
  expect(students[2].note).toContain('a maximum of 2, and the class 3')
})
