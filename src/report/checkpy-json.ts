// What `checkpy --json` prints: the shape that scripts written for CheckPy expect.
import type { FileResult, TestResult } from '../grading/results'
import { fileEntries, plain } from './terminal'

function testEntry({ status, description, message, exception, output, unconfirmed }: TestResult): object {
  const passed = status === 'skipped' ? null : status === 'passed'
  return { passed, description, message, exception: exception ?? 'None', output, unconfirmed }
}

export function checkpyJson(files: FileResult[]): object[] {
  return files.map((file) => {
    const shown = file.tests.filter(({ hidden }) => !hidden)
    const passed = shown.filter(({ status }) => status === 'passed').length
    return {
      name: file.name,
      nTests: file.declaredTests,
      nPassed: passed,
      nFailed: shown.length - passed,
      nRun: shown.length,
      output: fileEntries(file, plain),
      results: shown.map(testEntry),
    }
  })
}
