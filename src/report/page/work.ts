// One student's files: each one's feedback, with its code beside it.
import { addPoints } from '../../grading/points'
import { formatPoints } from '../phrases'
import { renderCode } from './code'
import type { FileDetail, Place, StudentDetail, StudentRow, TestDetail } from './data'
import { button, element, mark, readData } from './dom'
import { gainFrom, listAccepted } from './final-grade'
import { report } from './state'
import { renderUnconfirmed } from './unconfirmed'

function figure(picture: number | string, description: string): HTMLElement {
  if (typeof picture === 'string')
    return element('p', {}, `This plot did not fit in the report. It is in ${picture}.`)
  return element('img', {
    src: `data:image/png;base64,${readData(`picture-${picture}`) as string}`,
    alt: `A plot made during: ${description}`,
  })
}

function listFailures(files: FileDetail[], listing: number): Map<number, string[]> {
  const failures = new Map<number, string[]>()
  for (const { problem, tests } of files) {
    for (const { place, description } of [{ ...problem, description: 'could not be tested' }, ...tests]) {
      if (place?.listing === listing)
        failures.set(place.line, [...(failures.get(place.line) ?? []), description])
    }
  }
  return failures
}

/** The file as it stands with the tests that the teacher has accepted. */
function withAccepted(file: FileDetail, student: StudentRow): FileDetail {
  const gains = listAccepted(student).filter(({ id }) =>
    file.tests.some((test) => test.unconfirmed?.id === id),
  )
  const tests = file.tests.map((test) => {
    const gain = gains.find(({ id }) => id === test.unconfirmed?.id)
    if (!gain) return test
    return {
      ...test,
      mark: 'a',
      score: test.score.replace(/[^/]*/, `${formatPoints(gain.points)}`),
      place: undefined,
    }
  })
  return { ...file, tests, points: addPoints([file.points, gainFrom(gains)]) }
}

export function renderWork({ code, ...detail }: StudentDetail, student: StudentRow): HTMLElement[] {
  // Otherwise no work was matched to the student, so missing files are not listed.
  const isGraded = student.status === 'graded' || student.status === 'error'
  const files = detail.files.map((file) => withAccepted(file, student))
  const listings = code.map((listing, at) => renderCode(listing, listFailures(files, at)))
  const jump = (place?: Place): HTMLElement | undefined => {
    const line = place && listings[place.listing]?.querySelectorAll('.code > li')[place.line]
    return line instanceof HTMLElement ? button('link', () => line.focus(), 'Show line') : undefined
  }
  const testItem = (test: TestDetail, firstColumn: number): HTMLElement =>
    element(
      'li',
      test.column === undefined ? {} : { 'data-column': `${firstColumn + test.column}` },
      element(
        'div',
        { class: 'line' },
        mark(test.mark),
        element('span', {}, test.description),
        jump(test.place),
        element('small', {}, test.score),
      ),
      Boolean(test.message) && element('pre', { class: test.mark }, test.message),
      test.unconfirmed && renderUnconfirmed(student, test.unconfirmed),
      ...test.figures.map((picture) => figure(picture, test.description)),
    )
  const card = (title: string, aside: string, ...sides: (HTMLElement | undefined)[]): HTMLElement =>
    element(
      'section',
      { class: 'card work' },
      element('h3', {}, element('span', {}, title), ' ', element('small', {}, aside)),
      element('div', { class: 'sides' }, ...sides),
    )

  const graded = files.flatMap((file, at) => {
    const { name, points, maxPoints, problem, notices, tests, listing } = file
    if (listing === undefined && !isGraded) return []
    const firstColumn = report.columns.findIndex((column) => column.file === report.files[at])
    const feedback = element(
      'div',
      { class: 'feedback' },
      problem && element('pre', { class: 'f' }, problem.message),
      jump(problem?.place),
      ...notices.map((notice) => element('p', {}, notice)),
      listing !== undefined && element('ul', {}, ...tests.map((test) => testItem(test, firstColumn))),
    )
    const source = listing === undefined ? undefined : element('div', { class: 'source' }, listings[listing])
    return card(code[listing ?? -1]?.path ?? name, `${points}/${maxPoints}`, feedback, source)
  })
  const others = code.flatMap(({ path }, at) =>
    files.some(({ listing }) => listing === at)
      ? []
      : card(path, 'not graded by itself', element('div', { class: 'source' }, listings[at])),
  )
  return [...graded, ...others]
}
