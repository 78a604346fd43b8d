// The list of test formats. No other file outside a format's folder may import from that folder.
import type { FormatName } from '../../runner/requests'
import type { TestFile } from '../suite'
import { checkpyFormat } from './checkpy/format'
import { pytestFormat } from './pytest/format'
import type { TestFormat } from './test-format'

/** In the order in which they look for tests. */
const BY_NAME: Record<FormatName, TestFormat> = { checkpy: checkpyFormat, pytest: pytestFormat }

export const FORMATS = Object.values(BY_NAME)

export function formatOf(test: TestFile): TestFormat {
  return BY_NAME[test.format]
}
