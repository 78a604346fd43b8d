import { setTimeout as sleep } from 'node:timers/promises'

/** GitHub allows one user 900 reads a minute, from however many machines. */
const REQUESTS_A_MINUTE = 800

/**
 * Returns a function to await before each request. Each of the `shards` processes sends at most its share
 * in any 60 seconds, so together they stay under the limit without communicating.
 */
export function createThrottle(shards: number): () => Promise<void> {
  const share = Math.max(1, Math.floor(REQUESTS_A_MINUTE / shards))
  const turns: number[] = []
  return async () => {
    const now = performance.now()
    const turn = turns.length < share ? now : Math.max(now, (turns.shift() ?? 0) + 60_000)
    turns.push(turn)
    if (turn > now) await sleep(turn - now)
  }
}
