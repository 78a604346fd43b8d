// Canvas's download is flat, with names of the form NAME[_LATE]_USERID_ATTACHMENTID_FILE:
//
//     leeann_101_9001_hello.py
//     leeann_LATE_101_9007_hello-1.py      a later attempt, since its attachment id is higher
//     leeann_101_text.html                 text that was typed in place of a file
//
// It has no times. With anonymous grading, NAME is `anon` and the user id is five characters.
import { groupBy } from '../../common/collections'
import { uploaded } from '../handin'
import { byStudent, entryNames } from '../layout'
import { baseName, foldName, isProgram } from '../../submission/names'
import { readOnlineText } from '../online-text'
import type { Layout, LearningSystem } from '../system'
import { cellUnder, columnsHeaded, hasColumns } from '../table'

const CANVAS = /^(.*?)(?:(?:^|_)(LATE|late))?_(\d+|(?<=anon_)\w{5})_(?:(\d+)_(.+)|(?:text|link)\.html)$/s
const CANVAS_REPEAT = /-(\d{1,3}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?=\.|$)(?!.*-\d)/
/** As in `Week 1 (123)`. */
const GRADE_HEADING = /^(.+?) ?\(\d+\)$/s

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
  read(entries, stems) {
    const parts = entries.map((entry) => {
      const [, label = '', mark, id = '', attachment, file] = CANVAS.exec(entry.name) ?? []
      const isAnonymous = /^(LATE_)?anon$/.test(label)
      const name = isAnonymous ? `anon_${id}` : label || id
      const isLate = Boolean(mark) || (isAnonymous && label !== 'anon')
      return { entry, student: `${name} ${id}`, name, id, isLate, attempt: Number(attachment ?? 0), file }
    })
    parts.sort((one, other) => one.attempt - other.attempt)
    const handins = byStudent(parts, (own, { name, id, entry, file }) => ({
      name,
      systemId: id,
      handles: [],
      entries: entryNames(own),
      notes: warnOfRepeatedUploads(own.flatMap((part) => part.file ?? [])),
      isMarkedLate: own.some(({ isLate }) => isLate),
      // Canvas finds the submission by the ids of the user and of an attachment.
      returnPath: file && `${entry.name.slice(0, -file.length)}feedback.html`,
      locate: uploaded(
        own.flatMap(({ file: given, entry: { diskPath }, attempt }) =>
          given ? canvasPaths(given, stems).map((path) => ({ path, diskPath, attempt })) : [],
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
      (hasColumns(table, 'student') || hasColumns(table, 'lastname', 'sisloginid')),
    idHeadings: ['sisuserid', 'sisloginid', 'sisid', 'integrationid', 'canvasid'],
    isTestStudent: (name) => /^(student, test|test student)$/i.test(name),
    readRow: (row, table) => ({ systemId: cellUnder('id', row, table) || undefined }),
  },
  importFile: { gradeColumns: (table) => columnsHeaded(GRADE_HEADING, table) },
  feedback: {},
}
