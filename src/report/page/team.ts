// Give the other members of a group what the teacher decides for one of them.
import type { Override, StudentRow } from './data'
import { byId, fill } from './dom'
import { areAlike } from './override'
import { decide, displayName, restore, students } from './state'

const choice = byId<HTMLInputElement>('for-team')
/** The other members, with what each had when this student was opened. */
let mates = new Map<StudentRow, Override | undefined>()
let hasShared = false

export function showTeam(student: StudentRow): void {
  const others = students.filter((each) => student.group && each.group === student.group && each !== student)
  mates = new Map(others.map((mate) => [mate, mate.override]))
  hasShared = false
  byId('team').hidden = others.length === 0
  // What was decided for one member alone is replaced only on request.
  choice.checked = areAlike([student.override, ...mates.values()])
  fill(byId('team-names'), `The same for ${others.map(displayName).join(', ')} (${student.group})`)
}

/** Once the choice is turned off, the others get back what they had. */
export function decideForTeam(changes: Partial<Override>): void {
  for (const [mate, before] of mates) {
    if (choice.checked) decide(mate, changes)
    else if (hasShared) restore(mate, before)
  }
  hasShared = choice.checked
}
