// Moodle's download has a folder for each student and way of handing in, or the same names without folders:
//
//     Ann Lee_501_assignsubmission_file/hello.py
//     Ann Lee_501_assignsubmission_file_hello.py
//     Ann Lee_501_assignsubmission_onlinetext/onlinetext.html
//     Otters_12_assignsubmission_file/hello.py                  a group's work, with the group's number
//     Default group_assignsubmission_file/hello.py              the work of those who are in no group
//
// It holds one attempt and no times. 501 is the student's participant number in this assignment only,
// and groups are numbered apart from participants. Its gradebook is the assignment's grading worksheet.
import { join } from 'node:path'
import { isFile } from '../../common/files'
import { uploaded } from '../handin'
import { byStudent, entryNames } from '../layout'
import { readOnlineText } from '../online-text'
import type { Layout, LearningSystem, RowFacts } from '../system'
import { hasColumns, type GradeColumn, type Table, type TableRow } from '../table'
import { parseTime } from '../times'
import { findModifiedColumns, locateColumns } from './moodle-columns'

const MOODLE = /^(.*?)(?:_(\d+))?_assignsubmission_([a-z\d]*)(?:_(.*))?$/s
const LATE_WORDS = /\b(late|te laat|zu spät|verspätet|en retard|tarde)\b/i
/** Of all statuses, only "Draft (not submitted)" has brackets, also where it is translated. */
const DRAFT = /^(draft|kladwerk|concept|entwurf|brouillon|borrador|bozza|rascunho)\b|\(.+\)$/i
const HAS_YEAR = /\b20\d\d\b/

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
      systemId: id || undefined,
      handles: [],
      group: id ? undefined : name,
      entries: entryNames(own),
      notes: [],
      returnPath: id ? returnPath(name, id) : undefined,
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

function isWorksheet(table: Table): boolean {
  const hasHeadings =
    findModifiedColumns(table.header.cells).length > 0 || hasColumns(table, 'identifier', 'grade')
  return hasHeadings && locateColumns(table).id >= 0
}

function gradeColumns(table: Table): GradeColumn[] {
  const { grade, maximum } = locateColumns(table)
  const title = table.header.cells[grade]
  return title === undefined ? [] : [{ index: grade, title, maximum: table.rows[0]?.cells[maximum] }]
}

/**
 * The status is a list, as in "Submitted for grading - 2 hours late - Extension granted until: DATE". In
 * any language, only the extension has a date, and only the delay has another number.
 */
function readRow({ cells }: TableRow, table: Table): RowFacts {
  const columns = locateColumns(table)
  const [state = '', ...remarks] = (cells[columns.status] ?? '').normalize('NFKC').split(/ -(?: |$)|\n/)
  const granted = remarks.find((remark) => HAS_YEAR.test(remark))
  const extension = granted?.replace(/^\D*?: */, '')
  const submitted = cells[columns.submitted] ?? ''
  const unread = [extension, submitted].find((text) => text && /\d/.test(text) && !parseTime(text))
  const isDelay = (remark: string): boolean => remark !== granted && /\d/.test(remark)
  return {
    systemId: /\d+$/.exec(cells[columns.id] ?? '')?.[0],
    group: cells[columns.group] || undefined,
    extension: extension === unread ? undefined : extension,
    time: parseTime(submitted),
    isMarkedLate: remarks.some(isDelay) || [state, ...remarks].some((part) => LATE_WORDS.test(part)),
    noteIfGraded: DRAFT.test(state)
      ? 'What was graded is a draft in Moodle, which was never submitted for grading.'
      : undefined,
    noteIfDue:
      unread &&
      `Whether this was late is not sure, since the ${unread === extension ? 'extension' : 'time'} "${unread}" could not be read. Export the worksheet in English.`,
  }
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
    findIdColumn: (table) => locateColumns(table).id,
    findNameColumn: (table) => locateColumns(table).name,
    readRow,
  },
  importFile: {
    gradeColumns,
    // The import needs the time of the last grade, to skip the rows that were graded since.
    keptColumns: (table, identifying) => [...identifying, locateColumns(table).graded],
    mayHaveThreeDecimals: true,
    isForOneAssignment: true,
    skipsAboveMaximum: true,
    adviceWithoutMaximum: 'set its grade type to "Point" in Moodle',
    adviceOnOrder:
      'In Moodle, upload import.csv before feedback.zip. After new feedback, it takes the grades for outdated and skips them.',
  },
  // With blind marking, the worksheet has no names.
  feedback: { pathFor: (name, id) => returnPath(name || 'Participant', id) },
}
