// Write the class report as one HTML file. Students' text goes in as JSON data, never as markup.
import { fingerprint } from '../common/hash'
import { printable, shorten } from '../common/text'
import { isWorthListing, type FileResult, type Location, type TestResult } from '../grading/results'
import { testIds } from './acceptance'
import { hasColumn, statusLetter, type StudentEntry } from './class-tally'
import { pageHead } from './markup'
import type { FileDetail, Outcome, Place, ReportData, StudentDetail, TestDetail } from './page/data'
import { formatScore } from './phrases'

const MAX_PICTURE_BYTES = 64 * 2 ** 20
const MAX_CODE_LENGTH = 30_000

export interface PageParts {
  style: string
  body: string
  script: string
}

function findPlace(code: StudentEntry['code'], location?: Location): Place | undefined {
  const listing = code.findIndex(({ path }) => path === location?.file)
  if (!location || listing < 0) return undefined
  const { fileLines } = code[listing] ?? {}
  if (!fileLines) return { listing, line: location.line - 1 }
  // In a notebook that was saved on one line, every line of code has the same line number.
  const line = fileLines.indexOf(location.line)
  return line >= 0 && line === fileLines.lastIndexOf(location.line) ? { listing, line } : undefined
}

function describeUnconfirmed(id: string, { confirmations }: StudentEntry): TestDetail['unconfirmed'] {
  const { isolated, shared } = confirmations?.[id]?.unconfirmed ?? {}
  const describe = (outcome?: Pick<TestResult, 'status' | 'message'>): Outcome | undefined =>
    outcome && { mark: statusLetter(outcome), message: outcome.message }
  return { id, isolated: describe(isolated), shared: describe(shared) }
}

/** Writes each student as they are added, so that a large class is never in memory at once. */
export class ClassPage {
  private students = 0
  private readonly pictures = new Map<string, number>()
  private pictureBytes = 0

  constructor(
    private readonly write: (text: string) => unknown,
    title: string,
    private readonly parts: PageParts,
  ) {
    write(`${pageHead(`${title}: class report`, parts.style, parts.script)}<body>\n${parts.body}`)
  }

  /** Adds a block of JSON, which the page's script parses only when it needs it. */
  private data(id: string, value: unknown): void {
    this.write(
      `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>\n`,
    )
  }

  private picture(entry: StudentEntry, path: string): number | string {
    const png = entry.figure(path)
    const key = png && fingerprint([png])
    if (png && key && !this.pictures.has(key) && this.pictureBytes + png.length <= MAX_PICTURE_BYTES) {
      this.data(`picture-${this.pictures.size}`, png.toString('base64'))
      this.pictures.set(key, this.pictures.size)
      this.pictureBytes += png.length
    }
    return this.pictures.get(key ?? '') ?? `students/${entry.slug}/${path}`
  }

  private describeFile(file: FileResult, entry: StudentEntry): FileDetail {
    const { problem } = file
    const listing = entry.code.findIndex(({ path }) => path === file.path)
    const columns = file.tests.filter(hasColumn)
    const ids = testIds(file)
    return {
      name: file.name,
      points: file.points,
      maxPoints: file.maxPoints,
      problem: problem && { message: problem.message, place: findPlace(entry.code, problem.location) },
      notices: file.notices,
      listing: listing < 0 ? undefined : listing,
      tests: file.tests.filter(isWorthListing).map((test) => ({
        description: test.secret ? `${test.description} (secret)` : test.description,
        mark: statusLetter(test),
        score: formatScore(test),
        // The first line of an unconfirmed test's message is its reason, and the last is for the student.
        message: test.unconfirmed
          ? test.message.split('\n').slice(1, -1).join('\n')
          : problem && test.hidden
            ? ''
            : test.message,
        column: hasColumn(test) ? columns.indexOf(test) : undefined,
        place: test.status === 'passed' ? undefined : findPlace(entry.code, test.location),
        figures: test.figures.map((path) => this.picture(entry, path)),
        unconfirmed: test.unconfirmed
          ? describeUnconfirmed(ids[file.tests.indexOf(test)] ?? '', entry)
          : undefined,
      })),
    }
  }

  addStudent(entry: StudentEntry): void {
    const detail: StudentDetail = {
      files: (entry.results?.files ?? []).map((file) => this.describeFile(file, entry)),
      code: entry.code.map(({ path, text, cells }) => ({
        path: printable(path),
        text: printable(shorten(text, MAX_CODE_LENGTH)),
        cells: cells?.map((cell) => ({
          ...cell,
          text: cell.text && printable(cell.text.replaceAll('\r\n', '\n')),
        })),
      })),
      entries: entry.entries.map(printable),
    }
    this.data(`student-${this.students++}`, detail)
  }

  finish(data: ReportData): void {
    const students = data.students.map((row) => ({
      ...row,
      name: printable(row.name),
      fullName: row.fullName && printable(row.fullName),
      note: row.note && printable(row.note),
      notes: row.notes.map(({ kind, text }) => ({ kind, text: printable(text) })),
      // The page recomputes these, since they change with the teacher's overrides.
      attention: [],
      testPoints: undefined,
    }))
    this.data('summary', {
      ...data,
      students,
      notices: data.notices.map(printable),
      changes: data.changes.map((change) => ({ ...change, student: printable(change.student) })),
    })
    this.write(`<script type="module">${this.parts.script}</script>\n</body>\n</html>\n`)
  }
}
