// JUnit XML, with a suite for each of the student's files.
import { sum } from '../common/collections'
import { printable } from '../common/text'
import type { FileResult, Results, TestResult } from '../grading/results'
import { STATUS_WORDS } from './phrases'

type Case = Pick<
  TestResult,
  'description' | 'status' | 'message' | 'seconds' | 'output' | 'location' | 'exception' | 'unconfirmed'
>

const ELEMENTS = { passed: '', failed: 'failure', timeout: 'failure', skipped: 'skipped', error: 'error' }

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .flatMap(([name, value]) =>
      value === undefined ? [] : ` ${name}="${escaped(`${value}`).replaceAll('\n', '&#10;')}"`,
    )
    .join('')
}

/** A bonus that was not earned must not fail a build. */
function asCase(test: TestResult): Case {
  if (test.bonus === undefined || test.status === 'passed' || test.status === 'error') return test
  return { ...test, status: 'skipped', message: `Bonus not earned in full.\n${test.message}`.trim() }
}

/** A missing file must fail a build, so its problem is a case of its own. */
function listCases({ name, problem, status, tests }: FileResult): Case[] {
  if (!problem) return tests.map(asCase)
  const verdict = status === 'error' ? 'error' : 'failed'
  return [
    { ...problem, description: `${name} can be tested`, status: verdict, seconds: 0, output: '' },
    ...tests.map(asCase),
  ]
}

function countCases(cases: Case[]): Record<string, string | number> {
  const having = (element: string): number =>
    cases.filter(({ status }) => ELEMENTS[status] === element).length
  const time = sum(cases.map(({ seconds }) => seconds)).toFixed(3)
  return {
    tests: cases.length,
    failures: having('failure'),
    errors: having('error'),
    skipped: having('skipped'),
    time,
  }
}

/**
 * The one line that a CI system shows. After a crash or a timeout, the message's first line only names the
 * call.
 */
function headline({ status, exception, message, unconfirmed }: Case): string | undefined {
  if (unconfirmed) return `${STATUS_WORDS.unconfirmed}. ${unconfirmed}`
  if (status === 'timeout') return STATUS_WORDS.timeout
  return ((status === 'failed' && exception) || message).split('\n')[0]
}

function caseXml(test: Case, file: FileResult): string {
  const { description, status, message, seconds, output, location } = test
  const element = ELEMENTS[status]
  const about = { message: headline(test), type: test.unconfirmed && 'unconfirmed' }
  const where = { file: location?.file ?? file.path ?? undefined, line: location?.line }
  return [
    `    <testcase${attributes({ name: description, classname: file.name, time: seconds.toFixed(3), ...where })}>`,
    element && `      <${element}${attributes(about)}>${escaped(message)}</${element}>`,
    output && `      <system-out>${escaped(output)}</system-out>`,
    '    </testcase>',
  ]
    .filter(Boolean)
    .join('\n')
}

export function renderJunit({ files }: Results): string {
  const suites = files.flatMap((file) => [
    `  <testsuite${attributes({ name: file.name, ...countCases(listCases(file)) })}>`,
    '    <properties>',
    `      <property${attributes({ name: 'points', value: file.points })}/>`,
    `      <property${attributes({ name: 'maxPoints', value: file.maxPoints })}/>`,
    '    </properties>',
    ...listCases(file).map((each) => caseXml(each, file)),
    '  </testsuite>',
  ])
  const all = attributes({ name: 'checkpy', ...countCases(files.flatMap(listCases)), skipped: undefined })
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${all}>`,
    ...suites,
    '</testsuites>',
    '',
  ].join('\n')
}
