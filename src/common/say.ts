import type { Host } from './host'
import { printable } from './text'

/** Prints a line that may hold users' text. */
export function say({ stdout }: Host, line: string): void {
  stdout.write(`${printable(line)}\n`)
}
