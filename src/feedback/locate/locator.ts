// Python reports paths in a scratch folder, and a notebook as one script. This maps those back to the
// files and lines that the student saved, and searches the graded file.
import { posix } from 'node:path'
import { withSlashes } from '../../common/files'
import type { Place } from '../../runner/protocol'
import type { Program } from '../../submission/program'

export interface CodeLocation {
  /** From the submission's root. */
  file: string
  line: number
  /** "hello.py, line 3" or "hello.ipynb, cell 2, line 1" */
  label: string
  /** The code on that line. */
  source: string
}

/** What feedback needs to know about the graded file and its surroundings. */
export interface FileContext {
  /** The graded file, by the path that Python knows it under. */
  path: string
  /** Whether that file only stands for what is graded, which is a folder or is not Python. */
  isStandIn?: boolean
  /** The student's Python files, by such paths. */
  programs: Map<string, Program>
  /** The paths of all files that were handed in. */
  paths: string[]
  /** Whether a module of this name is one that students write. */
  isCoursework(name: string): boolean
  isTestFile(path: string): boolean
  /** A test file's name within its repository. */
  testFileName(path: string): string
  /** For tests that run from a temporary copy: puts the teacher's own paths back in a text. */
  withOriginalPaths?: (text: string) => string
  memoryMegabytes: number
}

// These keep the searches quick in a huge file.
const MAX_SEARCHED_LINES = 3000
const MAX_SEARCHED_COLUMNS = 300

/** The start of each of the first `most` lines, without its comment. */
export function codeLines(text: string, most: number): string[] {
  return text
    .split('\n', most)
    .map((line) => line.slice(0, MAX_SEARCHED_COLUMNS).replace(/(^|\s)#[^'"]*$/, ''))
}

/** "shapes" for "src/shapes.py". */
export function moduleName(path: string): string {
  return path.replace(/^.*\/|\.py$/g, '')
}

export class Locator {
  private cachedCode?: string[]

  /** `scratch` is the folder that Python ran in, if it ran. */
  constructor(
    readonly context: FileContext,
    private readonly scratch?: string,
  ) {}

  get program(): Program | undefined {
    return this.context.programs.get(this.context.path)
  }

  get fileName(): string {
    return posix.basename(this.program?.path ?? this.context.path)
  }

  get stem(): string {
    return this.fileName.replace(/\.\w+$/, '')
  }

  /** The scratch folder holds `submission`, and any copies of the graded file's folder that tests made. */
  private pathInSubmission(path: string): string | undefined {
    if (!this.scratch || !path.startsWith(this.scratch)) return undefined
    const [, top, ...rest] = withSlashes(path.slice(this.scratch.length)).split('/')
    return posix.join(top === 'submission' ? '' : posix.dirname(this.context.path), ...rest)
  }

  programAt(path: string): Program | undefined {
    return this.context.programs.get(this.pathInSubmission(path) ?? '')
  }

  /** For a file or a folder, by its path from the working folder. */
  wasHandedIn(path: string): boolean {
    const places = [path, posix.join(posix.dirname(this.context.path), path)]
    return this.context.paths.some((each) => places.some((place) => `${each}/`.startsWith(`${place}/`)))
  }

  shortName(path: string): string {
    return posix.basename(this.programAt(path)?.path ?? withSlashes(path))
  }

  /**
   * Undefined for a place outside the student's files. `ran` is the code that ran there: if a test
   * rewrote the file, that is further down in the saved one.
   */
  locate(place: Place | null | undefined, ran?: string | null): CodeLocation | undefined {
    const program = place && this.programAt(place[0])
    if (!place || !program) return undefined
    const lines = program.text.split('\n')
    const text = ran?.trim()
    const hasMoved = text && lines[place[1] - 1]?.trim() !== text
    const moved = hasMoved ? lines.findIndex((line, at) => at >= place[1] - 1 && line.trim() === text) : -1
    return locationIn(program, moved >= 0 ? moved + 1 : place[1])
  }

  /** The graded file's lines without their comments, as far as they are worth searching. */
  get code(): string[] {
    this.cachedCode ??= codeLines(this.program?.text ?? '', MAX_SEARCHED_LINES)
    return this.cachedCode
  }

  /** The first line of the graded file that fits. */
  search(fits: (code: string) => boolean): CodeLocation | undefined {
    const index = this.code.findIndex(fits)
    return this.program && index >= 0 ? locationIn(this.program, index + 1) : undefined
  }

  gradedLine(line: number): CodeLocation | undefined {
    const { program } = this
    return program && line <= program.text.split('\n').length ? locationIn(program, line) : undefined
  }

  findDefinition(name: string): CodeLocation | undefined {
    return this.search((code) => /^\s*(?:async\s+)?(?:def|class)\s+([^\s(:]+)/.exec(code)?.[1] === name)
  }

  /** At the top level of the graded file. */
  findAssignment(name: string): CodeLocation | undefined {
    return this.search((code) => code.includes('=') && code.split(/\s*[:=]/)[0] === name)
  }

  /** "tests/helloTest.py, line 3" */
  testLine([path, line]: Place): string {
    return `${this.context.testFileName(path)}, line ${line}`
  }

  innermostTestLine(stack: Place[]): string | undefined {
    const place = stack.find(([path]) => this.context.isTestFile(path))
    return place && this.testLine(place)
  }

  innermostStudentLine(stack: Place[]): CodeLocation | undefined {
    return this.locate(stack.find(([path]) => this.programAt(path)))
  }

  /** Temporary folders mean nothing to the reader, and differ from run to run. */
  withoutScratch(given: string): string {
    const text = this.context.withOriginalPaths?.(given) ?? given
    if (!this.scratch) return text
    const [first = '', ...rest] = text.split(this.scratch)
    return (
      first +
      rest
        .map((part) =>
          part.replace(/^[/\\](submission|folder-\d+)([/\\]|\b)/, (_, __, end) => (end ? '' : '.')),
        )
        .join('')
    )
  }
}

/** `wanted` counts the lines of the program's text, which for a notebook is that of all its cells. */
export function locationIn(program: Program, wanted: number): CodeLocation {
  const lines = program.text.replace(/\n$/, '').split('\n')
  const line = Math.max(1, Math.min(wanted, lines.length))
  const origin = program.origins?.[line - 1]
  const within = origin ? `cell ${origin.cell}, line ${origin.line}` : `line ${line}`
  const source = origin?.source ?? lines[line - 1] ?? ''
  return { file: program.path, line: origin?.fileLine ?? line, label: `${program.path}, ${within}`, source }
}
