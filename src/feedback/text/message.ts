// Turn lines into the text of a message: safe to print, of bounded length, and the same on every machine.
import { printable, shorten } from '../../common/text'
import { asLine, studentsWording, teachersWording, type Text, type Topic } from './lines'
import type { Locator } from '../locate/locator'

/** A message as the teacher reads it when the model solution fails. */
export interface TeachersMessage {
  text: string
  topics: Topic[]
}

const LONGEST_MESSAGE = 8000
const LONGEST_TEACHER_MESSAGE = 4000
const LONGEST_TEACHER_LINE = 400
// eslint-disable-next-line no-control-regex
const TERMINAL_COLOUR = /\x1b\[[\d;]*m/g
const QUOTED_PATH = /(?:(?:Posix|Windows)(Path\())?'((?:\/|[A-Z]:)[^'\n]{1,1000})'/g

/** Cleans a description or message that the teacher wrote. Many are coloured for the terminal. */
export function teachersText(text: string): string {
  const plain = text
    .replace(TERMINAL_COLOUR, '')
    .replaceAll('\r\n', '\n')
    .replace(/.+/g, (line) => shorten(line, LONGEST_TEACHER_LINE))
  return shorten(
    printable(plain)
      .replace(/^\s*\n/, '')
      .trimEnd(),
    LONGEST_TEACHER_MESSAGE,
  )
}

export function messageText(lines: Text[], locator: Locator, wording = studentsWording): string {
  const text = lines.map(wording).filter(Boolean).join('\n')
  return shorten(printable(locator.withoutScratch(text)), LONGEST_MESSAGE)
}

export function messageForTeacher(lines: Text[], locator: Locator): TeachersMessage {
  const text = withShortDataPaths(messageText(lines, locator, teachersWording), locator)
  return { text, topics: [...new Set(lines.flatMap((line) => asLine(line).topic ?? []))] }
}

/** Where the tests lie on this machine means nothing to the student, so `dataPath` shows as `data`. */
export function withShortDataPaths(text: string, { context }: Locator): string {
  return text.replace(QUOTED_PATH, (whole, call: string | undefined, path: string) => {
    const name = context.testFileName(path)
    return /^data(\/|$)/.test(name) ? `${call ?? ''}'${name}'` : whole
  })
}
