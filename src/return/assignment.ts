// Tell the assignments in one repository apart.
import { posix } from 'node:path'
import { fingerprint } from '../common/hash'
import { formatList, oneLine, shorten } from '../common/text'
import type { PublishedClass } from './published'

const MAX_KEYS = 200
const NAME_LENGTH = 80

export interface Assignment {
  /** The module, or else the files. Students see it. */
  name: string
  /** A short hash of each test file's path. */
  keys: string[]
}

export function describeAssignment({ testFiles, files }: Omit<PublishedClass, 'students'>): Assignment {
  const [folder = '.', other] = new Set(testFiles.map((path) => posix.dirname(path)))
  const module = other ? '' : folder.replace(/^(\.$|tests(\/|$))/, '')
  const paths = (testFiles.length > 0 ? testFiles : files).toSorted().slice(0, MAX_KEYS)
  return {
    name: shorten(oneLine(module || formatList(files, 'and', files.length > 4 ? 3 : 4)), NAME_LENGTH),
    keys: paths.map((path) => fingerprint([path]).slice(0, 8)),
  }
}

/** As in a regrade, an assignment stays the same when test files are added or removed, while one remains. */
export function isSameAssignment({ keys }: Assignment, otherKeys: string[]): boolean {
  return keys.some((key) => otherKeys.includes(key))
}
