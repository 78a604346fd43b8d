// The kinds of reason to look at a student.
import type { Flag, StudentRow } from './data'

/** Their headings, the most urgent first. */
export const KINDS: Record<Flag['kind'], string> = {
  noGrade: 'No grade',
  unconfirmed: 'Unconfirmed tests',
  operator: 'Passed on their own word',
  override: 'Overrides to check',
  work: 'Work to check',
  late: 'Late',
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
