import { basename } from 'node:path'
import { fingerprint } from '../common/hash'
import type { Program } from '../submission/program'

/**
 * Identical work gets identical random numbers, wherever it is graded. Any edit changes them, also
 * one in a file that the graded file imports, so a test's random inputs cannot be hard-coded.
 */
export function seedFor(testPath: string, programs: Program[]): number {
  const digest = fingerprint([basename(testPath).normalize(), ...programs.map(({ text }) => text)])
  // Eight hex digits are 32 bits, the most that numpy takes as a seed.
  return parseInt(digest.slice(0, 8), 16)
}
