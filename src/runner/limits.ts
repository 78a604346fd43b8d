import type { Limits } from './requests'

const MEGABYTE = 2 ** 20

export const DEFAULT_SECONDS = 10
export const DEFAULT_MEMORY_MEGABYTES = 2048

/** Loading a test file may import heavy packages on a cold disk, so it gets at least this long. */
export const MIN_LOAD_SECONDS = 10

/** The most that one test may take, however often it restarts its clock. */
export const MAX_SECONDS_A_TEST = 15 * 60

export const MAX_DOWNLOADS_A_FILE = 100

export function limitsWith(memoryMegabytes: number): Limits {
  return {
    memoryBytes: memoryMegabytes * MEGABYTE,
    processes: 128,
    threads: 512,
    fileBytes: 256 * MEGABYTE,
    diskBytes: 1024 * MEGABYTE,
    files: 100_000,
  }
}
