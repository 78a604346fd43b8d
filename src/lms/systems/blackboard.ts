// Blackboard's download is flat. Each attempt has its files, and a receipt in plain text:
//
//     Week_1_alee_attempt_2026-12-18-10-00-00_hello.py
//     Week_1_alee_attempt_2026-12-18-10-00-00.txt
//
// The receipt has the student's full name, any typed text, and the files' original names. A group's
// work has the group's name in place of the username.
import { parseTime } from '../times'
import { isGroupWord } from '../group-names'
import { uploaded } from '../handin'
import { attemptTimes, byStudent, entryNames, readSmallText, timedUploads } from '../layout'
import type { Layout, LearningSystem } from '../system'
import { columnsHeaded, hasColumns } from '../table'

const BLACKBOARD = /^([^_]*_.+?)_\p{L}+_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$/su
/** The first line is the name, in any language. */
const RECEIPT_PERSON = /(?:^[^:\n]+|\n(?:Name|Submitted by)): *(.+) \(([^()\n]+)\) *(?:\n|$)/i
const RECEIPT_GROUP = /^Group(?: name)?: *(.+)$/im
const RECEIPT_TITLE = /^Assignment: *(.+)$/m
const RECEIPT_FILE = /^\s*Original filename: (.+)\n\s*Filename: (.+)$/gm
const RECEIPT_TEXT = /^(Submission Field|Comments):\n([^]*?)(?=\n\n(?:Comments|Files):\n)/gm
/** As in `Week 1 [Total Pts: 10 Score] |12345`. */
const GRADE_HEADING = /^(.+?) ?\[[^[\]\d]*(\d(?:[., '’]?\d)*)?[^[\]]*\] ?\|\d+$/s
const TAKES_NO_POINTS = /^(weighted )?total \[|(percentage|letter|text|incomplete)\] ?\|\d+$/i

/** What the lines at the top of a receipt say. The rest is the student's own text. */
interface Receipt {
  fullName?: string
  username?: string
  group?: string
  title?: string
}

function readReceipt(text: string): Receipt {
  const [top = ''] = text.split('\n\n')
  const [, fullName, username] = RECEIPT_PERSON.exec(top) ?? []
  // Only a person has a username.
  const group = RECEIPT_GROUP.exec(top)?.[1] ?? (username ? undefined : /^[^:\n]+: *(.+)/.exec(top)?.[1])
  return { fullName, username, group: group?.trim(), title: RECEIPT_TITLE.exec(top)?.[1]?.trim() }
}

/**
 * Finds the assignment's name in `TITLE_USERNAME`, where both may have underscores: from a receipt, or else
 * as the prefix that all entries share.
 */
function blackboardTitle(parts: (Receipt & { head: string })[]): string {
  for (const { head, username, group, title } of parts) {
    const owner = [username, group].find((name) => name && head.endsWith(`_${name}`))
    if (owner) return head.slice(0, -owner.length - 1)
    if (title && head.startsWith(`${title}_`)) return title
  }
  const words = parts[0]?.head.split('_').slice(0, -1) ?? []
  const isShared = (): boolean => parts.every(({ head }) => head.startsWith(`${words.join('_')}_`))
  while (words.length > 1 && !isShared()) words.pop()
  // Team_1 and Team_2 share a word that is not the assignment's.
  const areNumbers = parts.every(({ head }) => /^_\d\d?$/.test(head.slice(words.join('_').length)))
  if (words.length > 1 && (areNumbers || isGroupWord(words.at(-1) ?? ''))) words.pop()
  return words.join('_')
}

const layout: Layout = {
  fits: ({ name }) => BLACKBOARD.test(name),
  read(entries) {
    const found = entries.map((entry) => {
      const [, head = '', date = '', file = ''] = BLACKBOARD.exec(entry.name) ?? []
      const receipt = file ? '' : readSmallText(entry.diskPath)
      const time = parseTime(date)
      const attempt = Number(date.replaceAll('-', ''))
      return { ...readReceipt(receipt), entry, head, file, receipt, time, attempt }
    })
    const title = blackboardTitle(found)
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
      const uploaders = own.flatMap(({ username }) => username ?? [])
      const isPerson = uploaders.includes(student)
      return {
        name: student,
        fullName: own.find(({ fullName }) => fullName)?.fullName,
        handles: [student],
        group:
          own.find(({ group }) => group)?.group ?? (uploaders.length > 0 && !isPerson ? student : undefined),
        groupOrUsername: isPerson ? undefined : student,
        uploaders,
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
    // In any language, an export starts with the last name, the first name and the username.
    keptColumns: ({ header }, identifying) =>
      identifying.length >= 3
        ? identifying
        : [
            ...identifying,
            ...[0, 1, 2].filter((at) => !/\|\d+$|^(group|team|extension)$/i.test(header.cells[at] ?? '')),
          ],
    awaitsGrade: (cell) => /^needs (grading|marking)/i.test(cell),
  },
}
