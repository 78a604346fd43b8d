// The learning systems that a download or a gradebook can be from. GitHub is not detected, but asked for
// with --org.
import type { LearningSystem } from '../system'
import { blackboard } from './blackboard'
import { brightspace } from './brightspace'
import { canvas } from './canvas'
import { classroom50 } from './classroom50'
import { folders } from './folders'
import { moodle } from './moodle'

/**
 * Where several fit, a gradebook is the first one's and a download the last one's. Canvas has the most
 * distinctive gradebook and the least distinctive file names, and Moodle the reverse.
 */
export const SYSTEMS = [canvas, brightspace, blackboard, classroom50, moodle, folders]

/** Those with a layout, as a message names them. */
export const SYSTEMS_WITH_LAYOUT = 'Canvas, Moodle, Brightspace or Blackboard'

/** The system of a name in regrade.json. */
export function findSystem(name: string | undefined): LearningSystem | undefined {
  return SYSTEMS.find((system) => system.name === name)
}
