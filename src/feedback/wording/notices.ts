// Remarks on a file that change no verdict.
import { toStudent, type Text } from '../text/lines'
import { moduleName, type FileContext } from '../locate/locator'

/** The results hold a notice as text only, so a report for students knows by this start which to leave out. */
export const FOR_THE_TEACHER = 'For the teacher:'

export const COSTLY_SKIP = 'A test that is skipped because of your code still counts, and earns no points.'

const UNREAD_OUTPUT: Record<string, Text> = {
  closedStdout: toStudent`{Your code} closed sys.stdout, so nothing could be printed after that. Leave it open.`,
  replacedStdout: toStudent`{Your code} replaced sys.stdout, so what it printed may not have reached the test.`,
  stderr: toStudent`{Your code} printed to sys.stderr, which tests do not read.`,
  exitMessage: 'The text given to exit() is an error message, which tests do not read. Use print() for it.',
}
const LEFT_RUNNING: Record<string, Text> = {
  processLeft: toStudent`{Your code} left a child process running, which was stopped. Wait for the processes that you start.`,
  threadLeft: toStudent`{Your code} left a thread running, which was stopped. Wait for the threads that you start, with .join().`,
}

/** On how the graded file was saved, and likewise the files that it may import. */
export function programNotices({ programs, path }: FileContext): string[] {
  const graded = programs.get(path)
  const imported = [...programs.values()].filter(
    (other) => other !== graded && other.notice && graded?.text.includes(moduleName(other.path)),
  )
  return [graded, ...imported].flatMap((program) => program?.notice ?? [])
}

export function ignoredNotebookNotice(graded: string, notebook: string): string {
  return `${graded} was graded, and ${notebook} was not. If the notebook is your answer, remove ${graded}.`
}

export function unusedCopyNotice(path: string): string {
  return `The tests used the course's own ${path}, and not yours, which is different. If you were meant to change that file, tell your teacher.`
}

export function testEncodingNotice(testFile: string, encoding: string): string {
  return `${FOR_THE_TEACHER} ${testFile} is not saved as UTF-8, and was read as ${encoding}.`
}

/** Words the `notes` of a test's result. Those on the output matter only if the test failed. */
export function explainNotes(notes: string[], hasFailed: boolean): Text[] {
  return Object.entries({ ...(hasFailed ? UNREAD_OUTPUT : {}), ...LEFT_RUNNING })
    .filter(([note]) => notes.includes(note))
    .map(([, text]) => text)
}
