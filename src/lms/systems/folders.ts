// Read a download with no known layout: a folder for each student, or zips and loose files named after
// them.
import { groupBy } from '../../common/collections'
import { count } from '../../common/text'
import type { DownloadEntry, Handin } from '../handin'
import { baseName, foldName, looksLikeProgram, wordsAround } from '../../submission/names'
import type { Download, LearningSystem } from '../system'
import { isZip } from '../zip'

interface Piece {
  entry: DownloadEntry
  student: string
  /** Its name within the submission. */
  path: string
}

export function mayBeWork({ name, isFolder }: DownloadEntry): boolean {
  return isFolder || isZip(name) || looksLikeProgram(name)
}

/** `ann_hello.py` is Ann's `hello.py`. The longest tested name is tried first. */
function placeLooseFile(entry: DownloadEntry, name: string, stems: Set<string>): Piece {
  const extension = /\.ipynb/i.test(name) ? '.ipynb' : '.py'
  for (const stem of [...stems].sort((one, other) => other.length - one.length)) {
    const rest = wordsAround(baseName(name), stem)
    if (rest) return { entry, student: rest.join('_') || name, path: stem + extension }
  }
  return { entry, student: baseName(name), path: name }
}

export function readFolders(
  entries: DownloadEntry[],
  prefix: string,
  stems: Set<string>,
): Pick<Download, 'handins' | 'unassigned'> {
  const unassigned: string[] = []
  const pieces = entries.flatMap((entry): Piece[] => {
    const name = entry.name.startsWith(prefix) ? entry.name.slice(prefix.length) : ''
    if (name && entry.isFolder) return [{ entry, student: name, path: '' }]
    if (isZip(name)) return [{ entry, student: name.slice(0, -'.zip'.length), path: name }]
    if (looksLikeProgram(name)) return [placeLooseFile(entry, name, stems)]
    unassigned.push(entry.name)
    return []
  })
  // Folders whose names differ only in case are two students, but a loose file joins a folder of its name.
  const byName = groupBy(
    pieces.filter(({ entry }) => entry.isFolder),
    ({ student }) => foldName(student),
  )
  const owner = ({ entry, student }: Piece): string => {
    const [only, second] = byName.get(foldName(student)) ?? []
    return entry.isFolder || !only || second ? student : only.student
  }
  return { unassigned, handins: [...groupBy(pieces, owner)].map(([name, own]) => joinPieces(name, own)) }
}

function joinPieces(name: string, pieces: Piece[]): Handin {
  const loose = pieces.filter(({ entry }) => !entry.isFolder && (pieces.length > 1 || !isZip(entry.name)))
  const uploads = pieces.map(({ path, entry: { diskPath } }) => ({ path, diskPath, attempt: 0 }))
  const isUploaded = pieces.some(({ entry }) => !entry.isFolder)
  return {
    name,
    handles: [
      ...pieces.flatMap(({ entry }) => (entry.isFolder && entry.name !== name ? entry.name : [])),
      name,
    ],
    entries: pieces.map(({ entry }) => entry.name),
    notes: loose.map(({ entry }) => `The loose file "${entry.name}" was taken to be this student's.`),
    locate: () => Promise.resolve({ uploads, isUploaded }),
  }
}

export const folders: LearningSystem = {
  name: 'folders',
  download: {
    // As GitHub Classroom names it.
    topFolder: /^(.*?)-submissions$/,
    describe: ({ length }) => `Found plain folders or files, with the work of ${count(length, 'student')}.`,
  },
}
