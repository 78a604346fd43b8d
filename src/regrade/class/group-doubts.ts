// Keep a student without work from getting a zero while they may be in a group that handed something in.
import { formatList } from '../../common/text'
import type { Handin } from '../../lms/handin'
import type { Download } from '../../lms/system'
import { listGroups } from '../../roster/groups'
import type { Matching } from '../../roster/match'
import type { Person, Roster } from '../../roster/read'
import type { Draft } from './draft'

const quoted = (names: string[], word: string): string =>
  formatList([...new Set(names.map((name) => `"${name}"`))], word, 3)

export function askForGroups({ sheet }: Roster): string {
  return `In a column "group" of ${sheet.name}, name each student's group as the download does, and grade again.`
}

/**
 * The work that may be that of groups with unknown members, with their names. Groups can have any name, so
 * it is also a sign if most of a learning system's download matches nobody.
 */
export function findUnplaced(
  { handins, system }: Download,
  roster: Roster,
  { groups, unmatched }: Matching,
): Map<Handin, string> {
  const { layout, hasLastingIds } = system.download
  const wouldMatch = hasLastingIds && system === roster.system
  const isMost = layout && !wouldMatch && 2 * unmatched.size > handins.length
  const strangers = [...unmatched].filter(([, suspects]) => isMost && suspects.length === 0)
  return new Map([...strangers.map(([handin]) => [handin, handin.name] as const), ...groups.unplaced])
}

/** Each student handed in under their own name, but never two of one group. Those may be teams. */
function noteLoneUploaders(drafts: Map<Person, Draft>): void {
  const groups = listGroups([...drafts.keys()]).map(({ name, members }) => {
    const own = members.flatMap((person) => drafts.get(person) ?? [])
    return { name, own, uploaders: own.filter(({ handin }) => handin) }
  })
  if (groups.some(({ uploaders }) => uploaders.length > 1)) return
  for (const { name, own, uploaders } of groups) {
    const [uploader] = uploaders
    for (const draft of uploader ? own.filter(({ handin }) => !handin) : [])
      draft.notes.push(
        `No work was found. If that of ${uploader?.name} is for their whole group "${name}", give them its points too.`,
      )
  }
}

export function doubtGroupMembers(
  drafts: Map<Person, Draft>,
  unplaced: Map<Handin, string>,
  { groups }: Matching,
  roster: Roster,
): void {
  const candidates = quoted([...unplaced.values()], 'or')
  const hasTeams = groups.isPresent && roster.kinds.includes('group')
  for (const [person, draft] of drafts) {
    const rivals = groups.contested.get(person)?.map(({ name }) => name)
    if (rivals)
      draft.doubt = `The work of ${quoted(rivals, 'and')} may each be their group's. Name one group for them in ${roster.sheet.name}, keep one version of its work, and grade again.`
    else if (!draft.handin && candidates)
      draft.doubt = `They may be in a group that handed in work: ${candidates}. ${askForGroups(roster)}`
    else if (draft.handin && unplaced.has(draft.handin))
      draft.notes.push(
        `Handed in as "${unplaced.get(draft.handin)}", which looks like a group. Its other members are unknown.`,
      )
    else if (!draft.handin && hasTeams && person.groups.length === 0)
      draft.notes.push(
        `No work was found. Others handed in as groups, and ${roster.sheet.name} has none for them.`,
      )
  }
  if (!groups.isPresent && unplaced.size === 0) noteLoneUploaders(drafts)
}
