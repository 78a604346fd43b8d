// The lines of a message. Most are plain strings. A `Line` also says what it is, so that later
// steps can drop or reword it without reading its text.
import { shorten } from '../../common/text'
import type { CodeLocation } from '../locate/locator'

/** A problem that the teacher can also solve by changing the tests or their settings. */
export type Topic = 'mainGuard' | 'exit' | 'package' | 'timeout' | 'memory' | 'input' | 'dataFile'

export interface Line {
  text: string
  /** What the teacher reads when the model solution fails, if that differs. Empty leaves the line out. */
  forTeacher?: string
  /** Advice that is only a guess, and is dropped when the real cause is known. */
  isGuess?: boolean
  topic?: Topic
  /** The line of the student's that this names, so that it is not quoted twice. */
  names?: CodeLocation
}

export type Text = string | Line

/** What is wrong, in the words that every report shows. */
export interface Feedback {
  lines: Text[]
  /** A few words that are the same for every student who made this mistake. */
  cause: string
  location?: CodeLocation
  /** Set if the mistake is that the student's file does not define this name. */
  missingName?: string
}

const LONGEST_QUOTED_CODE = 160

const ABOUT_THE_SOLUTION: Record<string, string> = {
  'Your code': 'The solution',
  'your code': 'the solution',
  'Your program': 'The solution',
  'your program': 'the solution',
  Your: "The solution's",
  your: "the solution's",
  Yours: "The solution's",
  yours: "the solution's",
  'you have not handed in': 'the solutions do not have',
}

export function asLine(text: Text): Line {
  return typeof text === 'string' ? { text } : text
}

export function studentsWording(text: Text): string {
  return asLine(text).text
}

export function teachersWording(text: Text): string {
  const line = asLine(text)
  return line.forTeacher ?? line.text
}

/**
 * A template tag for a sentence that addresses the student. Braces mark the words that the teacher
 * reads differently: "{Your code} imports x" is then "The solution imports x". Inserted values stay as they are.
 */
export function toStudent(parts: TemplateStringsArray, ...values: (Text | number)[]): Line {
  const fill = (placeholder: (words: string) => string, wording: (value: Text) => string): string =>
    parts
      .map((part, at) => {
        const value = values[at] ?? ''
        const filled = part.replace(/\{([\w ]+)\}/g, (_, words: string) => placeholder(words))
        return filled + (typeof value === 'number' ? value : wording(value))
      })
      .join('')
  return {
    text: fill((words) => words, studentsWording),
    forTeacher: fill((words) => ABOUT_THE_SOLUTION[words] ?? words, teachersWording),
  }
}

export function studentOnly(text: string): Line {
  return { text, forTeacher: '' }
}

export function hint(text: string): Line {
  return { ...studentOnly(`Hint: ${text}`), isGuess: true }
}

export function withTopic(topic: Topic, text: Text): Line {
  return { ...asLine(text), topic }
}

/** The lines that do not say what one of `earlier` does. */
export function withoutRepeats(lines: Text[], earlier: Text[]): Text[] {
  const said = new Set(earlier.map(studentsWording))
  return lines.filter((line) => !said.has(studentsWording(line)))
}

export function indentedCode(source: string): string {
  return `    ${shorten(source.trim(), LONGEST_QUOTED_CODE)}`
}

/** A heading such as "hello.py, line 3:", with that line of code below it. */
export function quoteSource(location: CodeLocation, heading = location.label): Line {
  const { source } = location
  return { text: source.trim() ? `${heading}:\n${indentedCode(source)}` : heading, names: location }
}
