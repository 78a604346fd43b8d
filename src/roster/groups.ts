// Credit a group's work to its members, once each student's own work has been matched (match.ts).
//
// The members are those whom the roster puts in the group that the work is named after. If it names no such
// group, they are the group of the student who uploaded the work. Work that shows signs of being a group's,
// and whose members are still unknown, is `unplaced`: any student without work may be one of them.
//
//     roster    Ann (Otters), Bo (Otters), Cy, Di
//     "otters", uploaded by Ann    ->   Ann and Bo
//     "herons", uploaded by Cy     ->   Cy, and unplaced, so Di gets no zero
import { groupBy } from '../common/collections'
import { looksLikeUsername, soundsLikeGroup } from '../lms/group-names'
import type { Handin } from '../lms/handin'
import type { Download } from '../lms/system'
import { hasColumns } from '../lms/table'
import { foldName, splitWords } from '../submission/names'
import { agreesInAscii, exactKey, indexBy, looseKey, nameKeys } from './keys'
import type { Person, Roster } from './read'

export interface Match {
  handin: Handin
  /** The group's name, if others have the same work. */
  group?: string
  note?: string
}

export interface GroupWork {
  /** Whether any hand-in is a whole group's, and not one member's copy. */
  isPresent: boolean
  /** The work of groups whose members are unknown, with the group's name. */
  unplaced: Map<Handin, string>
  /** The students who are in several groups that handed in work, with that work. */
  contested: Map<Person, Handin[]>
}

interface Group {
  name: string
  members: Person[]
}

/** The same for `Team 1` and `team_1`, but not for `Team 1.1` and `Team 11`, or `C` and `C++`. */
function groupKey(name: string): string {
  return (exactKey(name).match(/\d+|[\p{L}\p{M}]+|[^\s_.-]/gu) ?? []).join(' ')
}

export function listGroups(people: Person[]): Group[] {
  const places = people.flatMap((person) => person.groups.map((name) => ({ name, person })))
  return [...groupBy(places, ({ name }) => groupKey(name)).values()].map((same) => ({
    name: same[0]?.name ?? '',
    members: [...new Set(same.map(({ person }) => person))],
  }))
}

/** Whether `written` holds nothing but words of the person's name, as `leeann` does. */
function isNamedAfter({ name }: Person, written: string): boolean {
  const words = splitWords(name).sort((one, other) => other.length - one.length)
  const rest = words.reduce((left, word) => left.replace(word, ''), foldName(written))
  return rest === '' || nameKeys(name).includes(foldName(written)) || agreesInAscii(name, written)
}

class GroupFinder {
  private readonly byName: (keys: string[]) => Group[]
  private readonly byMember: Map<Person, { group: Group }[]>
  private readonly byUploader: (keys: string[]) => Person[]
  private readonly namesakes: Map<string, Handin[]>

  constructor(
    private readonly download: Download,
    private readonly roster: Roster,
  ) {
    const groups = listGroups(roster.people)
    // A download drops some characters of a name, so only its letters and digits are compared.
    this.byName = indexBy(groups, ({ name }) => [foldName(name) || name])
    const places = groups.flatMap((group) => group.members.map((person) => ({ person, group })))
    this.byMember = groupBy(places, ({ person }) => person)
    this.byUploader = indexBy(roster.people, ({ name, ids }) => [...ids.map(exactKey), ...nameKeys(name)])
    this.namesakes = groupBy(download.handins, ({ name }) => name)
  }

  /** The group that the work is named after. */
  named({ group, groupOrUsername, name, handles }: Handin, owner?: Person): Group | undefined {
    const names = [group ?? [], groupOrUsername ?? [], name, handles].flat()
    const alike = this.byName(names.map((each) => foldName(each) || each))
    const spelled = (text: string): string => exactKey(text).replaceAll('_', ' ')
    const choices = [
      alike,
      alike.filter(({ members }) => owner && members.includes(owner)),
      alike.filter((each) => names.map(spelled).includes(spelled(each.name))),
    ]
    return choices.find(({ length }) => length === 1)?.[0]
  }

  /** Undefined unless they are in exactly one. */
  groupOf(person: Person): Group | undefined {
    const [only, second] = this.byMember.get(person) ?? []
    return second ? undefined : only?.group
  }

  uploaders({ uploaders = [] }: Handin): Person[] {
    return uploaders.flatMap((name) => {
      const found = this.byUploader([exactKey(name), ...nameKeys(name)])
      return found.length === 1 ? found : []
    })
  }

  /** The group's name, if the download shows a sign that this is a group's work. */
  sign(handin: Handin, owner?: Person): string | undefined {
    const { group, groupOrUsername, name, fullName, handles } = handin
    const label = group ?? groupOrUsername
    if (label && !owner?.ids.map(looseKey).includes(looseKey(label))) {
      const wouldBeKnown = owner && handin.name !== label && hasColumns(this.roster.sheet, 'username')
      if (group || wouldBeKnown || !looksLikeUsername(label)) return label
    }
    const hasSureIds =
      this.download.system === this.roster.system && this.download.system.download.hasLastingIds
    if (owner) return hasSureIds && !isNamedAfter(owner, name) ? name : undefined
    // Under blind marking, everyone has the same name of one word.
    const isOneWord =
      fullName !== undefined && !fullName.includes(' ') && this.namesakes.get(name)?.length === 1
    return isOneWord || soundsLikeGroup(handles.at(-1) ?? name) ? name : undefined
  }
}

/** Adds the members of each group to `matches`. */
export function creditGroups(download: Download, roster: Roster, matches: Map<Person, Match>): GroupWork {
  const finder = new GroupFinder(download, roster)
  const owners = new Map([...matches].map(([person, { handin }]) => [handin, person]))
  const work: GroupWork = { isPresent: false, unplaced: new Map(), contested: new Map() }
  const claims: (Match & { person: Person })[] = []
  for (const handin of download.handins) {
    const owner = owners.get(handin)
    const copyOf = owner?.groups.find((name) => download.system.download.isGroupCopy?.(handin.name, name))
    if (owner && copyOf) {
      matches.set(owner, { handin, group: copyOf })
      continue
    }
    const sign = finder.sign(handin, owner)
    const named = finder.named(handin, owner)
    const isOwners = (group: Group): boolean =>
      !owner || group.members.includes(owner) || (sign !== undefined && owner.groups.length === 0)
    // A group in which others have work of their own is not a team, but perhaps a section.
    const isTeam = ({ members }: Group): boolean =>
      members.every((person) => person === owner || !matches.has(person))
    const ownersGroup = owner && sign ? finder.groupOf(owner) : undefined
    // One student's folder may have a group's name by chance.
    const group = named ? [named].find(isOwners) : ownersGroup && [ownersGroup].find(isTeam)
    const name = group?.name ?? sign
    if (name === undefined) continue
    work.isPresent = true
    if (!group) work.unplaced.set(handin, name)
    const members = new Set([owner ?? [], finder.uploaders(handin), group?.members ?? []].flat())
    const note =
      group && !named ? `The work of "${sign}" was taken for that of their group "${name}".` : undefined
    const isShared = members.size > 1 || !group
    for (const person of members) claims.push({ person, handin, group: isShared ? name : undefined, note })
  }

  for (const [person, own] of groupBy(claims, (claim) => claim.person)) {
    const mine = matches.get(person)
    const [claim, rival] = mine ? own.filter(({ handin }) => handin === mine.handin) : own
    const others = own.map(({ handin }) => handin)
    if (rival) work.contested.set(person, others)
    else if (claim) matches.set(person, { handin: claim.handin, group: claim.group, note: claim.note })
    else if (mine)
      mine.note ??= `Their own work was graded, and not that of their group "${others[0]?.name}".`
  }
  return work
}

/**
 * Adds to the roster's people the teams that a download's own scores know of. `scores` may lack the roster's
 * ids, and then the name decides.
 */
export function withTeams(roster: Roster, scores: Roster): Roster {
  const byId = indexBy(scores.people, ({ ids }) => ids.map(looseKey))
  const byName = indexBy(scores.people, ({ name }) => nameKeys(name))
  const namesakes = indexBy(roster.people, ({ name }) => nameKeys(name))
  const people = roster.people.map((person) => {
    const keys = nameKeys(person.name)
    const found = [byId(person.ids.map(looseKey)), namesakes(keys).length === 1 ? byName(keys) : []]
    const [same] = found.find(({ length }) => length === 1) ?? []
    return same ? { ...person, groups: [...person.groups, ...same.groups] } : person
  })
  return { ...roster, people }
}
