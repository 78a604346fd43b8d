// Detect which learning system made a download, from the names of its top-level files and folders.
//
// Each system has a Layout with a pattern for its names. The layout that fits the most entries wins, if
// those are at least as many as the other entries that could be work (folders, zips and programs). So one
// student's oddly named file cannot decide. With no winner, the download is read as plain folders
// (folders.ts). There is no state: download.ts asks again for each folder that it looks into.
//
//     leeann_101_9001_hello.py, wubo_102_9002_hello.py, notes.txt   ->   Canvas
//     ann/, bo/, log_2026_1_x.csv                                   ->   none, though the last fits Canvas
import { blackboard } from './systems/blackboard'
import { brightspace } from './systems/brightspace'
import { canvas } from './systems/canvas'
import { mayBeWork } from './systems/folders'
import type { DownloadEntry } from './handin'
import type { Layout } from './layout'
import { moodle } from './systems/moodle'

/** Canvas comes last, since its names are the least distinctive. */
const LAYOUTS = [moodle, blackboard, brightspace, canvas]

export function detectLayout(entries: DownloadEntry[]): Layout | undefined {
  const counts = LAYOUTS.map((layout) => entries.filter((entry) => layout.fits(entry)).length)
  const most = Math.max(...counts)
  const layout = LAYOUTS[counts.indexOf(most)]
  const others = entries.filter((entry) => !layout?.fits(entry) && mayBeWork(entry)).length
  return most > 0 && most >= others ? layout : undefined
}
