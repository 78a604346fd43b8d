// List the students of a class by joining the hand-ins with the roster and the deadline.
import { groupBy } from '../../common/collections'
import { fingerprint } from '../../common/hash'
import { byCodePoint, formatList } from '../../common/text'
import { createNameSearch } from '../../roster/name-search'
import { fromHandin, type ClassInputs, type Draft } from './draft'
import { joinRoster } from './join-roster'

export interface Student extends Draft {
  slug: string
}

const MAX_SEARCHED_ENTRIES = 1000

/** Makes every student's name unique, and returns each a slug: a folder name that is safe on every system. */
function assignUniqueNames(drafts: Draft[]): Student[] {
  for (const namesakes of groupBy(drafts, ({ name }) => name).values()) {
    if (namesakes.length < 2) continue
    const isTold = new Set(namesakes.map(({ id }) => id)).size === namesakes.length
    namesakes.forEach((draft, at) => {
      const tag = isTold ? draft.id : `${at + 1}`
      draft.aliases = [draft.name, ...(draft.aliases ?? [])]
      draft.name += ` (${tag ?? 'no id'})`
    })
  }
  const alike = groupBy(drafts, ({ name }) => name.toLowerCase())
  return drafts
    .sort((one, other) => byCodePoint(one.name, other.name))
    .map((draft, index) => {
      const { name } = draft
      const isUnique = alike.get(name.toLowerCase())?.length === 1
      const isSafe = /^\w([\w.-]{0,80}\w)?$/.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)
      const tail = fingerprint([name, isUnique ? '' : `${index}`]).slice(0, 8)
      return {
        ...draft,
        slug: isSafe && isUnique ? name : `${name.replace(/\W+/g, '_').slice(0, 60)}-${tail}`,
      }
    })
}

export function listStudents(inputs: ClassInputs): { students: Student[]; notices: string[] } {
  const { download, roster, due } = inputs
  const notices = [...download.notices, ...(roster?.notices ?? [])]
  const drafts = roster
    ? joinRoster({ ...inputs, roster }, notices)
    : download.handins.map((handin) => fromHandin(handin, due))
  if (download.unassigned.length > 0)
    notices.push(
      `Not graded, since they are no student's work: ${formatList(download.unassigned, 'and', 50)}.`,
    )
  const guess = createNameSearch(drafts, ({ name, fullName, aliases = [] }) => ({
    name: fullName ?? name,
    ids: aliases,
  }))
  for (const entryName of download.unassigned.slice(0, MAX_SEARCHED_ENTRIES)) {
    for (const draft of guess(entryName.replace(download.namePrefix ?? '', ''))) {
      const note = `"${entryName}" was not graded, and may be this student's.`
      if (draft.handin) draft.notes.push(note)
      else draft.doubt ??= note
    }
  }
  const { fetchesTimes, adviceWithoutTimes = '' } = download.system.download
  if (due && !fetchesTimes && !drafts.some(({ times }) => times)) {
    notices.push(
      `This download does not say when work was handed in, and --due has no effect${adviceWithoutTimes}.`,
    )
  }
  return { students: assignUniqueNames(drafts), notices }
}
