// Join two overrides for one student.
import type { OverrideRow } from '../../report/page/data'
import { listDecisions } from '../../report/page/override'

export interface Conflict {
  column: string
  kept: string
  other: string
}

/** Two markers may each have commented on their own item. */
function joinComments(first: string, second: string): string {
  if (first.includes(second)) return first
  return second.includes(first) ? second : `${first}\n\n${second}`
}

/** Comments and accepted tests add up. Where numbers differ, that of `first` is kept. */
export function combine(
  first: OverrideRow,
  second: OverrideRow,
): { joined: OverrideRow; conflicts: Conflict[] } {
  const accepted = [...new Set([...(first.accepted ?? []), ...(second.accepted ?? [])])]
  const joined = {
    student: first.student,
    points: first.points ?? second.points,
    comment: joinComments(first.comment, second.comment),
    manual: (first.manual ?? second.manual) && { ...second.manual, ...first.manual },
    adjust: first.adjust ?? second.adjust,
    daysLate: first.daysLate ?? second.daysLate,
    accepted: accepted.length > 0 ? accepted : undefined,
    conflict: first.conflict,
    submission: first.submission ?? second.submission,
  }
  const kept = new Map(listDecisions(joined))
  const conflicts = listDecisions({ ...second, comment: '', accepted: undefined }).flatMap(
    ([column, other]) =>
      kept.get(column) === other ? [] : [{ column, kept: kept.get(column) ?? '', other }],
  )
  return { joined, conflicts }
}
