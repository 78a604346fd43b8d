// Brightspace's download has a folder for each attempt, or the same names without folders:
//
//     71-900 - Ann Lee - Dec 18, 2026 903 AM/hello.py
//     71-900 - alee - Ann Lee - 18 dec 2026 0903 - hello.py
//     55-900 - Otters - Ann Lee - Dec 18, 2026 903 AM/hello.py      a group's work, which Ann uploaded
//
// 71 is the student's id. The date is in the teacher's language, and puts the attempts in order.
import { inZone, parseTime } from '../times'
import { soundsLikeGroup } from '../group-names'
import { uploaded } from '../handin'
import { attemptTimes, byStudent, entryNames, timedUploads } from '../layout'
import type { Layout, LearningSystem } from '../system'
import { columnsHeaded, findColumns, hasColumns } from '../table'

const BRIGHTSPACE =
  /^((\d+)-\d+ - (.+?) ?- ((?:(?! - ).)*?20\d\d\D(?:(?! - ).)*?\d(?:(?! - ).)*))(?: - (.+))?$/s
/** As in `Week 1 Points Grade <Numeric MaxPoints:10>`. */
const GRADE_HEADING = /^(.+) Points Grade(?: <.*?MaxPoints:(\d(?:[., '’]?\d)*).*)?$/is

const layout: Layout = {
  ownFiles: ['index.html'],
  fits: ({ name, isFolder }) => BRIGHTSPACE.test(name) && (isFolder || Boolean(BRIGHTSPACE.exec(name)?.[5])),
  read(entries) {
    const parts = entries.map((entry) => {
      const [, head = '', id = '', who = '', date = '', file = ''] = BRIGHTSPACE.exec(entry.name) ?? []
      const time = parseTime(date)
      const attempt = time ? inZone(time).toMillis() : 0
      const labels = who.split(' - ')
      const name = labels.pop() ?? id
      const label = labels.join(' - ')
      // A group's attempts belong together, whoever uploaded them.
      return {
        entry,
        student: label ? `- ${label}` : id,
        id,
        head,
        name,
        labels,
        label,
        date,
        time,
        attempt,
        file,
      }
    })
    parts.sort((one, other) => one.attempt - other.attempt)
    const handins = byStudent(parts, (own, { id, head, name, labels, label, entry }) => {
      const unread = own.find(({ time }) => !time)
      const isUnordered = unread && own.some(({ date }) => date !== unread.date)
      return {
        name,
        fullName: name,
        systemId: id,
        // Group 12 is not the student with that number.
        handles: [...labels.filter((each) => !soundsLikeGroup(each)), name],
        groupOrUsername: label || undefined,
        uploaders: own.map((part) => part.name),
        entries: entryNames(own),
        notes: isUnordered
          ? [`The date "${unread.date}" could not be read, so the order of the attempts is unknown.`]
          : [],
        times: attemptTimes(own),
        returnPath: entry.isFolder ? `${entry.name}/feedback.html` : `${head} - feedback.html`,
        locate: uploaded(timedUploads(own).map((upload) => (unread ? { ...upload, attempt: 0 } : upload))),
      }
    })
    return { handins }
  },
}

export const brightspace: LearningSystem = {
  name: 'Brightspace',
  download: { layout, usesFullNames: true },
  gradebook: { fits: (table) => hasColumns(table, 'endoflineindicator'), idHeadings: ['orgdefinedid'] },
  importFile: {
    gradeColumns: (table) => columnsHeaded(GRADE_HEADING, table),
    keptColumns: (table, identifying) => [...identifying, ...findColumns(table, ['endoflineindicator'])],
    prefersDecimalPoint: true,
  },
  feedback: {},
}
