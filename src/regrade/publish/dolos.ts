// Lay the students' programs out as input for Dolos, a plagiarism detector.
import { join } from 'node:path'
import { stringify } from 'csv-stringify/sync'
import { writeAtomically } from '../../common/files'
import { asSpreadsheetText } from '../../report/csv'
import { DOLOS, type ListedStudent, type Store } from '../store'

/** A data set for each file of the assignment: the students' programs, and an info.csv that names them. */
export class DolosLayout {
  private readonly rows = new Map<string, string[][]>()
  private readonly groups = new Set<string>()

  constructor(private readonly store: Store) {}

  add(
    { name, slug, group }: ListedStudent,
    answers: { file: string; text: string }[],
    submittedAt = '',
  ): void {
    if (group && this.groups.has(group)) return
    if (group) this.groups.add(group)
    for (const { file, text } of answers) {
      const folder = this.store.path(join(DOLOS, file.replace(/\.py$/, '').replaceAll('/', '-')))
      writeAtomically(join(folder, `${slug}.py`), text)
      const rows = this.rows.get(folder) ?? [['filename', 'full_name', 'created_at']]
      rows.push([`${slug}.py`, asSpreadsheetText(group ?? name), submittedAt])
      this.rows.set(folder, rows)
    }
  }

  finish(): void {
    for (const [folder, rows] of this.rows) writeAtomically(join(folder, 'info.csv'), stringify(rows))
  }
}
