// Detect which learning system made a download, from the names of its top-level files and folders.
//
// A system's Layout has a pattern for its names. The layout that fits the most entries wins, if
// those are at least as many as the other entries that could be work (folders, zips and programs). So one
// student's oddly named file cannot decide. With no winner, the download is read as plain folders
// (folders.ts). There is no state: download.ts asks again for each folder that it looks into.
//
//     leeann_101_9001_hello.py, wubo_102_9002_hello.py, notes.txt   ->   Canvas
//     ann/, bo/, log_2026_1_x.csv                                   ->   none, though the last fits Canvas
import type { DownloadEntry } from './handin'
import type { Layout, LearningSystem } from './system'
import { folders, mayBeWork } from './systems/folders'
import { SYSTEMS } from './systems/list'

export function detectLayout(
  entries: DownloadEntry[],
): { system: LearningSystem; layout: Layout } | undefined {
  const counts = SYSTEMS.map(({ download }) => entries.filter((entry) => download.layout?.fits(entry)).length)
  const most = Math.max(...counts)
  const system = SYSTEMS[counts.lastIndexOf(most)] ?? folders
  const { layout } = system.download
  const others = entries.filter((entry) => !layout?.fits(entry) && mayBeWork(entry)).length
  return layout && most > 0 && most >= others ? { system, layout } : undefined
}

/** The system that gives this name to the folder around a class, and the assignment's name in it. */
export function detectTopFolder(name: string): { system: LearningSystem; title?: string } | undefined {
  for (const system of SYSTEMS) {
    const found = system.download.topFolder?.exec(name)
    if (found) return { system, title: found[1] }
  }
  return undefined
}

/** The system that puts its scores in a file of this name. */
export function detectScores(name: string): LearningSystem | undefined {
  return SYSTEMS.find(({ scores }) => scores?.fileName === name)
}
