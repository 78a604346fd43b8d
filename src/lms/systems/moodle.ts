// Moodle's download has a folder for each student and way of handing in, or the same names without folders:
//
//     Ann Lee_501_assignsubmission_file/hello.py
//     Ann Lee_501_assignsubmission_file_hello.py
//     Ann Lee_501_assignsubmission_onlinetext/onlinetext.html
//
// It holds one attempt and no times. 501 is the student's participant number in this assignment only,
// and groups are numbered apart from participants. Its gradebook is the assignment's grading worksheet.
import { join } from 'node:path'
import { isFile } from '../../common/files'
import { uploaded } from '../handin'
import { byStudent, entryNames } from '../layout'
import { foldName } from '../../submission/names'
import { readOnlineText } from '../online-text'
import type { Layout, LearningSystem, RowFacts } from '../system'
import { cellUnder, hasColumns, type GradeColumn, type Table, type TableRow } from '../table'
import { parseTime } from '../times'

const MOODLE = /^(.*?)_(\d+)_assignsubmission_([a-z\d]*)(?:_(.*))?$/s
const GRADE_HEADINGS = 'grade bewertung cijfer beoordeling note calificacion nota valutazione'.split(' ')

function returnPath(name: string, id: string): string {
  // The last underscore is optional from Moodle 4.1, and needed before.
  return `${name.replace(/[_/\\]/g, ' ')}_${id}_assignsubmission_file_/feedback.html`
}

const layout: Layout = {
  fits: ({ name }) => MOODLE.test(name),
  read(entries) {
    const parts = entries.map((entry) => {
      const [, name = '', id = '', plugin, file = ''] = MOODLE.exec(entry.name) ?? []
      const page = entry.isFolder ? join(entry.diskPath, 'onlinetext.html') : entry.diskPath
      const isText = plugin === 'onlinetext' && page.endsWith('onlinetext.html') && isFile(page)
      return { entry, student: `${name} ${id}`, name, id, file, page: isText ? page : undefined }
    })
    const handins = byStudent(parts, (own, { name, id }) => ({
      name,
      fullName: name,
      systemId: id,
      handles: [],
      entries: entryNames(own),
      notes: [],
      returnPath: returnPath(name, id),
      locate: uploaded(
        // An online text's folder also holds the files that were dropped into it.
        own
          .filter(({ page, entry }) => page !== entry.diskPath)
          .map(({ entry, file }) => ({
            path: entry.isFolder ? '' : file,
            diskPath: entry.diskPath,
            attempt: 0,
          })),
        own.flatMap(({ page }) => (page ? readOnlineText(page) : [])),
      ),
    }))
    return { handins }
  },
}

/** Moodle translates its worksheet, but always has "Last modified (submission)" and "Last modified (grade)". */
function findModifiedColumns(headings: string[]): number[] {
  const starts = headings.map((heading) => /^(.+?) ?\(\D+\)$/.exec(heading)?.[1])
  return starts.flatMap((start, at) =>
    start && starts.filter((other) => other === start).length === 2 ? [at] : [],
  )
}

function isWorksheet(table: Table): boolean {
  const hasHeadings =
    findModifiedColumns(table.header.cells).length > 0 || hasColumns(table, 'identifier', 'grade')
  return hasHeadings && table.rows.some(({ cells }) => /^\D+\d+$/.test(cells[0] ?? ''))
}

function readRow(row: TableRow, table: Table): RowFacts {
  const [submitted] = findModifiedColumns(table.header.cells)
  const status = cellUnder('status', row, table)
  const extension = /Extension granted until: (.+?)(?: -|$)/.exec(status)?.[1]
  return {
    ...(extension ? { extension } : {}),
    systemId: /\d+$/.exec(row.cells[0] ?? '')?.[0],
    time: parseTime(row.cells[submitted ?? -1] ?? ''),
    isMarkedLate: /\b(late|te laat|zu spät|verspätet|en retard|tarde)\b/i.test(status),
  }
}

function gradeColumns({ header, rows }: Table): GradeColumn[] {
  const isMaximum = (at: number): boolean =>
    /^\d+[.,]\d\d$/.test(rows[0]?.cells[at] ?? '') &&
    rows.every(({ cells }) => cells[at] === rows[0]?.cells[at])
  const named = header.cells.findIndex((heading) => GRADE_HEADINGS.includes(foldName(heading)))
  // In any language, the worksheet's maximum follows its grade.
  const index = named >= 0 ? named : header.cells.findLastIndex((_, at) => isMaximum(at + 1))
  const title = header.cells[index]
  return title === undefined ? [] : [{ index, title, maximum: rows[0]?.cells[index + 1] }]
}

export const moodle: LearningSystem = {
  name: 'Moodle',
  download: {
    layout,
    usesFullNames: true,
    // Older Moodles give each member a copy, named "Group-Full Name".
    isGroupCopy: (name, group) => name.startsWith(`${group}-`),
    adviceWithoutTimes: ': give the grading worksheet as --roster',
  },
  gradebook: {
    fits: isWorksheet,
    countHeadings: (cells) => findModifiedColumns(cells).length,
    startsWithIdAndName: true,
    readRow,
  },
  importFile: {
    gradeColumns,
    isForOneAssignment: true,
    skipsAboveMaximum: true,
    adviceWithoutMaximum: 'set its grade type to "Point" in Moodle',
  },
  // With blind marking, the worksheet has no names.
  feedback: { pathFor: (name, id) => returnPath(name || 'Participant', id) },
}
