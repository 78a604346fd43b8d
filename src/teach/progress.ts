// Show how far a long job is, and the time left.
import type { Host } from '../common/host'

const BAR_WIDTH = 24
const REDRAW_MILLISECONDS = 100
const LINE_MILLISECONDS = 10_000

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`
}

/** A bar on a terminal, and plain lines elsewhere. */
export class Progress {
  private done = 0
  reused = 0
  private readonly startedAt = performance.now()
  private shownAt = 0
  private shownTenth = 0
  private readonly hasBar: boolean

  constructor(
    private readonly total: number,
    private readonly host: Host,
    private readonly label?: string,
  ) {
    this.hasBar = Boolean(host.stderr.isTTY) && !host.env.CI && host.env.TERM !== 'dumb'
    if (this.hasBar) this.show()
  }

  advance(wasReused: boolean): void {
    this.done += 1
    this.reused += Number(wasReused)
    // A job with a label is secondary, so in a log it gets no line at every tenth.
    const tenth = Math.floor(((this.label ? 1 : 10) * this.done) / this.total)
    const waited = performance.now() - Math.max(this.shownAt, this.startedAt)
    if (tenth === this.shownTenth && waited < (this.hasBar ? REDRAW_MILLISECONDS : LINE_MILLISECONDS)) return
    this.shownTenth = tenth
    this.show()
  }

  /** Erases the bar, for a job that stops early. */
  clear(): void {
    if (this.hasBar) this.host.stderr.write('\r\x1b[K')
  }

  private show(): void {
    const { done, total, reused, host } = this
    this.shownAt = performance.now()
    // Reused results take no time, so they are left out of the estimate.
    const secondsEach = (this.shownAt - this.startedAt) / 1000 / (done - reused)
    const left = done > reused && done < total ? `, ${duration(secondsEach * (total - done))} left` : ''
    const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1))
    const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}]`
    if (!this.hasBar) host.stderr.write(`${this.label ?? 'Graded'} ${done}/${total}${left}\n`)
    else
      host.stderr.write(
        `\r${this.label ? `${this.label} ` : ''}${bar} ${done}/${total}${left}\x1b[K${done === total ? '\n' : ''}`,
      )
  }
}
