// What `return` prints: who gets what, who does not and why, and the totals.
import { sum } from '../common/collections'
import { EXIT } from '../common/errors'
import type { Host } from '../common/host'
import { say } from '../common/say'
import { count, indent, oneLine } from '../common/text'
import { minutesToWrite } from '../github/pace'
import type { Message } from './message'
import type { Outcome } from './sender'

export interface Delivery extends Outcome {
  name: string
  repo?: string
  score?: string
  /** Set if the post is to be printed in full. */
  shown?: Message
}

const SOMEONE_SKIPPED = 1

function line({ name, repo, score, writes, detail }: Delivery): string {
  return `  ${oneLine(`${name}${repo ? ` (${repo})` : ''}: ${writes ? `${score}, as ` : ''}${detail}`)}`
}

/** Returns the exit status. */
export function printOutcomes(deliveries: Delivery[], wasSent: boolean, host: Host): number {
  const those = (...kinds: Outcome['kind'][]): Delivery[] =>
    deliveries.filter(({ kind }) => kinds.includes(kind))
  const list = (heading: string, listed: Delivery[]): void => {
    if (listed.length > 0) say(host, `\n${heading}\n${listed.map(line).join('\n')}`)
  }
  for (const { name, shown } of deliveries) {
    // &#8203; is an invisible character, which keeps GitHub from making links.
    const text = shown?.text.trimEnd().replaceAll('&#8203;', '')
    if (text) say(host, `\nThe post for ${oneLine(name)}, in Markdown:\n\n${indent(text, '    ')}`)
  }
  list(wasSent ? 'Sent:' : 'To send:', those('new', 'changed'))
  list('Skipped:', those('skipped'))
  list('Skipped, unless you add --overwrite:', those('kept'))
  list(wasSent ? 'Could not be sent:' : 'Cannot be sent:', those('failed'))

  const [skipped, failed] = [those('skipped', 'kept').length, those('failed').length]
  const totals = (['new', 'changed', 'unchanged'] as const).map((kind) => `${those(kind).length} ${kind}`)
  say(host, `\n${totals.join(', ')}, ${skipped} skipped, ${failed} failed.`)
  const writes = sum(deliveries.map((delivery) => delivery.writes ?? 0))
  if (!wasSent && writes > 0) {
    const time = writes > 60 ? ` That takes about ${count(minutesToWrite(writes), 'minute')}.` : ''
    say(host, `Nothing was sent. To send it, add --yes.${time}`)
  }
  if (failed > 0) return EXIT.couldNotGrade
  return skipped > 0 ? SOMEONE_SKIPPED : EXIT.graded
}
