// The settings in checkpy.yml that add to the tests' points, or take from them: manual items and the late rule.
import { didYouMean } from '../common/nearest'
import { formatList } from '../common/text'
import type { Config, Mistake } from './config'
import type { TestFile } from './suite'

/** The headings that overrides.csv knows, by `headingKey`. No manual item may have one of these names. */
export const OVERRIDE_COLUMNS = {
  student: ['student'],
  points: ['points', 'point', 'score', 'grade'],
  comment: ['comment', 'comments', 'feedback'],
  adjust: ['adjust', 'adjustment'],
  daysLate: ['dayslate'],
  accept: ['accept', 'accepted'],
  conflict: ['conflict'],
  submission: ['submission'],
}

export function headingKey(heading: string): string {
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}

const partsOf = (module: string): string[] => module.normalize().split(/[/\\]/).filter(Boolean)

function isIn(module: string, test: TestFile): boolean {
  return `/tests/${test.module}/`.includes(`/${partsOf(module).join('/')}/`)
}

/** For the assignment that has these tests. A module's settings count if it holds all of them. */
export function markingFor(
  { manual, late, modules = {} }: Config,
  tests: TestFile[],
): Pick<Config, 'manual' | 'late'> & { notices: string[] } {
  const touched = Object.keys(modules).filter((module) => tests.some((test) => isIn(module, test)))
  const whole = touched.filter((module) => tests.every((test) => isIn(module, test)))
  const settings = { manual, late }
  for (const module of whole.toSorted((one, other) => partsOf(one).length - partsOf(other).length)) {
    settings.manual = modules[module]?.manual ?? settings.manual
    settings.late = modules[module]?.late ?? settings.late
  }
  const unused = formatList(touched.filter((module) => !whole.includes(module)))
  const notice = `The manual items and late rule of ${unused} in checkpy.yml were not used, since the assignment has other tests too. Choose one module with -m.`
  return { ...settings, notices: unused ? [notice] : [] }
}

function checkItemNames(manual: Config['manual'] = {}, above: string[]): Mistake | undefined {
  const taken = new Set(['', ...Object.values(OVERRIDE_COLUMNS).flat()])
  for (const name of Object.keys(manual)) {
    const keys = [...above, 'manual', name]
    if (taken.has(headingKey(name)))
      return {
        keys,
        message: `${keys.join('.')} needs another name, to get a column of its own in overrides.csv.`,
      }
    taken.add(headingKey(name))
  }
  return undefined
}

export function checkMarking({ manual, modules = {} }: Config, tests: TestFile[]): Mistake | undefined {
  for (const [module, settings] of Object.entries(modules)) {
    const keys = ['modules', module]
    if (!tests.some((test) => isIn(module, test))) {
      const advice = didYouMean(
        module,
        tests.map((test) => test.module),
      )
      return { keys, message: `modules.${module} names no folder of tests.${advice}` }
    }
    const mistake = checkItemNames(settings.manual, keys)
    if (mistake) return mistake
  }
  return checkItemNames(manual, [])
}
