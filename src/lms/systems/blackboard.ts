// Blackboard's download is flat. Each attempt has its files, and a receipt in plain text:
//
//     Week_1_alee_attempt_2026-12-18-10-00-00_hello.py
//     Week_1_alee_attempt_2026-12-18-10-00-00.txt
//
// The receipt has the student's full name, any typed text, and the files' original names.
import { parseTime } from '../times'
import { uploaded } from '../handin'
import { attemptTimes, byStudent, entryNames, readSmallText, timedUploads } from '../layout'
import type { Layout, LearningSystem } from '../system'
import { columnsHeaded, hasColumns } from '../table'

const BLACKBOARD = /^([^_]*_.+?)_\p{L}+_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$/su
const RECEIPT_NAME = /^[^:\n]+: *(.+) \(([^()\n]+)\) *$/m
const RECEIPT_FILE = /^\s*Original filename: (.+)\n\s*Filename: (.+)$/gm
const RECEIPT_TEXT = /^(Submission Field|Comments):\n([^]*?)(?=\n\n(?:Comments|Files):\n)/gm
/** As in `Week 1 [Total Pts: 10 Score] |12345`. */
const GRADE_HEADING = /^(.+?) ?\[[^[\]\d]*([\d.,]+)?[^[\]]*\] ?\|\d+$/s
const TAKES_NO_POINTS = /^(weighted )?total \[|(percentage|letter|text|incomplete)\] ?\|\d+$/i

/**
 * Finds the assignment's name in `TITLE_USERNAME`, where both may have underscores: from a receipt's
 * username, or else as the prefix that all entries share.
 */
function blackboardTitle(heads: string[], known: [head: string, username: string][]): string {
  const [head, username] = known.find(([each, name]) => each.endsWith(`_${name}`)) ?? []
  if (head && username) return head.slice(0, -username.length - 1)
  const words = heads[0]?.split('_').slice(0, -1) ?? []
  while (words.length > 1 && !heads.every((each) => each.startsWith(`${words.join('_')}_`))) words.pop()
  return words.join('_')
}

const layout: Layout = {
  fits: ({ name }) => BLACKBOARD.test(name),
  read(entries) {
    const found = entries.map((entry) => {
      const [, head = '', date = '', file = ''] = BLACKBOARD.exec(entry.name) ?? []
      const receipt = file ? '' : readSmallText(entry.diskPath)
      const [, fullName, username] = RECEIPT_NAME.exec(receipt) ?? []
      const time = parseTime(date)
      const attempt = Number(date.replaceAll('-', ''))
      return { entry, head, file, receipt, fullName, username, time, attempt }
    })
    const title = blackboardTitle(
      found.map(({ head }) => head),
      found.flatMap(({ head, username }): [string, string][] => (username ? [[head, username]] : [])),
    )
    const parts = found
      .map((part) => ({
        ...part,
        student: part.head.startsWith(`${title}_`) ? part.head.slice(title.length + 1) : part.head,
      }))
      .sort((one, other) => one.attempt - other.attempt)
    const handins = byStudent(parts, (own, { student }) => {
      const receipts = own.map(({ receipt }) => receipt).join('\n')
      const originals = new Map(
        [...receipts.matchAll(RECEIPT_FILE)].map(([, given, saved]) => [saved, given]),
      )
      const files = own
        .filter(({ file }) => file)
        .map((part) => ({ ...part, file: originals.get(part.entry.name)?.split(/[/\\]/).pop() ?? part.file }))
      const texts = [...receipts.matchAll(RECEIPT_TEXT)]
        .map(([, field, text = '']) => ({ path: field === 'Comments' ? 'comments' : 'online text', text }))
        .filter(({ text }) => !/^There (is|are) no student /.test(text))
      return {
        name: student,
        fullName: own.find(({ fullName }) => fullName)?.fullName,
        handles: [student],
        entries: entryNames(own),
        notes: [],
        times: attemptTimes(own),
        locate: uploaded(timedUploads(files), texts),
      }
    })
    return { handins, title }
  },
}

export const blackboard: LearningSystem = {
  name: 'Blackboard',
  download: { layout },
  gradebook: {
    fits: (table) =>
      table.header.cells.some((cell) => /\] ?\|\d+$/.test(cell)) ||
      hasColumns(table, 'lastaccess', 'username'),
    usesUsernames: true,
  },
  importFile: {
    gradeColumns: (table) =>
      columnsHeaded(GRADE_HEADING, table).filter(
        ({ index }) => !TAKES_NO_POINTS.test(table.header.cells[index] ?? ''),
      ),
  },
}
