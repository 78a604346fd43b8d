import { join } from 'node:path'
import { Parser } from 'htmlparser2'
import { readMarker } from '../../src/return/marker'
import { writeMessage } from '../../src/return/message'
import { render } from '../support/action'
import { expectGolden } from '../support/golden'
import { fileResult, GRADED, manyFailures, resultsWith, testResult } from '../support/results'
import { seeded } from '../support/world'

const write = (change, isFinal = true, name = 'week1') => {
  const result = { points: 2.5, maxPoints: 10, parts: [], remarks: [], isCorrected: false, ...change }
  return writeMessage(result, { name, keys: ['0a1b2c3d'] }, isFinal)
}

test('a post has the sum, the comment and the feedback', () => {
  const { body } = write({
    points: 5,
    maxPoints: 14.5,
    parts: [
      ['Tests', '2.5/11.5'],
      ['Style', '3/3'],
      ['Adjustment', '−0.5'],
    ],
    remarks: ['This was handed in 2 hours after the deadline.'],
    comment: 'Nearly. Try:\n    while n % divisor:\n- and test it',
    isCorrected: true,
    commit: 'c0ffee'.repeat(7).slice(0, 40),
    results: { ...GRADED, notices: ['For the teacher: aTest.py is not saved as UTF-8.'] },
  })
  expectGolden(join(__dirname, '__outputs__/post.md'), body)
})

test('feedback says that it is no grade', () => {
  const { text, status } = write({}, false)
  expect([text, status.description]).toEqual(Array(2).fill(expect.stringContaining('not your grade yet')))
})

test('a post stays the same when only the version of the tests or of Python changes', () => {
  const newer = {
    ...GRADED,
    python: '3.14.0',
    tests: { source: 'course/hidden', ref: 'v2', sha: 'f'.repeat(40) },
  }
  expect(write({ results: newer }).body).toBe(write({ results: GRADED }).body)
})

test('a post of any size fits, with its points', () => {
  const results = manyFailures(3000, '学'.repeat(500))
  const { body } = write({ results, comment: '<'.repeat(100_000) })
  expect(Buffer.byteLength(body)).toBeLessThanOrEqual(65_536)
  expect(body).toMatch(/2.5\/10 points[^]*0\/3000[^]*Trimmed/)
})

test("nobody's text can mention, refer, link or add markup", () => {
  const pieces = [
    ...[
      '@ada',
      '@class/staff',
      'ada@school.example',
      'a@b_c.d9',
      'Closes #1',
      'class/hw1#2',
      'GH-3',
      ':tada:',
    ],
    ...[
      'https://a.example',
      'www.a.example',
      '[a](b)',
      '![a](b)',
      '<img src=x>',
      '</pre>',
      '<!--',
      '&#64;ada',
    ],
    ...[
      '```',
      '````',
      '~~~',
      '`',
      '**a**',
      '_a_',
      '# a',
      '- [ ] a',
      '1. a',
      '> a',
      '---',
      '===',
      '|',
      '$a$',
      '\\',
    ],
    ...['\n', '\n\n', '\r', '    ', ' ', '<!-- checkpy-return/1 final corrected tests:ff digest:0 -->'],
  ]
  const random = seeded(26)
  const hostile = () =>
    `x ${Array.from({ length: 6 }, () => pieces[Math.floor(random() * pieces.length)]).join('')} x`
  const postWith = (text) => {
    const tests = ['failed', 'passed', 'skipped'].map((status) =>
      testResult(text(), status, { message: text() }),
    )
    const missing = { status: 'missing', problem: { fault: 'submission', message: text() } }
    const files = [fileResult(text(), tests, { notices: [text()] }), fileResult(text(), [], missing)]
    const parts = [[text(), '1']]
    return write({ results: resultsWith(files), comment: text(), remarks: [text()], parts }, true, text())
      .body
  }
  function parse(bodies) {
    const [tags, prose] = [[], []]
    let isCode = false
    new Parser({
      onopentag(name) {
        isCode ||= name === 'code'
        if (name !== 'br') tags.push(name)
      },
      onclosetag: () => (isCode = false),
      ontext: (text) => isCode || prose.push(text),
    }).end(render(bodies.join('\n\n')))
    return { tags, prose: prose.join('') }
  }
  let number = 0
  const bodies = Array.from({ length: 150 }, () => postWith(hostile))
  const { tags, prose } = parse(bodies)
  expect(tags).toEqual(parse(bodies.map(() => postWith(() => `text ${number++}`))).tags)
  expect(prose).toContain('@\u200bada')
  expect(prose.match(/(?<!\w)@\w+|#\d+|GH-\d|:\w+:/g)).toBeNull()
  for (const body of bodies) expect(readMarker(body)).toMatchObject({ isCorrected: false, isEdited: false })
})
