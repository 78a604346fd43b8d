// The tests by failure rate, with the failures grouped by cause.
import type { Column } from './data'
import { bar, button, byId, element, fill, percentage } from './dom'
import { plural } from './format'
import { showOnly } from './grid'
import { report, students } from './state'

const MAX_CAUSES = 8
const MAX_HARDEST = 4

/** A test that did not run costs its points too. */
const misses = ({ failed, notRun }: Column): number => failed + notRun
const failureRate = (column: Column): number => misses(column) / Math.max(1, column.passed + misses(column))

function listCauses({ causes, notRun, description }: Column): HTMLElement {
  const item = (places: number[], label: string, text: Node | string): HTMLElement => {
    const who = places.flatMap((place) => students[place] ?? [])
    return element(
      'li',
      {},
      button('link', () => showOnly(who, `${description}: ${label}`), plural(who.length)),
      text,
    )
  }
  const rest = causes.slice(MAX_CAUSES)
  return element(
    'ul',
    {},
    ...causes
      .slice(0, MAX_CAUSES)
      .map(({ cause, students: who }) => item(who, cause, element('code', {}, cause))),
    rest.length > 0 &&
      item(
        rest.flatMap((each) => each.students),
        'other causes',
        plural(rest.length, 'other cause'),
      ),
    notRun > 0 &&
      element(
        'li',
        {},
        element('span', {}, plural(notRun)),
        'Not run, since the file is missing or an earlier test failed',
      ),
    causes.length + notRun === 0 && element('li', {}, 'Nobody failed.'),
  )
}

function summarise(column: Column): HTMLElement[] {
  const rate = failureRate(column)
  return [
    element(
      'span',
      { class: 'test', title: column.description },
      `${column.description} `,
      element('small', {}, column.file),
    ),
    bar(rate),
    element('span', { class: 'rate' }, percentage(rate), element('span', { class: 'unseen' }, ' not passed')),
  ]
}

export function showRanking(): void {
  const ranked = report.columns.toSorted(
    (one, other) => misses(other) - misses(one) || other.failed - one.failed,
  )
  const rows = ranked.map((column, place) =>
    element(
      'details',
      place < 3 && misses(column) > 0 ? { open: '' } : {},
      element('summary', {}, ...summarise(column)),
      listCauses(column),
    ),
  )
  fill(byId('ranking'), ...rows)

  const hardest = ranked.slice(0, MAX_HARDEST).filter((column) => misses(column) > 0)
  const items = hardest.map((column, place) => {
    const reveal = (): void => {
      rows[place]?.setAttribute('open', '')
      rows[place]?.querySelector('summary')?.focus()
    }
    return element('li', {}, button('hard', reveal, ...summarise(column)))
  })
  fill(
    byId('hardest'),
    ...items,
    items.length === 0 && element('li', { class: 'empty' }, 'No test was failed.'),
  )
  byId('all-tests').addEventListener('click', () => {
    byId('tests').focus()
    byId('tests').scrollIntoView()
  })
}
