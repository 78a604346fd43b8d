// The downloads of Canvas, Moodle, Brightspace and Blackboard: whose each entry is, and what it was called.
import { blackboard } from './blackboard'
import { brightspace } from './brightspace'
import { canvas } from './canvas'
import { mayBeWork } from './folders'
import type { DownloadEntry } from './handin'
import type { Layout } from './layout'
import { moodle } from './moodle'

/** Canvas comes last, since its names are the least distinctive. */
const LAYOUTS = [moodle, blackboard, brightspace, canvas]

/** Goes by most of the entries, so that the name of one student's file cannot decide. */
export function detectLayout(entries: DownloadEntry[]): Layout | undefined {
  const counts = LAYOUTS.map((layout) => entries.filter((entry) => layout.fits(entry)).length)
  const most = Math.max(...counts)
  const layout = LAYOUTS[counts.indexOf(most)]
  const others = entries.filter((entry) => !layout?.fits(entry) && mayBeWork(entry)).length
  return most > 0 && most >= others ? layout : undefined
}
