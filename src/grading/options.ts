// Settings that the action and the commands read alike, from text as people type it.
import { SetupError } from '../common/errors'
import { formatList, oneLine } from '../common/text'
import { SANDBOX_MODES, type SandboxMode } from '../runner/sandbox'

export const DEFAULT_OUTPUT_LIMIT = 1000

export function parseSandbox(text: string | undefined, fallback: SandboxMode): SandboxMode {
  const wanted = text?.trim().toLowerCase() || fallback
  // YAML 1.1 reads a bare `off` as false.
  const mode = SANDBOX_MODES.find((each) => each === (wanted === 'false' ? 'off' : wanted))
  if (mode) return mode
  throw new SetupError(`sandbox must be ${formatList([...SANDBOX_MODES], 'or')}, not "${oneLine(wanted)}".`)
}

export function parseMinScore(text: string | undefined, fallback: number): number {
  if (!text?.trim()) return fallback
  const score = Number(/^(\d+(?:[.,]\d+)?)\s*%?$/.exec(text.trim())?.[1]?.replace(',', '.'))
  if (score <= 100) return score
  throw new SetupError(`min-score must be a percentage from 0 to 100, not "${oneLine(text)}".`)
}

export function parseCount(name: string, text: string, least: number): number {
  if (/^\d{1,9}$/.test(text.trim()) && Number(text) >= least) return Number(text)
  throw new SetupError(`${name} must be a whole number, ${least} or more, not "${oneLine(text)}".`)
}

/**
 * A list by line or by comma. A comma or a space within a file's name is kept, where such a
 * file exists or the name is in quotes.
 */
export function parseFileList(text: string, exists: (name: string) => boolean): string[] {
  return text
    .split(/[\r\n]+/)
    .map((line) => line.trim().replace(/^-\s+|^\[(.*)\]$/, '$1'))
    .flatMap((line) => (exists(line) ? [line] : (line.match(/\s*("[^"]*"|'[^']*'|[^,]+)/g) ?? [])))
    .map((item) => item.trim())
    .flatMap((item) => (exists(item) ? [item] : item.split(/(?<=\.py|\.ipynb)\s+/)))
    .map((item) => item.replace(/^(["'])(.*)\1$/, '$2'))
    .filter(Boolean)
}
