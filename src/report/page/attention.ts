// The kinds of reason to look at a student.
import type { Flag, StudentRow } from './data'

/** Their headings, the most urgent first. */
export const KINDS: Record<Flag['kind'], string> = {
  noGrade: 'No grade',
  unconfirmed: 'Unconfirmed tests',
  operator: 'Passed on their own word',
  override: 'Overrides to check',
  penalty: 'Late penalty unknown',
  work: 'Work to check',
  late: 'Late',
  kept: 'Not in this download',
  similar: 'Identical work',
}

export function flag(kind: Flag['kind'], texts: (string | false | undefined)[]): Flag[] {
  return texts.flatMap((text) => (text ? [{ kind, text }] : []))
}

export function byUrgency(one: Flag, other: Flag): number {
  const order = Object.keys(KINDS)
  return order.indexOf(one.kind) - order.indexOf(other.kind)
}

export function hasFlag({ attention }: StudentRow, ...kinds: Flag['kind'][]): boolean {
  return attention.some(({ kind }) => kinds.includes(kind))
}

export function attentionText({ attention }: StudentRow): string {
  return attention.map(({ text }) => text).join(' ')
}

export interface AttentionGroup {
  kind: Flag['kind']
  members: { student: StudentRow; text: string }[]
}

/** The most urgent kind first. A student is in each group that they have a reason for. */
export function groupAttention(students: StudentRow[]): AttentionGroup[] {
  return (Object.keys(KINDS) as Flag['kind'][]).flatMap((kind) => {
    const members = students.flatMap((student) => {
      const texts = student.attention.filter((each) => each.kind === kind).map(({ text }) => text)
      return texts.length > 0 ? [{ student, text: texts.join(' ').replace(/^No grade\. /, '') }] : []
    })
    return members.length > 0 ? [{ kind, members }] : []
  })
}
