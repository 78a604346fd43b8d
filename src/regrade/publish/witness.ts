// The class as a witness. A test that passed on the word of the student's own operator is in doubt if the
// model solution, or most classmates who pass it, needed no such word.
import { groupBy } from '../../common/collections'
import { count, oneLine } from '../../common/text'
import type { Results } from '../../grading/results'
import { listPlainPasses } from '../grade/confirmations'
import type { Confirmations } from '../store'

export class Witnesses {
  /** By the id of a test: how many students passed it in each way. */
  private readonly plain = new Map<string, number>()
  private readonly onTheirWord = new Map<string, number>()

  constructor(private readonly modelsPlainPasses: string[] = []) {}

  add(results: Results | undefined, confirmations: Confirmations): void {
    for (const id of listPlainPasses(results, confirmations))
      this.plain.set(id, (this.plain.get(id) ?? 0) + 1)
    for (const [id, { restsOnOperator }] of Object.entries(confirmations))
      if (restsOnOperator) this.onTheirWord.set(id, (this.onTheirWord.get(id) ?? 0) + 1)
  }

  private findWitness(id: string): string | undefined {
    if (this.modelsPlainPasses.includes(id)) return 'The model solution passes'
    const classmatesAlike = (this.onTheirWord.get(id) ?? 1) - 1
    return (this.plain.get(id) ?? 0) > classmatesAlike ? 'Most classmates who pass do so' : undefined
  }

  /** The notes on one student, once all have been added. */
  notesOn(confirmations: Confirmations): string[] {
    const doubts = Object.entries(confirmations).flatMap(([id, { restsOnOperator: used }]) => {
      const witness = used && this.findWitness(id)
      return witness ? [{ id, witness, method: oneLine(`${used.type}.${used.operator}`) }] : []
    })
    return [...groupBy(doubts, ({ method, witness }) => method + witness).values()].map((same) => {
      const { id, method, witness } = same[0] as (typeof doubts)[number]
      const more = same.length > 1 ? ` and ${count(same.length - 1, 'more test')}` : ''
      return `Passed ${id}${more} only because their own ${method} said yes. ${witness} without that, so read that method.`
    })
  }
}
