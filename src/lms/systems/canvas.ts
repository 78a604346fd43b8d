// Canvas's download is flat, with names of the form NAME[_LATE]_USERID_ATTACHMENTID_FILE:
//
//     leeann_101_9001_hello.py
//     leeann_LATE_101_9007_hello-1.py      a later attempt, since its attachment id is higher
//     leeann_101_text.html                 text that was typed in place of a file
//     team_1_101_9001_hello.py             the work of the group Team_1, with the id of one member
//
// It has no times. With anonymous grading, NAME is `anon` and the user id is five characters.
//
// Feedback is matched by the first two numbers in its name, and is then given the name of that upload.
import { groupBy } from '../../common/collections'
import { isGroupWord } from '../group-names'
import { uploaded, type DownloadEntry } from '../handin'
import { byStudent, entryNames } from '../layout'
import { baseName, foldName, isProgram } from '../../submission/names'
import { readOnlineText } from '../online-text'
import type { Course, Layout, LearningSystem } from '../system'
import { cellUnder, columnsHeaded, findColumns, hasColumns } from '../table'

const CANVAS = /^(.*?)(?:(?:^|_)(LATE|late))?_(\d+|(?<=anon_)\w{5})_(?:(\d+)_(.+)|(?:text|link)\.html)$/s
const CANVAS_REPEAT = /-(\d{1,3}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?=\.|$)(?!.*-\d)/
/** As in `Week 1 (123)`. */
const GRADE_HEADING = /^(.+?) ?\(\d+\)$/s
const STUDENT_HEADINGS =
  'student lastname firstname id sisuserid sisloginid integrationid rootaccount section'.split(' ')
/** The uploads whose names feedback can be read under, the best first, with the form that it then needs. */
const FEEDBACK_FORMS: [upload: RegExp, extension: string][] = [
  [/\.py$/i, 'py'],
  [/\.ipynb$/i, 'ipynb'],
  [/\.zip$/i, 'zip'],
  [/\.html?$/i, 'html'],
  [/\.(txt|md)$/i, 'txt'],
]

/** The parts of a file's name. Typed text has no attachment and no file. */
interface Fields {
  label: string
  isLate: boolean
  id: string
  attachment?: string
  file?: string
}

function readFields({ name }: DownloadEntry): Fields {
  const [, label = '', mark, id = '', attachment, file] = CANVAS.exec(name) ?? []
  return { label, isLate: Boolean(mark), id, attachment, file }
}

/** The other way to read `team_1_101_9001_hello.py`, in which the first number ends a group's name. */
function readAsNumberedGroup({ label, isLate, id, attachment = '', file = '' }: Fields): Fields | undefined {
  const rest = /^(?:(\d+)_(.+)|(?:text|link)\.html)$/s.exec(file)
  if (!rest || isLate || /^(LATE_)?anon$/.test(label)) return undefined
  return { label: `${label}_${id}`, isLate, id: attachment, attachment: rest[1], file: rest[2] }
}

/** Tells a group's number from the id of a student whose file is called `2_hello.py`. */
function chooseReading(plain: Fields, certain: Set<string>, { namesById }: Course): Fields {
  const numbered = readAsNumberedGroup(plain)
  if (!numbered || certain.has(`${plain.label} ${plain.id}`)) return plain
  const letters = (name: string): string => [...foldName(name)].sort().join('')
  const student = namesById?.get(plain.id)
  if (student && letters(student) === letters(plain.label)) return plain
  if (namesById?.has(numbered.id)) return numbered
  if (student) return plain
  const isSmall = plain.id.length < Math.min(3, numbered.id.length)
  return isSmall || isGroupWord(plain.label) ? numbered : plain
}

/** `uploads` are one student's, oldest first. */
function returnPath(uploads: Fields[]): string | undefined {
  for (const [form, extension] of FEEDBACK_FORMS) {
    const upload = uploads.findLast(({ file = '' }) => form.test(file))
    if (!upload) continue
    const { label, isLate, id, attachment } = upload
    // Canvas would take a number in a group's name for the user's id.
    const name = label.replace(/(?<=^|_)\d+(?=_|$)/g, 'no$&')
    return `${name}${isLate ? '_LATE' : ''}_${id}_${attachment}_feedback.${extension}`
  }
  return undefined
}

/**
 * The names that an upload may have had. Canvas turns hello.py into hello-1.py if the student has used that
 * name before.
 */
function canvasPaths(file: string, stems: Set<string>): string[] {
  const plain = file.replace(CANVAS_REPEAT, '')
  const isTested = (name: string): boolean =>
    isProgram(name) && [...stems].some((stem) => foldName(stem) === foldName(baseName(name)))
  if (plain === file || isTested(file)) return [file]
  // Where the number may be the student's own, as in data-1.csv, the file goes by both names.
  return isTested(plain) || /\.zip$/i.test(plain) ? [plain] : [plain, file]
}

/**
 * Files named like `lab_3_101_hello.py` fit Canvas's pattern by chance, and would turn a whole class into
 * one student.
 */
function warnOfRepeatedUploads(files: string[]): string[] {
  const [file, copies = []] = [...groupBy(files, (name) => name)].find(([, { length }]) => length > 2) ?? []
  if (!file) return []
  return [
    `${copies.length} uploads are named ${file}, and the last was graded. If they are several students', give each a folder.`,
  ]
}

const layout: Layout = {
  fits: ({ name, isFolder }) => !isFolder && CANVAS.test(name),
  read(entries, course) {
    const certain = new Set(
      entries
        .map(readFields)
        .filter((fields) => !readAsNumberedGroup(fields))
        .map(({ label, id }) => `${label} ${id}`),
    )
    const parts = entries.map((entry) => {
      const fields = chooseReading(readFields(entry), certain, course)
      const { label, id, attachment } = fields
      const name = /^(LATE_)?anon$/.test(label) ? `anon_${id}` : label || id
      return { ...fields, entry, student: `${name} ${id}`, name, attempt: Number(attachment ?? 0) }
    })
    parts.sort((one, other) => one.attempt - other.attempt)
    const handins = byStudent(parts, (own, { name, id }) => ({
      name,
      systemId: id,
      handles: [],
      entries: entryNames(own),
      notes: warnOfRepeatedUploads(own.flatMap((part) => part.file ?? [])),
      isMarkedLate: own.some(({ isLate, label }) => isLate || label === 'LATE_anon'),
      returnPath: returnPath(own),
      locate: uploaded(
        own.flatMap(({ file: given, entry: { diskPath }, attempt }) =>
          given ? canvasPaths(given, course.stems).map((path) => ({ path, diskPath, attempt })) : [],
        ),
        own.flatMap((part) => (part.file ? [] : readOnlineText(part.entry.diskPath))),
      ),
    }))
    return { handins }
  },
}

export const canvas: LearningSystem = {
  name: 'Canvas',
  download: {
    layout,
    usesFullNames: true,
    hasLastingIds: true,
    adviceWithoutTimes: ", so Canvas's own late marks are shown",
  },
  gradebook: {
    fits: (table) =>
      hasColumns(table, 'id', 'section') &&
      (hasColumns(table, 'student') ||
        hasColumns(table, 'lastname', 'sisloginid') ||
        table.header.cells.join().startsWith('LastName,FirstName,ID,')),
    idHeadings: ['sisuserid', 'sisloginid', 'sisid', 'integrationid', 'canvasid', 'canvasuserid'],
    isTestStudent: (name) => /^(student, test|test student)$/i.test(name),
    readRow: (row, table) => ({ systemId: cellUnder('id', row, table) || undefined }),
  },
  importFile: {
    gradeColumns: (table) => columnsHeaded(GRADE_HEADING, table),
    // Canvas reads these by their position, and takes any other column for an assignment.
    keptColumns: (table) => findColumns(table, STUDENT_HEADINGS),
    adviceForUnequalGroups: 'turn on "Assign Grades to Each Student Individually" before you import',
  },
  feedback: {},
}
