// Compares a whole report with a file that a reviewer can read. `UPDATE_GOLDEN=1` rewrites the file.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { createTwoFilesPatch } from 'diff'

export function expectGolden(absolutePath: string, actual: string): void {
  if (process.env.UPDATE_GOLDEN === '1') {
    mkdirSync(dirname(absolutePath), { recursive: true })
    writeFileSync(absolutePath, actual)
  }
  const expected = existsSync(absolutePath) ? readFileSync(absolutePath, 'utf8') : undefined
  if (expected === actual) return
  const name = relative(process.cwd(), absolutePath)
  // A carriage return would be invisible in the diff.
  const visible = (text: string) => text.replaceAll('\r', '␍')
  throw new Error(
    [
      `${name} ${expected === undefined ? 'is missing' : 'differs from the output'}.`,
      'If the output is right, run this test again with UPDATE_GOLDEN=1.',
      createTwoFilesPatch(name, 'the output', visible(expected ?? ''), visible(actual)),
    ].join('\n'),
  )
}
