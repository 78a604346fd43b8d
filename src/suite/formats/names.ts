// Two formats use names such as BankTest.py, so the text of such a file decides between them.
import { basename } from 'node:path'
import { readUnicode } from '../../common/decode'

export const CHECKPY_SUFFIX = 'Test.py'

export function hasCheckpyName(path: string): boolean {
  return path.endsWith(CHECKPY_SUFFIX) && basename(path) !== CHECKPY_SUFFIX
}

export function isInCheckpyFormat(path: string): boolean {
  if (!hasCheckpyName(path)) return false
  const text = readUnicode(path)
  return !/^class .*\bTestCase\b/m.test(text) || /checkpy|^@(\w+\.)?test\b/m.test(text)
}
