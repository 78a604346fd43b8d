// Match each hand-in with a person on the roster. A wrong match is worse than none, so only a unique one
// counts.
//
// Rules are tried from most to least reliable: the learning system's own id; a username, student number or
// address, first exactly and then loosely; the system's id in another column, if the name agrees; the name;
// a long number in a folder's name. In each round, a hand-in is matched if it fits exactly one unmatched
// person and no other hand-in fits only that person. groups.ts then adds the members of groups.
//
// The state is `matches`, the hand-ins that are still `open`, and for each the people that it first fitted
// (`suspects`). Those are returned with unmatched work, so that none of them gets a zero.
//
//     roster    Ann Lee (007), Bo Wu (8), Bo Wu (9)
//     "7"       ->   Ann Lee, by a loose id
//     "wu_bo"   ->   unmatched; it may be either Bo Wu's
import { groupBy } from '../common/collections'
import type { Handin } from '../lms/handin'
import { foldName, splitWords } from '../submission/names'
import type { Download } from '../lms/system'
import { creditGroups, type GroupWork, type Match } from './groups'
import { agreesInAscii, exactKey, indexBy, looseKey, nameKeys } from './keys'
import { createNameSearch } from './name-search'
import type { Person, Roster } from './read'

export interface Matching {
  matches: Map<Person, Match>
  /** The hand-ins that match nobody, each with the people that it may belong to. */
  unmatched: Map<Handin, Person[]>
  groups: GroupWork
}

interface Rule {
  person: (person: Person) => string[]
  handin: (handin: Handin) => string[]
  accepts?: (person: Person, handin: Handin) => boolean
  /** Whether this rule matches on the name alone. */
  isByName?: boolean
}

function sharesName({ name, ids }: Person, { name: label, fullName }: Handin): boolean {
  const written = fullName ?? label
  // Without a full name, the download has joined the words.
  const theirs = fullName ? splitWords(fullName) : foldName(label)
  const isIn = (text: string): boolean =>
    splitWords(text).length > 0 && splitWords(text).every((word) => theirs.includes(word))
  // With blind marking, a download may have "Participant", and its gradebook "Participant 123".
  const alias = foldName(ids[0]?.replace(/\d+$/, '') ?? '')
  if (alias && alias === foldName(written.split('-').at(-1) ?? '')) return true
  return isIn(name) || agreesInAscii(name, written) || (name !== '' && foldName(name) === foldName(written))
}

function rulesFor({ system, handins }: Download, roster: Roster): Rule[] {
  const ownId = ({ systemId }: Handin | Person): string[] => (systemId ? [looseKey(systemId)] : [])
  const looseIds = ({ ids }: Person): string[] => ids.map(looseKey)
  const names = (handin: Handin): string[] => {
    const words = [handin.fullName ?? handin.name, ...handin.handles].map(splitWords)
    return words.flatMap((each) => [each.join(''), each.toSorted().join(' ')]).filter(Boolean)
  }
  // Groups have different names, so these are students under blind marking, in whatever language.
  const areAnonymous = handins.length > 1 && handins.every(({ name }) => name === handins[0]?.name)
  const bySystemId: Rule = {
    person: ownId,
    handin: ownId,
    accepts: (person, handin) =>
      system.download.hasLastingIds || (areAnonymous && !person.name) || sharesName(person, handin),
  }
  return [
    ...(system === roster.system ? [bySystemId] : []),
    { person: ({ ids }) => ids.map(exactKey), handin: ({ handles }) => handles.map(exactKey) },
    { person: looseIds, handin: ({ handles }) => handles.map(looseKey) },
    // The system's own number may by chance be another student's number.
    {
      person: looseIds,
      handin: ownId,
      accepts: (person, handin) => Boolean(person.name) && sharesName(person, handin),
    },
    { person: ({ name }) => nameKeys(name), handin: names, isByName: true },
    // A folder such as "Ann Lee 0012345".
    {
      person: looseIds,
      handin: ({ handles }) =>
        handles
          .flatMap(splitWords)
          .filter((word) => /\d{5}/.test(word))
          .map(looseKey),
    },
  ]
}

export function matchRoster(download: Download, roster: Roster): Matching {
  const matches = new Map<Person, Match>()
  const open = new Set(download.handins)
  const suspects = new Map<Handin, Person[]>()
  for (const rule of rulesFor(download, roster)) {
    const [free, taken] = [false, true].map((isTaken) =>
      indexBy(
        roster.people.filter((person) => matches.has(person) === isTaken),
        rule.person,
      ),
    )
    const claims = [...open].map((handin) => {
      const find = (index?: (keys: string[]) => Person[]): Person[] =>
        (index?.(rule.handin(handin)) ?? []).filter((person) => rule.accepts?.(person, handin) ?? true)
      const people = find(free)
      const all = [...people, ...find(taken)]
      if (all.length > 0 && !suspects.has(handin)) suspects.set(handin, all)
      return { handin, people }
    })
    const sure = groupBy(
      claims.filter(({ people }) => people.length === 1),
      ({ people }) => people[0] as Person,
    )
    for (const [person, [claim, rival]] of sure) {
      if (!claim || rival) continue
      matches.set(person, {
        handin: claim.handin,
        note: describeWeakMatch(person, claim.handin, rule, download.system === roster.system),
      })
      open.delete(claim.handin)
    }
  }

  const groups = creditGroups(download, roster, matches)
  for (const { handin } of matches.values()) open.delete(handin)

  const guess = createNameSearch(
    roster.people.filter((person) => !matches.has(person)),
    (person) => person,
  )
  const candidates = (handin: Handin): Person[] =>
    suspects.get(handin) ?? guess(handin.fullName ?? handin.handles.at(-1) ?? handin.name)
  return { matches, groups, unmatched: new Map([...open].map((handin) => [handin, candidates(handin)])) }
}

function describeWeakMatch(
  person: Person,
  handin: Handin,
  { isByName }: Rule,
  isSameSystem: boolean,
): string | undefined {
  if (!isByName || !isSameSystem || !handin.systemId || !person.systemId) return undefined
  return `Matched by name alone: the download has the id ${handin.systemId}, and the roster ${person.systemId}. Check that the roster is this assignment's.`
}
